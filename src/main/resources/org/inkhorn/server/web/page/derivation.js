// Draws a counterexample as inference rules: each atom under a bar, with its premises above and its clause beside.

import { button, element, redraw } from "./dom.js";

// A derivation shares its atoms, and may be far too large as a tree. The rest opens on request.
const LEVELS_AT_ONCE = 7;
const ATOMS_AT_ONCE = 40;

export function drawCounterexample(parent, counterexample) {
  redraw(parent, counterexample, () => {
    if (!counterexample) return [];
    const { claim, values, why, roots, atoms, text } = counterexample;
    const figure = element("div", { class: "derivations", role: "group", "aria-label": "Derivation", tabindex: "0" },
      roots.map((root) => rule(atoms, root, LEVELS_AT_ONCE, { atoms: ATOMS_AT_ONCE })));
    return [
      element("h3", "Counterexample", claim ? [" to ", element("code", claim)] : null),
      values.length > 0 && element("p", { class: "values" },
        values.map(({ name, value }) => element("code", element("span", { class: "name" }, name), ` = ${value}`))),
      roots.length > 0 && figure,
      element("p", { class: "why" }, why || (roots.length || values.length ? "" : text)),
    ];
  });
  parent.querySelectorAll(".derivations").forEach(makeRoomForLabels);
}

/** The atom under the bar names the predicate already. */
function shortName(clause, atom) {
  const prefix = `${atom.split("(")[0]}.`;
  return clause.startsWith(prefix) ? clause.slice(prefix.length) : clause;
}

function rule(atoms, index, levels, budget) {
  const { atom, clause, values, premises } = atoms[index];
  const isCut = premises.length > 0 && (levels <= 1 || (budget.atoms -= premises.length) < 0);
  const above = isCut
    ? button("⋮", unfold, { class: "more", "aria-label": `Show how ${atom} is derived` })
    : premises.map((premise) => rule(atoms, premise, levels - 1, budget));
  const drawn = element("div", { class: "rule" },
    element("div", { class: "premises" }, above),
    element("div", { class: "bar" }, element("span", { class: "clause", title: `${clause} ${values}` }, shortName(clause, atom))),
    element("div", { class: "derived" }, atom));

  function unfold() {
    const figure = drawn.closest(".derivations");
    const whole = rule(atoms, index, LEVELS_AT_ONCE, { atoms: Math.max(ATOMS_AT_ONCE, premises.length) });
    drawn.replaceWith(whole);
    makeRoomForLabels(figure);
    (whole.querySelector("button") ?? figure).focus();
  }
  return drawn;
}

/**
 * A clause's name hangs outside its rule, so that a chain of rules stays a column. What stands to the right
 * must keep clear of the longest name along that edge. Returns the overhang of the row's last rule.
 */
function makeRoomForLabels(row) {
  let overhang = 0;
  for (const drawn of row.querySelectorAll(":scope > .rule")) {
    const [premises, bar] = drawn.children;
    overhang = Math.max(bar.firstChild.offsetWidth, makeRoomForLabels(premises));
    drawn.style.marginRight = drawn.nextSibling || row.matches(".derivations") ? `${overhang}px` : "";
  }
  return overhang;
}
