import * as vscode from "vscode";

const SCHEME = "pentaglot-explanation";
const SUFFIX = ".md";

/** A read-only document. The manifest has VS Code open this scheme in its preview of Markdown. */
export function explanationOf(code: string): vscode.Uri {
  return vscode.Uri.from({ scheme: SCHEME, path: `/${code}${SUFFIX}` });
}

export function provideExplanations(explain: (code: string) => Promise<string>): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ path }) => explain(path.slice(1, -SUFFIX.length)),
  });
}
