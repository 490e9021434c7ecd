// A menu that drops from a button, with the keys of the ARIA menu pattern.

import { element, moveWithArrows } from "./dom.js";
import { report, reporting } from "./notice.js";

const MARGIN = 8;
let shown = null;

/**
 * Opens a menu under `anchor`, or closes it if it is open. `load` gives or promises the entries: each is
 * `{label, detail?, checked?, run}`, or `{note}` for a line that cannot be chosen.
 */
export async function toggleMenu(anchor, load, { waiting = "Loading…", kind = "" } = {}) {
  const wasOpen = shown?.anchor === anchor;
  closeMenu();
  if (wasOpen) return;
  const menu = element("div", { role: "menu", class: kind, tabindex: "-1", "aria-label": anchor.textContent },
    row({ note: waiting }));
  const items = () => [...menu.querySelectorAll("button")];
  shown = { anchor, menu };
  anchor.setAttribute("aria-expanded", "true");
  moveWithArrows(menu, items);
  menu.addEventListener("keydown", (event) => onKey(event, items()));
  document.body.append(menu);
  place(menu, anchor);
  menu.focus();
  try {
    const entries = await load();
    if (shown?.menu !== menu) return;
    menu.replaceChildren(...entries.map(row));
    place(menu, anchor);
    items()[0]?.focus();
  } catch (failure) {
    if (shown?.menu === menu) closeMenu();
    report(failure);
  }
}

export function attachMenu(anchor, load, options) {
  anchor.addEventListener("click", () => toggleMenu(anchor, load, options));
  anchor.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowDown") return;
    event.preventDefault();
    toggleMenu(anchor, load, options);
  });
}

export function closeMenu() {
  if (!shown) return;
  const { anchor, menu } = shown;
  shown = null;
  anchor.setAttribute("aria-expanded", "false");
  if (menu.contains(document.activeElement)) anchor.focus();
  menu.remove();
}

function row({ note, label, detail, checked, run }) {
  if (note) return element("div", { role: "menuitem", "aria-disabled": "true", class: "faint" }, note);
  const onclick = () => {
    closeMenu();
    reporting(run)();
  };
  const role = checked === undefined ? "menuitem" : "menuitemradio";
  return element("button", { role, "aria-checked": checked?.toString(), tabindex: "-1", onclick },
    element("span", { class: "label" }, label), detail ? element("span", { class: "faint" }, detail) : null);
}

function onKey(event, items) {
  if (event.key === "Escape" || event.key === "Tab") {
    if (event.key === "Escape") event.preventDefault();
    closeMenu();
  } else if (/^\S$/.test(event.key) && !event.ctrlKey && !event.metaKey) {
    const next = items.indexOf(document.activeElement) + 1;
    [...items.slice(next), ...items.slice(0, next)]
      .find((item) => item.textContent.toLowerCase().startsWith(event.key.toLowerCase()))?.focus();
  }
}

function place(menu, anchor) {
  const box = anchor.getBoundingClientRect();
  const opensUp = box.bottom > innerHeight * 0.65;
  menu.style.maxHeight = `${(opensUp ? box.top : innerHeight - box.bottom) - 2 * MARGIN}px`;
  menu.style.left = "0";
  menu.style.left = `${Math.max(MARGIN, Math.min(box.left, innerWidth - menu.offsetWidth - MARGIN))}px`;
  menu.style.top = `${opensUp ? box.top - menu.offsetHeight - 4 : box.bottom + 4}px`;
}

addEventListener("resize", closeMenu);
addEventListener("pointerdown", ({ target }) => {
  if (shown && !shown.menu.contains(target) && !shown.anchor.contains(target)) closeMenu();
});
