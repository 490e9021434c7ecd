#!/usr/bin/env python3
"""Runs provers on benchmark suites, and makes the tables and the plot of docs/benchmarks.md.

  benchmark.py run rows.tsv SUITES
  benchmark.py run rows.tsv SUITES/chc-* --prover 'Spacer=z3 {}'
  benchmark.py report rows.tsv

  benchmark.py run pair.tsv SUITES --prover 'old=../old/inkhorn prove {}' --prover 'new=./inkhorn prove {}'
  benchmark.py compare pair.tsv old new

A suite is a folder with an expected.tsv, whose columns are `file` and `expected` (holds, fails or
unknown). A prover answers with Inkhorn's `result:` line, or with `sat` for Horn clauses that are safe.
The exit code is 1 if an answer contradicts the record and the page does not list it.
"""
import argparse
import contextlib
import csv
import math
import os
import re
import shlex
import signal
import statistics
import subprocess
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/benchmarks.md"
OURS, PEER = "Inkhorn", "Spacer"
GRACE_SECONDS = 2  # A prover that stops itself at the limit needs a moment to say so.
MEANINGS = {"proved": "holds", "sat": "holds", "refuted": "fails", "unsat": "fails", "unknown": "unknown"}
OPPOSITE = {"holds": "fails", "fails": "holds"}
# Each is a part of Inkhorn's names for the techniques that it counts.
PROOF_COLUMNS = ["induction", "generalisation", "exploration", "invariants", "Spacer"]
SOLVED_HEADER = ["suite", "solved", "assuming termination", "refuted", "median", "PAR-2", *PROOF_COLUMNS, "other"]
PEER_HEADER = ["suite", "solved", "median", "PAR-2", f"{OURS}'s PAR-2 over {PEER}'s"]
README_HEADER = ["suite", "problems", "solved"]
DISPUTED_HEADER = ["file", "on record", OURS, "second check"]


class Row(NamedTuple):
    """One run of one prover on one file. The answer is holds, fails, unknown, timeout or error."""
    prover: str
    suite: str
    file: str
    expected: str
    answer: str
    seconds: float
    limit: float
    assumes: str
    techniques: str
    command: str

    @property
    def wrong(self):
        return OPPOSITE.get(self.answer) == self.expected

    @property
    def solved(self):
        return self.answer in OPPOSITE and not self.wrong and self.seconds <= self.limit


def read_rows(path):
    """A last line without its line end was cut short by a kill, and is ignored."""
    lines = path.read_text().split("\n")[:-1]
    if lines[:1] != ["\t".join(Row._fields)]:
        sys.exit(f"{path}:1: this is not a file of rows")
    rows = []
    for number, line in enumerate(lines[1:], 2):
        try:
            row = Row(*line.split("\t"))
            rows.append(row._replace(seconds=float(row.seconds), limit=float(row.limit)))
        except (TypeError, ValueError):
            sys.exit(f"{path}:{number}: this is not a row")
    return rows


# Running


def cases(folders, only):
    for folder in folders:
        own = folder / "expected.tsv"
        records = [own] if own.exists() else sorted(folder.glob("*/expected.tsv"))
        if not records:
            sys.exit(f"{folder}: there is no expected.tsv in it, nor in its folders")
        for record in records:
            suite = record.parent.resolve()
            for case in csv.DictReader(record.read_text().splitlines(), delimiter="\t"):
                if case.get("expected") not in (*OPPOSITE, "unknown") or not case.get("file"):
                    sys.exit(f"{record}: each row needs a `file`, and holds, fails or unknown as `expected`")
                if re.search(only, f"{suite.name}/{case['file']}"):
                    yield suite, case["file"], case["expected"]


def execute(words, limit):
    """Returns the output, or None after a time-out, and the seconds taken. Leaves no process behind."""
    start = time.monotonic()
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, start_new_session=True) as process:
        try:
            output = process.communicate(timeout=limit)[0].decode(errors="replace")
        except subprocess.TimeoutExpired:
            output = None
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    return output, time.monotonic() - start


def attempt(command, path, limit):
    """Returns the answer, the seconds, what the proof assumes, and the techniques."""
    words = [word.replace("{}", str(path)) for word in shlex.split(command)]
    output, seconds = execute(words, limit + GRACE_SECONDS)
    if output is None:
        return "timeout", seconds, "", ""
    if result := re.search(r"^result: (proved|refuted|unknown)\b(.*)", output, re.M):
        assumed = result[2] if result[1] == "proved" else ""
        assumes = "termination" if re.search(r" terminates?\b", assumed) else "other" if assumed else ""
        named = re.findall(rf"^(?!result:)\S.*?: {result[1]} \((.*?)\)", output, re.M)
        techniques = dict.fromkeys(name for names in named for name in names.split(", "))
        return MEANINGS[result[1]], seconds, assumes, "" if result[1] == "unknown" else ", ".join(techniques)
    word = re.search(r"^(sat|unsat|unknown)\s*$", output, re.M)
    answer = MEANINGS[word[1]] if word else "error"
    if Path(words[0]).name == "z3" and b"(query " in path.read_bytes():
        answer = OPPOSITE.get(answer, answer)  # To a query, Z3 says `sat` if it can be reached.
    return answer, seconds, "", ""


