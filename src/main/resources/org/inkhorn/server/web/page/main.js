// Starts the page, and ties its menus, buttons and keys to their commands.

import { byId } from "./dom.js";
import { attachMenu } from "./menu.js";
import { goToDefinition } from "./names.js";
import { report, reporting } from "./notice.js";
import { Page } from "./page.js";
import { call } from "./server.js";
import { attachShortcuts, keysOf, showShortcuts } from "./shortcuts.js";
import { attachSplitter } from "./splitter.js";
import { themeEntries } from "./theme.js";

const page = new Page();
const PANES = ["editor", "goal-pane", "messages-pane", "tree-pane", "exercise"].map(byId);

const pathInAddress = () => new URLSearchParams(`path=${location.hash.slice(1).replace(/[+&]/g, encodeURIComponent)}`).get("path");

function enter(pane) {
  const stops = [".cm-content", "#offers .lemma", ".content button", ".content [tabindex='0']", ".content", "button:enabled"];
  stops.map((stop) => pane.querySelector(stop)).find(Boolean).focus();
}

const commands = {
  auto: () => page.inspector.act("auto"),
  hint: () => page.inspector.act("hint"),
  mark: () => page.markAssertions(),
  stop: () => call("stop", { path: page.shared.path }),
  again: () => call("restart", { path: page.shared.path }),
  definition: () => goToDefinition(page),
  open: () => byId("open-menu").click(),
  save: () => page.files.save(),
  saveAs: () => page.files.saveAs(),
  shortcuts: showShortcuts,
  async goal() {
    await page.inspector.refresh();
    enter(byId("goal-pane"));
  },
  nextPane() {
    const panes = PANES.filter((pane) => !pane.hidden);
    enter(panes[(panes.findIndex((pane) => pane.contains(document.activeElement)) + 1) % panes.length]);
  },
};
for (const [name, command] of Object.entries(commands)) {
  commands[name] = reporting(command);
  byId(name)?.closest("button")?.addEventListener("click", commands[name]);
}
for (const name of ["auto", "hint", "shortcuts"]) byId(name).title = keysOf(name);

attachShortcuts(commands);
attachSplitter(byId("splitter"), byId("left"));
attachMenu(byId("file-menu"), () => page.files.fileEntries());
attachMenu(byId("open-menu"), () => page.files.folderEntries());
attachMenu(byId("examples-menu"), () => page.files.exampleEntries(), { kind: "examples" });
attachMenu(byId("tutorials-menu"), () => page.files.tutorialEntries());
attachMenu(byId("theme-menu"), themeEntries);

addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  if (!byId("editor").contains(event.target)) page.editor.focus();
  else if (page.tools.isBusy) commands.stop();
});
addEventListener("hashchange", reporting(() => pathInAddress() && page.open(pathInAddress())));
addEventListener("beforeunload", (event) => {
  page.rememberPlace();
  if (page.shared?.storeUnsent() === false) event.preventDefault();
});
document.addEventListener("visibilitychange", () => page.shared?.storeUnsent());

// The cookie has taken over from the token, which should not be on a screen that a class can see.
history.replaceState(null, "", `/${location.hash}`);
page.start(pathInAddress()).catch(report);
