// What the command at the cursor printed, and every message of the file.

import { button, element, plural, quietNote, redraw, withCode } from "./dom.js";

const MESSAGES_SHOWN = 200;

export function drawOutput(parent, texts) {
  redraw(parent, texts, () => texts.map((text) => element("pre", text)));
}

/** A long message shows only its first line, unless the cursor is on it. */
export function drawMessages(parent, diagnostics, editor) {
  const here = editor.place(editor.cursor).line;
  const rows = diagnostics.slice(0, MESSAGES_SHOWN).map((diagnostic) => {
    const { line } = editor.place(diagnostic.from);
    return { ...diagnostic, line, isHere: line <= here && here <= editor.place(diagnostic.to).line };
  });
  const isNew = redraw(parent, [rows, diagnostics.length], () => [
    rows.map((row) => message(row, editor)),
    rows.length === 0 && quietNote("No errors or warnings."),
    rows.length < diagnostics.length && quietNote(`and ${diagnostics.length - rows.length} more`),
  ]);
  if (isNew) parent.querySelector(".here")?.firstChild.scrollIntoView({ block: "nearest" });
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
