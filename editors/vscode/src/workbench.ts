import * as vscode from "vscode";

import { isScript } from "./documents";
import { explanationOf } from "./explanations";
import { exportPicture, exportWells } from "./exports";
import { Preview } from "./preview";
import { Server } from "./server";
import { showStatus } from "./status";

/** All that needs the server. Each method is the command of its name. */
export class Workbench {
  readonly server: Server;
  private preview: Preview | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.server = new Server(context);
    context.subscriptions.push(
      this.server,
      showStatus(this.server),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration(async (change) => {
        if (change.affectsConfiguration("pentaglot.server.path")) {
          await this.restart();
        } else if (change.affectsConfiguration("pentaglot")) {
          await this.server.tellOfNewSettings();
        }
      }),
    );
    void this.restart();
  }

  openPreview(): void {
    const editor = scriptEditor();
    if (!editor) {
      void vscode.window.showInformationMessage("Open a script first: the preview shows its picture.");
    } else if (this.preview?.isOpen) {
      this.preview.reveal(editor);
    } else {
      this.preview = new Preview(this.context.extensionUri, this.server, editor);
    }
  }

  async savePicture(): Promise<void> {
    const document = scriptEditor()?.document;
    if (document) {
      await exportPicture(this.server, document, this.preview?.choicesFor(document) ?? {}, ["svg", "png"]);
    }
  }

  async saveWells(): Promise<void> {
    const document = scriptEditor()?.document;
    if (document) {
      await exportWells(this.server, document);
    }
  }

  async openExample(): Promise<void> {
    const document = scriptEditor()?.document;
    if (document) {
      await this.server.execute("pentaglot.showExample", document.uri.toString());
    }
  }

  async openExplanation(code: string): Promise<void> {
    await vscode.commands.executeCommand("vscode.open", explanationOf(code), vscode.ViewColumn.Beside);
  }

  restart(): Promise<void> {
    return this.server.restart();
  }

  showLog(): void {
    this.server.log.show();
  }

  /** An inventory that an action has changed is for the terminal and for other people too. */
  async saveFiles(...uris: string[]): Promise<void> {
    for (const uri of uris) {
      const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
      await document.save();
    }
  }
}

/** No text editor is active while the preview or the walkthrough has the focus. */
function scriptEditor(): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find((editor) => editor && isScript(editor.document));
}
