import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync } from "node:fs";
import * as path from "node:path";
import { after, describe, test } from "node:test";

import { FAULTY, REPOSITORY, fromManual, scratch, write } from "./support.mjs";
import { Terminal } from "./terminal.mjs";
import { TYPED, typeAsPerson, withoutTrailingSpaces } from "./typing.mjs";

const place = scratch();
const { home, project, env, read, remove } = place;
const plugin = path.join(REPOSITORY, "editors/neovim");
execFileSync("pentaglot", ["setup", "neovim"], { env });
const init = path.join(home, "init.lua");
write(init, `${fromManual("pentaglot_javascript")}dofile([[${path.join(import.meta.dirname, "neovim-status.lua")}]])\n`);
after(remove);

function neovim(...step) {
  const script = path.join(import.meta.dirname, "neovim.lua");
  return JSON.parse(execFileSync("nvim", ["-n", "-u", init, "-l", script, ...step], { cwd: project, env, timeout: 180_000, stdio: "pipe" }));
}

/** Neovim in a terminal, in insert mode on the last line, once the server has the file. */
async function insertInto(context, file, ...options) {
  const terminal = new Terminal(context, place, ["nvim", "-n", "-u", init, ...options, file]);
  await terminal.shows(/1 servers/);
  terminal.type("GA");
  return terminal;
}

describe("typing", { concurrency: true }, () => {
  const lists = path.join(home, "lists.lua");
  write(lists, fromManual("autotrigger"));
  for (const { file, marked, text } of TYPED) {
    test(`Neovim holds what is typed into ${file}, indented`, async (context) => {
      write(path.join(project, file), "");
      const terminal = await insertInto(context, file, "--cmd", `luafile ${lists}`);
      await typeAsPerson(marked, terminal, "⌫");
      terminal.press("C-\\", "C-n", ":write", "Enter");
      await terminal.shows(/written/);
      assert.equal(withoutTrailingSpaces(read(file)).trimEnd(), text.trimEnd());
      await terminal.shows(/ 0 faults/);
    });
  }
});

test("Neovim's Ctrl-X Ctrl-O completes the word that is typed", async (context) => {
  write(path.join(project, "omni.plate"), "V 1\nP 1\nA Wat");
  const terminal = await insertInto(context, "omni.plate");
  terminal.press("C-x", "C-o");
  await terminal.shows(/^A Water *$/m);
});

test("Neovim indents the samples as the formatter does", () => {
  cpSync(path.join(REPOSITORY, "tests/samples"), path.join(project, "samples"), { recursive: true });
  const files = readdirSync(project, { recursive: true }).filter((file) => /^samples.*\.(track|ngl|mpt|ctd)$/.test(file));
  assert.ok(files.length >= 4);
  for (const file of files) {
    assert.equal(neovim("indent", file), read(file));
  }
});

for (const { language, file, word, keyword } of FAULTY) {
  test(`Neovim recognises, colours, checks, explains and completes ${language}`, () => {
    const seen = neovim("look", file, keyword);
    assert.deepEqual([seen.filetype, seen.comment], [language, "# %s"]);
    assert.match(seen.messages.join(), new RegExp(word));
    assert.notDeepEqual(seen.colour, []);
    assert.match(seen.hover, new RegExp(keyword));
    assert.ok(seen.completions.some((label) => label.startsWith(keyword)), seen.completions.join());
  });
}

test("Neovim completes a reagent and shows its row", () => {
  const seen = neovim("complete", "typing.plate");
  assert.equal(seen.line, "A Titanium-Taq");
  assert.match(seen.hover, /category: enzyme/);
});

test("Neovim applies a fix, and the diagnostic goes", () => {
  assert.equal(neovim("fix", "faulty.plate", "Watre", "Change to"), "V 1\nP 1\nA Water 1-12 A-H 1 x\n");
});

test("Neovim converts an EEMS 2 model to one that passes the check", () => {
  // The new `CvtToFuzzy` goes in just where `NOT` is replaced.
  write(path.join(project, "old.eem"), "READ(InFileName = sites.csv, InFieldName = rain)\nNOT(InFieldName = rain, NewFieldName = dry)\n");
  const converted = neovim("rewrite", "old.eem", "READ", "Convert to MPilot");
  assert.match(converted, /^rain = EEMSRead\(.*\)\nrain_fuzzy = CvtToFuzzy\([^()]*\)\ndry = FuzzyNot\(InFieldName = rain_fuzzy\)\n$/);
  write(path.join(project, "converted.mpt"), converted);
  execFileSync("pentaglot", ["check", "converted.mpt"], { cwd: project, env, stdio: "pipe" });
});

test("Neovim checks, explains and completes pentaglot.toml", () => {
  const seen = neovim("assist", "settings/pentaglot.toml", "size");
  assert.match(seen.messages.join(), /size/);
  assert.match(seen.hover, /wells/);
  assert.ok(seen.completions.includes("reagents"), seen.completions.join());
});

test("Neovim checks a schema in JavaScript, and takes nothing else over", () => {
  const seen = neovim("assist", "schemas.js", "any");
  assert.match(seen.messages.join(), /digti/);
  assert.match(seen.hover, /any/);
  assert.deepEqual([seen.formats, seen.colours], [false, false]);
  assert.deepEqual(neovim("servers", "schemas.js", "plain.js"), []);
});

test("Neovim keeps the server's log", () => {
  assert.match(readFileSync(neovim("log", "faulty.plate"), "utf8"), /"stderr".*reagents\.csv/);
});

test("Neovim adds a reagent to the inventory and saves it", () => {
  neovim("fix", "new.plate", "Glycerol", "Add");
  assert.match(read("reagents.csv"), /\nWater,buffer\nGlycerol,\n$/);
});

test("Neovim shows wells, matches and the verdict on test data", () => {
  assert.match(neovim("hover", "typing.plate", "Water"), /^H +(● +){11}●$/m);
  const pattern = neovim("live", "live.track");
  assert.match(pattern.hint, /ab1/);
  assert.match(pattern.messages.join(), /c3/);
  const validator = neovim("run", "sum/input_validators/live.ctd");
  assert.match(validator.messages.join(), /1\.in/);
  assert.match(validator.summary, /\b2\b/);
});

test("Neovim says where the picture is", () => {
  assert.match(neovim("draw", "typing.plate"), /^<svg/);
});

test("Vim's :make lists a mistake at its place", () => {
  write(path.join(project, "it's a;b.plate"), FAULTY[0].text);
  const listed = "call writefile(map(getqflist(), {_, found -> join([bufname(found.bufnr), found.lnum, found.col, found.type])}), 'listed')";
  const commands = [`set runtimepath+=${plugin}`, "compiler pentaglot", "silent make", listed, "qa!"];
  execFileSync("vim", ["--clean", "-nes", ...commands.flatMap((command) => ["-c", command]), "it's a;b.plate"], { cwd: project, env });
  assert.equal(read("listed"), "it's a;b.plate 3 3 e\n");
});
