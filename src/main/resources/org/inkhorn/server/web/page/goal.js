// The goals at the cursor. On the first, each atom, hypothesis and variable is a button that offers steps.

import { button, element, quietNote, redraw, withCode } from "./dom.js";

const NOVELTY_SIGNS = { new: "+", changed: "~", gone: "−" };
const OTHER_GOALS_SHOWN = 30;

/** `offerSteps(button, kind, name)` is called when a part of the first goal is chosen. */
export function drawGoals(parent, { goals, statement, summary, counterexample }, offerSteps) {
  redraw(parent, [goals, statement, goals.length ? "" : summary, !counterexample], () => {
    if (goals.length === 0) return counterexample ? [] : element("p", { class: "faint" }, withCode(summary));
    const [first, ...others] = goals;
    return [
      first.caseName && element("p", { class: "case" }, caseLabel(first)),
      judgment(first, offerSteps),
      variables(first, offerSteps),
      others.slice(0, OTHER_GOALS_SHOWN).map((goal, index) => element("details", { class: "other-goal" },
        element("summary", goal.caseName ? caseLabel(goal) : `goal ${index + 2}`), judgment(goal, null))),
      others.length > OTHER_GOALS_SHOWN && quietNote(`and ${others.length - OTHER_GOALS_SHOWN} more`),
    ];
  });
}

const caseLabel = (goal) => ["case ", element("code", goal.caseName)];

const opensSteps = { "aria-haspopup": "menu", "aria-expanded": "false" };

function judgment(goal, offerSteps) {
  const part = (sign, meaning, rows, kind) => rows.length === 0 ? null :
    element("div", { class: `part ${kind ?? ""}`, role: "group", "aria-label": meaning },
      element("span", { class: "sign", title: meaning, "aria-hidden": "true" }, sign),
      element("div", rows.map((row) => line(row, kind, offerSteps))));
  return element("div", { class: "judgment" },
    part("Γ", "hypotheses", goal.hypotheses, "hypothesis"),
    part("A", "atoms", goal.atoms, "atom"),
    part("φ", "what is known", goal.formulas),
    part("", "gone since the last step", offerSteps ? goal.gone.map((row) => ({ ...row, novelty: "gone" })) : []),
    part("⊢", "to be shown", [goal.conclusion], "conclusion"));
}

function line({ name, text, note, novelty }, kind, offerSteps) {
  const content = [
    element("span", { class: "formula" }, name ? [element("span", { class: "name" }, name), ": "] : null, text),
    note ? element("span", { class: "note" }, note) : null,
    NOVELTY_SIGNS[novelty] &&
      element("span", { class: "novelty", role: "img", "aria-label": novelty, title: novelty }, NOVELTY_SIGNS[novelty]),
  ];
  const attributes = { class: `line ${novelty}` };
  return offerSteps && kind && (name || kind === "conclusion")
    ? button(content, (event) => offerSteps(event.currentTarget, kind, name), { ...attributes, ...opensSteps })
    : element("div", attributes, content);
}

function variables(goal, offerSteps) {
  return element("div", { class: "variables" },
    goal.variables.length > 0 ? element("span", { class: "faint" }, "Variables") : null,
    goal.variables.map((name) => button(name, (event) => offerSteps(event.currentTarget, "variable", name), opensSteps)),
    element("span", { class: "faint tip" }, "Click a part for its steps"));
}
