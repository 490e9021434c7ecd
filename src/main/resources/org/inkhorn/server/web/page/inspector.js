// Keeps the right-hand panels on what is at the cursor, and carries out the steps and actions that they offer.

import { drawCounterexample } from "./derivation.js";
import { button, byId, moveWithArrows, redraw, setText, withCode } from "./dom.js";
import { drawGoals } from "./goal.js";
import { toggleMenu } from "./menu.js";
import { drawOutput } from "./messages.js";
import { notify, report, reporting } from "./notice.js";
import { drawTree } from "./tree.js";

/** The actions that have a button of their own above the text. */
const TOOLS = ["auto", "hint"];
const NOTHING = { statement: "", summary: "", goals: [], messages: [], tree: [], actions: [] };

function whyNot(kind, { pending, goals }) {
  if (pending) return "The text is not checked as far as the cursor yet.";
  if (goals.length === 0) return "Put the cursor where a proof has an open goal.";
  return kind === "auto" ? "This goal has an `auto` already." : "That no longer applies here.";
}

export class Inspector {
  #page;
  #isWanted = false;
  #refreshing = null;

  constructor(page) {
    this.#page = page;
    byId("view").addEventListener("change", () => this.refresh());
    moveWithArrows(byId("goal"));
  }

  clear(summary) {
    this.#draw({ ...NOTHING, summary });
  }

  /** One question is under way at a time, however fast the cursor moves. */
  refresh() {
    this.#isWanted = true;
    this.#refreshing ??= this.#catchUp().finally(() => (this.#refreshing = null));
    return this.#refreshing;
  }

  async #catchUp() {
    while (this.#isWanted) {
      this.#isWanted = false;
      const { shared } = this.#page;
      if (!shared || shared.disconnection || shared.opened.language !== "ih") continue;
      try {
        const view = await this.#ask("at", { view: byId("view").value });
        if (view) this.#draw(view);
      } catch (failure) {
        if (!failure.isDisconnection) report(failure);
      }
    }
  }

  #ask(name, request) {
    return this.#page.shared.ask(name, { offset: this.#page.editor.cursor, ...request });
  }

  #draw(view) {
    setText(byId("summary"), view.goals.length > 0 ? view.summary : view.statement);
    drawGoals(byId("goal"), view, (anchor, kind, name) => this.#offerSteps(anchor, kind, name));
    drawCounterexample(byId("counterexample"), view.counterexample);
    drawOutput(byId("output"), view, this.#page.diagnostics);
    drawTree(byId("tree"), view, (offset) => this.#page.editor.goTo(offset));
    for (const kind of TOOLS) {
      byId(kind).setAttribute("aria-disabled", `${!view.actions.some((action) => action.kind === kind)}`);
    }
    const offers = view.actions.filter(({ kind }) => !TOOLS.includes(kind)).map(({ kind, title }) => ({ kind, title }));
    redraw(byId("offers"), offers, () =>
      offers.map(({ kind, title }) => button(withCode(title), reporting(() => this.act(kind, title)), { class: kind })));
  }

  #offerSteps(anchor, kind, name) {
    toggleMenu(anchor, async () => {
      const { text } = this.#page.editor;
      const steps = (await this.#ask("steps", { kind, name }))?.steps ?? [];
      if (steps.length === 0) return [{ note: "No step applies to this here." }];
      return steps.map(({ tactic, effect, change }) => ({
        label: tactic,
        detail: effect,
        run: () => this.#apply(text === this.#page.editor.text && change),
      }));
    }, { waiting: "Trying steps…", kind: "steps" });
  }

  /** The action is asked for afresh, since the one on the screen may be a keystroke old. */
  async act(kind, title) {
    const view = await this.#ask("at", {});
    const action = view?.actions.find((each) => each.kind === kind && (!title || each.title === title));
    if (view && !action) return notify(whyNot(kind, view));
    if (!action || action.change) return this.#apply(action?.change);
    const answer = await this.#page.tools.during(kind === "hint" ? "Looking for a hint…" : "Writing out the steps…",
      this.#ask("resolve", { kind, offset: action.offset }));
    this.#apply(answer?.change);
  }

  #apply(change) {
    if (change) this.#page.editor.apply(change);
    else notify("The text changed meanwhile, so nothing was inserted.");
  }
}
