import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as path from "node:path";
import { after, afterEach, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { FAULTY, REPOSITORY, eventually, scratch, write } from "./support.mjs";

const { home, project, env, remove } = scratch();
const run = (program, ...parts) => execFileSync(program, parts, { cwd: project, env, encoding: "utf8" });
const tmux = (...parts) => run("tmux", "-u", "-S", path.join(home, "tmux"), ...parts);
const screen = (...options) => tmux("capture-pane", "-p", ...options);
const shows = (pattern) => eventually(() => assert.match(screen(), pattern));

before(() => {
  // Twice, since that must do no harm.
  run(path.join(REPOSITORY, "editors/helix/install"));
  run(path.join(REPOSITORY, "editors/helix/install"));
  const config = path.join(home, ".config/helix");
  write(path.join(config, "themes/test.toml"), '"ui.selection" = {}\nkeyword = "magenta"\nfunction = "magenta"\n');
  const status = '[editor.statusline]\nleft = ["file-type", "diagnostics"]\n';
  write(path.join(config, "config.toml"), `theme = "test"\n[editor]\nend-of-line-diagnostics = "warning"\nlsp.display-inlay-hints = true\n${status}`);
  tmux("start-server", ";", "set", "-g", "exit-empty", "off");
});
afterEach(() => tmux("kill-session"));
after(() => {
  tmux("kill-server");
  remove();
});

/** Keys that come before Helix has drawn itself would run together. */
async function open(file) {
  tmux("new-session", "-d", "-x", "200", "-y", "50", "hx", file);
  await shows(/1 sel/);
}

async function press(...keys) {
  for (const key of keys) {
    tmux("send-keys", key);
    await sleep(key === "Escape" ? 500 : 100);
  }
}

/** Keys that do nothing until the server has started are pressed until they do. */
function pressUntil(pattern, ...keys) {
  return eventually(async () => {
    await press("Escape", ...keys);
    await eventually(() => assert.match(screen(), pattern), 3);
  });
}

for (const { language, file, word, keyword } of FAULTY) {
  test(`Helix recognises, colours and checks ${language}`, async () => {
    await open(file);
    await shows(new RegExp(`${language} +● 1`));
    await shows(new RegExp(`\`${word}\``));
    assert.ok([35, "38;5;5"].some((magenta) => screen("-e").includes(`[${magenta}m${keyword}`)), screen("-e"));
  });
}

test("Helix completes a reagent and shows its row", async () => {
  await open("typing.plate:3:3");
  await pressUntil(/category: buffer/, "Space", "k");
  await press("Escape", "o", "A", "Space", "T", "i", "t");
  await shows(/Titanium-Taq/);
  await press("Tab", "Enter");
  await shows(/A Titanium-Taq/);
});

test("Helix applies a fix, and the diagnostic goes", async () => {
  await open("faulty.plate");
  await shows(/plate +● 1/);
  await press("]", "d", "Space", "a");
  await shows(/Change to `Water`/);
  await press("Enter");
  await shows(/A Water 1-12/);
  await eventually(() => assert.doesNotMatch(screen(), /●/));
});

test("Helix shows what a pattern's examples give", async () => {
  await open("live.track");
  await shows(/"ab12".*ab1/);
  await shows(/"c3".*c3/);
});

test("Helix runs a validator on all its data", async () => {
  await open("sum/input_validators/live.ctd");
  await shows(/1\.in/);
  await pressUntil(/Run on all the data/, "Space", "a");
  await press("Enter");
  await shows(/of 2/);
});
