"""Uses the page of `inkhorn serve` in Chromium, at 1024 pixels, against a server that it starts.

Usage: page.py [--screenshots FOLDER] [TEST...]. The folder gets every view, light and dark.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from urllib.parse import urlsplit

from selenium.common.exceptions import StaleElementReferenceException, TimeoutException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

import chromium

ROOT = Path(__file__).resolve().parent.parent
INKHORN = shlex.split(os.environ.get("INKHORN", shlex.quote(str(ROOT / "inkhorn"))))
PATIENCE = 60
MARKUP = "<img src=x onerror=alert(1)>"
NAT = "inductive Nat(Int)\n  | zero: Nat(0)\n  | succ: Nat(n + 1) :- Nat(n).\n\n"
NATURAL = "theorem natural: Nat(n) ==> n >= 0.\n"
FILES = {
    "nat.ih": NAT,
    "keys.ih": NAT + "theorem gap: Nat(n) ==> n >= 0 || n < 0.\n",
    "collatz.ih": """inductive Ends(Int)
  | one: Ends(1)
  | even: Ends(2 * n) :- Ends(n)
  | odd: Ends(2 * n + 1) :- Ends(6 * n + 4).

theorem collatz: n > 0 ==> Ends(n).
""",
    "false.ih": """inductive Fib(Int, Int)
  | zero: Fib(0, 0)
  | one: Fib(1, 1)
  | next: Fib(n + 2, a + b) :- Fib(n, a), Fib(n + 1, b).

theorem small: Fib(n, r) ==> r < 2.
""",
    "sorts.ih": """type List = Nil | Cons(Real, List).
def append(List, List): List | append([], ys) = ys | append(x :: xs, ys) = x :: append(xs, ys).
def below(Real, List): List
  | below(p, []) = []
  | below(p, x :: xs) = if x < p then x :: below(p, xs) else below(p, xs).
def from(Real, List): List
  | from(p, []) = []
  | from(p, x :: xs) = if x >= p then x :: from(p, xs) else from(p, xs).
def quick(List): List
  | quick([]) = []
  | quick(p :: xs) = append(quick(below(p, xs)), p :: quick(from(p, xs))).
def insert(Real, List): List
  | insert(x, []) = [x]
  | insert(x, y :: ys) = if x <= y then x :: y :: ys else y :: insert(x, ys).
def isort(List): List | isort([]) = [] | isort(x :: xs) = insert(x, isort(xs)).
theorem same: quick(xs) = isort(xs).
""",
    f"{MARKUP}.ih": f"""inductive `{MARKUP}`(Int) | `<b>zero</b>`: `{MARKUP}`(0) | one: `{MARKUP}`(1).
theorem `<b>claim</b>`: `{MARKUP}`(n) ==> n > 0.
  unfold a1
""",
    "reverse.ih": """type List(a) = Nil | Cons(head: a, tail: List(a)).

def append(List(a), List(a)): List(a)
  | append([], ys) = ys
  | append(x :: xs, ys) = x :: append(xs, ys).

def rev(List(a)): List(a)
  | rev([]) = []
  | rev(x :: xs) = append(rev(xs), [x]).

lemma rev_snoc: rev(append(xs, [x])) = x :: rev(xs).
  induction xs; simp
qed

-- Reversing a list twice gives it back.
theorem rev_rev: rev(rev(xs)) = xs.
  induction xs
  case Nil
    simp
  case Cons
