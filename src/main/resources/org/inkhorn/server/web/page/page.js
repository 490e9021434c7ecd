// The document that is open, and what the page shows of its check.

import { hideBanner, showChangeOnDisk, showDisconnection } from "./banner.js";
import { byId, setText } from "./dom.js";
import { Editor } from "./editor.js";
import { drawExercise, drawVerdict } from "./exercise.js";
import { Files } from "./files.js";
import { Inspector } from "./inspector.js";
import { counts, drawMessages } from "./messages.js";
import { nameSupport } from "./names.js";
import { notify, reporting } from "./notice.js";
import { call } from "./server.js";
import { SharedText } from "./shared-text.js";
import { recall, remember } from "./storage.js";
import { Tools } from "./tools.js";

/** A check that ends within this time is shown only once it has, so that typing does not flicker. */
const SETTLING_MS = 200;
const UNCHECKED = { checked: 0, running: [], diagnostics: [] };
const VERDICT_SEVERITIES = { proved: "hint", refuted: "error", unknown: "warning" };

export class Page {
  shared = null;
  tools = new Tools();
  files = new Files(this);
  inspector = new Inspector(this);
  editor = new Editor(byId("editor"), {
    onEdit: () => this.#onEdit(),
    onMove: () => this.#onMove(),
    extensions: nameSupport(this),
  });
  #root;
  #status = UNCHECKED;
  #marks = [];
  #settling = null;

  /** Opens the document in the address, or else the server's first, the last one seen, or an empty one. */
  async start(wanted) {
    const { root, start } = await call("files");
    this.#root = root;
    const path = wanted || start || recall(`last ${root}`)?.path;
    try {
      if (path) return await this.open(path, Boolean(wanted || start));
    } catch (failure) {
      if (failure.isDisconnection) throw failure;
      if (failure.code !== "missing") notify(failure.message, "error");
    }
    await this.open("untitled.ih", true);
  }

  async open(path, create = false, cursor = undefined) {
    await this.shared?.flush();
    const opened = await call("open", { path, create });
    await this.shared?.flush();
    this.show(opened, cursor);
    const news = [opened.recovered && "Your unsaved text was brought back.", opened.message].filter(Boolean);
    if (news.length > 0) notify(news.join(" "), opened.message ? "lasting" : "");
  }

  show(opened, cursor) {
    const { path, text, language, exercise } = opened;
    const last = recall(`last ${this.#root}`);
    this.shared?.close();
    this.shared = null;
    this.#marks = [];
    drawExercise(byId("exercise"), exercise, reporting((other) => this.open(other)));
    this.editor.load(text, language, cursor ?? (last?.path === path ? last.cursor : exercise ? text.length : 0));
    const shared = new SharedText(this.#root, opened, this.editor, {
      onStatus: (status) => this.#onStatus(status),
      onConnection: (cause, isKept) => this.#onConnection(cause, isKept),
    });
    this.shared = shared;
    history.replaceState(null, "", `/#${encodeURIComponent(path).replace(/%2F|%3A/g, decodeURIComponent)}`);
    this.tools.showFor(language);
    this.inspector.clear(language === "ih" ? "" : "Press “Check assertions” to have each one marked as proved, refuted or unknown.");
    this.#onConnection(null);
    hideBanner();
    this.#drawStatus({ ...UNCHECKED, unsaved: opened.unsaved });
    this.rememberPlace();
    shared.start();
    this.editor.focus();
  }

  rememberPlace() {
    if (this.shared) remember(`last ${this.#root}`, { path: this.shared.path, cursor: this.editor.cursor });
  }

  async markAssertions() {
    const answer = await this.tools.during("Checking the assertions…", this.shared.ask("marks"));
    if (!answer) return;
    this.#marks = [
      ...answer.marks.map(({ from, to, verdict, name, detail }) =>
        ({ from, to, verdict, severity: VERDICT_SEVERITIES[verdict], message: detail || name })),
      ...answer.messages.map((each) => ({ ...each, severity: each.severity === "note" ? "info" : each.severity })),
    ];
    this.#drawStatus(this.#status);
  }

  get diagnostics() {
    const isMarked = ({ from, message }) => this.#marks.some((mark) => mark.from === from && mark.message === message);
    return [...this.#marks, ...this.#status.diagnostics.filter((each) => !isMarked(each))];
  }

  #onEdit() {
    clearTimeout(this.#settling);
    this.#marks = [];
    this.#drawTitle(true);
    setText(byId("checking"), this.shared?.disconnection ? "Not checked" : "Checking…");
    this.shared?.edited();
  }

  #onMove() {
    const { line, column } = this.editor.place(this.editor.cursor);
    setText(byId("position"), `Line ${line}, column ${column}`);
    drawMessages(byId("messages"), this.diagnostics, Boolean(this.#status.done), this.editor);
    this.inspector.refresh();
  }

  #onStatus(status) {
    clearTimeout(this.#settling);
    if (status.done || status.running.length > 0 || !this.#status.done) this.#drawStatus(status);
    else this.#settling = setTimeout(() => this.#drawStatus(status), SETTLING_MS);
    if (status.changedOnDisk) showChangeOnDisk(reporting(() => this.files.settleChangeOnDisk()));
    else hideBanner();
    this.inspector.refresh();
  }

  #drawStatus(status) {
    clearTimeout(this.#settling);
    this.#status = status;
    const diagnostics = this.diagnostics;
    const isScript = this.shared.opened.language === "ih";
    this.editor.annotate({ ...status, diagnostics, checked: !isScript ? 0 : status.done ? this.editor.text.length : status.checked });
    this.tools.showStatus(status);
    this.#drawTitle(status.unsaved);
    drawMessages(byId("messages"), diagnostics, Boolean(status.done), this.editor);
    setText(byId("counts"), counts(diagnostics));
    setText(byId("checking"), this.shared.disconnection ? "Not checked" : !status.done ? "Checking…" : isScript ? "Checked" : "Read");
    // A text whose check is not over has not passed, whatever the one before it had.
    if (this.shared.opened.exercise) drawVerdict(status.exercise ?? { passed: false, reason: "" });
  }

  #drawTitle(isUnsaved) {
    if (!this.shared) return;
    const { path, exercise, savable } = this.shared.opened;
    const name = exercise ? `Lesson ${exercise.lesson}, exercise ${exercise.number}` : path.replace("example:", "Example ");
    setText(byId("name"), name);
    setText(byId("saved"), !isUnsaved || exercise ? "" : savable ? "unsaved" : "edited");
    document.title = `${isUnsaved && savable ? "• " : ""}${name} – Inkhorn`;
  }

  #onConnection(cause, isKept) {
    const isNews = Boolean(cause) !== document.body.classList.contains("disconnected");
    document.body.classList.toggle("disconnected", Boolean(cause));
    if (!cause) {
      if (isNews) hideBanner();
      return;
    }
    // With no server, nothing would take the marks off an edited text.
    this.#marks = [];
    showDisconnection(cause, isKept, () => this.files.download());
    // This may be called while the editor is updating, when it takes no other change.
    if (isNews) queueMicrotask(() => this.#drawStatus({ ...UNCHECKED, unsaved: this.#status.unsaved || this.shared.hasUnsent }));
  }
}
