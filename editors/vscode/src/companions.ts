import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const COMPANION = /\/(pentaglot\.toml|(reagents|units|pools)\.(csv|tsv|txt)|(module|problem)\.yaml)$/;

/**
 * Sends the unsaved text of inventories and the like, so that it counts at once. They are not in the
 * client's document selector, which would also make Pentaglot their formatter.
 */
export function shareCompanions(client: LanguageClient): vscode.Disposable {
  const sender =
    (method: string, params: (document: vscode.TextDocument, uri: string) => object) =>
    (document: vscode.TextDocument): void => {
      if (document.uri.scheme === "file" && COMPANION.test(document.uri.path) && client.isRunning()) {
        void client.sendNotification(`textDocument/${method}`, params(document, document.uri.toString()));
      }
    };
  const opened = sender("didOpen", (document, uri) => ({
    textDocument: { uri, languageId: document.languageId, version: document.version, text: document.getText() },
  }));
  const changed = sender("didChange", (document, uri) => ({
    textDocument: { uri, version: document.version },
    contentChanges: [{ text: document.getText() }],
  }));
  vscode.workspace.textDocuments.forEach(opened);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      changed(document);
    }),
    vscode.workspace.onDidCloseTextDocument(sender("didClose", (_, uri) => ({ textDocument: { uri } }))),
  );
}
