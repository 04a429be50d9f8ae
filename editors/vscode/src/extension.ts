// VS Code also activates the extension for JavaScript and plain text. So the language client is not
// loaded, and the server not started, until a document or a command needs them.

import * as vscode from "vscode";

import { SCRIPT_LANGUAGES, needsServer } from "./documents";
import { provideExplanations } from "./explanations";
import { offerTemplates, recogniseUntitled } from "./newFiles";
import type { Workbench } from "./workbench";

const COMMANDS = ["openPreview", "savePicture", "saveWells", "openExample", "openExplanation", "restart", "showLog", "saveFiles"] as const;

let workbench: Promise<Workbench> | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const start = (): Promise<Workbench> => (workbench ??= import("./workbench.js").then(({ Workbench }) => new Workbench(context)));
  const consider = (document: vscode.TextDocument): void => {
    if (!workbench && needsServer(document)) {
      void start();
    }
  };
  context.subscriptions.push(
    ...COMMANDS.map((name) =>
      vscode.commands.registerCommand(`pentaglot.${name}`, async (...parameters: string[]) => {
        const started: Record<typeof name, (...parameters: string[]) => unknown> = await start();
        return started[name](...parameters);
      }),
    ),
    provideExplanations(async (code) => (await start()).server.explain(code)),
    offerTemplates(context.extensionUri),
    recogniseUntitled(),
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      consider(document);
    }),
  );
  vscode.workspace.textDocuments.forEach(consider);
  if (!workbench) {
    void workspaceHasScripts().then((has) => (has ? start() : undefined));
  }
}

export async function deactivate(): Promise<void> {
  await (await workbench)?.server.stop();
}

/** Their faults are listed though none is open. */
async function workspaceHasScripts(): Promise<boolean> {
  const names = SCRIPT_LANGUAGES.flatMap(({ extensions }) => extensions.map((extension) => `*${extension}`));
  return (await vscode.workspace.findFiles(`**/{${names.join()}}`, "**/{node_modules,.git}", 1)).length > 0;
}
