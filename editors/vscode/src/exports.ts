import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

import type { PictureFormat } from "./messages";
import type { Choices } from "./protocol";
import type { Server } from "./server";
import { reasonOf, withoutLinks } from "./wording";

const FORMATS = { svg: "SVG picture", png: "PNG picture", xlsx: "Excel workbook", csv: "CSV table" };

type Format = keyof typeof FORMATS;

export function exportPicture(server: Server, document: vscode.TextDocument, show: Choices, formats: PictureFormat[]): Promise<void> {
  return save(document, "picture", "", formats, (target) => server.execute("pentaglot.exportPicture", document.uri.toString(), target, show));
}

export function exportWells(server: Server, document: vscode.TextDocument): Promise<void> {
  // With a name of its own, the table of `reagents.plate` cannot be taken for an inventory.
  return save(document, "wells", "-wells", ["xlsx", "csv"], (target) => server.execute("pentaglot.exportWells", document.uri.toString(), target));
}

/** Asks where to, has the server write the file, and says how that went. */
async function save(
  source: vscode.TextDocument,
  what: string,
  suffix: string,
  formats: Format[],
  write: (target: string) => Promise<void>,
): Promise<void> {
  const { dir, name } = path.parse(source.fileName);
  const folder = source.isUntitled ? (vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? os.homedir()) : dir;
  const target = await vscode.window.showSaveDialog({
    title: `Export the ${what}`,
    defaultUri: vscode.Uri.file(path.format({ dir: folder, name: name + suffix, ext: formats[0] })),
    filters: Object.fromEntries(formats.map((format) => [FORMATS[format], [format]])),
  });
  if (target) {
    try {
      await write(target.toString());
      void vscode.window.showInformationMessage(withoutLinks(`Exported the ${what} to ${vscode.workspace.asRelativePath(target)}`));
    } catch (error) {
      void vscode.window.showErrorMessage(withoutLinks(`Cannot export the ${what}: ${reasonOf(error)}`));
    }
  }
}
