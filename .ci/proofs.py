#!/usr/bin/env python3
"""proofs.py [FOLDER]: checks the proofs by hand in examples/course, and those of FOLDER's claims.

A claim that a file of FOLDER leaves open gets the proof of the same statement in examples/course,
with the lemmas that this proof names. Every file must then be settled; its export must have single
rules only; and cvc5 must reach the same verdicts on that export. INKHORN names another launcher.
"""
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INKHORN = shlex.split(os.environ.get("INKHORN", shlex.quote(str(ROOT / "inkhorn"))))
COURSE = sorted((ROOT / "examples/course").glob("*.ih"))
STATEMENT = re.compile(r"^(?:lemma|theorem) (\S+): .*\n", re.M)
PROVED = re.compile(rf"({STATEMENT.pattern})((?:  .*\n)+)qed\n", re.M)
RULES = "induct unfold apply fold valid weaken cases domain cut derive refute disprove case".split()
RULE = re.compile(rf" +({'|'.join(RULES)})( [^;]*)?")


def by_hand(statement):
    """The statement with its proof, after the lemmas of its example that it needs."""
    for example in COURSE:
        needed = []
        for claim in reversed(list(PROVED.finditer(example.read_text()))):
            if claim[1] == statement or any(claim[2] in re.findall(r"\w+", later[3]) for later in needed):
                needed.append(claim)
        if needed:
            return reversed(needed)
    sys.exit(f"examples/course has no proof of: {statement}")


def completed(text):
    """The text, with a proof after each statement that has none."""
    stated = set()

    def prove(statement):
        if text.startswith("  ", statement.end()):
            return statement[0]
        claims = [claim for claim in by_hand(statement[0]) if claim[2] not in stated]
        stated.update(claim[2] for claim in claims)
        return "".join(claim[0] for claim in claims)

    return STATEMENT.sub(prove, text)


def inkhorn(*arguments, typed="", codes=(0,)):
    run = subprocess.run([*INKHORN, *map(str, arguments)], input=typed, capture_output=True, text=True)
    if run.returncode not in codes:
        sys.exit(f"FAILED inkhorn {' '.join(map(str, arguments))}:\n{run.stdout}{run.stderr}")
    return run.stdout


def verdicts(*arguments):
    said = inkhorn("check", *arguments, codes=(0, 1))
    return dict(re.findall(r"^(\S+): (proved|refuted|unknown.*)$", said, re.M))


def check(script, export):
    """Only a claim whose proof says so may be refuted."""
    claims = {claim[2]: "refuted" if re.search(r"\b(disprove|refute)\b", claim[3]) else "proved"
              for claim in PROVED.finditer(script.read_text())}
    inkhorn(script, typed=f'export "{export}"\n', codes=(0, 1))
    for proof in re.findall(r"^(?:lemma|theorem) .*?^qed$", export.read_text(), re.M | re.S):
        for line in proof.splitlines()[1:-1]:
            if not RULE.fullmatch(line) and not line.startswith("and "):
                sys.exit(f"FAILED {script.name}: its export has a line that is no single rule: {line}")
    for run in [script], ["--solver", "cvc5", export]:
        found = verdicts(*run)
        for name, wanted in claims.items():
            # An export states the halves of an equivalence apart.
            parts = {verdict for part, verdict in found.items() if name in (part, part.rpartition(".")[0])}
            if parts != {wanted}:
                sys.exit(f"FAILED {run[-1].name}: {name} should be {wanted}, and is {parts or 'missing'}")
    print(f"ok {script.name}: {len(claims)} claims, and their export by cvc5", flush=True)


def main(given, scratch):
    os.environ["XDG_STATE_HOME"] = str(scratch)
    scripts = []
    for file in given:
        text = file.read_text()
        whole = completed(text)
        inkhorn("check", file, codes=(0,) if whole == text else (2,))
        scripts.append(scratch / f"given-{file.name}")
        scripts[-1].write_text(whole)
    for script in scripts + COURSE:
        check(script, scratch / f"exported-{script.name}")


if __name__ == "__main__":
    if len(sys.argv) > 2:
        sys.exit(__doc__)
    files = sorted(Path(sys.argv[1]).glob("*.ih")) if sys.argv[1:] else []
    if sys.argv[1:] and not files:
        sys.exit(f"{sys.argv[1]} has no .ih file")
    with tempfile.TemporaryDirectory() as folder:
        main(files, Path(folder))
