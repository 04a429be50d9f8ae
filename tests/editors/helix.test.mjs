import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { appendFileSync, cpSync, readFileSync, rmSync } from "node:fs";
import * as path from "node:path";
import { after, before, describe, test } from "node:test";

import { FAULTY, eventually, fromManual, scratch, write } from "./support.mjs";
import { Terminal } from "./terminal.mjs";
import { TYPED, typeAsPerson, withoutTrailingSpaces } from "./typing.mjs";

const place = scratch();
const config = path.join(place.home, ".config");
const configWithoutGrammars = path.join(place.home, "without-grammars");

before(() => {
  // Twice, since that must do no harm.
  execFileSync("pentaglot", ["setup", "helix"], { env: place.env });
  execFileSync("pentaglot", ["setup", "helix"], { env: place.env });
  appendFileSync(path.join(config, "helix/languages.toml"), `\n${fromManual('name = "javascript"')}`);
  write(path.join(config, "helix/themes/test.toml"), '"ui.selection" = {}\nkeyword = "magenta"\nfunction = "magenta"\n');
  const status = '[editor.statusline]\nleft = ["mode", "file-type", "diagnostics"]\n';
  write(path.join(config, "helix/config.toml"), `theme = "test"\n[editor]\nend-of-line-diagnostics = "warning"\nlsp.display-inlay-hints = true\n${status}`);
  cpSync(config, configWithoutGrammars, { recursive: true });
  rmSync(path.join(configWithoutGrammars, "helix/runtime/grammars"), { recursive: true });
});
after(place.remove);

class Helix extends Terminal {
  /** Returns once the server has the file. */
  static async open(context, file, configuration = config) {
    const log = path.join(place.home, `${randomUUID()}.log`);
    const helix = new Helix(context, place, ["env", `XDG_CONFIG_HOME=${configuration}`, "hx", "-v", "--log", log, file]);
    await helix.shows(/1 sel/);
    await eventually(() => assert.match(readFileSync(log, "utf8"), /pentaglot -> .*textDocument\/didOpen/));
    return helix;
  }

  /** A key right after Escape would be read as Alt and that key. */
  async leaveInsertMode() {
    this.press("Escape");
    await this.shows(/ NOR /);
  }

  async stepOver() {
    await this.leaveInsertMode();
    this.type("jA");
  }

  command(text) {
    this.type(`:${text}`);
    this.press("Enter");
  }

  /** Takes the first code action, which must be `title`. */
  async act(title) {
    this.type(" a");
    await this.shows(title);
    this.press("Enter");
    await this.lacks(title);
  }

  async holds(file, text) {
    await this.leaveInsertMode();
    this.command("write");
    await this.shows(/written/);
    assert.equal(withoutTrailingSpaces(place.read(file)).trimEnd(), text.trimEnd());
  }
}

for (const { language, file, word, keyword } of FAULTY) {
  test(`Helix recognises, colours and checks ${language}`, async (context) => {
    const helix = await Helix.open(context, file);
    await helix.shows(new RegExp(`${language} +● 1`));
    await helix.shows(new RegExp(`\`${word}\``));
    assert.ok([35, "38;5;5"].some((magenta) => helix.screen("-e").includes(`[${magenta}m${keyword}`)), helix.screen("-e"));
  });
}

