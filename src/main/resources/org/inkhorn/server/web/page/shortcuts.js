// The page's keys, and the dialog that lists them.

import { choose } from "./dialog.js";
import { element } from "./dom.js";
import { closeMenu } from "./menu.js";

const ON_MAC = /Mac|iPhone|iPad/.test(navigator.platform);

/** Keys, what they do, and the name of the command; without one, the editor or the browser does it. */
const SHORTCUTS = [
  ["Mod+.", "Go to the goal; Enter on a line of it offers steps", "goal"],
  ["Mod+Enter", "Run auto here", "auto"],
  ["Mod+Shift+Enter", "Insert a hint", "hint"],
  ["Escape", "Go back to the text; there, stop the search"],
  ["F6", "Go to the next panel", "nextPane"],
  ["F8", "Go to the next message"],
  ["Ctrl+Space", "Complete"],
  ["Mod+B", "Go to the definition", "definition"],
  ["Mod+/", "Comment the lines, or uncomment them"],
  ["Mod+F", "Find and replace"],
  ["Mod+O", "Open a file", "open"],
  ["Mod+S", "Save", "save"],
  ["Mod+Shift+S", "Save as", "saveAs"],
  ["Tab", "Go to the next control, from the text too"],
  ["F1", "Show this list", "shortcuts"],
];

const spelt = (keys) => keys.replace("Mod", ON_MAC ? "⌘" : "Ctrl");

export const keysOf = (command) => spelt(SHORTCUTS.find((row) => row[2] === command)[0]);

export function attachShortcuts(commands) {
  addEventListener("keydown", (event) => {
    if (event.altKey || !event.key || document.querySelector("dialog[open]")) return;
    const pressed = [(ON_MAC ? event.metaKey : event.ctrlKey) && "Mod", event.shiftKey && "Shift", event.key]
      .filter(Boolean).join("+").toLowerCase();
    const command = SHORTCUTS.find(([keys]) => keys.toLowerCase() === pressed)?.[2];
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    closeMenu();
    commands[command]();
  }, { capture: true });
}

export function showShortcuts() {
  const rows = SHORTCUTS.map(([keys, effect]) => element("tr",
    element("th", { scope: "row" }, spelt(keys).split("+").map((key) => element("kbd", key))), element("td", effect)));
  return choose("Shortcuts", element("table", rows), {}, "Close");
}
