// These leave the window on another workspace, so they come last.

import * as path from "node:path";

import { write } from "../support.mjs";

export function workspaces(test, { project }) {
  test("uses each folder's own settings, and says what to do about a missing binary", async (code) => {
    const workspace = path.join(project, "both.code-workspace");
    const folders = [{ path: "one" }, { path: "two" }];
    write(workspace, JSON.stringify({ folders }));
    for (const [folder, name] of Object.entries({ one: "Saline", two: "Salina" })) {
      write(path.join(project, folder, ".vscode/settings.json"), JSON.stringify({ "pentaglot.plate.reagent-names": [name] }));
      write(path.join(project, folder, `${folder}.plate`), "V 1\nP 1\nA Salin 1 A 1 x\n");
    }
    await code.visit("workspace", workspace);
    await code.command("Problems: Focus on Problems View");
    await code.open("one/one.plate");
    await code.open("two/two.plate");
    await code.shows(".markers-panel", /one\.plate[^]*`Saline`[^]*two\.plate[^]*`Salina`/);

    write(workspace, JSON.stringify({ folders, settings: { "pentaglot.server.path": "no-such-program" } }));
    await code.visit("workspace", workspace);
    await code.shows(".notifications-toasts", /pentaglot\.server\.path names "no-such-program"/);
  });
}
