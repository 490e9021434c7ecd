// Builds the page's elements. A string always becomes a text node, so no name is ever read as markup.

import crelt from "crelt";

/** `element(tag, attributes?, ...children)`. Attributes and children that are null are left out. */
export const element = crelt;

export const byId = (id) => document.getElementById(id);

export const button = (label, onclick, attributes = {}) =>
  element("button", { type: "button", ...attributes, onclick }, label);

export const quietNote = (text) => element("p", { class: "faint" }, text);

export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A message whose `code` stands between backticks, as Inkhorn's do. */
export const withCode = (text) =>
  text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? element("code", part) : part));

/** A screen reader speaks each change to a live region, so the same text is not set twice. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const drawnFrom = new WeakMap();

/** Fills `parent` with what `draw` gives, unless it shows this data already. The focus stays nearby. */
export function redraw(parent, data, draw) {
  const key = JSON.stringify(data ?? null);
  if (drawnFrom.get(parent) === key) return false;
  drawnFrom.set(parent, key);
  const focused = focusable(parent).indexOf(document.activeElement);
  parent.replaceChildren(...[draw()].flat(Infinity).filter(Boolean));
  if (focused >= 0) {
    const stops = focusable(parent);
    (stops[focused] ?? stops.at(-1) ?? parent.closest("[tabindex]"))?.focus();
  }
  return true;
}

export const focusable = (parent) => [...parent.querySelectorAll("button, summary, [role=treeitem]")];

/** Lets the arrow keys, Home and End move the focus among the items of a list. */
export function moveWithArrows(list, items = () => focusable(list)) {
  list.addEventListener("keydown", (event) => {
    const all = items();
    const at = all.indexOf(document.activeElement);
    const to = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined || all.length === 0) return;
    event.preventDefault();
    all.at(to % all.length).focus();
  });
}
