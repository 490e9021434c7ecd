"""Exports pictures, and tries them in Chromium, Graphviz and pdfLaTeX.

Usage: pictures.py [FOLDER]. The pictures and screenshots stay in FOLDER, if one is given.
"""

import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from selenium.webdriver.common.by import By

import chromium

ROOT = Path(__file__).resolve().parent.parent
INKHORN = shlex.split(os.environ.get("INKHORN", shlex.quote(str(ROOT / "inkhorn"))))
DEPTH = 3000
HOSTILE = [
    """</script><img src=x onerror="document.title='broken'">""",
    r"\\input{x} $&#^_%~ ^^5c",
    r'"]; n -> m [\\N &lt; \\',
    r"<!--<script> /*DATA*/ }\u{a}\u{0}\u{202e}",
    r"\\end{document} <b>",
    r"]]> \\G",
]
SCRIPTS = {
    "proof": 'load "examples/mult-by-hand.ih"',
    "hostile": 'load "src/test/resources/pictures/hostile.ih"',
    # As a tree, this derivation has 2^DEPTH leaves.
    "deep": "inductive P(Int) | zero: P(0) | twice: P(n) :- P(n - 1), P(n - 1).\n"
    f"theorem deep: P(n) ==> n < {DEPTH}.\nderive P.zero\n"
    + "".join(f"derive P.twice with n := {n + 1}\n" for n in range(DEPTH))
    + f"refute with n := {DEPTH}",
    "wide": "inductive P(Int) " + " ".join(f"| c{n}: P({n})" for n in range(9)) + ".\n"
    "assume given: P(n) ==> n >= 0.\ntheorem wide: P(m), P(n) ==> m + n >= 0.\n"
    "apply given to a1\nunfold a1\n" + ("unfold a2\n" + "valid\n" * 9) * 8,
}


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, f"{command}: {done.stdout[-2000:]}{done.stderr[-2000:]}"
    return done


def squeezed(text):
    return "".join(text.split())


class Pictures(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(sys.argv[1] if sys.argv[1:] else scratch.name).resolve()
        for name, script in SCRIPTS.items():
            exports = [f'export "{cls.folder / name}.{kind}"' for kind in ("html", "tex", "dot")]
            run(*INKHORN, input="\n".join([script, *exports]), cwd=ROOT)
        cls.browser = chromium.start()
        cls.addClassCleanup(cls.browser.quit)

    def visit(self, name):
        self.browser.get((self.folder / f"{name}.html").as_uri())
        self.addCleanup(lambda: self.assertEqual(self.browser.get_log("browser"), []))
        self.addCleanup(self.browser.save_screenshot, str(self.folder / f"{self._testMethodName}.png"))

    def find(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def click(self, text):
        self.browser.find_element(By.XPATH, f"//button[contains(., '{text}')]").click()

    def assert_hostile_names_in(self, text):
        for name in HOSTILE:
            self.assertIn(squeezed(name), squeezed(text))

    def test_a_click_shows_the_judgment(self):
        self.visit("proof")
        self.assertNotIn("IH1", self.find("#judgment")[0].text)
        self.click("apply IH1")
        self.assertIn("a3: Mult(x, y - 1, r1 - x)", self.find("#judgment")[0].text)
        self.assertEqual([row.text for row in self.find(".added")], ["a4: MultAcc(x, y - 1, a + x, r2)"])

    def test_the_tree_collapses(self):
        self.visit("proof")
        for toggle, rows in [(2, 7), (1, 2), (1, 9)]:
            self.find("button.toggle")[toggle].click()
            self.assertEqual(len(self.find(".row")), rows)
        self.click("collapse all")
        self.assertEqual(len(self.find(".row")), 1)

    def test_a_step_leads_to_its_lemma(self):
        self.visit("wide")
        self.assertIn("given: assumed", self.find("main")[0].text)
        self.visit("hostile")
        self.click("see the lemma")
        self.assertEqual(self.find("#judgment h2")[0].text, "Sorry")

    def test_names_stay_text_in_the_page(self):
        self.visit("hostile")
        self.assert_hostile_names_in(self.find("main")[0].text)
        self.assertEqual(self.find("img, b"), [])

    def test_a_deep_derivation_opens_bit_by_bit(self):
        self.visit("deep")
        at_first = len(self.find(".row"))
        self.assertLess(at_first, 500)
        self.find("[aria-expanded=false]")[0].click()
        self.assertGreater(len(self.find(".row")), at_first)
        self.click("expand")
        self.assertGreater(len(self.find(".row")), DEPTH)

    def test_graphviz_draws_each(self):
        for name in SCRIPTS:
            drawn = run("dot", "-Tsvg", f"{name}.dot", cwd=self.folder)
            self.assertEqual(drawn.stderr, "")
            if name == "hostile":
                texts = ElementTree.fromstring(drawn.stdout).findall(".//{*}text")
                self.assert_hostile_names_in("".join(text.text for text in texts))

    def test_latex_compiles_each_within_the_page(self):
        for name in SCRIPTS:
            log = run("pdflatex", "-no-shell-escape", "-interaction=nonstopmode", name, cwd=self.folder)
            self.assertNotIn("Overfull", log.stdout)
        self.assert_hostile_names_in(run("pdftotext", "-raw", "hostile.pdf", "-", cwd=self.folder).stdout)


unittest.main(argv=sys.argv[:1])
