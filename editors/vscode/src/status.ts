import * as vscode from "vscode";

import { needsServer } from "./documents";
import type { Server, ServerState } from "./server";

const LOOKS: Record<ServerState, { icon: string; words: string }> = {
  starting: { icon: "loading~spin", words: "is starting" },
  running: { icon: "beaker", words: "checks this file as you type" },
  stopped: { icon: "warning", words: "has stopped, so nothing is checked" },
};

const LINKS = { "Show log": "pentaglot.showLog", "Restart server": "pentaglot.restart" };

/** An item in the status bar, while a file that the server checks is in front. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 100);
  item.name = "Pentaglot";
  item.command = { title: "Pentaglot's commands", command: "workbench.action.quickOpen", arguments: [">Pentaglot: "] };
  const describe = (state: ServerState): void => {
    const { icon, words } = LOOKS[state];
    const links = Object.entries(LINKS).map(([title, command]) => `[${title}](command:${command})`);
    const tooltip = new vscode.MarkdownString().appendText(["Pentaglot", server.version, words].filter(Boolean).join(" "));
    tooltip.isTrusted = { enabledCommands: Object.values(LINKS) };
    item.tooltip = tooltip.appendMarkdown(`\n\n${links.join(" · ")}`);
    item.text = `$(${icon}) Pentaglot`;
    item.accessibilityInformation = { label: `Pentaglot ${words}` };
    item.backgroundColor = state === "stopped" ? new vscode.ThemeColor("statusBarItem.warningBackground") : undefined;
  };
  const follow = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    if (document && needsServer(document)) {
      item.show();
    } else {
      item.hide();
    }
  };
  describe("starting");
  follow();
  // A document that gets another language is opened again.
  const events = [vscode.window.onDidChangeActiveTextEditor(follow), vscode.workspace.onDidOpenTextDocument(follow)];
  return vscode.Disposable.from(item, server.onDidChangeState(describe), ...events);
}
