// The bar between the text and the panels, which is dragged or moved with the arrow keys.

import { recall, remember } from "./storage.js";

export function attachSplitter(bar, left) {
  const attribute = (name) => Number(bar.getAttribute(`aria-value${name}`));
  function moveTo(percent) {
    const width = Math.round(Math.max(attribute("min"), Math.min(attribute("max"), percent)));
    left.style.width = `${width}%`;
    bar.setAttribute("aria-valuenow", width);
    remember("split", width);
  }
  moveTo(recall("split") ?? attribute("now"));
  bar.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
  });
  bar.addEventListener("pointermove", (event) => {
    if (bar.hasPointerCapture(event.pointerId)) moveTo((100 * event.clientX) / innerWidth);
  });
  bar.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -2, ArrowRight: 2 }[event.key];
    if (step) moveTo(attribute("now") + step);
  });
}
