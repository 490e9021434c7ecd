// The lesson above the text: what to read, what to do, its hints, and whether it is passed.

import { button, byId, element, redraw, withCode } from "./dom.js";
import { markdown } from "./markdown.js";
import { coloured } from "./syntax.js";

export function drawExercise(parent, exercise, open) {
  parent.hidden = !exercise;
  if (!exercise) return parent.replaceChildren();
  const { lesson, title, number, count, text, hints, solution, note, ending, previous, next } = exercise;
  const taskAt = Math.max(0, text.search(/^\*\*Exercise/m));
  const reading = element("div", { class: "prose reading", tabindex: "0", role: "group", "aria-label": "Lesson" },
    markdown(text.slice(0, taskAt)));
  reading.hidden = reading.childElementCount === 0;
  const help = element("div", { "aria-live": "polite" });
  const reveal = (...blocks) => help.appendChild(element("div", { class: "help" }, blocks)).scrollIntoView({ block: "nearest" });

  const hint = once(hints.map((each) => () => reveal(markdown(each))), "Show a hint", "show-hint");
  const answer = once(solution ? [() => reveal(element("pre", coloured(solution.trim(), "ih")))] : [], "Solution", "show-solution");
  const go = (label, path, id) => button(label, () => open(path), { id, disabled: !path });
  parent.replaceChildren(
    element("div", { class: "heading" },
      element("h2", `Lesson ${lesson}`), element("span", title.replace(/^\d+\. /, "")),
      element("span", { class: "faint count" }, `${number} of ${count}`)),
    reading,
    element("div", { class: "prose task" }, markdown(text.slice(taskAt)),
      element("div", { class: "faint" }, markdown(note ?? "")), help,
      element("div", { id: "ending", hidden: true }, markdown(ending ?? ""))),
    element("div", { class: "controls" },
      element("span", { id: "verdict", role: "status" }), hint, answer, go("Back", previous, "previous"), go("Next", next, "next")));
}

/** A button that does the next of these jobs at each press, until none is left. */
function once(jobs, label, id) {
  const control = button(label, () => {
    jobs.shift()?.();
    control.setAttribute("aria-disabled", `${jobs.length === 0}`);
  }, { id });
  return jobs.length > 0 ? control : null;
}

export function drawVerdict({ passed, reason }) {
  const verdict = byId("verdict");
  if (!redraw(verdict, [passed, reason], () => (passed ? "✓ Passed" : withCode(reason || "Not passed yet")))) return;
  verdict.className = passed ? "passed" : "faint";
  byId("next").classList.toggle("primary", passed);
  byId("ending").hidden = !passed;
}
