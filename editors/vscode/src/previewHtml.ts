import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

export function previewHtml(webview: vscode.Webview, root: vscode.Uri): string {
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
<div id="tools" role="toolbar">
<button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
<button id="actual-size" title="Actual size (1)">100%</button>
<button id="zoom-in" title="Zoom in (+, or Ctrl and the wheel)" aria-label="Zoom in">+</button>
<button id="fit" title="Fit the pane (0)">Fit</button>
<span id="facets"></span>
<span id="exports">Export
<button id="export-svg" aria-label="Export SVG">SVG</button>
<button id="export-png" aria-label="Export PNG">PNG</button>
</span>
</div>
<p id="refusal" role="status" hidden></p>
<div id="pane" tabindex="0"><div id="picture"></div></div>
<script nonce="${nonce}" src="${resource("dist", "page.js")}"></script>
</body>
</html>`;
}
