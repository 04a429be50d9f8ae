// Real VS Code with the packaged extension: code-server on this machine, seen through Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import * as path from "node:path";

import { chromium } from "playwright-core";

import { REPOSITORY, eventually, write } from "./support.mjs";

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};
const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"];

export async function startVsCode({ home, project, env }, { trusted }) {
  write(path.join(home, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const folders = ["--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  // Without `pentaglot` on the PATH, so that the packaged server is the one that is tested.
  const PATH = env.PATH.split(path.delimiter).filter((folder) => !folder.startsWith(REPOSITORY + "/editors")).join(path.delimiter);
  const options = { env: { ...env, PATH, EXTENSIONS_GALLERY: "{}" } };
  execFileSync("code-server", [...folders, "--install-extension", path.join(REPOSITORY, "editors/vscode/pentaglot.vsix")], { ...options, stdio: "pipe" });

  const flags = ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-proxy", "--disable-telemetry", "--disable-update-check"];
  const server = spawn("code-server", [...folders, ...flags, ...(trusted ? ["--disable-workspace-trust"] : [])], { ...options, detached: true });
  let log = "";
  server.stdout.on("data", (data) => (log += data));
  server.stderr.resume();
  const address = await eventually(() => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)[1]);

  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
  page.setDefaultTimeout(120_000);
  await page.goto(`${address}/?folder=${encodeURIComponent(project)}`);
  await page.locator(".explorer-item").first().waitFor();
  return new VsCode(page, project, async () => {
    await browser.close();
    process.kill(-server.pid, "SIGKILL");
  });
}

class VsCode {
  constructor(page, project, stop) {
    Object.assign(this, { page, project, stop });
    this.editor = page.locator(".editor-instance .monaco-editor").first();
  }

  /** Types `query` into the box that F1 opens, and takes the first entry once it holds `entry`. */
  async pick(query, entry) {
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(query, { timeout: 5000 });
      await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: entry }).waitFor({ timeout: 5000 });
    });
    await this.page.keyboard.press("Enter");
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  /** Takes the first quick fix, once it is `title`. The menu stays shut until the server has answered. */
  async quickFix(title) {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+Period");
      await this.page.locator(".action-widget .monaco-list-row.focused", { hasText: title }).waitFor({ timeout: 5000 });
    });
    await this.page.keyboard.press("Enter");
  }

  async open(file, line = 1, column = 1) {
    await this.pick(`${path.join(this.project, file)}:${line}:${column}`, path.basename(file));
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${file}"]`).waitFor();
  }

  shows(selector, pattern) {
    return eventually(async () => {
      const texts = await this.page.locator(selector).allInnerTexts();
      assert.match(texts.join("\n").replaceAll("\u00a0", " "), pattern);
    });
  }

  async screenshot(name) {
    if (process.env.PENTAGLOT_SCREENS) {
      await this.page.screenshot({ path: path.join(process.env.PENTAGLOT_SCREENS, `${name}.png`) });
    }
  }
}
