// Colours the text. This only guesses at words; what they mean is for the server to say.

import { StreamLanguage } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { element } from "./dom.js";

const words = (list) => new Set(list.split(/\s+/));
const WORD = /^[\p{L}_][\p{L}\p{N}_']*(\.[\p{L}_][\p{L}\p{N}_']*)*/u;
const NUMBER = /^(#[bx]\w+|\d+(\.\d+)?)/;
const STRING = /^"([^"\\]|\\.)*"?/;

const DECLARING = words("format import type opaque alias function inductive def lemma theorem assume tactic");
const RESERVED = words("if then else forall exists and or not div mod is with to marks as decreasing");
const TACTICALS = words("try repeat first progress single solve");

/** Comments and literals, which every language here has. Returns undefined at anything else. */
function common(stream, state, { line, open, close, nests }) {
  if (state.depth === 0 && open && stream.match(open)) state.depth = 1;
  if (state.depth > 0) {
    while (state.depth > 0 && !stream.eol()) {
      if (stream.match(close)) state.depth--;
      else if (nests && stream.match(open)) state.depth++;
      else stream.next();
    }
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (line && stream.match(line)) {
    stream.skipToEnd();
    return "comment";
  }
  if (stream.match(STRING)) return "string";
  return stream.match(NUMBER) ? "number" : undefined;
}

function scriptWord(word, state, startsCommand) {
  if (startsCommand && DECLARING.has(word)) {
    state.declaring = true;
    return "keyword";
  }
  if (startsCommand) {
    state.startsCommand = TACTICALS.has(word);
    return word === "sorry" ? "invalid" : ["qed", "abort", "case"].includes(word) ? "keyword" : "macroName";
  }
  state.binding ||= word === "forall" || word === "exists";
  if (RESERVED.has(word)) return "keyword";
  if (word === "true" || word === "false") return "bool";
  return /^\p{Lu}/u.test(word) ? "typeName" : null;
}

const script = StreamLanguage.define({
  languageData: { commentTokens: { line: "--" }, wordChars: "'" },
  startState: () => ({ depth: 0, declaring: false, binding: false, startsCommand: true }),
  token(stream, state) {
    // A declaration runs to its full stop, and any other command to the end of its line.
    if (stream.sol() && !state.declaring) state.startsCommand = true;
    const style = common(stream, state, { line: "--", open: "/*", close: "*/", nests: true });
    if (style !== undefined) return style;
    const startsCommand = state.startsCommand;
    state.startsCommand = false;
    if (stream.match(/^`([^`\\]|\\.)*`?/)) return null;
    if (stream.match(WORD)) {
      state.binding &&= !stream.current().includes(".");
      return scriptWord(stream.current(), state, startsCommand);
    }
    if (stream.match(/^(==>|<=>|:-|⟹)/)) return "keyword";
    const symbol = stream.next();
    if (symbol === ".") {
      state.declaring &&= state.binding;
      state.binding = false;
    }
    state.binding ||= "∀∃".includes(symbol);
    state.startsCommand = !state.declaring && (";|".includes(symbol) || (startsCommand && "([".includes(symbol)));
    return null;
  },
});

function program(comments, keywords, word = /^[A-Za-z_][\w']*/) {
  const { line, open, close } = comments;
  return StreamLanguage.define({
    languageData: { commentTokens: line ? { line } : { block: { open, close } } },
    startState: () => ({ depth: 0 }),
    token(stream, state) {
      const style = common(stream, state, comments);
      if (style !== undefined) return style;
      if (!stream.match(word)) stream.next();
      return keywords.has(stream.current()) ? "keyword" : null;
    },
  });
}

const ocaml = program({ open: "(*", close: "*)", nests: true }, words(`and as assert begin else end exception fun
  function if in let match mod of raise rec then try type when with`));

export const LANGUAGES = {
  ih: script,
  ml: ocaml,
  ocaml,
  c: program({ line: "//", open: "/*", close: "*/" }, words(`assert bool break case char const continue default do
    else extern for goto if int long return short signed static struct switch unsigned void while`)),
  smt2: program({ line: ";" }, words(`assert check-sat declare-const declare-datatype declare-datatypes declare-fun
    declare-sort define-fun define-fun-rec define-funs-rec exists forall let match prove set-logic`), /^[^\s()";]+/),
};

/** A piece of code outside the editor, as coloured spans. */
export function coloured(code, language) {
  if (!Object.hasOwn(LANGUAGES, language)) return [code];
  const parts = [];
  highlightCode(code, LANGUAGES[language].parser.parse(code), classHighlighter,
    (text, classes) => parts.push(classes ? element("span", { class: classes }, text) : text),
    () => parts.push("\n"));
  return parts;
}
