import * as vscode from "vscode";
import { type ClientCapabilities, type InitializeParams, LanguageClient, type Middleware } from "vscode-languageclient/node";

import { Companions } from "./companions";
import { SCHEMES, SCRIPT_LANGUAGES, isScript } from "./documents";
import { explanationOf } from "./explanations";

/** The server's commands that open a temporary file, and those that do better in VS Code. */
const OWN_COMMANDS: Partial<Record<string, string>> = {
  "pentaglot.showPicture": "pentaglot.openPreview",
  "pentaglot.explain": "pentaglot.openExplanation",
};

/** One conversation with the server. It starts the process again after a crash. */
export class Client extends LanguageClient {
  constructor(command: string, outputChannel: vscode.OutputChannel) {
    const documentSelector = SCRIPT_LANGUAGES.flatMap(({ id }) => SCHEMES.map((scheme) => ({ language: id, scheme })));
    super("pentaglot", "Pentaglot", { command, args: ["lsp"] }, { documentSelector, outputChannel, middleware: {} });
    const companions = new Companions(this);
    this.registerFeature(companions);
    const isKnown = (document: vscode.TextDocument): boolean => isScript(document) || companions.has(document);
    Object.assign(this.middleware, middleware(isKnown));
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    const capabilities: ClientCapabilities = params.capabilities;
    capabilities.experimental = { pentaglotSaveFiles: true, pentaglotPictures: true };
    // Diagnostics would be pulled for open scripts alone. Pushed, they come for every kind of file.
    delete capabilities.textDocument?.diagnostic;
  }
}

function middleware(isKnown: (document: vscode.TextDocument) => boolean): Middleware {
  return {
    executeCommand: (name, parameters: unknown[], next): unknown => {
      const own = OWN_COMMANDS[name];
      return own ? vscode.commands.executeCommand(own, ...parameters) : next(name, parameters);
    },
    handleDiagnostics: (uri, diagnostics, next) => {
      diagnostics.forEach(linkToExplanation);
      next(uri, diagnostics);
    },
    provideCompletionItem: (document, position, context, token, next) => (isKnown(document) ? next(document, position, context, token) : null),
    provideHover: (document, position, token, next) => (isKnown(document) ? next(document, position, token) : null),
    provideCodeActions: (document, range, context, token, next) => (isKnown(document) ? next(document, range, context, token) : null),
  };
}

function linkToExplanation(diagnostic: vscode.Diagnostic): void {
  const value = typeof diagnostic.code === "object" ? diagnostic.code.value : diagnostic.code;
  if (value !== undefined) {
    diagnostic.code = { value, target: explanationOf(String(value)) };
  }
}
