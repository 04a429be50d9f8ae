import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const SUFFIX = process.platform === "win32" ? ".exe" : "";

/** The server's absolute path. Throws with what to do if there is none. */
export function findBinary(context: vscode.ExtensionContext): string {
  const chosen = chosenBinary();
  const bundled = context.asAbsolutePath(path.join("dist", `pentaglot${SUFFIX}`));
  const found = (chosen ? candidates(chosen) : [bundled, ...candidates("pentaglot")]).find(isProgram);
  if (found !== undefined) {
    return found;
  }
  throw new Error(
    chosen
      ? `The setting pentaglot.server.path names "${chosen}", which is no program on this computer. Correct it, or clear it to use the server that comes with the extension.`
      : "The server is missing. Install the extension that was built for this kind of computer, or put pentaglot on the PATH, or name it in the setting pentaglot.server.path.",
  );
}

function chosenBinary(): string {
  const settings = vscode.workspace.getConfiguration("pentaglot");
  // VS Code keeps the workspace's value out too; this does not rest on the manifest alone.
  const value = vscode.workspace.isTrusted
    ? settings.get<string>("server.path")
    : settings.inspect<string>("server.path")?.globalValue;
  return value?.trim() ?? "";
}

function candidates(name: string): string[] {
  const expanded = name.replace(/^~(?=[/\\])/, () => os.homedir());
  const folders = path.basename(expanded) === expanded ? programFolders() : trustedFolders();
  const paths = path.isAbsolute(expanded) ? [expanded] : folders.map((folder) => path.join(folder, expanded));
  return paths.flatMap((file) => [file, file + SUFFIX]);
}

/** A relative entry would let the open folder supply the program. */
function programFolders(): string[] {
  return (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
}

function trustedFolders(): string[] {
  const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
  return folders.map((folder) => folder.uri.fsPath);
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