""",
    "shared.ih": "-- as it was\n",
    "tabs.ih": "-- one\n",
    "offline.ih": "-- one\n",
    "plain.ih": "-- one\n",
    "sum.ml": "let rec sum n = if n <= 0 then 0 else n + sum (n - 1)\n\n"
    "let main n =\n  assert (sum n >= n);\n  assert (sum n < 3)\n",
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--screenshots", type=Path, metavar="FOLDER")
parser.add_argument("tests", nargs="*", metavar="TEST")
ARGUMENTS = parser.parse_args()


class Server:
    """`inkhorn serve` on a scratch folder, with its own drafts. A restart keeps the port."""

    def __init__(self, scratch):
        self.folder = scratch / "proofs"
        self.folder.mkdir()
        for name, text in FILES.items():
            (self.folder / name).write_text(text)
        self.state = scratch / "state"
        self.environment = {**os.environ, "XDG_STATE_HOME": str(self.state)}
        self.port = 0
        self.start()

    def start(self):
        command = [*INKHORN, "serve", "--no-browser", "--port", str(self.port), str(self.folder)]
        self.process = subprocess.Popen(command, env=self.environment, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().strip()
        assert urlsplit(self.address).hostname == "127.0.0.1", f"the server printed {self.address!r}"
        self.port = urlsplit(self.address).port

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

    def check(self, name):
        done = subprocess.run([*INKHORN, "check", name], cwd=self.folder, env=self.environment,
                              capture_output=True, text=True, timeout=PATIENCE)
        return done.returncode, done.stdout + done.stderr


class Browsing(unittest.TestCase):
    """What a user can do and see."""

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.server = Server(Path(scratch.name))
        cls.addClassCleanup(cls.server.kill)
        cls.browser = chromium.start()
        cls.addClassCleanup(cls.browser.quit)
        cls.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": 1024, "height": 700, "deviceScaleFactor": 1, "mobile": False})

    def setUp(self):
        if self.server.process.poll() is not None:
            self.server.start()
        self.refusals = []

    def tearDown(self):
        # The browser logs each failed call, so a test lists those that it brings about.
        log = [entry["message"] for entry in self.browser.get_log("browser")
               if entry["source"] != "network" or not any(each in entry["message"] for each in self.refusals)]
        self.assertEqual(log, [])

    def visit(self, path):
        self.browser.get("about:blank")
        self.browser.get(f"{self.server.address}#{path}")
        self.see("#checking", "Read" if path.endswith(".ml") else "Checked")

    def until(self, condition, what):
        try:
            return WebDriverWait(self.browser, PATIENCE, 0.05, [StaleElementReferenceException]).until(lambda _: condition())
        except TimeoutException:
            self.photograph(f"failed-{self._testMethodName}")
            raise AssertionError(f"never saw {what}; the page says:\n{self.find('body')[0].text}") from None

    def find(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def having(self, selector, text):
        return self.browser.execute_script("""
            return [...document.querySelectorAll(arguments[0])]
              .find((found) => found.checkVisibility() && found.innerText.includes(arguments[1]))""", selector, text)

    def see(self, selector, text=""):
        return self.until(lambda: self.having(selector, text), f"{text!r} in {selector}")

    def gone(self, selector):
        self.until(lambda: not self.having(selector, ""), f"the last of {selector}")

    def click(self, selector, text=""):
        self.until(lambda: (found := self.having(selector, text)) and not found.click(), f"{text!r} in {selector}")

    def pick(self, selector, text, entry):
        self.click(selector, text)
        self.click("[role=menu] button", entry)

    def type(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def control(self, key):
        ActionChains(self.browser).key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()

    def append(self, text):
        """Adds to the end of the text at one stroke, so that Enter carries no indentation over."""
        self.control(Keys.END)
        self.browser.execute_cdp_cmd("Input.insertText", {"text": text})

    def focused(self):
        return self.browser.switch_to.active_element

    def focus_is_on(self, selector):
        self.until(lambda: self.focused() in self.find(selector), f"the focus on {selector}")

    def text(self):
        return "\n".join(line.get_attribute("textContent") for line in self.find(".cm-line"))

    def prefer(self, scheme):
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def photograph(self, view):
        if ARGUMENTS.screenshots:
            ARGUMENTS.screenshots.mkdir(parents=True, exist_ok=True)
            for scheme in ("dark", "light"):
                self.prefer(scheme)
                self.browser.save_screenshot(str(ARGUMENTS.screenshots / f"{view}-{scheme}.png"))

    def look(self, view):
        self.photograph(view)
        size = self.browser.execute_script("const page = document.documentElement; return [page.scrollWidth, page.scrollHeight]")
        self.assertEqual(size, [1024, 700], f"the {view} view does not fit the window")


class Page(Browsing):
    def test_a_proof_is_clicked_through_and_outlives_the_server(self):
        self.refusals = ["net::ERR_", "403"]
        self.visit("nat.ih")
        self.control(Keys.END)
        self.type(NATURAL)
        self.see("#goal", "Nat(n)")
        self.pick("#goal button", "a1", "induct a1")
        self.see("#goal .new", "IH1")
        self.pick("#goal button.line", "a1: Nat", "unfold a1")
        self.see("#goal .case", "zero")
        self.pick("#goal .conclusion button", "", "valid")
        self.see("#goal .case", "succ")
        self.click("#goal .hypothesis button", "IH1")
        self.see("[role=menu] button", "apply IH1")
        self.look("steps")
        self.click("[role=menu] button", "apply IH1")
        self.see("#tree", "apply IH1")
        self.assertNotIn("token", self.browser.current_url)

        before = self.text()
        self.browser.refresh()
        self.see("#tree", "apply IH1")
        self.assertEqual(self.text(), before)
        self.pick("#goal .conclusion button", "", "valid")
        self.see("#messages", "No errors or warnings")

        self.server.kill()
        self.see("#banner", "The server is gone")
        self.append("\n-- typed with no server\n")
        self.look("server-gone")
        before = self.text()
        self.server.start()
        self.see("#banner", "started again")
        self.visit("nat.ih")
        self.until(lambda: self.text() == before, "the text come back")

        self.assertEqual((self.server.folder / "nat.ih").read_text(), NAT)
        self.control("s")
        self.see("#notice", "Saved nat.ih")
        self.assertEqual((self.server.folder / "nat.ih").read_text(), self.text())
        status, output = self.server.check("nat.ih")
        self.assertEqual(status, 0, output)
        self.assertIn("result: proved", output)

    def test_a_goal_about_functions_is_shown_in_terms_or_plain(self):
        self.visit("reverse.ih")
        self.control(Keys.END)
        self.see("#goal .conclusion", "rev(rev(x :: xs1))")
        self.click("#goal .conclusion button")
        self.see("[role=menu] button", "simp")
        self.look("terms")
        self.type(Keys.ESCAPE)
        Select(self.find("#view")[0]).select_by_value("plain")
        self.see("#goal .conclusion", "⊥")

    def test_auto_shows_its_progress_and_stops(self):
        self.visit("collatz.ih")
        self.append("  auto 600\n")
        self.see("#stop")
        self.see("#progress:not(:empty)")
        self.see(".cm-line.running", "auto 600")
        self.look("searching")
        self.click("#stop")
        self.see("#messages", "stopped")
        self.gone("#stop")
        self.click("#again")
        self.see("#stop")
        self.click(".cm-line", "theorem")
        self.type(Keys.ESCAPE)
        self.see("#again")
        self.look("stopped")

    def test_a_failed_auto_offers_its_lemma(self):
        self.visit("sorts.ih")
        self.append("  auto 6")
        self.see("#offers .lemma", "lemma same_aux")
        self.look("lemma")
        self.click("#offers .lemma")
        self.see("#summary", "same_aux")
        self.assertRegex(self.text(), r"lemma same_aux: .*\n  sorry\nqed\n+theorem same")

    def test_a_counterexample_is_drawn_as_its_derivation(self):
        self.visit("false.ih")
        self.control(Keys.END)
        self.click("#auto[aria-disabled=false]")
        self.see(".derivations > .rule > .bar .clause", "next")
        self.see(".premises .derived", "Fib(0, 0)")
        self.see("#tree .refuting", "auto")
        self.look("counterexample")

    def test_the_keyboard_is_enough(self):
        self.visit("keys.ih")
        self.focus_is_on(".cm-content")
        self.type(Keys.TAB)
        self.focus_is_on("#splitter")
        self.type(Keys.ESCAPE)
        self.control(Keys.END)
        self.type("  unf")
        self.see(".cm-tooltip-autocomplete", "unfold")
        self.look("completion")
        self.type(Keys.ESCAPE, Keys.BACKSPACE * 3)
        self.see("#goal", "Nat(n)")
        self.control(".")
        self.focus_is_on("#goal .atom button")
        self.type(Keys.ARROW_UP, Keys.HOME, Keys.ENTER)
        self.focus_is_on("[role=menu] button")
        self.type(Keys.ESCAPE)
        self.focus_is_on("#goal .atom button")
        self.type(Keys.ENTER)
        self.focus_is_on("[role=menu] button")
        self.type("u", Keys.ENTER)
        self.focus_is_on(".cm-content")
        self.see("#tree", "unfold a1")
        for pane in ("goal", "messages", "tree"):
            self.type(Keys.F6)
            self.focus_is_on(f"#{pane}-pane *")
        self.assertEqual(self.focused().value_of_css_property("outline-style"), "solid")
        self.look("keyboard")
        self.type(Keys.ESCAPE)
        ActionChains(self.browser).key_down(Keys.CONTROL).key_down(Keys.SHIFT).send_keys(Keys.ENTER) \
            .key_up(Keys.SHIFT).key_up(Keys.CONTROL).perform()
        self.see("#tree .closed", "zero")
        self.type(Keys.F1)
        self.see("dialog", "Run auto here")
        self.look("shortcuts")
        self.type(Keys.ESCAPE)
        self.gone("dialog")
        self.control("o")
        self.focus_is_on("[role=menu] button")
        self.look("open-menu")
        self.type("n", Keys.ENTER)
        self.see("#name", "nat.ih")

    def test_a_name_with_markup_stays_text(self):
        self.visit(f"{MARKUP}.ih")
        self.control(Keys.END)
        self.see("#name", MARKUP)
        self.see("#goal", MARKUP)
        self.see("#tree", "<b>zero</b>")
        self.see("#summary", "<b>claim</b>")
        self.append(f"  fold `{MARKUP}s`")
        self.see("#messages", f"{MARKUP}s")
        self.click("#open-menu")
        self.see("[role=menu]", MARKUP)
        self.assertEqual(self.find("img[src=x], b"), [])
        self.look("markup")

    def test_a_file_that_changed_on_disk_is_not_overwritten(self):
        self.refusals = ["409"]
        file = self.server.folder / "shared.ih"
        self.visit("shared.ih")
        self.append("theorem mine: x = x.\n")
        self.see("#goal .judgment")
        file.write_text("-- theirs\n")
        self.see("#banner", "changed on disk")
        self.control("s")
        self.see("dialog", "has not been saved")
        self.look("changed-on-disk")
        self.click("dialog button", "Save as")
        self.see("dialog input")
        self.look("save-as")
        self.type("mine", Keys.ENTER)
        self.see("#name", "mine.ih")
        self.assertEqual(file.read_text(), "-- theirs\n")
        self.assertIn("theorem mine", (self.server.folder / "mine.ih").read_text())

    def test_edits_in_two_tabs_lose_nothing(self):
        self.refusals = ["net::ERR_", "409"]
        self.visit("tabs.ih")
        first = self.browser.current_window_handle
        self.browser.execute_cdp_cmd("Network.enable", {})
        self.browser.execute_cdp_cmd("Network.setBlockedURLs", {"urls": ["*/api/*"]})
        self.append("-- here\n")
        self.see("#banner", "Your text is kept")
        self.browser.switch_to.new_window("tab")
        # By another name, the server's page does not share the first tab's storage.
        self.browser.get(self.server.address.replace("127.0.0.1", "localhost"))
        self.see("#name", "untitled.ih")
        self.pick("#open-menu", "", "tabs.ih")
        self.see("#name", "tabs.ih")
        self.see("#checking", "Checked")
        self.append("theorem there: x = x.\n")
        self.see("#summary", "there")
        self.browser.close()
        self.browser.switch_to.window(first)
        self.browser.execute_cdp_cmd("Network.setBlockedURLs", {"urls": []})
        self.see("dialog", "edited elsewhere")
        self.look("two-tabs")
        self.click("dialog button", "Take the other")
        self.see(".cm-line", "theorem there")
        self.gone("#banner")
        [kept] = self.server.state.rglob("set-aside/*")
        self.assertEqual(kept.read_text(), "-- one\n-- here\n")
        self.see("#notice", kept.name)

    def test_two_tabs_with_no_server_do_not_store_over_each_other(self):
        self.refusals = ["net::ERR_", "403"]
        self.visit("offline.ih")
        first = self.browser.current_window_handle
        self.browser.switch_to.new_window("tab")
        second = self.browser.current_window_handle
        self.visit("offline.ih")
        self.server.kill()
        self.browser.switch_to.window(first)
        self.append("-- first\n")
        self.see("#banner", "Your text is kept")
        self.browser.switch_to.window(second)
        self.append("-- second\n")
        self.see("#banner", "download a copy before you leave")
        self.control("z")
        self.browser.close()
        self.browser.switch_to.window(first)
        self.server.start()
        self.visit("offline.ih")
        self.see(".cm-line", "-- first")

    def test_a_new_file_is_saved_and_exported(self):
        self.visit("plain.ih")
        self.click("#file-menu")
        self.see("[role=menu]", "Export")
        self.look("file-menu")
        self.click("[role=menu] button", "New file")
        self.type("square", Keys.ENTER)
        self.see("#name", "square.ih")
        self.look("empty")
        self.append("theorem square: x * x >= 0.\n  oops\nqed\n")
        self.assertEqual(self.see(".cm-lintRange-error").text, "oops")
        self.click("#messages button", "oops")
        self.see("#position", "Line 2, column 3")
        self.look("error")
        self.type(Keys.DELETE * 4, "valid")
        self.see("#messages", "No errors")
        self.see(".cm-line.checked", "qed")
        self.pick("#file-menu", "", "Export")
        self.type(Keys.ENTER)
        self.see("#notice", "square-steps.ih")
        self.assertIn("valid", (self.server.folder / "square-steps.ih").read_text())

    def test_an_exercise_says_when_it_is_passed(self):
        self.visit("plain.ih")
        self.click("#tutorials-menu")
        self.see("[role=menu]", "0 of 6 passed")
        self.look("tutorials-menu")
        self.click("[role=menu] button", "1. ")
        self.see("#exercise", "Exercise 1")
        self.click("#next")
        self.see("#exercise", "Exercise 2")
        self.see("#verdict.faint")
        self.click("#show-hint")
        self.see("#exercise .help", "simp")
        self.look("exercise")
        self.click(".cm-content")
        self.append("  simp\nqed\n")
        self.see("#verdict", "Passed")
        self.look("passed")
        self.append(FILES["collatz.ih"] + "  auto 600\n")
        self.see("#stop")
        self.see("#verdict", "Not passed")
        self.click("#stop")
        self.see("#verdict", "stopped")

    def test_an_example_opens_in_either_theme(self):
        self.visit("plain.ih")
        self.click("#examples-menu")
        self.see("[role=menu]", "mult-by-hand.ih")
        self.look("examples-menu")
        self.click("[role=menu] button", "mult-by-hand.ih")
        self.click(".cm-line", "induct a1")
        self.click("[role=treeitem]", "apply IH1")
        self.see("#position", "Line 21")
        self.see("#goal .new")
        self.look("example")
        name = self.see(".cm-line:nth-child(11) .tok-typeName", "MultAcc")
        ActionChains(self.browser).move_to_element(name).perform()
        self.see(".cm-tooltip .about", "inductive MultAcc")
        self.look("hover")
        name.click()
        self.control("b")
        self.see("#position", "Line 7, column 11")

        paper = lambda: self.find("body")[0].value_of_css_property("background-color")
        self.prefer("dark")
        dark = paper()
        self.prefer("light")
        self.assertNotEqual(paper(), dark)
        self.pick("#theme-menu", "", "Dark")
        self.browser.refresh()
        self.see("#checking", "Checked")
        self.assertEqual(paper(), dark)
        self.pick("#theme-menu", "", "As the system")

    def test_the_assertions_of_a_program_are_marked(self):
        self.visit("sum.ml")
        self.click("#mark")
        self.assertIn("line 4", self.see("#messages button", "proved").text)
        self.assertIn("line 5", self.see("#messages button", "refuted").text)
        self.look("assertions")
        self.refusals = ["net::ERR_"]
        self.server.kill()
        self.see("#banner", "The server is gone")
        self.until(lambda: not self.having("#messages button", "proved"), "the marks go")


unittest.main(argv=[sys.argv[0], *(f"Page.{test}" for test in ARGUMENTS.tests)])
