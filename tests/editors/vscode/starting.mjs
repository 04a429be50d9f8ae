import assert from "node:assert/strict";

import { eventually } from "../support.mjs";
import { typeAsPerson } from "../typing.mjs";

export function starting(test) {
  test("lists the faults of files that are not open", async (code) => {
    await code.command("Problems: Focus on Problems View");
    await code.shows(".markers-panel", /faulty\.ctd[^]*limit/);
    await code.screenshot("problems");
    await code.command("View: Toggle Panel Visibility");
  });

  test("offers each language under New File", async (code) => {
    await code.command("Create: New File...");
    for (const name of ["Plate script", "NGLess script", "MPilot model", "checktestdata validator"]) {
      await code.entry(name).waitFor();
    }
    await code.screenshot("new-file");
    await code.entry("RegTracks schema").click();
    await code.shows("#status\\.editor\\.mode", /RegTracks/);
    await code.shows(".view-lines", /"OSL-42".*site/);
    await code.isRunning();
  });

  test("has a walkthrough whose links start a file", async (code) => {
    await code.command("Welcome: Open Walkthrough...");
    await code.entry("Get started with Pentaglot").click();
    await code.shows(".gettingStartedContainer", /See the picture/);
    const link = code.webview.getByRole("link", { name: "Plate script" });
    await link.waitFor();
    await code.screenshot("walkthrough");
    await link.click();
    await code.shows("#status\\.editor\\.mode", /Plate script/);
  });

  test("recognises NGLess as it is typed into an untitled file", async (code) => {
    await code.command("File: New Untitled Text File");
    await code.page.locator(".editor-instance .monaco-editor.focused[data-uri^='untitled']").waitFor();
    await typeAsPerson('ngless "1.6"', code.page.keyboard, "");
    await code.shows("#status\\.editor\\.mode", /NGLess/);
    await typeAsPerson("\nprint(absent)", code.page.keyboard, "");
    await code.hasError();
    await eventually(async () => assert.equal(await code.errors.count(), 1));
  });
}
