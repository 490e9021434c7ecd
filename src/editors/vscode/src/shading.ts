import * as vscode from "vscode";
import type { Position } from "./protocol";
import type { Server } from "./server";

/** Shades the checked part of each proof in sight, and the search that is under way. */
export class Shading implements vscode.Disposable {
  private readonly checked = background("inkhorn.checkedBackground");
  private readonly running = background("inkhorn.runningBackground");
  private readonly disposables: vscode.Disposable[];

  constructor(private readonly server: Server) {
    const paint = () => vscode.window.visibleTextEditors.forEach((editor) => this.paint(editor));
    this.disposables = [
      this.checked,
      this.running,
      server.onDidChange(paint),
      vscode.window.onDidChangeVisibleTextEditors(paint),
      vscode.workspace.onDidChangeConfiguration(paint),
    ];
  }

  dispose(): void {
    this.disposables.forEach((disposable) => disposable.dispose());
  }

  private paint(editor: vscode.TextEditor): void {
    const checked = editor.document.languageId === "inkhorn" ? this.server.checked(editor.document) : undefined;
    if (checked && checked.textDocument.version !== editor.document.version) {
      return;
    }
    const shades = checked && vscode.workspace.getConfiguration("inkhorn").get<boolean>("shadeChecked");
    const running = checked?.running?.range;
    // Whole lines are shaded, so a line counts only when nothing on it is left to check.
    const lines = shades ? checkedLines(editor.document, checked.upTo) : 0;
    editor.setDecorations(this.checked, lines > 0 ? [new vscode.Range(0, 0, lines - 1, 0)] : []);
    editor.setDecorations(this.running, running ? [new vscode.Range(running.start.line, 0, running.end.line, 0)] : []);
  }
}

function checkedLines(document: vscode.TextDocument, upTo: Position): number {
  const { line, character } = document.validatePosition(new vscode.Position(upTo.line, upTo.character));
  const isWhole = character > 0 && document.lineAt(line).text.slice(character).trim() === "";
  return isWhole ? line + 1 : line;
}

function background(colour: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor(colour),
    isWholeLine: true,
  });
}
