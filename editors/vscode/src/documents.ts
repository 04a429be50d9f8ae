// Which documents concern Pentaglot. This runs for every JavaScript file, so it stays cheap.

import type * as vscode from "vscode";

import { contributes } from "../package.json";

export const SCHEMES = ["file", "untitled"];
export const SETTINGS_FILE = "pentaglot.toml";
export const SCRIPT_LANGUAGES = contributes.languages.filter((language) => language.extensions !== undefined);
export const HOST_LANGUAGES = ["javascript", "javascriptreact", "typescript", "typescriptreact"];

export function isScript(document: vscode.TextDocument): boolean {
  return SCHEMES.includes(document.uri.scheme) && SCRIPT_LANGUAGES.some(({ id }) => id === document.languageId);
}

export function isSettings(document: vscode.TextDocument): boolean {
  return document.uri.scheme === "file" && document.uri.path.endsWith(`/${SETTINGS_FILE}`);
}

/** JavaScript that may hold RegTracks schemas. The server decides whether it does. */
export function isHost(document: vscode.TextDocument): boolean {
  return HOST_LANGUAGES.includes(document.languageId) && SCHEMES.includes(document.uri.scheme) && /regtracks/i.test(document.getText());
}

export function needsServer(document: vscode.TextDocument): boolean {
  return isScript(document) || isSettings(document) || isHost(document);
}
