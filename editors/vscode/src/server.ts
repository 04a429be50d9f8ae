import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";

import { findBinary } from "./binary";
import { Client } from "./client";
import type { Choices, Picture } from "./protocol";
import { reasonOf, withoutLinks } from "./wording";

export type ServerState = "starting" | "running" | "stopped";

const STATES: Record<State, ServerState> = { [State.Starting]: "starting", [State.Running]: "running", [State.Stopped]: "stopped" };

/** The language server's process, over any number of restarts. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("Pentaglot");
  private readonly stateChanged = new vscode.EventEmitter<ServerState>();
  private readonly pictureChanged = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChangeState = this.stateChanged.event;
  /** An inventory, data or a setting has changed a file's picture. */
  readonly onDidChangePicture = this.pictureChanged.event;
  private client: Client | undefined;
  private changing: Promise<void> = Promise.resolve();

  constructor(private readonly context: vscode.ExtensionContext) {}

  get version(): string | undefined {
    return this.client?.initializeResult?.serverInfo?.version;
  }

  restart(): Promise<void> {
    this.changing = this.stop().then(() => this.start());
    return this.changing;
  }

  async stop(): Promise<void> {
    await this.changing;
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(`The server did not stop cleanly: ${String(error)}`);
    });
  }

  dispose(): void {
    vscode.Disposable.from(this.log, this.stateChanged, this.pictureChanged).dispose();
  }

  async picture(uri: vscode.Uri, show: Choices, cancel: vscode.CancellationToken): Promise<Picture> {
    const params = { textDocument: { uri: uri.toString() }, show };
    const picture = await (await this.running()).sendRequest<Picture | null>("pentaglot/picture", params, cancel);
    return picture ?? { refusal: "the file is not open" };
  }

  async explain(code: string): Promise<string> {
    const { markdown } = await (await this.running()).sendRequest<{ markdown: string }>("pentaglot/explain", { code });
    return markdown;
  }

  async execute(command: string, ...parameters: unknown[]): Promise<void> {
    await (await this.running()).sendRequest("workspace/executeCommand", { command, arguments: parameters });
  }

  /** The server then asks for the settings. */
  async tellOfNewSettings(): Promise<void> {
    await this.client?.sendNotification("workspace/didChangeConfiguration", { settings: null });
  }

  private async running(): Promise<Client> {
    await this.changing;
    if (!this.client || this.client.state === State.Stopped) {
      throw new Error("the server is not running");
    }
    return this.client;
  }

  private async start(): Promise<void> {
    try {
      const command = findBinary(this.context);
      this.log.appendLine(`Starting ${command}`);
      this.client = new Client(command, this.log);
      this.client.onDidChangeState(({ newState }) => {
        this.stateChanged.fire(STATES[newState]);
      });
      this.client.onNotification("pentaglot/pictureChanged", ({ uri }: { uri: string }) => {
        this.pictureChanged.fire(vscode.Uri.parse(uri));
      });
      await this.client.start();
    } catch (error) {
      this.client = undefined;
      this.stateChanged.fire("stopped");
      void this.tellFailure(reasonOf(error));
    }
  }

  private async tellFailure(reason: string): Promise<void> {
    this.log.appendLine(reason);
    if (await vscode.window.showErrorMessage(withoutLinks(`Pentaglot cannot start. ${reason}`), "Open settings")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "pentaglot.server.path");
    }
  }
}
