import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { after, test } from "node:test";

import { FAULTY, REPOSITORY, scratch, write } from "./support.mjs";

const { home, project, env, remove } = scratch();
const plugin = path.join(REPOSITORY, "editors/neovim");
const init = path.join(home, "init.lua");
write(init, `vim.opt.runtimepath:append([[${plugin}]])\nvim.lsp.enable('pentaglot')\n`);
after(remove);

function neovim(...step) {
  const script = path.join(import.meta.dirname, "neovim.lua");
  return JSON.parse(execFileSync("nvim", ["-n", "-u", init, "-l", script, ...step], { cwd: project, env, timeout: 180_000, stdio: "pipe" }));
}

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
  assert.equal(neovim("fix", "faulty.plate", "Watre", "Change to"), "A Water 1-12 A-H 1 x");
});

test("Neovim adds a reagent to the inventory and saves it", () => {
  neovim("fix", "new.plate", "Glycerol", "Add");
  assert.match(readFileSync(path.join(project, "reagents.csv"), "utf8"), /\nWater,buffer\nGlycerol,\n$/);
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
  assert.match(readFileSync(neovim("draw", "typing.plate").replace("The picture is in ", ""), "utf8"), /^<svg/);
});

test("Vim's :make lists a mistake at its place", () => {
  write(path.join(project, "it's a;b.plate"), FAULTY[0].text);
  const listed = "call writefile(map(getqflist(), {_, found -> join([bufname(found.bufnr), found.lnum, found.col, found.type])}), 'listed')";
  const commands = [`set runtimepath+=${plugin}`, "compiler pentaglot", "silent make", listed, "qa!"];
  execFileSync("vim", ["--clean", "-nes", ...commands.flatMap((command) => ["-c", command]), "it's a;b.plate"], { cwd: project, env });
  assert.equal(readFileSync(path.join(project, "listed"), "utf8"), "it's a;b.plate 3 3 e\n");
});
