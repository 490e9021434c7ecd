#!/usr/bin/env python3
"""simp-speed.py: times simp, warm, on each goal that it meets in examples/course.

The proofs are typed at the REPL, with the display. Each simp is taken back and repeated, and its
second time counts. INKHORN names another launcher.
"""
import os
import re
import statistics
import sys
import tempfile

sys.dont_write_bytecode = True
from proofs import COURSE, INKHORN
from speed import Repl


def open_goals(repl):
    count = re.findall(r"Goal \d+ of (\d+)", repl.said)
    return int(count[-1]) if count else 0


def times(repl, example):
    """Types the proofs. Of `a; simp`, it types `a`, and then `simp` for each goal that `a` leaves."""
    for piece in re.split(r"(?<=\.\n)|(?<=qed\n)", re.sub(r"(?m)^--.*\n", "", example.read_text())):
        if not piece.startswith("  "):
            repl.type(" ".join(piece.split()))
            continue
        for line in piece.splitlines():
            earlier, simp = re.fullmatch(r" *(.*?)(?:(?:; )?\b(simp\b[^;]*))?", line).groups()
            others = open_goals(repl) - 1
            if earlier:
                repl.type(earlier)
            while simp and open_goals(repl) > others:
                repl.type(simp)
                repl.type("undo")
                yield repl.type(simp)
                if not re.search("closed the goal|: refuted", repl.said):
                    sys.exit(f"{example.name}: {line.strip()} left a goal:\n{repl.said}")


def main():
    taken = []
    repl = Repl("dumb", INKHORN)
    try:
        for example in COURSE:
            taken += times(repl, example)
            repl.type("undo 9999")
    finally:
        repl.close()
    taken.sort()
    print(f"simp on {len(taken)} goals: median {statistics.median(taken) * 1e3:.0f} ms, "
          f"90% {taken[len(taken) * 9 // 10] * 1e3:.0f} ms, longest {taken[-1] * 1e3:.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_STATE_HOME"] = folder
        main()
