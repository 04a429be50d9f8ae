import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";

import { HOST_LANGUAGES, SCHEMES, SETTINGS_FILE, isHost, isScript, isSettings } from "./documents";

/** Settings can give an inventory any name. */
const READ_BY_SCRIPTS = /(\.(csv|tsv|txt)|\/(module|problem)\.yaml)$/i;

/**
 * Shares the documents that are not scripts: settings, JavaScript with schemas, and unsaved
 * inventories. In the client's document selector, they would also get Pentaglot as their formatter,
 * outline and colours. The client initialises a feature at each start, also after a crash.
 */
export class Companions implements lsp.StaticFeature {
  private readonly shared = new Set<vscode.TextDocument>();
  private subscription: vscode.Disposable | undefined;
  private offer: lsp.ServerCapabilities = {};
  private servesHosts = false;

  constructor(private readonly client: lsp.LanguageClient) {}

  has(document: vscode.TextDocument): boolean {
    return this.shared.has(document);
  }

  fillClientCapabilities(): void {
    // It uses none of its own.
  }

  getState(): lsp.FeatureState {
    return { kind: "static" };
  }

  initialize(offer: lsp.ServerCapabilities): void {
    this.clear();
    this.offer = offer;
    this.serve([{ scheme: "file", pattern: `**/${SETTINGS_FILE}` }]);
    this.subscription = vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument((document) => {
        this.update(document);
      }),
      vscode.workspace.onDidChangeTextDocument((change) => {
        this.update(change.document, change);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.close(document);
      }),
    );
    for (const document of vscode.workspace.textDocuments) {
      this.update(document);
    }
  }

  clear(): void {
    this.subscription?.dispose();
    this.shared.clear();
    this.servesHosts = false;
  }

  private update(document: vscode.TextDocument, change?: vscode.TextDocumentChangeEvent): void {
    if (!isSettings(document) && !isHost(document) && !isUnsavedData(document)) {
      this.close(document);
    } else if (!this.shared.has(document)) {
      this.open(document);
    } else if (change?.contentChanges.length) {
      const params = this.client.code2ProtocolConverter.asChangeTextDocumentParams(change, document.uri, document.version);
      this.send(lsp.DidChangeTextDocumentNotification.method, params);
    }
  }

  private open(document: vscode.TextDocument): void {
    this.shared.add(document);
    this.send(lsp.DidOpenTextDocumentNotification.method, this.client.code2ProtocolConverter.asOpenTextDocumentParams(document));
    if (!this.servesHosts && isHost(document)) {
      this.servesHosts = true;
      this.serve(HOST_LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))));
    }
  }

  private close(document: vscode.TextDocument): void {
    if (this.shared.delete(document)) {
      this.send(lsp.DidCloseTextDocumentNotification.method, this.client.code2ProtocolConverter.asCloseTextDocumentParams(document));
    }
  }

  /** Without trigger characters: in JavaScript, Enter accepts an open list. */
  private serve(documentSelector: lsp.DocumentSelector): void {
    const id = JSON.stringify(documentSelector);
    const actions = typeof this.offer.codeActionProvider === "object" ? this.offer.codeActionProvider : {};
    this.client.getFeature(lsp.CompletionRequest.method).register({ id, registerOptions: { documentSelector } });
    this.client.getFeature(lsp.HoverRequest.method).register({ id, registerOptions: { documentSelector } });
    this.client.getFeature(lsp.CodeActionRequest.method).register({ id, registerOptions: { ...actions, documentSelector } });
  }

  private send(method: string, params: object): void {
    // The client logs a failure, and all is sent again when the server is back.
    this.client.sendNotification(method, params).catch(() => undefined);
  }
}

/** A saved file is left to the disk: VS Code keeps its text for minutes, even once it is deleted. */
function isUnsavedData(document: vscode.TextDocument): boolean {
  return document.isDirty && document.uri.scheme === "file" && READ_BY_SCRIPTS.test(document.uri.path) && !isScript(document);
}
