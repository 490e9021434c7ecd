// The File menu's commands, and the menus that list what can be opened.

import { askFileName, choose } from "./dialog.js";
import { element } from "./dom.js";
import { notify } from "./notice.js";
import { call } from "./server.js";
import { keysOf } from "./shortcuts.js";

const BENEATH = "It is relative to the folder that Inkhorn serves.";
const withExtension = (name, extension) => (/\.[^./]+$/.test(name) ? name : name + extension);

export class Files {
  #page;

  /** `page` has the `shared` text that is open, its `editor`, `open(path)`, and `show(opened)`. */
  constructor(page) {
    this.#page = page;
  }

  fileEntries() {
    return [
      { label: "New file…", run: () => this.create() },
      { label: "Save", detail: keysOf("save"), run: () => this.save() },
      { label: "Save as…", detail: keysOf("saveAs"), run: () => this.saveAs() },
      { label: "Export…", run: () => this.export() },
      { label: "Download a copy", run: () => this.download() },
      { label: "Revert…", run: () => this.confirmRevert() },
    ];
  }

  async folderEntries() {
    const { root, files, truncated } = await call("files");
    return [
      { note: root },
      ...files.map(({ path, unsaved }) => this.#entry(path, path, unsaved && "unsaved")),
      ...(truncated ? [{ note: "There are more files. Serve a smaller folder to see them." }] : []),
      ...(files.length === 0 ? [{ label: "New file…", run: () => this.create() }] : []),
    ];
  }

  async exampleEntries() {
    const { examples } = await call("files");
    const folderOf = (path) => path.slice("example:".length, path.lastIndexOf("/") + 1);
    return [...new Set(examples.map(({ path }) => folderOf(path)))].sort().flatMap((folder) => [
      { note: `examples/${folder}` },
      ...examples.filter(({ path }) => folderOf(path) === folder).map(({ path, title, unsaved }) =>
        this.#entry(path, path.slice(`example:${folder}`.length) + (unsaved ? " (edited)" : ""), title)),
    ]);
  }

  /** A lesson opens at its first exercise that is not passed. */
  async tutorialEntries() {
    const { tutorials } = await call("files");
    return tutorials.map(({ number, title, exercises }) => {
      const left = exercises.filter(({ passed }) => !passed);
      const progress = left.length === 0 ? "✓ passed" : `${exercises.length - left.length} of ${exercises.length} passed`;
      return this.#entry((left[0] ?? exercises[0]).path, `${number}. ${title.replace(/^\d+\. /, "")}`, progress);
    });
  }

  #entry(path, label, detail) {
    return { label, detail, run: () => this.#page.open(path) };
  }

  /** The name under which the text would be a file. */
  get #fileName() {
    const { path } = this.#page.shared;
    return path.replace(/^example:(.*\/)?/, "").replace(/^tutorial:(\d+)\/(\d+)$/, "lesson-$1-$2.ih");
  }

  async create() {
    const name = await askFileName("New file", `${BENEATH} The file is written when you save.`, "untitled.ih", "Create");
    if (!name) return;
    await this.#page.open(withExtension(name, ".ih"), true);
    if (this.#page.editor.text) notify(`${this.#page.shared.path} exists already, so it was opened.`);
  }

  async save() {
    if (!this.#page.shared.opened.savable) return this.saveAs();
    try {
      await this.#write("save", {});
    } catch (failure) {
      if (failure.code !== "changed") throw failure;
      await this.settleChangeOnDisk();
    }
  }

  async settleChangeOnDisk() {
    const choice = await choose("The file has changed on disk", [
      element("p", `Something else has written to ${this.#page.shared.path} since it was opened, so your text has not been saved.`),
      element("p", { class: "faint" }, "Nothing is lost either way: overwriting keeps a backup of the file, and loading it sets your text aside."),
    ], { saveAs: "Save as…", overwrite: "Overwrite", revert: "Load the file" });
    if (choice === "saveAs") await this.saveAs();
    if (choice === "overwrite") await this.#write("save", { force: true });
    if (choice === "revert") await this.revert();
  }

  async saveAs() {
    const name = await askFileName("Save as", BENEATH, this.#fileName, "Save");
    if (name) await this.#writeTo("save", withExtension(name, `.${this.#page.shared.opened.language}`));
  }

  async export() {
    const name = await askFileName("Export",
      "An .ih file gets every single step, and replays with no search. An .html, .tex or .dot file gets a picture of the proofs.",
      this.#fileName.replace(/(\.[^./]+)?$/, "-steps.ih"), "Export");
    if (name) await this.#writeTo("export", withExtension(name, ".ih"));
  }

  async #writeTo(command, to) {
    try {
      await this.#write(command, { to });
    } catch (failure) {
      if (failure.code !== "exists" && failure.code !== "changed") throw failure;
      const choice = await choose("Replace this file?",
        `${to} ${failure.code === "exists" ? "exists already" : "has changed on disk"}. If you replace it, a backup is kept.`,
        { keep: "Keep it", replace: "Replace" }, null);
      if (choice === "replace") await this.#write(command, { to, force: true });
    }
  }

  async #write(command, request) {
    const { shared, editor } = this.#page;
    const { path, messages } = await shared.call(command, request);
    if (command === "save" && path !== shared.path) await this.#page.open(path, false, editor.cursor);
    notify([`${command === "save" ? "Saved" : "Exported"} ${path}.`, ...messages].join(" "), messages.length > 0 ? "lasting" : "");
  }

  async confirmRevert() {
    const origin = this.#page.shared.opened.savable ? "the file on disk" : "the text that it started with";
    if (await choose("Revert", `This goes back to ${origin}. Your unsaved text is set aside in a file.`, { ok: "Revert" })) {
      await this.revert();
    }
  }

  async revert() {
    const opened = await this.#page.shared.call("revert");
    this.#page.show(opened, this.#page.editor.cursor);
    notify(opened.message ?? "", "lasting");
  }

  /** This needs no server. */
  download() {
    const href = URL.createObjectURL(new Blob([this.#page.editor.text], { type: "application/octet-stream" }));
    element("a", { href, download: this.#fileName.split("/").at(-1) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }
}
