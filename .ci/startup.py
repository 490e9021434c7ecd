#!/usr/bin/env python3
"""startup.py FILE [ROUNDS [CHECKOUT]]: measures the table of docs/start-up.md, on Linux.

FILE is a Horn file that `prove` settles at once. Each row runs with one trick and without it, in
turn, and gives the median of what the trick saves, by the clock and in processor time.
"""
import ctypes
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
from speed import ROOT, floor_class_path

PR_SET_CHILD_SUBREAPER = 36

# Each trick of the launcher, as a pattern for the text that is cut out to switch it off.
LAUNCHER_TRICKS = {
    "class archive": r'"-XX:SharedArchiveFile=\$classes" "-Dinkhorn.cds=\$classes"',
    "quick compiler only": r"-XX:TieredStopAtLevel=1",
    "Java's huge pages": r"-XX:\+UseTransparentHugePages|-XX:NewSize=32m",
    "glibc tunables": r"export GLIBC_TUNABLES=.*",
}


def milliseconds(command):
    """The clock and the processor time of a run. Its workers outlive it, and count too."""
    start = time.monotonic()
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    clock, processor = time.monotonic() - start, 0
    if process.returncode:
        sys.exit(f"failed: {command}")
    try:
        while True:
            processor += usage.ru_utime + usage.ru_stime
            usage = os.wait4(-1, 0)[2]
    except ChildProcessError:
        return clock * 1e3, processor * 1e3


def comparisons(file, root, scratch):
    """For each trick, a command that uses it and one that does not."""
    launcher = root / "inkhorn"
    prove = [launcher, "prove", file]
    text = re.sub(r"(?m)^root=.*", f"root='{root}'", launcher.read_text())
    for number, (name, pattern) in enumerate(LAUNCHER_TRICKS.items()):
        if re.search(pattern, text):
            cut = scratch / f"launcher{number}"
            cut.write_text(re.sub(pattern, "", text))
            yield name, prove, ["sh", cut, "prove", file]
    # Only picocli reads --timeout=10, and a memory limit puts every lane in a process.
    yield "prove without picocli", prove, [*prove, "--timeout=10"]
    yield "REPL without picocli", [launcher, file], [launcher, "--", file]
    yield "first lane on a thread", prove, ["env", "INKHORN_JAVA_OPTS=-Dinkhorn.memory=4096", *prove]
    floor = floor_class_path(root, scratch)
    build = root / ".build" / (root / ".build/current").read_text().strip()
    yield ("Z3 from the cache", ["java", "-cp", f"{build}/inkhorn.jar:{floor}", "Floor"],
           ["java", "-cp", floor, "Floor"])


def main(scratch, file, rounds=5, root=ROOT):
    os.environ["XDG_STATE_HOME"] = str(scratch)
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    milliseconds([Path(root) / "inkhorn", "prove", file])
    print(f"{'ms':24}{'clock':>8}{'saved':>8}{'CPU':>8}{'saved':>8}")
    for name, using, lacking in comparisons(file, Path(root).resolve(), scratch):
        pairs = [(milliseconds(using), milliseconds(lacking)) for _ in range(int(rounds))]
        columns = [statistics.median(column) for kind in (0, 1) for column in
                   ([a[kind] for a, _ in pairs], [b[kind] - a[kind] for a, b in pairs])]
        print(f"{name:24}" + "".join(f"{column:8.0f}" for column in columns), flush=True)


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 4:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder), *sys.argv[1:])
