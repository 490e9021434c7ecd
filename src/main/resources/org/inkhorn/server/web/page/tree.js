// The proof at the cursor as a tree. A chain of steps is a column, and only a split into cases is indented.

import { element, focusable, moveWithArrows, quietNote, redraw } from "./dom.js";

const DEEPEST_INDENT = 12;
const STATUSES = {
  closed: ["✓", "closed"],
  unfinished: ["•", "has open goals"],
  open: ["○", "open"],
  refuting: ["✗", "refutes the claim"],
  sorry: ["!", "left out by sorry"],
};

export function drawTree(parent, { tree: steps, counterexample }, goTo) {
  // A refutation leaves no goal open either, but must not get the tick of a proof.
  const refutes = counterexample && steps.every(({ status }) => status === "closed");
  const nodes = refutes ? steps.map((step) => ({ ...step, status: "refuting" })) : steps;
  const isNew = redraw(parent, nodes, () => {
    if (nodes.length === 0) return quietNote("The steps of the proof at the cursor appear here.");
    const depths = depthsOf(nodes);
    const entry = Math.max(0, nodes.findIndex((node) => node.current));
    const tree = element("div", { role: "tree", "aria-labelledby": "tree-heading" },
      nodes.map((node, index) => item(node, depths[index], index === entry, goTo)));
    moveWithArrows(tree);
    tree.addEventListener("focusin", ({ target }) =>
      focusable(tree).forEach((row) => (row.tabIndex = row === target ? 0 : -1)));
    return tree;
  });
  if (isNew) parent.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
}

function depthsOf(nodes) {
  const children = new Map();
  for (const { parent } of nodes) children.set(parent, (children.get(parent) ?? 0) + 1);
  const depths = [];
  for (const { parent } of nodes) depths.push(parent < 0 ? 0 : depths[parent] + (children.get(parent) > 1 ? 1 : 0));
  return depths;
}

function item({ caseName, text, status, current, from }, depth, isEntry, goTo) {
  const [sign, meaning] = STATUSES[status] ?? ["•", status];
  const guides = element("span", { class: "guides" });
  guides.style.width = `${Math.min(depth, DEEPEST_INDENT) * 18}px`;
  const row = element("div", {
    role: "treeitem",
    class: status,
    tabindex: isEntry ? "0" : "-1",
    "aria-level": `${depth + 1}`,
    "aria-selected": `${current}`,
    onclick: () => goTo(from),
    onkeydown(event) {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      goTo(from);
    },
  });
  return element(row, guides,
    element("span", { class: "status", role: "img", "aria-label": meaning, title: meaning }, sign),
    element("span", { class: "step" }, caseName ? [element("span", { class: "name" }, caseName), ": "] : null, text));
}
