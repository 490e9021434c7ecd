import { homedir } from "node:os";
import { resolve } from "node:path";
import * as vscode from "vscode";
import { type Executable, LanguageClient, RevealOutputChannelOn, State } from "vscode-languageclient/node";
import type { Checked, Goals } from "./protocol";

/** The process of `inkhorn lsp`, and what it last said of its progress in each document. */
export class Server implements vscode.Disposable {
  private readonly output = vscode.window.createOutputChannel("Inkhorn");
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly progress = new Map<string, Checked>();
  private client?: LanguageClient;
  private starting = Promise.resolve();

  /** Fires when checking moves on, and when the server starts or ends. */
  readonly onDidChange = this.changed.event;

  /** Starts the server, after ending the one that runs. */
  start(): Promise<void> {
    this.starting = this.starting.then(() => this.stop()).then(() => this.launch());
    return this.starting;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // A server that does not answer is killed by the client, which is all that was wanted.
    await client?.dispose().catch(() => undefined);
  }

  checked(document: vscode.TextDocument): Checked | undefined {
    return this.progress.get(document.uri.toString());
  }

  /** Undefined if no server runs. */
  async goals(editor: vscode.TextEditor, token: vscode.CancellationToken): Promise<Goals | undefined> {
    await this.starting;
    if (!this.client?.isRunning()) {
      return undefined;
    }
    const place = this.client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
    const view = vscode.workspace.getConfiguration("inkhorn").get<string>("goals.view");
    return this.client.sendRequest<Goals>("inkhorn/goals", { ...place, view }, token);
  }

  /** Runs one of the server's commands on a document, or on all. */
  async execute(command: string, document?: vscode.TextDocument): Promise<void> {
    if (await this.isReady()) {
      await vscode.commands.executeCommand(command, ...(document ? [{ uri: document.uri.toString() }] : []));
    }
  }

  /** Tries once more to start a server that is down, so that a command never fails in silence. */
  async isReady(): Promise<boolean> {
    await this.starting;
    if (!this.client?.isRunning()) {
      await this.start();
    }
    return this.client?.isRunning() ?? false;
  }

  dispose(): void {
    this.changed.dispose();
    this.output.dispose();
  }

  private async launch(): Promise<void> {
    const name = vscode.workspace.getConfiguration("inkhorn").get<string>("executable")?.trim() || "inkhorn";
    const client = new QuietClient("inkhorn", "Inkhorn", executable(name), {
      documentSelector: [
        { scheme: "file", language: "inkhorn" },
        { scheme: "untitled", language: "inkhorn" },
        { scheme: "file", pattern: "**/*.{ml,c,smt2}" },
      ],
      initializationOptions: { checkedNotifications: true, quietUntilMarked: true },
      initializationFailedHandler: () => false,
      outputChannel: this.output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    });
    client.onNotification("inkhorn/checked", (checked: Checked) => {
      this.progress.set(vscode.Uri.parse(checked.textDocument.uri).toString(), checked);
      this.changed.fire();
    });
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) {
        this.progress.clear();
      }
      this.changed.fire();
    });
    this.client = client;
    try {
      await client.start();
    } catch {
      void this.explainFailure(name);
    }
  }

  private async explainFailure(name: string): Promise<void> {
    const message = `Cannot start "${name} lsp". Put Inkhorn on PATH, or give its path in the setting inkhorn.executable. If it is there, the log says what went wrong.`;
    const choice = await vscode.window.showErrorMessage(message, "Open the Setting", "Show the Log");
    if (choice === "Open the Setting") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "inkhorn.executable");
    } else if (choice) {
      this.output.show();
    }
  }
}

/** Logs a failure to start without the library's own alerts, which do not say what to do. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown, alert?: boolean | "force"): void {
    super.error(message, data, this.initializeResult ? alert : false);
  }
}

/** The server runs in the home folder: Windows would look for the launcher in the workspace first. */
function executable(name: string): Executable {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  const command = /[\\/]/.test(name) ? resolve(folder, name.replace(/^~(?=[\\/])/, homedir)) : name;
  // On Windows the launcher is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  return { command: shell && /[^\w.-]/.test(command) ? `"${command}"` : command, args: ["lsp"], options: { cwd: homedir(), shell } };
}
