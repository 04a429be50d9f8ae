import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import * as path from "node:path";
import { after, afterEach, before, describe, test } from "node:test";

import { startVsCode } from "./code-server.mjs";
import { FAULTY, REPOSITORY, eventually, scratch, write } from "./support.mjs";

describe("VS Code", () => {
  const place = scratch();
  let code;
  before(async () => {
    cpSync(path.join(REPOSITORY, "tests/samples/plate"), path.join(place.project, "lab"), { recursive: true });
    code = await startVsCode(place, { trusted: true });
  });
  afterEach(async ({ name }) => {
    await code.screenshot(name.replaceAll(/\W+/g, "-"));
    await code.page.keyboard.press("Escape");
  });
  after(async () => {
    await code?.stop();
    place.remove();
  });

  const errors = () => code.editor.locator(".squiggly-error");
  const isClean = () => errors().first().waitFor({ state: "detached" });

  for (const { language, file, word, keyword } of FAULTY) {
    test(`recognises, colours and checks ${language}`, async () => {
      await code.open(file);
      await code.shows("#status\\.editor\\.mode", new RegExp(language, "i"));
      await errors().first().waitFor();
      await code.editor.locator(".view-line span span:not(.mtk1)", { hasText: keyword }).first().waitFor();
      await code.page.keyboard.press("F8");
      await code.shows(".marker-widget", new RegExp(word));
    });
  }

  test("applies a fix, and the diagnostic goes", async () => {
    await code.open("faulty.plate", 3, 4);
    await errors().first().waitFor();
    await code.quickFix(/Change to .?Water/);
    await code.shows(".view-lines", /A Water 1-12/);
    await isClean();
  });

  test("adds a reagent to the inventory and saves it", async () => {
    await code.open("new.plate", 3, 4);
    await errors().first().waitFor();
    await code.quickFix(/Add .?Glycerol/);
    await isClean();
    await eventually(() => assert.match(readFileSync(path.join(place.project, "reagents.csv"), "utf8"), /\nGlycerol,\n$/));
  });

  test("completes a reagent and shows its row", async () => {
    await code.open("typing.plate", 4, 1);
    await code.page.keyboard.type("A Tit", { delay: 100 });
    await code.shows(".suggest-widget .focused", /Titanium-Taq/);
    await code.page.keyboard.press("Tab");
    await code.shows(".view-lines", /A Titanium-Taq/);
    await code.command("Show or Focus Hover");
    await code.shows(".monaco-hover", /category: enzyme/);
  });

  test("runs a validator on its samples, and from the lens on all its data", async () => {
    await code.open("sum/input_validators/live.ctd");
    await code.editor.locator(".squiggly-warning").first().waitFor();
    await code.editor.getByText("Run on all the data").click();
    await code.shows(".notifications-toasts", /of 2/);
    await code.command("Clear All Notifications");
  });

  test("restarts the server, and opens its log", async () => {
    const running = () => execFileSync("pgrep", ["-f", `^${place.home}/.*pentaglot lsp`], { encoding: "utf8" });
    const first = running();
    await code.command("Pentaglot: Restart server");
    await eventually(() => assert.ok(!running().includes(first)));
    // The log's text needs a native module that this code-server is installed without.
    await code.command("Pentaglot: Show log");
    await code.page.locator(".panel select[title='Pentaglot'], .panel select:has(option:checked:text-is('Pentaglot'))").first().waitFor({ state: "attached" });
    await code.command("Toggle Panel Visibility");
  });

  test("previews the picture, follows typing and clicks, and keeps the last good one", async () => {
    await code.open("lab/screen.plate", 17, 1);
    await code.command("Toggle Primary Side Bar Visibility");
    await code.command("Pentaglot: Open preview");
    const preview = code.page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await preview.locator("svg g[data-line='9'] circle").first().click({ force: true });
    await code.shows("#status\\.editor\\.selection", /Ln 9,/);
    assert.match(await preview.locator("meta[http-equiv='Content-Security-Policy']").getAttribute("content"), /^default-src 'none'/);

    await code.open("lab/screen.plate", 17, 1);
    await code.page.keyboard.insertText("A Human-DNA   2-6  A-D 5 ng/ul\n");
    await preview.getByText("Human-DNA 5 ng/ul", { exact: true }).waitFor();
    await code.page.keyboard.insertText("A Titanium-Tac 8-12 A-D 1 x");
    await preview.getByText("last good picture").waitFor();
    assert.equal(await preview.getByText("Human-DNA 5 ng/ul", { exact: true }).count(), 1);
    await code.open("lab/screen.plate", 18, 5);
    await code.command("Show or Focus Hover");
    await code.shows(".monaco-hover", /did you mean/);
  });

  test("says what to do about a missing binary", async () => {
    write(path.join(place.project, ".vscode/settings.json"), '{"pentaglot.server.path": "no-such-program"}');
    await code.page.reload();
    await code.shows(".notifications-toasts", /pentaglot\.server\.path names "no-such-program"/);
  });
});

test("an untrusted workspace cannot choose the binary", async (context) => {
  const place = scratch();
  write(path.join(place.project, ".vscode/settings.json"), '{"pentaglot.server.path": "/bin/false"}');
  const code = await startVsCode(place, { trusted: false });
  context.after(async () => {
    await code.stop();
    place.remove();
  });
  await code.shows(".statusbar", /Restricted Mode/);
  await code.open("faulty.plate");
  await code.editor.locator(".squiggly-error").first().waitFor();
});
