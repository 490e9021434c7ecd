// The strip under the menus, for what the user must not miss.

import { button, byId, element, redraw, withCode } from "./dom.js";

// What the browser stores belongs to one port, so the next server must have the same.
const CAUSES = {
  gone: ["The server is gone, so nothing is checked or saved.", `To go on, run \`inkhorn serve --port ${location.port}\` again.`],
  forbidden: ["The server has been started again.", "Open the address that it printed to go on."],
};

function show(data, headline, text, action, onclick) {
  byId("banner").hidden = false;
  redraw(byId("banner"), data, () =>
    [element("p", element("strong", headline), " ", withCode(text)), action && button(action, onclick)]);
}

export function showDisconnection(cause, isKept, download) {
  const [headline, advice] = CAUSES[cause];
  const fate = isKept ? "Your text is kept." : "The browser cannot store your latest edits: download a copy before you leave.";
  show([cause, isKept], headline, `${fate} ${advice}`, download && "Download a copy", download);
}

export function showChangeOnDisk(settle) {
  show("changed", "The file has changed on disk.", "Your unsaved text is still here.", "Choose what to keep…", settle);
}

export function hideBanner() {
  byId("banner").hidden = true;
  redraw(byId("banner"), null, () => []);
}