describe("typing", { concurrency: true }, () => {
  for (const { file, marked, text } of TYPED) {
    test(`Helix holds what is typed into ${file}, indented`, async (context) => {
      write(path.join(place.project, file), "");
      const helix = await Helix.open(context, file);
      helix.type("i");
      await typeAsPerson(marked, helix, "⇥⇤⌫⇣");
      await helix.holds(file, text);
      await helix.lacks(/●/);
    });
  }

  const BY_HAND = { "bare.track": "{\n  (a)\n  (b)\n⇣}", "bare.mpt": "a = Sum(\n    B = c,\n    D = e\n⇣)", "bare.ngl": "if a:\n    ⇥b\n    c", "bare.ctd": "REP(2)\n  ⇥EOF\n  EOF\n⇤END" };
  for (const [file, marked] of Object.entries(BY_HAND)) {
    test(`Helix without grammars indents ${file} by the formatter's width`, async (context) => {
      write(path.join(place.project, file), "");
      const helix = await Helix.open(context, file, configWithoutGrammars);
      helix.type("i");
      await typeAsPerson(marked, helix, "⇥⇤⇣");
      await helix.holds(file, marked.replaceAll(/[⇥⇤⇣]/g, ""));
    });
  }
});

test("Helix leaves the server with the right text after a burst of keys", async (context) => {
  const helix = await Helix.open(context, "typing.plate:3");
  helix.type(`o${"A Titanium-Taq 1 A 1 x\r".repeat(20)}A Unheard-of 1 A 1 x`);
  await helix.leaveInsertMode();
  await helix.shows(/24 +A Unheard-of 1 A 1 x.*`Unheard-of`/);
});

test("Helix completes a reagent and shows its row", async (context) => {
  const helix = await Helix.open(context, "typing.plate:3:3");
  helix.type(" k");
  await helix.shows(/category: buffer/);
  await typeAsPerson("oA Tit", helix, "");
  await helix.shows(/^ +~? +Titanium-Taq/m);
  helix.press("Tab", "Enter");
  await helix.shows(/A Titanium-Taq/);
});

test("Helix applies a fix, and the diagnostic goes", async (context) => {
  const helix = await Helix.open(context, "faulty.plate:3:4");
  await helix.shows(/plate +● 1/);
  await helix.act(/Change to `Water`/);
  await helix.shows(/A Water 1-12/);
  await helix.lacks(/●/);
});

test("Helix adds a reagent once, though it is asked twice", async (context) => {
  const helix = await Helix.open(context, "new.plate:3:4");
  await helix.shows(/plate +● 1/);
  await helix.act(/Add `Glycerol` to reagents.csv/);
  // The action is offered again only if the server has not yet seen the new row.
  helix.type(" a");
  await helix.shows(/Show the picture/);
  if (/Add `Glycerol`/.test(helix.screen())) {
    helix.press("Enter");
  } else {
    helix.press("Escape");
  }
  await helix.lacks(/Show the picture/);
  await helix.lacks(/●/);
  assert.match(place.read("reagents.csv"), /\nWater,buffer\nGlycerol,\n$/);
});

test("Helix shows what a pattern's examples give", async (context) => {
  const helix = await Helix.open(context, "live.track");
  await helix.shows(/"ab12".*ab1/);
  await helix.shows(/"c3".*c3/);
});

test("Helix runs a validator on all its data", async (context) => {
  const helix = await Helix.open(context, "sum/input_validators/live.ctd:2");
  await helix.shows(/1\.in/);
  await helix.act(/Run on all the data/);
  await helix.shows(/of 2/);
});

test("Helix checks and explains pentaglot.toml", async (context) => {
  const helix = await Helix.open(context, "settings/pentaglot.toml:2:2");
  await helix.shows(/pentaglot-toml +● 1/);
  helix.type(" k");
  await helix.shows(/How many wells/);
});

test("Helix checks a schema in JavaScript once asked to", async (context) => {
  const helix = await Helix.open(context, "schemas.js:5:6");
  await helix.shows(/`digti`/);
  await helix.act(/Change to `digit`/);
  await helix.shows(/any digit/);
});

test("Helix shows the server's log", async (context) => {
  const helix = await Helix.open(context, "faulty.plate");
  await helix.shows(/plate +● 1/);
  helix.command("log-open");
  await helix.lacks(/plate +● 1/);
  helix.type("/pentaglot err.*reagents.csv\r");
  await helix.shows(/pentaglot err <- .*reagents\.csv/);
});
