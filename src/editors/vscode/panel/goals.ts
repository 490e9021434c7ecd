// Draws the goal panel. Whatever the server sends becomes a text node, never markup.

import type { FromPanel, Goal, GoalRow, Goals, ProofNode, ToPanel } from "../src/protocol";

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };
const extension = acquireVsCodeApi();

const NOVELTY_SIGNS = { same: "", new: "+", changed: "~", gone: "−" };
const STATUS_SIGNS = { closed: "✓", unfinished: "…", open: "○", sorry: "!" };

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(className: string, message: FromPanel, ...children: (Node | string)[]): HTMLElement {
  const made = element("button", className, ...children);
  made.addEventListener("click", () => extension.postMessage(message));
  return made;
}

/** A change has a sign as well as a colour, for those who cannot tell the colours apart. */
function rows(symbol: string, group: GoalRow[], gone = false): HTMLElement[] {
  return group.map((row, index) => {
    const novelty = gone ? "gone" : row.novelty;
    const sign = element("span", "sign", NOVELTY_SIGNS[novelty]);
    sign.title = novelty === "same" ? "" : novelty;
    return element(
      "div",
      `row ${novelty}`,
      sign,
      element("span", "symbol", index === 0 ? symbol : ""),
      element(
        "span",
        "claim",
        element("span", "name", row.name && `${row.name}: `),
        row.text,
        row.note && "  ",
        element("span", "note", row.note),
      ),
    );
  });
}

/** The next step acts on the first goal. The others start folded, so that the tree stays in sight. */
function drawGoal(goal: Goal, index: number, all: Goal[]): HTMLElement {
  const drawnGoal = element(
    "details",
    index === 0 ? "goal first" : "goal",
    element("summary", "", `Goal ${index + 1} of ${all.length}${goal.caseName && `, case ${goal.caseName}`}`),
    ...rows("Γ", goal.hypotheses),
    ...rows("A", goal.atoms),
    ...rows("φ", goal.formulas),
    ...rows("⊢", [goal.conclusion]),
    ...rows("", goal.gone, true),
  );
  drawnGoal.toggleAttribute("open", index === 0);
  return drawnGoal;
}

/** Only a split indents, so that a long proof without cases stays at the margin. */
function drawTree(nodes: ProofNode[]): HTMLElement {
  const children = new Map<number, number>();
  nodes.forEach(({ parent }) => children.set(parent, (children.get(parent) ?? 0) + 1));
  const tree = element("section", "tree", element("h2", "", "Proof"));
  const branches: HTMLElement[] = [];
  for (const node of nodes) {
    let branch = branches[node.parent] ?? tree;
    if (branch === tree || children.get(node.parent) !== 1) {
      branch = branch.appendChild(element("div", "branch"));
    }
    branches.push(branch);
    const sign = element("span", `sign ${node.status}`, STATUS_SIGNS[node.status]);
    sign.title = node.status;
    const label = element("span", "name", node.caseName && `${node.caseName}: `);
    const className = node.current ? "step current" : "step";
    branch.append(button(className, { kind: "reveal", position: node.range.start }, sign, label, node.text));
  }
  return tree;
}

function drawGoals({ pending, summary, goals, messages, tree, counterexample }: Goals): HTMLElement {
  return element(
    "main",
    pending ? "pending" : "",
    element("h1", "", summary),
    ...goals.map(drawGoal),
    ...(counterexample ? [element("pre", "counterexample", counterexample.text)] : []),
    ...messages.map((message) => element("pre", "message", message)),
    ...(tree.length > 0 ? [drawTree(tree)] : []),
  );
}

// The button stays in place while the news beside it changes, or a click could fall between two of them.
const news = element("span", "");
const search = element("aside", "search", button("stop", { kind: "stop" }, "Stop"), news);
let content = element("main", "", element("p", "notice", "Starting Inkhorn…"));
let drawn = "";
search.hidden = true;
document.body.append(search, content);

window.addEventListener("message", ({ data }: MessageEvent<ToPanel>) => {
  const running = "search" in data ? data.search : undefined;
  search.hidden = running === undefined;
  news.textContent = running || "Searching…";
  // Drawing the same again would lose the selection and the focus.
  const wanted = JSON.stringify("goals" in data ? data.goals : data.notice);
  if (wanted !== drawn) {
    const next = "goals" in data ? drawGoals(data.goals) : element("main", "", element("p", "notice", data.notice));
    content.replaceWith(next);
    [content, drawn] = [next, wanted];
  }
});
extension.postMessage({ kind: "ready" });