def run(options):
    own = f"{OURS}={shlex.quote(str(ROOT / 'inkhorn'))} prove --timeout {options.timeout:g} {{}}"
    provers = {}
    for given in options.prover or [own]:
        name, _, command = given.partition("=")
        if "{}" not in command or name in provers or re.search(r"[\t\n]", given):
            sys.exit(f"--prover {given}: write NAME=COMMAND on one line, with a new name, and {{}} for the file")
        provers[name] = command
    selected = list(cases(options.suites, options.only))
    if not selected:
        sys.exit("no file is selected")
    if not options.rows.exists():
        options.rows.write_text("\t".join(Row._fields) + "\n")
    earlier = read_rows(options.rows)
    for row in earlier:
        if row.limit != options.timeout or provers.get(row.prover, row.command) != row.command:
            sys.exit(f"{options.rows} has rows of `{row.command}` at {row.limit:g} s. Use another file.")
    os.truncate(options.rows, options.rows.read_bytes().rindex(b"\n") + 1)
    done = {row[:3] for row in earlier}
    for command in provers.values():
        # A first start may build the prover or fill its caches, which must not be timed.
        execute([shlex.split(command)[0], "--version"], 600)
    with options.rows.open("a") as out:
        for index, (suite, file, expected) in enumerate(selected):
            # The provers take turns to go first, so that a drift in the machine's speed hits all alike.
            for name in list(provers)[::-1 if index % 2 else 1]:
                if (name, suite.name, file) not in done:
                    answer, seconds, *how = attempt(provers[name], suite / file, options.timeout)
                    row = Row(name, suite.name, file, expected, answer, round(seconds, 3),
                              options.timeout, *how, provers[name])
                    print(*row, sep="\t", file=out, flush=True)
                    print(f"{index + 1}/{len(selected)} {name} {suite.name}/{file}: {answer}, {seconds:.1f} s",
                          flush=True)
    return complain(corrected_rows(options))


# Tables


def line_of(cells):
    return "| " + " | ".join(map(str, cells)) + " |\n"


def find_table(page, header):
    """Matches the rows of the page's table that has this header."""
    found = re.search(re.escape(line_of(header)) + r"\|[-|]+\n((?:\|.*\n)*)", page)
    return found or sys.exit(f"the page has no table with the header {line_of(header)}")


def read_table(page, header):
    rows = [line[2:-2].split(" | ") for line in find_table(page, header)[1].splitlines()]
    return {cells[0].strip("`"): cells[1:] for cells in rows if cells[0] != "all"}


def write_table(page, header, suites, last=""):
    start, end = find_table(page, header).span(1)
    return page[:start] + "".join(line_of([f"`{name}`", *cells]) for name, cells in suites.items()) + last + page[end:]


def corrected_rows(options):
    """The rows, with the record corrected where the page lists a verdict that was checked a second way."""
    disputed = read_table(options.page.read_text(), DISPUTED_HEADER)
    return [row._replace(expected=MEANINGS[listed[1]])
            if (listed := disputed.get(f"{row.suite}/{os.path.splitext(row.file)[0]}")) else row
            for row in read_rows(options.rows)]


def by_suite(rows, prover):
    suites = defaultdict(list)
    for row in rows:
        if row.prover == prover:
            suites[row.suite].append(row)
    return dict(suites)


def par2(rows):
    return statistics.mean(row.seconds if row.solved else 2 * row.limit for row in rows)


def count_and_times(rows):
    times = [row.seconds for row in rows if row.solved]
    return [f"{len(times)} of {len(rows)}", f"{statistics.median(times):.1f} s" if times else "–",
            f"{par2(rows):.1f} s"]


def assuming_termination(rows):
    return sum(row.solved and row.assumes == "termination" for row in rows)


def solved_cells(rows):
    count, *times = count_and_times(rows)
    # A proof that needed no search at all has no technique, and is in no column.
    columns = Counter(
        next((column for column in reversed(PROOF_COLUMNS) if column in row.techniques), "other")
        for row in rows if row.solved and row.answer == "holds" and row.techniques)
    refuted = sum(row.solved and row.answer == "fails" for row in rows)
    return [count, assuming_termination(rows), refuted, *times, *(columns[name] for name in (*PROOF_COLUMNS, "other"))]


