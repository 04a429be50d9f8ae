import * as vscode from "vscode";
import { type ClientCapabilities, type InitializeParams, LanguageClient } from "vscode-languageclient/node";

import { findBinary } from "./binary";
import { shareCompanions } from "./companions";

interface Manifest {
  contributes: { languages: { id: string }[] };
}

export type Picture = { svg: string } | { refusal: string };

class PentaglotClient extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    const capabilities: ClientCapabilities = params.capabilities;
    capabilities.experimental = { pentaglotSaveFiles: true };
  }
}

/** The language server's process, over any number of restarts. */
export class Server {
  readonly log = vscode.window.createOutputChannel("Pentaglot");
  readonly languages: string[];
  private client: LanguageClient | undefined;
  private companions: vscode.Disposable | undefined;
  private changing: Promise<void> = Promise.resolve();

  constructor(private readonly context: vscode.ExtensionContext) {
    this.languages = (context.extension.packageJSON as Manifest).contributes.languages.map(({ id }) => id);
  }

  restart(): Promise<void> {
    this.changing = this.stop().then(() => this.start());
    return this.changing;
  }

  async stop(): Promise<void> {
    await this.changing;
    const client = this.client;
    this.client = undefined;
    this.companions?.dispose();
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(`The server did not stop cleanly: ${String(error)}`);
    });
  }

  async picture(document: vscode.TextDocument): Promise<Picture> {
    await this.changing;
    const textDocument = { uri: document.uri.toString() };
    const picture = await this.client?.sendRequest<Picture | null>("pentaglot/picture", { textDocument });
    return picture ?? { refusal: "the server has not read this file" };
  }

  /** The server then asks for the settings. */
  async tellOfNewSettings(): Promise<void> {
    await this.client?.sendNotification("workspace/didChangeConfiguration", { settings: null });
  }

  private async start(): Promise<void> {
    try {
      const command = findBinary(this.context);
      this.log.appendLine(`Starting ${command}`);
      const client = this.newClient(command);
      await client.start();
      this.client = client;
      this.companions = shareCompanions(client);
    } catch (error) {
      void this.tellFailure(error instanceof Error ? error.message : String(error));
    }
  }

  private newClient(command: string): LanguageClient {
    const scripts = this.languages.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme })));
    return new PentaglotClient(
      "pentaglot",
      "Pentaglot",
      { command, args: ["lsp"] },
      {
        documentSelector: scripts,
        outputChannel: this.log,
        middleware: {
          executeCommand: (name, parameters, next): unknown =>
            name === "pentaglot.showPicture"
              ? vscode.commands.executeCommand("pentaglot.openPreview")
              : next(name, parameters),
        },
      },
    );
  }

  private async tellFailure(reason: string): Promise<void> {
    this.log.appendLine(reason);
    // A notification turns [text](target) into a link, and the reason may quote a setting.
    const message = `Pentaglot cannot start. ${reason.replaceAll("](", "] (")}`;
    if (await vscode.window.showErrorMessage(message, "Open settings")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "pentaglot.server.path");
    }
  }
}
