// Keeps the editor's text and the server's copy of one document the same, and hears how its check goes.
//
// The server writes each text to a draft before it answers, so only text that it has not acknowledged can be
// lost. That text is kept in the browser, with the texts that it grew from. If the server turns out to hold
// one of those, ours is simply newer. If it holds another, two people have edited, and the user decides.

import { choose } from "./dialog.js";
import { notify, report } from "./notice.js";
import { call } from "./server.js";
import { recall, remember } from "./storage.js";

const RETRY_MS = 1500;
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class SharedText {
  #editor;
  #listener;
  #storageKey;
  #version;
  #acknowledged;
  /** The texts that were sent since, which the server may or may not have. */
  #unanswered = [];
  #queue = Promise.resolve();
  #polling = new AbortController();
  #closed = false;
  /** The text that this tab has put in the browser's storage, or taken over from it; else null. */
  #stored = null;
  /** False if the server could not write its draft, so that the next server will not have the text. */
  #isDrafted = true;
  /** Why the server cannot be reached, or null. */
  disconnection = null;

  /** `opened` is the server's answer to `open`, which the editor shows. The listener has onStatus and onConnection. */
  constructor(root, opened, editor, listener) {
    this.opened = opened;
    this.path = opened.path;
    this.#editor = editor;
    this.#listener = listener;
    this.#storageKey = `unsent ${root} ${opened.path}`;
    this.#version = opened.version;
    this.#acknowledged = editor.text;
  }

  /** Brings back what an earlier visit could not send, and starts to listen. */
  start() {
    const unsent = recall(this.#storageKey);
    if (unsent) {
      this.#stored = unsent.text;
      [this.#acknowledged, ...this.#unanswered] = unsent.ancestors;
      this.#inTurn(() => this.#reconcile(this.opened)).catch((failure) => this.#fail(failure));
      this.#editor.text = unsent.text;
    }
    this.#listen();
  }

  close() {
    this.#closed = true;
    this.#polling.abort();
  }

  get hasUnsent() {
    return this.#editor.text !== this.#acknowledged;
  }

  edited() {
    if (this.disconnection) this.#listener.onConnection(this.disconnection, this.storeUnsent());
    else this.flush().catch((failure) => this.#fail(failure));
  }

  /** Returns whether all the text is now safe, on the server or in the browser. */
  storeUnsent() {
    if (!this.hasUnsent && this.#stored === null) return true;
    const text = this.#editor.text;
    // Tabs share the storage, and what another has put there may be the only copy.
    const there = recall(this.#storageKey)?.text ?? null;
    const isAnothers = there !== null && there !== this.#stored && there !== text;
    if (!this.hasUnsent) {
      if (!isAnothers) remember(this.#storageKey, null);
      this.#stored = null;
      return true;
    }
    if (isAnothers || !remember(this.#storageKey, { text, ancestors: [this.#acknowledged, ...this.#unanswered] })) return false;
    this.#stored = text;
    return true;
  }

  /** Resolves once the server has the editor's text. */
  flush() {
    return this.#inTurn(async () => {
      while (!this.#closed && this.hasUnsent) await this.#send(false);
      if (!this.#closed) this.storeUnsent();
    });
  }

  /** Makes a call about the text as it now stands. */
  async call(name, request = {}) {
    await this.flush();
    return call(name, { path: this.path, version: this.#version, ...request });
  }

  /** As `call`, but gives null if the text has changed meanwhile, since the answer's offsets would be wrong. */
  async ask(name, request = {}) {
    const text = this.#editor.text;
    const isOutdated = () => this.#closed || text !== this.#editor.text;
    try {
      await this.flush();
      if (isOutdated()) return null;
      const answer = await this.call(name, request);
      return answer.stale || isOutdated() ? null : answer;
    } catch (failure) {
      if (failure.code === "stale" || isOutdated()) return null;
      throw failure;
    }
  }

  #inTurn(job) {
    const done = this.#queue.then(job);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #send(force) {
    const text = this.#editor.text;
    if (!this.#unanswered.includes(text)) this.#unanswered = [...this.#unanswered.slice(0, 1), text];
    try {
      const { version, message, warning } = await call("edit", { path: this.path, version: this.#version, text, force });
      this.#agree({ text, version });
      if (message) notify(message, "lasting");
      this.#isDrafted = !warning;
      if (warning) notify(warning, "error");
    } catch (failure) {
      if (failure.code !== "conflict") throw failure;
      await this.#reconcile(failure.answer);
    }
  }

  #agree({ text, version }) {
    this.#acknowledged = text;
    this.#version = version;
    this.#unanswered = [];
  }

  #adopt(theirs) {
    this.#agree(theirs);
    this.#editor.text = theirs.text;
  }

  async #reconcile(theirs) {
    if (this.#closed) return;
    if ([this.#editor.text, this.#acknowledged, ...this.#unanswered].includes(theirs.text)) {
      this.#agree(theirs);
    } else if (!this.hasUnsent && this.#isDrafted) {
      this.#adopt(theirs);
    } else if (await choose("This text was also edited elsewhere",
      `${this.path} was changed in another tab, or on disk, while you edited it here. The text that you do not keep is set aside in a file.`,
      { mine: "Keep this text", theirs: "Take the other" }, null) === "theirs") {
      notify((await call("setAside", { path: this.path, text: this.#editor.text })).message, "lasting");
      this.#adopt(theirs);
    } else {
      await this.#send(true);
    }
  }

  #fail(failure) {
    if (this.#closed) return;
    const isSafe = this.storeUnsent();
    if (!failure.isDisconnection) return report(failure);
    this.disconnection = failure.code;
    this.#listener.onConnection(failure.code, isSafe);
    this.#polling.abort();
  }

  async #listen() {
    let seen = 0;
    let mustReopen = false;
    while (!this.#closed) {
      try {
        await this.#whenVisible();
        if (mustReopen || this.disconnection) await this.#reopen();
        mustReopen = false;
        seen = await this.#poll(seen);
      } catch (failure) {
        seen = 0;
        mustReopen = true;
        if (failure.code === "aborted") continue;
        this.#fail(failure);
        await pause(RETRY_MS);
      }
    }
  }

  /** A browser allows few connections to one server, so a hidden tab gives up its own. */
  async #whenVisible() {
    while (document.hidden) {
      await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
    }
  }

  /** The server may be a new one, which counts versions afresh. */
  async #reopen() {
    if (this.#closed) return;
    await this.#inTurn(async () => this.#reconcile(await call("open", { path: this.path, create: true })));
    if (this.#closed) return;
    this.disconnection = null;
    this.#listener.onConnection(null, true);
    await this.flush();
  }

  /** Waits for news, and returns the stamp to wait from next. */
  async #poll(seen) {
    if (this.#closed) return 0;
    const polling = (this.#polling = new AbortController());
    const version = this.#version;
    document.addEventListener("visibilitychange", () => polling.abort(), { signal: polling.signal });
    const status = await call("poll", { path: this.path, seen, version }, polling.signal).finally(() => polling.abort());
    return this.#inTurn(() => {
      if (this.#closed || this.hasUnsent) return status.stamp;
      if (status.version !== this.#version) {
        if (version !== this.#version || status.text == null) return 0;
        this.#adopt(status);
      }
      this.#listener.onStatus(status);
      return status.stamp;
    });
  }
}
