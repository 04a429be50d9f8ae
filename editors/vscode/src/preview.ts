import { randomUUID } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";

import type { Notice, Update } from "./messages";
import type { Server } from "./server";

const TYPING_PAUSE_MS = 150;

/** One file's picture in a panel beside it. */
export class Preview {
  private static readonly open = new Map<string, Preview>();

  private readonly panel: vscode.WebviewPanel;
  private lastGood: string | undefined;
  private timer: NodeJS.Timeout | undefined;
  private drawings = 0;

  static show(root: vscode.Uri, server: Server, editor: vscode.TextEditor): void {
    const key = editor.document.uri.toString();
    const preview = Preview.open.get(key) ?? new Preview(root, server, editor.document.uri, editor.viewColumn);
    Preview.open.set(key, preview);
    preview.panel.reveal(undefined, true);
  }

  private constructor(
    root: vscode.Uri,
    private readonly server: Server,
    private readonly uri: vscode.Uri,
    private readonly column: vscode.ViewColumn | undefined,
  ) {
    this.panel = vscode.window.createWebviewPanel(
      "pentaglot.preview",
      `Picture of ${path.posix.basename(uri.path)}`,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: ["dist", "media"].map((name) => vscode.Uri.joinPath(root, name)) },
    );
    const subscriptions = vscode.Disposable.from(
      this.panel.webview.onDidReceiveMessage((notice: Notice) =>
        notice.kind === "reveal" ? this.reveal(notice.line) : this.draw(),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        this.changed([document.uri]);
      }),
      // A changed inventory shows as new diagnostics.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        this.changed(uris);
      }),
    );
    this.panel.onDidDispose(() => {
      clearTimeout(this.timer);
      this.drawings += 1;
      subscriptions.dispose();
      Preview.open.delete(uri.toString());
    });
    this.panel.webview.html = page(this.panel.webview, root);
  }

  private changed(uris: readonly vscode.Uri[]): void {
    if (uris.some((uri) => uri.toString() === this.uri.toString())) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.draw(), TYPING_PAUSE_MS);
    }
  }

  private async draw(): Promise<void> {
    const drawing = ++this.drawings;
    const picture = await Promise.resolve(vscode.workspace.openTextDocument(this.uri))
      .then((document) => this.server.picture(document))
      .catch((error: unknown) => ({ refusal: String(error) }));
    if (drawing === this.drawings) {
      this.lastGood = "svg" in picture ? picture.svg : this.lastGood;
      const update: Update = { svg: this.lastGood, refusal: "refusal" in picture ? picture.refusal : undefined };
      await this.panel.webview.postMessage(update);
    }
  }

  private async reveal(line: number): Promise<void> {
    const start = new vscode.Position(Math.max(0, line - 1), 0);
    await vscode.window.showTextDocument(this.uri, { viewColumn: this.column, selection: new vscode.Range(start, start) });
  }
}

function page(webview: vscode.Webview, root: vscode.Uri): string {
  const resource = (...parts: string[]): string => webview.asWebviewUri(vscode.Uri.joinPath(root, ...parts)).toString();
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<link rel="stylesheet" nonce="${nonce}" href="${resource("media", "preview.css")}">
</head>
<body>
<p id="refusal" role="status" hidden></p>
<div id="picture"></div>
<script nonce="${nonce}" src="${resource("dist", "page.js")}"></script>
</body>
</html>`;
}