def total(cells):
    """The sum of a column of counts, such as 3 or `3 of 4`. Any other column has none."""
    if not all(re.fullmatch(r"\d+( of \d+)?", str(cell)) for cell in cells):
        return ""
    return " of ".join(str(sum(map(int, part))) for part in zip(*(str(cell).split(" of ") for cell in cells)))


def update(table, suites, cells_of):
    for suite, rows in suites.items():
        if suite in table and len(rows) < (size := int(table[suite][0].split()[-1])):
            sys.exit(f"{suite} has {size} files, but {rows[0].prover} has rows for {len(rows)}. Finish the "
                     "run, or take the suite's line out of the page if the suite has shrunk.")
        table[suite] = cells_of(rows)


def with_tables(page, rows):
    ours, peers = by_suite(rows, OURS), by_suite(rows, PEER)
    solved, alone = read_table(page, SOLVED_HEADER), read_table(page, PEER_HEADER)
    update(solved, ours, solved_cells)
    update(alone, peers, lambda rows: [*count_and_times(rows), ""])
    for suite in alone.keys() & solved.keys() & (ours.keys() | peers.keys()):
        mine = par2(ours[suite]) if suite in ours else float(solved[suite][4].split()[0])
        theirs = par2(peers[suite]) if suite in peers else float(alone[suite][2].split()[0])
        alone[suite][3] = f"{mine / theirs:.2f}"
    page = write_table(page, SOLVED_HEADER, solved, line_of(["all", *map(total, zip(*solved.values()))]))
    if ours.keys() == solved.keys():
        finders = Counter(row.techniques.split(", ")[0] or "the file's own script" for row in rows
                          if row.prover == OURS and row.solved and row.answer == "fails")
        listed = ", ".join(f"{name} {count}" for name, count in finders.most_common())
        page = re.sub(r"(?m)^(Refutations by technique, .*?: ).*", lambda found: f"{found[1]}{listed}.", page)
    return write_table(page, PEER_HEADER, alone)


def with_headlines(readme, page):
    """The README, with the counts that the page has for the suites that it quotes."""
    counts = {suite: cells[0] for suite, cells in read_table(page, SOLVED_HEADER).items()}
    quoted = {suite: [cells[0], counts[suite]] for suite, cells in read_table(readme, README_HEADER).items()}
    last = line_of(["all", "every suite measured, these included", total(counts.values())])
    return write_table(readme, README_HEADER, quoted, last)


# The plot


def plot(curves, files, suites, limit):
    """An SVG with a step curve for each prover: how many files it solves within a time, on a log scale."""
    left, right, top, bottom = 64, 590, 56, 370
    first = 10 ** math.floor(math.log10(max(0.01, min(limit / 10, *(t for c in curves.values() for t in c), limit))))

    def x(seconds):
        return round(left + (right - left) * math.log(max(seconds, first) / first) / math.log(limit / first), 1)

    def y(count):
        return round(bottom - (bottom - top) * count / files, 1)

    def text(at_x, at_y, words, anchor="middle", more=""):
        return f'<text x="{at_x}" y="{at_y}" text-anchor="{anchor}" {more}>{escape(str(words))}</text>'

    title = f"Files solved, of the {files} that both ran ({suites} {'suite' if suites == 1 else 'suites'})"
    parts = [f"<title>{title}</title>", '<rect width="720" height="420" fill="white"/>',
             text(left, 30, title, "start", 'font-size="16"'),
             text((left + right) / 2, 410, "seconds for a file, start-up included")]
    round_numbers = [digit * 10 ** power for power in range(-2, 7) for digit in (1, 2, 5)]
    for seconds in (number for number in round_numbers if first <= number <= limit):
        parts += [f'<path d="M{x(seconds)} {top}V{bottom}" stroke="#ddd"/>', text(x(seconds), bottom + 18, f"{seconds:g}")]
    step = next(number for number in round_numbers if number >= max(1, files / 8))
    for count in range(0, files + 1, step):
        parts += [f'<path d="M{left} {y(count)}H{right}" stroke="#ddd"/>', text(left - 8, y(count) + 4, count, "end")]
    label_y = 0
    styles = {OURS: ("#0072b2", "none"), PEER: ("#d55e00", "6 3")}
    for name, times in sorted(curves.items(), key=lambda curve: -len(curve[1])):
        colour, dashes = styles[name]
        steps = "".join(f"H{x(seconds)}V{y(count)}" for count, seconds in enumerate(sorted(times), 1))
        label_y = max(y(len(times)) + 4, label_y + 16)
        parts += [f'<path d="M{left} {bottom}{steps}H{right}" fill="none" stroke="{colour}" stroke-width="2" '
                  f'stroke-dasharray="{dashes}"/>',
                  text(right + 8, label_y, f"{name}: {len(times)}", "start", f'fill="{colour}"')]
    return "\n".join(['<svg xmlns="http://www.w3.org/2000/svg" width="720" height="420" viewBox="0 0 720 420" '
                      'font-family="sans-serif" font-size="13">', *parts, "</svg>\n"])


