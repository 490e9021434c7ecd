#!/usr/bin/env python3
"""Writes the inputs whose replay docs/trust.md times: scale.py FOLDER SIZE..."""
import pathlib
import sys

EASY = "theorem t: P(x) ==> x >= 0.\n  unfold a1\n"


def facts(n):
    return "inductive P(Int)\n" + "\n".join(f"  | c{i}: P({i})" for i in range(n)) + ".\n"


def inputs(n):
    yield "clauses.ih", facts(n) + "theorem t: P(x) ==> x = x.\n  valid\nqed\n"
    yield "predicates.ih", (
        "inductive P0(Int) | c: P0(0).\n"
        + "".join(f"inductive P{i}(Int) | c: P{i}(x + 1) :- P{i - 1}(x).\n" for i in range(1, n))
        + "theorem t: P0(x) ==> x = x.\n  valid\nqed\n")
    yield "horn.smt2", (
        "(set-logic HORN)\n"
        + "".join(f"(declare-fun P{i} (Int) Bool)\n" for i in range(n))
        + "(assert (P0 0))\n"
        + "".join(f"(assert (forall ((x Int)) (=> (P{i - 1} x) (P{i} (+ x 1)))))\n" for i in range(1, n)))
    yield "horn.ih", f'import "{n}-horn.smt2".\ntheorem t: P0(x) ==> x = x.\n  valid\nqed\n'
    yield "goals.smt2", (
        "(set-logic HORN)\n(declare-fun P (Int) Bool)\n(assert (P 0))\n"
        + "".join(f"(assert (=> (P {i + 1}) false))\n" for i in range(n // 2)))
    yield "goals.ih", f'import "{n}-goals.smt2".\n' + "unfold a1\nvalid\nqed\n" * (n // 2)
    yield "branches.ih", facts(n) + EASY + "  valid\n" * n + "qed\n"
    yield "lemmas.ih", facts(1) + "".join(
        f"lemma t{i}: P(x) ==> x <= {i}.\n  unfold a1\n  valid\nqed\n" for i in range(n // 2))
    yield "defs.ih", (
        "type List = Nil | Cons(head: Int, tail: List).\ndef f0(Int, List): List | f0(x, xs) = x :: xs.\n"
        + "".join(
            f"def f{i}(Int, List): List\n  | f{i}(x, []) = f{i - 1}(x, [])\n"
            f"  | f{i}(x, y :: ys) = x :: y :: ys if x <= y + {i}\n  | f{i}(x, y :: ys) = y :: f{i}(x, ys).\n"
            for i in range(1, n))
        + "theorem t: f0(x, xs) = x :: xs.\n  unfold a1\n  valid\nqed\n")
    yield "branch.ih", (
        "inductive P(Int) | c: P(x) :- P(y), x = y + 1.\ntheorem t: P(x) ==> x = x.\n"
        + "".join(f"  unfold a{i + 1}\n" for i in range(n)) + "  valid\nqed\n")
    yield "comb.ih", (
        "inductive P(Int) | z: P(0) | s: P(x + 1) :- P(x), x >= 0.\n"
        + f"theorem t: P(x), x > {n} ==> x > {n}.\n"
        + "".join(f"  unfold a{i + 1}\n  valid\n" for i in range(n // 2)) + "  valid\nqed\n")
    yield "derivation.ih", (
        "inductive P(Int) | z: P(0) | s: P(x + 1) :- P(x).\n"
        + f"theorem t: P(x) ==> x < {n}.\n  derive P.z\n"
        + "".join(f"  derive P.s with x := {i}\n" for i in range(n)) + f"  refute with x := {n}\nqed\n")


folder = pathlib.Path(sys.argv[1])
folder.mkdir(parents=True, exist_ok=True)
for size in map(int, sys.argv[2:]):
    for name, text in inputs(size):
        (folder / f"{size}-{name}").write_text(text)
