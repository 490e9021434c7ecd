// Runs the grammar in the tokenizer that VS Code uses. INKHORN_ROOT names the checkout, for a copy of this folder.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const root = process.env.INKHORN_ROOT ?? fileURLToPath(new URL("../../../..", import.meta.url));
await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(new URL("../syntaxes/inkhorn.tmLanguage.json", import.meta.url), "utf8")),
}).loadGrammar("source.inkhorn");

/** Each token with its line and its innermost scope, which is "" for plain text. */
function tokens(source) {
  let stack = textmate.INITIAL;
  return source.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      line,
      text: line.slice(startIndex, endIndex).trim(),
      scope: scopes.at(-1).replace(/^(source|meta).*|\.inkhorn$/, ""),
      inDeclaration: scopes.includes("meta.declaration.inkhorn"),
    }));
  });
}

const TACTIC = "support.function.tactic";

for (const [source, text, scope] of [
  ["theorem größer: x >= 0.", "größer", "entity.name.function"],
  ["inductive P(Int)\n  | left: P(0).", "left", "entity.name.tag"],
  ["lemma a: P(x)\nand b: Q(x).", "b", "entity.name.function"],
  ["def f(Int): Int | f(left) = left.", "left", ""],
  ["lemma a: exists m.\n  split > m.", "split", ""],
  ["lemma a: x > 0.5.\n  valid", "0.5", "constant.numeric"],
  ["lemma a: x > 0. -- why\n  valid", "valid", TACTIC],
  ["lemma a: x > 0\nqed", "qed", "storage.type"],
  ["lemma a: x > 0\nlemma b: true.", "b", "entity.name.function"],
  ["  try (left; simp)", "simp", TACTIC],
  ["  apply split to a1", "split", ""],
  ["  case left", "left", "entity.name.tag"],
  ["  simp sorry'", "sorry'", ""],
  ["  first [valid | sorry]", "sorry", "invalid.illegal.sorry"],
  ["tactic both a = unfold a; valid.", "valid", TACTIC],
  ["/* a /* b */\nvalid */", "valid", "comment.block"],
  ["/* a /* b */ */ valid", "valid", TACTIC],
  ['import "a--b.ih".', "a--b.ih", "string.quoted.double"],
  ['import "open\nlemma a: true.', "true", "constant.language"],
  ["lemma `a. b`: ∀x. x ≥ #x5f.", "#x5f", "constant.numeric"],
  ["lemma a: x1 = 0 ⟹ ⊥.", "⟹", "keyword.operator"],
]) {
  test(`${text} in ${JSON.stringify(source)}`, () => {
    assert.equal(tokens(source).findLast((token) => token.text.includes(text)).scope, scope);
  });
}

test("each tactic of the manual is coloured", () => {
  const names = readFileSync(join(root, "docs/tactics.md"), "utf8").match(/(?<=^## )\w+$/gm);
  assert.deepEqual(names.filter((name) => tokens(name)[0].scope === ""), []);
});

test("in the examples and the library, each declaration ends before its proof", () => {
  const files = ["examples", "src/main/resources/std"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => name.endsWith(".ih"))
      .map((name) => join(root, folder, name)),
  );
  assert.ok(files.length > 30);
  for (const file of files) {
    for (const { line, inDeclaration, text } of tokens(readFileSync(file, "utf8"))) {
      if (/^\s*((induction|induct|simp|valid|auto|unfold|apply|case|qed)( |;|$)|$)/.test(line)) {
        assert.ok(!inDeclaration, `${file}: ${line}`);
      } else if (/^\s+\| /.test(line) && text === "|") {
        assert.ok(inDeclaration, `${file}: ${line}`);
      }
    }
  }
});