def shared_rows(rows, one, other):
    """The rows of the two provers for the files that both ran."""
    first, second = ({row[1:3] for row in rows if row.prover == name} for name in (one, other))
    both = first & second
    return [row for row in rows if row.prover in (one, other) and row[1:3] in both]


def report(options):
    rows = corrected_rows(options)
    if not any(row.prover in (OURS, PEER) for row in rows):
        sys.exit(f"{options.rows} has no rows of a prover named {OURS} or {PEER}")
    page = with_tables(options.page.read_text(), rows)
    if both := shared_rows(rows, OURS, PEER):
        curves = {name: [row.seconds for row in both if row.prover == name and row.solved] for name in (OURS, PEER)}
        picture = options.page.with_name("solved.svg")
        suites = sorted({row.suite for row in both})
        picture.write_text(plot(curves, len(both) // 2, len(suites), both[0].limit))
        whole = set(suites) == read_table(page, PEER_HEADER).keys()
        figure = (f"![Files solved against time, by {OURS} and by {PEER}]({picture.name})\n\nThe plot covers "
                  + ("the suites of this table" if whole else ", ".join(f"`{name}`" for name in suites)) + ".\n\n")
        page = re.sub(r"!\[Files solved.*\n\nThe plot covers.*\n\n", "", page)
        page = page.replace(line_of(PEER_HEADER), figure + line_of(PEER_HEADER))
        print(f"Wrote {picture}.")
    else:
        print(f"No plot was drawn: no file has rows of both {OURS} and {PEER}.")
    options.page.write_text(page)
    print(f"Wrote {options.page}.")
    if options.page.resolve() == PAGE:
        readme = ROOT / "README.md"
        readme.write_text(with_headlines(readme.read_text(), page))
        print(f"Wrote {readme}.")
    return complain(rows)


def compare(options):
    names = options.one, options.other
    rows = shared_rows(corrected_rows(options), *names)
    if not rows:
        sys.exit(f"no file has rows of both {options.one} and {options.other}")
    header = ["suite", "prover", "solved", "median", "PAR-2", "assuming termination"]
    print(line_of(header) + "|---" * len(header) + "|")
    for suite in by_suite(rows, options.one):
        for name in names:
            own = by_suite(rows, name)[suite]
            print(line_of([f"`{suite}`", name, *count_and_times(own), assuming_termination(own)]), end="")
    print()
    solvers = Counter(row[1:3] for row in rows if row.solved)
    for row in rows:
        if row.solved and solvers[row[1:3]] == 1:
            print(f"only {row.prover}: {row.suite}/{row.file}, in {row.seconds:.1f} s")
    return complain(rows)


def complain(rows):
    for row in rows:
        if row.wrong or row.answer == "error":
            print(f"{'WRONG' if row.wrong else 'no answer'}: {row.prover} on {row.suite}/{row.file} "
                  f"(on record: {row.expected}; got: {row.answer})")
    return int(any(row.wrong for row in rows))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    jobs = parser.add_subparsers(required=True, metavar="run | report | compare")

    def job(work, summary):
        command = jobs.add_parser(work.__name__, help=summary, description=summary)
        command.add_argument("rows", type=Path, help="a TSV file with a row for each prover and file")
        command.add_argument("--page", type=Path, default=PAGE,
                             help="the page with the tables, and with the verdicts that contradict the record")
        command.set_defaults(work=work)
        return command

    running = job(run, "runs each prover on each file that has no row yet")
    running.add_argument("suites", nargs="+", type=Path, help="a suite, or a folder of suites")
    running.add_argument("--prover", action="append", metavar="NAME=COMMAND",
                         help="{} stands for the file; several take turns on each file (default: this checkout)")
    running.add_argument("--timeout", type=float, default=10, help="seconds for a file (default: 10)")
    running.add_argument("--only", default="", type=re.compile, help="a regular expression on SUITE/FILE")
    job(report, f"rewrites the page's lines for the suites that {OURS} or {PEER} has rows for, and the plot")
    comparing = job(compare, "sets two provers side by side, on the files that both ran")
    comparing.add_argument("one")
    comparing.add_argument("other")
    options = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return options.work(options)
    except OSError as failure:
        return f"{failure.filename}: {failure.strerror}"
    except KeyboardInterrupt:
        return "Stopped. The same command carries on from here."


if __name__ == "__main__":
    sys.exit(main())
