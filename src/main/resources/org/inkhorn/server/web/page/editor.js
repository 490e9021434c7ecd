// The text, in CodeMirror. Tab is left unbound, so that it moves the focus on as it does anywhere else.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import {
  EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers, placeholder,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { setShading, shading } from "./shading.js";
import { LANGUAGES } from "./syntax.js";

const EMPTY = "State a theorem, or pick a lesson under Tutorials.";

export class Editor {
  #view;
  #extensions;

  constructor(parent, { onEdit, onMove, extensions }) {
    this.#extensions = [
      EditorView.cspNonce.of(document.querySelector("script[nonce]").nonce),
      EditorView.contentAttributes.of({ "aria-label": "Text" }),
      EditorView.lineWrapping,
      EditorView.scrollMargins.of(() => ({ top: 24, bottom: 48 })),
      lintGutter(),
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      search(),
      syntaxHighlighting(classHighlighter),
      shading,
      extensions,
      keymap.of([...searchKeymap, ...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onEdit();
        if (update.docChanged || update.selectionSet) onMove();
      }),
    ];
    // Until a document is loaded, what was typed would belong to no file.
    this.#view = new EditorView({ parent, extensions: [this.#extensions, EditorView.editable.of(false)] });
  }

  /** Starts on another document, with a history of its own. */
  load(text, language, cursor) {
    const extensions = [this.#extensions, LANGUAGES[language] ?? [], language === "ih" ? placeholder(EMPTY) : []];
    this.#view.setState(EditorState.create({ doc: text, extensions }));
    const anchor = this.#within(cursor);
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** Changes only the part that differs, so that the cursor stays, and Undo brings the old text back. */
  set text(text) {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    let from = 0;
    let kept = 0;
    while (from < shorter && old[from] === text[from]) from++;
    while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    this.#view.dispatch({
      changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
      annotations: isolateHistory.of("full"),
    });
  }

  get cursor() {
    return this.#view.state.selection.main.head;
  }

  /** The line and column of an offset, both from 1. Columns count code points, as Inkhorn's messages do. */
  place(offset) {
    const line = this.#view.state.doc.lineAt(this.#within(offset));
    return { line: line.number, column: [...line.text.slice(0, offset - line.from)].length + 1 };
  }

  startOfLine(number) {
    const { doc } = this.#view.state;
    return doc.line(Math.min(number, doc.lines)).from;
  }

  focus() {
    this.#view.focus();
  }

  goTo(offset) {
    this.#view.dispatch({ selection: { anchor: this.#within(offset) }, scrollIntoView: true });
    this.focus();
  }

  /** Makes a change that the server offered, as one step of Undo. */
  apply({ splices, cursor }) {
    this.#view.dispatch({
      changes: splices,
      selection: { anchor: cursor },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
    this.focus();
  }

  annotate({ checked, running, diagnostics }) {
    const ranges = diagnostics.map(({ from, to, severity, message, verdict }) =>
      ({ from: this.#within(from), to: this.#within(to), severity, message, source: verdict }));
    this.#view.dispatch(setDiagnostics(this.#view.state, ranges), { effects: setShading.of({ checked, running }) });
  }

  #within(offset) {
    return Math.min(offset, this.#view.state.doc.length);
  }
}
