// Real VS Code with the packaged extension: code-server on this machine, seen through Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import * as path from "node:path";

import { chromium } from "playwright-core";

import { BINARY, PATIENCE_SECONDS, REPOSITORY, eventually, write } from "../support.mjs";

export const START_SECONDS = 180;
const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.experimental.asyncTokenization": false,
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "update.mode": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.reduceMotion": "on",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};
const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"];

export async function startVsCode({ home, project, env }, { trusted, folder = project }) {
  write(path.join(home, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const folders = ["--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  // Without `pentaglot` on the PATH, so that the packaged server is the one that is tested.
  const PATH = env.PATH.split(path.delimiter).filter((folder) => folder !== path.dirname(BINARY)).join(path.delimiter);
  const options = { env: { ...env, PATH, EXTENSIONS_GALLERY: "{}" } };
  execFileSync("code-server", [...folders, "--install-extension", path.join(REPOSITORY, "editors/vscode/pentaglot.vsix")], { ...options, stdio: "pipe" });

  const flags = ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-proxy", "--disable-telemetry", "--disable-update-check"];
  const server = spawn("code-server", [...folders, ...flags, ...(trusted ? ["--disable-workspace-trust"] : [])], { ...options, detached: true });
  let log = "";
  server.stdout.on("data", (data) => (log += data));
  server.stderr.resume();
  const address = await eventually(() => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)[1], START_SECONDS);

  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
  page.setDefaultTimeout(PATIENCE_SECONDS * 1000);
  const code = new VsCode(page, { home, project, address }, async () => {
    await browser.close();
    process.kill(-server.pid, "SIGKILL");
  });
  await code.visit("folder", folder).catch(async (error) => {
    await code.stop();
    throw error;
  });
  return code;
}

class VsCode {
  constructor(page, places, stop) {
    Object.assign(this, { page, ...places, stop });
    this.editor = page.locator(".editor-instance .monaco-editor").first();
    this.tabs = page.locator(".editor-group-container .tab");
    this.errors = this.editor.locator(".squiggly-error");
    this.webview = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** `kind` is "folder" or "workspace". */
  async visit(kind, target) {
    const timeout = START_SECONDS * 1000;
    await this.page.goto(`${this.address}/?${kind}=${encodeURIComponent(target)}`, { timeout });
    await this.page.locator(".explorer-item").first().waitFor({ timeout });
  }

  /** The process ids of the language servers that this VS Code has started. */
  servers() {
    const { stdout } = spawnSync("pgrep", ["-f", `^${this.home}/.*pentaglot lsp`], { encoding: "utf8" });
    return stdout.split("\n").filter(Boolean).map(Number);
  }

  isRunning() {
    return this.page.locator(".statusbar-item", { hasText: "Pentaglot" }).locator(".codicon-beaker").waitFor();
  }

  hasError() {
    return this.errors.first().waitFor();
  }

  hasNoError() {
    return this.errors.first().waitFor({ state: "detached" });
  }

  /** Agrees to the dialog that asks where to save, once it suggests `file`. */
  async saveAs(file) {
    await eventually(async () => assert.equal(await this.page.locator(".quick-input-box input").inputValue(), path.join(this.project, file)));
    await this.page.keyboard.press("Enter");
    await this.shows(".notifications-toasts", new RegExp(`Exported .* to ${file}`));
    await this.command("Notifications: Clear All Notifications");
  }

  /** Drops what is unsaved, so that each test starts from an empty window. */
  async closeAll() {
    const discard = this.page.getByRole("button", { name: "Don't Save" });
    await this.page.keyboard.press("Escape");
    await this.command("View: Close All Editors");
    await eventually(async () => {
      if (await discard.isVisible()) {
        await discard.click();
      }
      assert.equal(await this.tabs.count(), 0);
    });
  }

  /** Types `query` into the box that F1 opens, and takes the entry called `entry`. */
  async pick(query, entry) {
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(query, { timeout: 5000 });
      await this.entry(entry).click({ timeout: 5000 });
    });
  }

  entry(name) {
    return this.page.locator(".quick-input-list .label-name").getByText(name, { exact: true }).first();
  }

  command(title) {
    return this.pick(`>${title}`, title);
  }

  quickFix(title) {
    return this.act(title, () => this.page.keyboard.press("Control+Period"));
  }

  /** Takes the code action called `title`. The menu stays shut until the server has answered. */
  async act(title, openMenu) {
    const rows = this.page.locator(".action-widget .monaco-list-row", { hasText: title });
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await openMenu();
      await rows.first().waitFor({ timeout: 5000 });
    });
    await eventually(async () => {
      if ((await rows.and(this.page.locator(".focused")).count()) === 0) {
        await this.page.keyboard.press("ArrowDown");
        assert.fail(`${title} does not have the focus`);
      }
    });
    await this.page.keyboard.press("Enter");
  }

  async open(file, line = 1, column = 1) {
    await this.pick(`${path.join(this.project, file)}:${line}:${column}`, path.basename(file));
    await this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${path.basename(file)}"]`).waitFor();
  }

  shows(selector, pattern, seconds) {
    return eventually(async () => {
      const texts = await this.page.locator(selector).filter({ visible: true }).allInnerTexts();
      assert.match(texts.join("\n").replaceAll("\u00a0", " "), pattern);
    }, seconds);
  }

  async screenshot(name) {
    if (process.env.PENTAGLOT_SCREENS) {
      await this.page.screenshot({ path: path.join(process.env.PENTAGLOT_SCREENS, `${name}.png`) });
    }
  }
}
