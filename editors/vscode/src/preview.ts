import * as path from "node:path";
import * as vscode from "vscode";

import { isScript } from "./documents";
import { exportPicture } from "./exports";
import type { Notice, Update } from "./messages";
import { previewHtml } from "./previewHtml";
import type { Choices, Facet, Picture } from "./protocol";
import type { Server } from "./server";
import { reasonOf } from "./wording";

const TYPING_PAUSE_MS = 150;

/** The file that the preview shows. */
interface Subject {
  document: vscode.TextDocument;
  column: vscode.ViewColumn | undefined;
  line: number;
  choices: Choices;
  svg?: string;
  facets?: Facet[];
}

/** The picture of the active script, in a panel beside it. */
export class Preview {
  isOpen = true;
  private readonly panel: vscode.WebviewPanel;
  private subject: Subject;
  private timer: NodeJS.Timeout | undefined;
  private drawing = new vscode.CancellationTokenSource();

  constructor(
    root: vscode.Uri,
    private readonly server: Server,
    editor: vscode.TextEditor,
  ) {
    this.subject = subjectOf(editor);
    this.panel = vscode.window.createWebviewPanel(
      "pentaglot.preview",
      titleOf(editor.document),
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: ["dist", "media"].map((name) => vscode.Uri.joinPath(root, name)) },
    );
    this.panel.iconPath = vscode.Uri.joinPath(root, "media", "icon.png");
    const subscriptions = vscode.Disposable.from(...this.listen());
    this.panel.onDidDispose(() => {
      this.isOpen = false;
      clearTimeout(this.timer);
      this.drawing.cancel();
      subscriptions.dispose();
    });
    this.panel.webview.html = previewHtml(this.panel.webview, root);
  }

  reveal(editor: vscode.TextEditor): void {
    this.follow(editor);
    this.panel.reveal(undefined, true);
  }

  choicesFor(document: vscode.TextDocument): Choices {
    return this.isOpen && document === this.subject.document ? this.subject.choices : {};
  }

  private listen(): vscode.Disposable[] {
    return [
      this.panel.webview.onDidReceiveMessage((notice: Notice) => this.obey(notice)),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.follow(editor);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) {
          this.follow(textEditor);
        }
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        this.drawSoon(document.uri);
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => {
        this.drawSoon(uri);
      }),
      this.server.onDidChangePicture((uri) => {
        this.drawSoon(uri);
      }),
      this.server.onDidChangeState((state) => {
        if (state === "running") {
          this.drawSoon(this.subject.document.uri);
        }
      }),
    ];
  }

  private async obey(notice: Notice): Promise<void> {
    const { document, column, choices } = this.subject;
    switch (notice.kind) {
      case "ready":
        return this.draw();
      case "choose":
        this.subject.choices = notice.choices;
        return this.draw();
      case "export":
        return exportPicture(this.server, document, choices, [notice.format]);
      case "reveal": {
        const start = new vscode.Position(Math.max(0, notice.line - 1), 0);
        await vscode.window.showTextDocument(document.uri, { viewColumn: column, selection: new vscode.Range(start, start) });
      }
    }
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isScript(editor.document)) {
      return;
    }
    const subject = subjectOf(editor);
    if (editor.document !== this.subject.document) {
      this.subject = subject;
      this.panel.title = titleOf(editor.document);
      void this.draw();
    } else {
      Object.assign(this.subject, { column: subject.column, line: subject.line });
      this.post({ kind: "cursor", line: subject.line });
    }
  }

  private drawSoon(uri: vscode.Uri): void {
    if (uri.toString() === this.subject.document.uri.toString()) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.draw(), TYPING_PAUSE_MS);
    }
  }

  private async draw(): Promise<void> {
    const subject = this.subject;
    if (subject.document.isClosed && subject.document.isUntitled) {
      this.panel.dispose();
      return;
    }
    this.drawing.cancel();
    const { token } = (this.drawing = new vscode.CancellationTokenSource());
    const picture = await this.server
      .picture(subject.document.uri, subject.choices, token)
      .catch((error: unknown): Picture => ({ refusal: reasonOf(error) }));
    if (token.isCancellationRequested) {
      return;
    }
    if ("svg" in picture) {
      Object.assign(subject, { svg: picture.svg, facets: picture.facets });
    }
    const { document, svg, facets = [], choices, line } = subject;
    const refusal = "refusal" in picture ? picture.refusal : undefined;
    this.post({ kind: "drawn", uri: document.uri.toString(), svg, facets, choices, refusal });
    this.post({ kind: "cursor", line });
  }

  private post(update: Update): void {
    void this.panel.webview.postMessage(update);
  }
}

function subjectOf({ document, viewColumn, selection }: vscode.TextEditor): Subject {
  return { document, column: viewColumn, line: selection.active.line + 1, choices: {} };
}

function titleOf(document: vscode.TextDocument): string {
  return `Picture of ${path.posix.basename(document.uri.path)}`;
}
