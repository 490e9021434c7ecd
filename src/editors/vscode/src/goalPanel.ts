import * as vscode from "vscode";
import type { FromPanel, ToPanel } from "./protocol";
import type { Server } from "./server";

/** The panel beside the text. It follows the cursor of the proof that last had the focus. */
export class GoalPanel implements vscode.Disposable {
  private readonly disposables: vscode.Disposable[];
  private panel?: vscode.WebviewPanel;
  private editor?: vscode.TextEditor;
  private question?: vscode.CancellationTokenSource;
  private timer?: NodeJS.Timeout;
  private hasOpened = false;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {
    this.disposables = [
      server.onDidChange(() => this.refreshSoon()),
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      vscode.window.onDidChangeTextEditorSelection(() => this.follow()),
      // A document is closed and opened again when its language is changed.
      vscode.workspace.onDidOpenTextDocument(() => this.follow()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refreshSoon()),
      vscode.workspace.onDidChangeConfiguration(() => this.refreshSoon()),
    ];
    this.follow();
  }

  show(): void {
    this.hasOpened = true;
    if (this.panel) {
      this.panel.reveal(this.panel.viewColumn, true);
      return;
    }
    const script = vscode.Uri.joinPath(this.extension, "out", "panel");
    const style = vscode.Uri.joinPath(this.extension, "panel");
    const panel = vscode.window.createWebviewPanel(
      "inkhorn.goals",
      "Goals",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [script, style] },
    );
    const { webview } = panel;
    webview.onDidReceiveMessage((message: FromPanel) => this.receive(message));
    webview.html = `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy"
                content="default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}">
          <title>Goals</title>
          <link rel="stylesheet" href="${webview.asWebviewUri(vscode.Uri.joinPath(style, "goals.css"))}">
          <script type="module" src="${webview.asWebviewUri(vscode.Uri.joinPath(script, "goals.js"))}"></script>
        </head>
        <body></body>
      </html>`;
    panel.onDidDispose(() => (this.panel = undefined));
    this.panel = panel;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.panel?.dispose();
    this.disposables.forEach((disposable) => disposable.dispose());
  }

  private follow(): void {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document.languageId === "inkhorn" && ["file", "untitled"].includes(editor.document.uri.scheme)) {
      this.editor = editor;
      if (!this.hasOpened && vscode.workspace.getConfiguration("inkhorn").get<boolean>("goals.openAutomatically")) {
        this.show();
      }
      this.refreshSoon();
    }
  }

  /** One keystroke makes several events, which need only one question. */
  private refreshSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      void this.refresh();
    }, 15);
  }

  private async refresh(): Promise<void> {
    if (!this.panel?.visible) {
      return;
    }
    this.question?.cancel();
    const { token } = (this.question = new vscode.CancellationTokenSource());
    const message = await this.ask(token).catch((error: Error) => ({ notice: error.message }));
    if (!token.isCancellationRequested) {
      await this.panel?.webview.postMessage(message);
    }
  }

  private async ask(token: vscode.CancellationToken): Promise<ToPanel> {
    const editor = this.editor;
    if (!editor || !vscode.window.visibleTextEditors.includes(editor)) {
      return { notice: "Put the cursor in a proof to see its goals." };
    }
    const goals = await this.server.goals(editor, token);
    return goals
      ? { goals, search: this.server.checked(editor.document)?.running?.message }
      : { notice: "Inkhorn is not running. Check the setting inkhorn.executable, or run Inkhorn: Restart the Server." };
  }

  private async receive(message: FromPanel): Promise<void> {
    if (message.kind === "ready") {
      this.refreshSoon();
    } else if (this.editor && message.kind === "stop") {
      await this.server.execute("inkhorn.stop", this.editor.document);
    } else if (this.editor && message.kind === "reveal") {
      const position = new vscode.Position(message.position.line, message.position.character);
      await vscode.window.showTextDocument(this.editor.document, {
        viewColumn: this.editor.viewColumn,
        selection: new vscode.Range(position, position),
      });
    }
  }
}
