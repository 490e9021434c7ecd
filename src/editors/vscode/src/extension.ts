import * as vscode from "vscode";
import { GoalPanel } from "./goalPanel";
import { Server } from "./server";
import { Shading } from "./shading";

let server: Server;

export function activate(context: vscode.ExtensionContext): void {
  server = new Server();
  void server.start();
  const panel = new GoalPanel(server, context.extensionUri);
  const command = vscode.commands.registerCommand;
  context.subscriptions.push(
    server,
    panel,
    new Shading(server),
    command("inkhorn.showGoals", () => panel.show()),
    command("inkhorn.runAuto", () => inEditor(runAuto)),
    command("inkhorn.stopSearch", () => server.execute("inkhorn.stop")),
    command("inkhorn.retrySearch", () => inEditor(({ document }) => server.execute("inkhorn.retry", document))),
    command("inkhorn.verifyFile", () => inEditor(({ document }) => server.execute("inkhorn.mark", document))),
    command("inkhorn.restartServer", () => server.start()),
    server.onDidChange(noteSearching),
    vscode.window.onDidChangeVisibleTextEditors(noteSearching),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("inkhorn.executable")) {
        void server.start();
      }
    }),
  );
}

export function deactivate(): Promise<void> {
  return server.stop();
}

async function inEditor(action: (editor: vscode.TextEditor) => Promise<void>): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor) {
    await action(editor);
  }
}

/** The button above the text runs `auto`, or stops it. */
function noteSearching(): void {
  const searching = vscode.window.visibleTextEditors.some(({ document }) => server.checked(document)?.running);
  void vscode.commands.executeCommand("setContext", "inkhorn.searching", searching);
}

/** Runs a stopped `auto` again, or takes the server's code action, which knows where a new one belongs. */
async function runAuto({ document, selection }: vscode.TextEditor): Promise<void> {
  const isStoppedHere = vscode.languages
    .getDiagnostics(document.uri)
    .some(({ code, range }) => code === "stopped" && range.start.line === selection.active.line);
  if (isStoppedHere) {
    return server.execute("inkhorn.retry", document);
  }
  if (!(await server.isReady())) {
    return;
  }
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    new vscode.Range(selection.active, selection.active),
  );
  const action = actions.find(({ title }) => title.startsWith("Run `auto`"));
  if (!action) {
    void vscode.window.showInformationMessage("There is no open goal at the cursor.");
  }
  if (action?.edit) {
    await vscode.workspace.applyEdit(action.edit);
  }
  if (action?.command) {
    await vscode.commands.executeCommand(action.command.command, ...(action.command.arguments ?? []));
  }
}
