// VS Code takes long to start, so the parts in vscode/ share one window.

import assert from "node:assert/strict";
import * as path from "node:path";
import { after, afterEach, before, describe, test } from "node:test";

import { eventually, scratch, write } from "./support.mjs";
import { checking } from "./vscode/checking.mjs";
import { START_SECONDS, startVsCode } from "./vscode/code-server.mjs";
import { otherFiles } from "./vscode/other-files.mjs";
import { preview } from "./vscode/preview.mjs";
import { starting } from "./vscode/starting.mjs";
import { typing } from "./vscode/typing.mjs";
import { workspaces } from "./vscode/workspaces.mjs";

describe("VS Code", () => {
  const place = scratch();
  let code;
  before(async () => {
    code = await startVsCode(place, { trusted: true });
    // The folder has scripts, so the server starts though none is open.
    await eventually(() => assert.equal(code.servers().length, 1), START_SECONDS);
  });
  afterEach(async ({ name }) => {
    await code.screenshot(name.replaceAll(/\W+/g, "-"));
    await code.closeAll();
  });
  after(async () => {
    await code?.stop();
    place.remove();
  });

  for (const part of [starting, checking, typing, otherFiles, preview, workspaces]) {
    part((name, steps) => test(name, () => steps(code)), place);
  }
});

test("an untrusted workspace cannot choose the binary, and plain JavaScript starts no server", async (context) => {
  const place = scratch();
  const folder = path.join(place.project, "web");
  write(path.join(folder, ".vscode/settings.json"), '{"pentaglot.server.path": "/bin/false"}');
  write(path.join(folder, "plain.js"), place.read("plain.js"));
  const code = await startVsCode(place, { trusted: false, folder });
  context.after(async () => {
    await code.stop();
    place.remove();
  });
  await code.shows(".statusbar", /Restricted Mode/);
  await code.open("web/plain.js");
  // Only the rows that are in sight exist.
  await code.page.setViewportSize({ width: 1400, height: 2000 });
  await code.command("Developer: Show Running Extensions");
  await code.shows(".runtime-extensions-editor", /Pentaglot/);
  await code.screenshot("running-extensions");
  assert.deepEqual(code.servers(), []);
  await code.page.keyboard.press("Escape");

  await code.command("Pentaglot: New NGLess script");
  await code.isRunning();
  await code.page.keyboard.insertText("absent(");
  await code.hasError();
});
