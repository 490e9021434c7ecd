// What the command at the cursor printed, and every message of the file.

import { button, element, plural, quietNote, redraw, withCode } from "./dom.js";

const MESSAGES_SHOWN = 200;

/** What the list of messages says already, or the goal panel draws, is not printed again. */
export function drawOutput(parent, { output, messages, counterexample }, diagnostics) {
  const said = messages.map((text) => (counterexample ? text.split(/\n *Counterexample/)[0] : text));
  const isListed = said.every((text) => diagnostics.some(({ message }) => message.includes(text)));
  const text = output || (isListed ? "" : said.join("\n"));
  redraw(parent, text, () => text && element("pre", text));
}

/** A long message shows only its first line, unless the cursor is on it. */
export function drawMessages(parent, diagnostics, isChecked, editor) {
  const here = editor.place(editor.cursor).line;
  const rows = diagnostics.slice(0, MESSAGES_SHOWN).map((diagnostic) => {
    const { line } = editor.place(diagnostic.from);
    return { ...diagnostic, line, isHere: line <= here && here <= editor.place(diagnostic.to).line };
  });
  const isNew = redraw(parent, [rows, diagnostics.length, isChecked], () => [
    rows.map((row) => message(row, editor)),
    rows.length === 0 && quietNote(isChecked ? "No errors or warnings." : "The text is not checked to its end."),
    rows.length < diagnostics.length && quietNote(`and ${diagnostics.length - rows.length} more`),
  ]);
  if (isNew && !parent.previousElementSibling.hasChildNodes()) parent.querySelector(".here")?.firstChild.scrollIntoView({ block: "nearest" });
}

function message({ from, line, isHere, severity, verdict, message: text }, editor) {
  const [headline, ...rest] = text.trimEnd().split("\n");
  const label = verdict ?? (severity === "info" ? "note" : severity);
  const content = [
    element("span", { class: `severity ${label}` }, label),
    element("span", { class: "text" }, withCode(headline), rest.length > 0 && !isHere ? " …" : null),
    element("span", { class: "faint" }, `line ${line}`),
  ];
  return element("div", { class: isHere ? "message here" : "message" },
    button(content, () => editor.goTo(from)),
    isHere && rest.length > 0 ? element("pre", rest.join("\n")) : null);
}

export function counts(diagnostics) {
  return ["error", "warning"]
    .map((severity) => [diagnostics.filter((each) => !each.verdict && each.severity === severity).length, severity])
    .filter(([count]) => count > 0)
    .map(([count, severity]) => plural(count, severity))
    .join(", ");
}
