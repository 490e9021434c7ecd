#!/usr/bin/env python3
"""speed.py SUITE: measures the speed table of docs/benchmarks.md, on Linux.

SUITE is a folder of Horn files that `prove` settles; the first by name is timed on its own.
"""
import contextlib
import os
import pty
import shutil
import statistics
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INKHORN = str(ROOT / "inkhorn")
RUNS = 7
FLOOR = "class Floor { public static void main(String[] a) { new com.microsoft.z3.Context().close(); } }"
PROOF = ["induct a1", "unfold a1", "unfold a2", "valid", "valid", "unfold a2", "valid",
         "apply IH1 to a3 a4", "valid"]


def seconds(work):
    start = time.monotonic()
    work()
    return time.monotonic() - start


def run(*command, exits=0):
    def work():
        if subprocess.run(command, stdout=subprocess.DEVNULL).returncode != exits:
            sys.exit(f"{' '.join(map(str, command))} did not exit with {exits}")
    return seconds(work)


class Repl:
    """The REPL on a pseudo-terminal, at its first prompt."""

    def __init__(self, terminal, command=(INKHORN, str(ROOT / "examples/mult.ih"))):
        self.pipe, other = pty.openpty()
        termios.tcsetwinsize(other, (40, 120))
        self.process = subprocess.Popen(
            command, stdin=other, stdout=other, stderr=other,
            env={**os.environ, "TERM": terminal}, start_new_session=True)
        self.wait()

    def wait(self):
        seen = b""
        while b"inkhorn>" not in seen:
            seen += os.read(self.pipe, 1 << 16)
        self.said = seen.decode(errors="replace")

    def type(self, line):
        return seconds(lambda: (os.write(self.pipe, line.encode() + b"\n"), self.wait()))

    def close(self):
        self.process.kill()
        self.process.wait()


def first_prompt():
    start = time.monotonic()
    repl = Repl("xterm")
    taken = time.monotonic() - start
    repl.close()
    return taken


def resident(group):
    """Bytes that a process group holds, with shared pages counted in each process."""
    pages = 0
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            fields = stat.read_text().rpartition(")")[2].split()
            pages += int(fields[21]) if int(fields[2]) == group else 0
    return pages * os.sysconf("SC_PAGE_SIZE")


def peak_memory(file, export):
    """A run of its own, since watching would slow a timed one."""
    process = subprocess.Popen([INKHORN, "prove", "--export", export, file],
                               stdout=subprocess.DEVNULL, start_new_session=True)
    peak = 0
    while process.poll() is None:
        peak = max(peak, resident(process.pid))
        time.sleep(0.01)
    return peak


def floor_class_path(root, scratch):
    """Compiles the floor, with the loader of z3-turnkey that Inkhorn replaces."""
    subprocess.run(["mvn", "-q", "-B", "dependency:copy", f"-DoutputDirectory={scratch}",
                    "-Dartifact=tools.aqua:turnkey-support:1.0.0"], cwd=scratch, check=True)
    jars = [*scratch.glob("*.jar"), next((root / ".build").glob("*/lib/z3-turnkey*.jar")), scratch]
    path = os.pathsep.join(map(str, jars))
    (scratch / "Floor.java").write_text(FLOOR)
    run("javac", "-cp", path, str(scratch / "Floor.java"))
    return path


def kept_steps(scratch):
    """Times the check of twenty autos with their kept steps, and that of the script's export."""
    script = shutil.copytree(ROOT / "src/test/resources/steps-1", scratch / "kept") / "twenty.ih"
    export = script.with_name("exported.ih")
    run(INKHORN, "prove", "--export", export, script, exits=1)
    rounds = [[run(INKHORN, "check", file, exits=1) for file in (script, export)] for _ in range(RUNS)]
    kept, exported = map(statistics.median, zip(*rounds))
    print(f"check, twenty kept autos: {kept:.2f} s, {kept / exported:.1f} x its export")


def main(suite, scratch):
    os.environ["XDG_STATE_HOME"] = str(scratch)
    files = sorted(suite.glob("*.smt2"))
    run(INKHORN, "--version")
    path = floor_class_path(ROOT, scratch)

    peaks = [peak_memory(file, scratch / f"{file.stem}.ih") for file in files]
    rows = {
        "floor": lambda: run("java", "-cp", path, "Floor"),
        "first prompt": first_prompt,
        "prove, first file": lambda: run(INKHORN, "prove", files[0]),
        "check, all exports": lambda: run(INKHORN, "check", *scratch.glob("*.ih")),
    }
    rounds = [{name: row() for name, row in rows.items()} for _ in range(RUNS)]
    times = {name: statistics.median(each[name] for each in rounds) for name in rows}
    times["prove, median"] = statistics.median(run(INKHORN, "prove", file) for file in files)
    for name, taken in times.items():
        print(f"{name}: {taken:.2f} s, {taken / times['floor']:.1f} x the floor")
    print(f"peak memory: {max(peaks) / 1e6:.0f} MB")
    kept_steps(scratch)

    repl = Repl("dumb")
    steps = []
    for _ in range(110):
        steps += [repl.type(step) for step in PROOF]
        repl.type(f"undo {len(PROOF)}")
    warm = sorted(steps[10 * len(PROOF):])
    print(f"tactic: median {warm[len(warm) // 2] * 1e3:.1f} ms, 99% {warm[len(warm) * 99 // 100] * 1e3:.1f} ms")
    for length, more in (100, 100), (2000, 1950):
        for _ in range(more):
            repl.type("weaken to r1 + a != r2")
        print(f"undo at {length} steps: {statistics.median(repl.type('undo') for _ in range(50)) * 1e3:.2f} ms")
    repl.close()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]), Path(folder))
