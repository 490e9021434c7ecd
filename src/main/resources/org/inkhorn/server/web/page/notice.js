// The line at the foot of the page that says what has just happened.

import { byId, withCode } from "./dom.js";

const SHOWN_MS = 12000;
let timer;

export function notify(text, kind = "") {
  clearTimeout(timer);
  byId("notice").className = kind;
  byId("notice").replaceChildren(...withCode(text));
  if (text && !kind) timer = setTimeout(() => notify(""), SHOWN_MS);
}

export function report(failure) {
  notify(failure.message, "error");
  if (!failure.code) console.error(failure);
}

/** A command for a button or a key, whose failure is told to the user. */
export const reporting = (command) => async (...args) => {
  notify("");
  try {
    await command(...args);
  } catch (failure) {
    report(failure);
  }
};
