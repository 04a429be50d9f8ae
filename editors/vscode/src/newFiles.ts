import * as vscode from "vscode";

import { SCRIPT_LANGUAGES } from "./documents";

/** The commands behind File > New File. */
export function offerTemplates(root: vscode.Uri): vscode.Disposable {
  const commands = SCRIPT_LANGUAGES.map(({ id, extensions: [extension = ""] }) =>
    vscode.commands.registerCommand(`pentaglot.new.${id}`, async () => {
      const template = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(root, "templates", `new${extension}`));
      const content = Buffer.from(template).toString();
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: id, content }));
    }),
  );
  return vscode.Disposable.from(...commands);
}

/** VS Code itself tries a language's `firstLine` on pasted text, but not on typed text. */
export function recogniseUntitled(): vscode.Disposable {
  const recognise = (document: vscode.TextDocument): void => {
    if (document.isUntitled && document.languageId === "plaintext") {
      const { text } = document.lineAt(0);
      const language = SCRIPT_LANGUAGES.find(({ firstLine }) => firstLine !== undefined && new RegExp(firstLine).test(text));
      if (language) {
        void vscode.languages.setTextDocumentLanguage(document, language.id);
      }
    }
  };
  vscode.workspace.textDocuments.forEach(recognise);
  return vscode.workspace.onDidChangeTextDocument(({ document }) => {
    recognise(document);
  });
}
