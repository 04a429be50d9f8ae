import assert from "node:assert/strict";
import * as path from "node:path";

import { eventually, write } from "../support.mjs";
import { TYPED, typeAsPerson, withoutTrailingSpaces } from "../typing.mjs";

export function typing(test, { project, read }) {
  const keyboardOf = ({ page }) => ({
    type: (character) => page.keyboard.type(character),
    press: async (key) => {
      await page.keyboard.press(key);
      // VS Code indents only once it has coloured the lines above, which it does when it is idle.
      await page.evaluate("new Promise((resolve) => requestIdleCallback(() => requestIdleCallback(resolve)))");
    },
    stepOver: () => page.keyboard.press("Control+End"),
  });
  const holds = async (code, file, text) => {
    await code.page.keyboard.press("Control+S");
    await eventually(() => assert.equal(withoutTrailingSpaces(read(file)), text), 20);
  };

  for (const { file, marked, text } of TYPED) {
    write(path.join(project, file), "");
    test(`holds what is typed into ${file}, indented`, async (code) => {
      await code.open(file);
      await code.isRunning();
      // VS Code does not align the arguments of a call.
      const unaligned = (lines) => lines.replace(/,\n {6}(?=\S)/, ", ");
      await typeAsPerson(unaligned(marked), keyboardOf(code), "⇥⌫⇣");
      await holds(code, file, unaligned(text));
      await code.hasNoError();
    });
  }

  test("takes a suggestion on Tab but not on Enter, and shows a line's fields", async (code) => {
    await code.open("typing.plate", 4, 1);
    await code.isRunning();
    await typeAsPerson("A Tit", keyboardOf(code), "");
    await code.shows(".suggest-widget .focused", /Titanium-Taq/);
    await code.page.keyboard.press("Enter");
    await typeAsPerson("A Tit", keyboardOf(code), "");
    await code.shows(".suggest-widget.visible .focused", /Titanium-Taq/);
    await code.page.keyboard.press("Tab");
    await code.shows(".view-lines", /^A Titanium-Taq$/m);
    await code.shows(".view-lines", /^A Tit$/m);
    await code.command("Show or Focus Hover");
    await code.shows(".monaco-hover", /category: enzyme/);
    await code.page.keyboard.press("Escape");
    await code.page.keyboard.type(" ");
    await code.shows(".parameter-hints-widget.visible .parameter.active", /column/i);
  });

  test("opens a list as a word starts, and closes it when the word is finished", async (code) => {
    write(path.join(project, "list.mpt"), "rain = EEMSRead(InFileName = sites.csv, InFieldName = rain)\nsum = Sum(InFieldNames = [])\n");
    await code.open("list.mpt", 2, 27);
    await code.isRunning();
    await code.page.keyboard.type("r");
    await code.shows(".suggest-widget.visible .focused", /rain/);
    await typeAsPerson("ain", keyboardOf(code), "");
    await code.page.locator(".suggest-widget.visible").waitFor({ state: "detached" });
  });

  test("leaves an escaped bracket of RegTracks open", async (code) => {
    write(path.join(project, "escaped.track"), "@marks\n");
    await code.open("escaped.track", 2, 1);
    await code.editor.locator(".view-line span span:not(.mtk1)").first().waitFor();
    await typeAsPerson("\\(, (\\{), \\{", keyboardOf(code), "");
    await holds(code, "escaped.track", "@marks\n\\(, (\\{), \\{");
  });
}
