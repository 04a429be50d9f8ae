import * as vscode from "vscode";

import { Preview } from "./preview";
import { Server } from "./server";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context);
  running = server;
  context.subscriptions.push(
    server.log,
    vscode.commands.registerCommand("pentaglot.restart", () => server.restart()),
    vscode.commands.registerCommand("pentaglot.showLog", () => {
      server.log.show();
    }),
    vscode.commands.registerCommand("pentaglot.openPreview", () => {
      const editor = vscode.window.activeTextEditor;
      if (editor && server.languages.includes(editor.document.languageId)) {
        Preview.show(context.extensionUri, server, editor);
      }
    }),
    vscode.commands.registerCommand("pentaglot.saveFiles", saveFiles),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("pentaglot.server.path")) {
        await server.restart();
      } else if (change.affectsConfiguration("pentaglot")) {
        await server.tellOfNewSettings();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** An inventory that an action has changed is for the terminal and for other people too. */
async function saveFiles(...uris: string[]): Promise<void> {
  for (const uri of uris) {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    await document.save();
  }
}
