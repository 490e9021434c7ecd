// The bar above the text: what is being searched for, and the buttons that start and stop it.

import { byId, setText } from "./dom.js";

export class Tools {
  #running = [];
  #isStopped = false;
  #jobs = [];

  showFor(language) {
    byId("auto").hidden = byId("hint").hidden = byId("view").hidden = byId("tree-pane").hidden = language !== "ih";
    byId("mark").hidden = language === "ih";
  }

  showStatus({ running, diagnostics }) {
    this.#running = running;
    this.#isStopped = diagnostics.some(({ kind }) => kind === "stopped");
    this.#draw();
  }

  get isBusy() {
    return this.#running.length + this.#jobs.length > 0;
  }

  /** Shows the news, and the Stop button, until the work is done. */
  async during(news, work) {
    const job = { message: news };
    this.#jobs.push(job);
    this.#draw();
    try {
      return await work;
    } finally {
      this.#jobs = this.#jobs.filter((other) => other !== job);
      this.#draw();
    }
  }

  #draw() {
    const focused = document.activeElement;
    const [job] = [...this.#jobs, ...this.#running];
    setText(byId("progress"), job ? job.message || "Searching…" : "");
    byId("stop").hidden = !job;
    byId("again").hidden = Boolean(job) || !this.#isStopped;
    if (focused?.hidden) byId("editor").querySelector(".cm-content").focus();
  }
}
