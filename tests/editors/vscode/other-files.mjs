// Inventories, pentaglot.toml and JavaScript.

import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import * as path from "node:path";

import { eventually, write } from "../support.mjs";

export function otherFiles(test, { project }) {
  test("remembers an unsaved inventory after the server has crashed", async (code) => {
    write(path.join(project, "unsaved.plate"), "V 1\nP 1\nA Saline 1 A 1 x\n");
    await code.open("reagents.csv", 2, 1);
    await code.page.keyboard.insertText("Saline,salt\n");
    await code.open("unsaved.plate", 3, 4);
    await code.isRunning();
    const [first] = code.servers();
    process.kill(first, "SIGKILL");
    await eventually(() => assert.ok(code.servers().some((id) => id !== first)));
    await code.isRunning();
    await code.command("Show or Focus Hover");
    await code.shows(".monaco-hover", /category: salt/);
    await code.command("Notifications: Clear All Notifications");
  });

  test("forgets an inventory that an action created, once it is deleted", async (code) => {
    // Above the project, where no inventory is near.
    const folder = path.join(project, "../fresh");
    write(path.join(folder, "fresh.plate"), "V 1\nP 1\nA Saline 1 A 1 x\n");
    await code.open("../fresh/fresh.plate");
    const notice = code.editor.locator(".squiggly-info").first();
    await notice.waitFor();
    await code.quickFix(/Create/);
    await notice.waitFor({ state: "detached" });
    await eventually(() => assert.ok(existsSync(path.join(folder, "units.csv"))));
    await code.page.locator(".tab.dirty").first().waitFor({ state: "detached" });
    ["reagents.csv", "units.csv"].forEach((file) => rmSync(path.join(folder, file)));
    await code.open("../fresh/fresh.plate");
    await notice.waitFor();
  });

  test("checks, explains and completes pentaglot.toml", async (code) => {
    await code.open("settings/pentaglot.toml", 2, 2);
    await code.editor.locator(".squiggly-error, .squiggly-warning").first().waitFor();
    await code.command("Show or Focus Hover");
    await code.shows(".monaco-hover", /wells/);
    await code.open("settings/pentaglot.toml", 3, 1);
    await code.page.keyboard.type("poo");
    await code.shows(".suggest-widget.visible .focused", /pools/);
  });

  /** `pairs` are words with one colour, and no two pairs share theirs. */
  const hasColours = (code, ...pairs) =>
    eventually(async () => {
      // VS Code gives up on a line that takes long, as the first ones do on a busy machine.
      await code.command("Developer: Force Retokenize");
      const colourOf = (word) => code.editor.locator(".view-line span span", { hasText: word }).first().getAttribute("class");
      const colours = (words) => Promise.all(words.map(async (word) => /mtk\d+/.exec(await colourOf(word))[0]));
      const [ours, theirs] = [await colours(pairs.map(([word]) => word)), await colours(pairs.map(([, word]) => word))];
      assert.deepEqual(ours, theirs);
      assert.equal(new Set(ours).size, pairs.length);
    });

  test("colours, checks and mends a schema in JavaScript", async (code) => {
    await code.open("schemas.js", 5, 6);
    await code.hasError();
    await hasColours(code, ["any", "import"], ["new", "const"]);
    await code.screenshot("javascript");
    await code.quickFix(/Change to .?digit/);
    await code.hasNoError();
    // With a second formatter, VS Code would ask which to use.
    await code.open("schemas.js", 9, 1);
    await code.page.keyboard.insertText("let   spaced;");
    await eventually(async () => {
      await code.command("Format Document");
      await code.shows(".view-lines", /let spaced;/, 5);
    });
  });

  test("colours a marked schema, and no other template", async (code) => {
    write(path.join(project, "marked.ts"), "export const one = /* regtracks */ `@digits ${1} optionally # note`;\nconst two = `\n@name\nany vowel\n`;\nlet three = 'text';\n");
    await code.open("marked.ts");
    await hasColours(code, ["optionally", "export"], ["vowel", "text"], ["let", "const"]);
  });
}
