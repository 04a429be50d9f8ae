import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import * as path from "node:path";

import { REPOSITORY, eventually } from "../support.mjs";

export function preview(test, { project, read }) {
  cpSync(path.join(REPOSITORY, "tests/samples/plate"), path.join(project, "lab"), { recursive: true });
  const previewOf = async (code, ...place) => {
    await code.open(...place);
    await code.command("Pentaglot: Open preview");
    await code.webview.locator("#picture svg").waitFor();
    return code.webview;
  };
  const startOf = (file) => readFileSync(path.join(project, file)).toString("latin1", 0, 4);

  test("previews the picture, follows the typing and marks a fault", async (code) => {
    const page = await previewOf(code, "lab/screen.plate", 99, 1);
    assert.match(await page.locator("meta[http-equiv='Content-Security-Policy']").getAttribute("content"), /^default-src 'none'/);
    const fills = await page.locator("svg circle").evaluateAll((wells) => wells.map((well) => globalThis.getComputedStyle(well).fill));
    assert.ok(new Set(fills).size > 3 && !fills.includes("rgb(0, 0, 0)"), "the wells have their colours");
    await code.page.keyboard.insertText("A Human-DNA   2-6  A-D 5 ng/ul\n");
    await page.locator("svg text", { hasText: "Human-DNA 5 ng/ul" }).first().waitFor();
    await code.page.keyboard.insertText("A Titanium-Tac 8-12 A-D 1 x");
    await page.locator("svg text", { hasText: "no reagent is called" }).first().waitFor();
    assert.ok(await page.locator("#refusal").isHidden());
  });

  test("follows the active file and the cursor, and a click goes to its line", async (code) => {
    const page = await previewOf(code, "lab/screen.plate", 1, 1);
    await page.locator("svg g[data-line='9'] circle").first().click({ force: true });
    await code.shows("#status\\.editor\\.selection", /Ln 9,/);
    await page.locator(".at-cursor[data-line='9']").first().waitFor();
    await code.screenshot("cursor");
    await code.open("live.track", 7, 1);
    await code.shows(".tab", /Picture of live\.track/);
    await page.locator(".at-cursor", { hasText: "digit" }).first().waitFor();
  });

  test("fits, zooms and pans the picture", async (code) => {
    const page = await previewOf(code, "lab/dilution.plate");
    const [pane, picture] = [page.locator("#pane"), page.locator("#picture svg")];
    const box = await pane.boundingBox();
    const fits = () => eventually(async () => assert.ok((await picture.boundingBox()).width <= box.width));
    await fits();
    await code.page.mouse.move(box.x + 200, box.y + 200);
    await code.page.keyboard.down("Control");
    await code.page.mouse.wheel(0, -600);
    await code.page.keyboard.up("Control");
    await eventually(async () => assert.ok((await picture.boundingBox()).width > box.width + 200));
    const before = await picture.boundingBox();
    await code.page.mouse.down();
    await code.page.mouse.move(box.x + 150, box.y + 150, { steps: 3 });
    await code.page.mouse.up();
    await eventually(async () => assert.equal(Math.round(before.x - (await picture.boundingBox()).x), 50));
    await page.getByRole("button", { name: "Fit" }).click();
    await fits();
  });

  test("shows one reagent or plate alone, and exports what it shows", async (code) => {
    const page = await previewOf(code, "lab/screen.plate");
    const onSecondPlate = page.locator("svg text", { hasText: "SYBR-Green" }).first();
    await onSecondPlate.waitFor();
    await page.getByRole("combobox", { name: "plate" }).selectOption({ index: 1 });
    await onSecondPlate.waitFor({ state: "detached" });
    await page.getByRole("combobox", { name: "reagent" }).selectOption("E.coli-DNA");
    await page.locator("svg text", { hasText: "MasterMix" }).first().waitFor({ state: "detached" });
    await page.getByRole("button", { name: "Export SVG" }).click();
    await code.saveAs("lab/screen.svg");
    assert.match(read("lab/screen.svg"), /E\.coli-DNA/);
    assert.doesNotMatch(read("lab/screen.svg"), /SYBR-Green/);
    await page.getByRole("button", { name: "Export PNG" }).click();
    await code.saveAs("lab/screen.png");
    assert.equal(startOf("lab/screen.png"), "\x89PNG");
  });

  test("exports the wells", async (code) => {
    await code.open("lab/screen.plate");
    await code.command("Pentaglot: Export wells…");
    await code.saveAs("lab/screen-wells.xlsx");
    assert.equal(startOf("lab/screen-wells.xlsx"), "PK\x03\x04");
  });

  test("leaves no tab behind when a previewed untitled file is closed", async (code) => {
    await code.command("Pentaglot: New checktestdata validator");
    await code.shows("#status\\.editor\\.mode", /checktestdata/);
    await code.command("Pentaglot: Open preview");
    await code.webview.locator("#picture svg").waitFor();
    await code.command("View: Revert and Close Editor");
    await code.tabs.first().waitFor({ state: "detached" });
  });
}
