import assert from "node:assert/strict";

import { FAULTY, eventually } from "../support.mjs";

export function checking(test, { read }) {
  for (const { language, file, word, keyword } of FAULTY) {
    test(`recognises, colours and checks ${language}`, async (code) => {
      await code.open(file);
      await code.shows("#status\\.editor\\.mode", new RegExp(language, "i"));
      await code.hasError();
      await code.editor.locator(".view-line span span:not(.mtk1)", { hasText: keyword }).first().waitFor();
      await code.page.keyboard.press("F8");
      await code.shows(".marker-widget", new RegExp(word));
    });
  }

  test("applies a fix, and the diagnostic goes", async (code) => {
    await code.open("faulty.plate", 3, 4);
    await code.hasError();
    await code.quickFix(/Change to .?Water/);
    await code.shows(".view-lines", /A Water 1-12/);
    await code.hasNoError();
  });

  test("opens an explanation from a diagnostic's code, and from its action", async (code) => {
    await code.open("faulty.plate", 3, 4);
    await code.hasError();
    await code.command("Show or Focus Hover");
    await code.page.locator(".monaco-hover a.code-link", { hasText: "plate/unknown-reagent" }).click();
    await code.webview.getByRole("heading", { name: "plate/unknown-reagent" }).waitFor();
    await code.screenshot("explanation");
    await code.closeAll();
    await code.open("faulty.ctd", 1, 9);
    await code.hasError();
    await code.act(/Explain/, () => code.command("Source Action..."));
    await code.webview.getByRole("heading", { name: "checktestdata/" }).waitFor();
  });

  test("shows an example of what a pattern matches", async (code) => {
    await code.open("live.track");
    await code.command("Pentaglot: Show an example");
    await code.tabs.nth(1).waitFor();
    await code.shows(".editor-group-container.active .view-lines", /^[a-z]+\d$/m);
  });

  test("adds a reagent to the inventory and saves it", async (code) => {
    await code.open("new.plate", 3, 4);
    await code.hasError();
    await code.quickFix(/Add .?Glycerol/);
    await code.hasNoError();
    await eventually(() => assert.match(read("reagents.csv"), /\nGlycerol,\n$/));
  });

  test("runs a validator on its samples, and from the lens on all its data", async (code) => {
    await code.open("sum/input_validators/live.ctd");
    await code.editor.locator(".squiggly-warning").first().waitFor();
    await code.editor.getByText("Run on all the data").click();
    await code.shows(".notifications-toasts", /of 2/);
    await code.command("Notifications: Clear All Notifications");
  });

  test("restarts the server, and opens its log", async (code) => {
    await code.open("faulty.plate");
    await code.isRunning();
    const [first] = code.servers();
    await code.command("Pentaglot: Restart server");
    await eventually(() => assert.ok(code.servers().some((id) => id !== first)));
    await code.isRunning();
    // The log's text needs a native module that this code-server is installed without.
    await code.command("Pentaglot: Show log");
    await code.page.locator(".panel select[title='Pentaglot'], .panel select:has(option:checked:text-is('Pentaglot'))").first().waitFor({ state: "attached" });
    await code.command("View: Toggle Panel Visibility");
  });
}
