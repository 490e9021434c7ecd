// Modal questions, on the browser's own <dialog>, which holds the focus and gives it back.

import { button, element } from "./dom.js";

/**
 * Resolves to the key of the choice that was taken, or to "" if the dialog was dismissed. The first
 * choice is the default, so it must be one that loses nothing.
 */
export function choose(title, content, choices, dismissal = "Cancel") {
  const buttons = Object.entries(choices).map(([value, label], index) =>
    element("button", { value, class: index === 0 ? "primary" : null }, label));
  const dialog = element("dialog", { "aria-label": title },
    element("form", { method: "dialog" },
      element("h2", title),
      typeof content === "string" ? element("p", content) : content,
      element("div", { class: "choices" }, buttons, dismissal && button(dismissal, () => dialog.close("")))));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue);
  }));
}

/** Resolves to the name that was typed, or to "". */
export async function askFileName(title, explanation, suggestion, verb) {
  const input = element("input", { type: "text", required: true, value: suggestion, spellcheck: "false" });
  const answer = choose(title, [element("label", "File name", input), element("p", { class: "faint" }, explanation)],
    { ok: verb });
  input.setSelectionRange(suggestion.lastIndexOf("/") + 1, suggestion.lastIndexOf("."));
  return (await answer) ? input.value.trim() : "";
}
