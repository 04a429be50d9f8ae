// What the tests of all three editors share: a project of files, and where the programs are.

import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

export const REPOSITORY = path.join(import.meta.dirname, "../..");
export const PATIENCE_SECONDS = Number(process.env.PENTAGLOT_PATIENCE ?? 60);
export const BINARY = path.resolve(process.env.PENTAGLOT_BINARY ?? path.join(REPOSITORY, "editors/vscode/dist/pentaglot"));

/** For each language: a file with one error, a word of that error, and a keyword to hover on. */
export const FAULTY = [
  { language: "plate", file: "faulty.plate", text: "V 1\nP 1\nA Watre 1-12 A-H 1 x\n", word: "Watre", keyword: "P" },
  { language: "regtracks", file: "faulty.track", text: "@main\n||\nany vowel\n||\n", word: "vowel", keyword: "any" },
  { language: "ngless", file: "faulty.ngl", text: 'ngless "1.6"\nprint(absent)\n', word: "absent", keyword: "ngless" },
  { language: "mpilot", file: "faulty.mpt", text: "cold = FuzzyNot(InFieldName = warm)\n", word: "warm", keyword: "FuzzyNot" },
  { language: "checktestdata", file: "faulty.ctd", text: "INT(1, limit) NEWLINE\n", word: "limit", keyword: "INT" },
];

const FILES = {
  ...Object.fromEntries(FAULTY.map(({ file, text }) => [file, text])),
  "reagents.csv": "name,category\nTitanium-Taq,enzyme\nWater,buffer\n",
  "units.csv": "x\nuM\ndilution\n",
  "typing.plate": "V 1\nP 1\nA Water 1-12 A-H 1 x\n",
  "new.plate": "V 1\nP 1\nA Glycerol 1 A 1 x\n",
  "live.track": '# matches: "ab12"\n# rejects: "c3"\n@code\n||\nany a to z as letters\n  times forever\nany digit\n||\n',
  "sites.csv": "rain,slope\n600,2\n900,5\n",
  "reads.fq": "@1\nACGT\n+\nIIII\n",
  "settings/pentaglot.toml": "[plate]\nsize = 97\n",
  "plain.js": "const words = `\n@name\nany vowel\n`;\n",
  "schemas.js": 'import Track from "regtracks";\nconst schema = String.raw`\n@main\n||\nany digti\n||\n`;\nnew Track(schema);\n',
  "sum/problem.yaml": "name: Sum\n",
  "sum/input_validators/live.ctd": "INT(1, 10) NEWLINE\n",
  "sum/data/sample/1.in": "11\n",
  "sum/data/secret/2.in": "5\n",
};

/** A scratch folder with `project/`, and an environment in which the editors find `pentaglot`. */
export function scratch() {
  const home = realpathSync(mkdtempSync(path.join(tmpdir(), "pentaglot-")));
  const project = path.join(home, "project");
  for (const [name, text] of Object.entries(FILES)) {
    write(path.join(project, name), text);
  }
  const editors = path.join(process.env.PENTAGLOT_EDITORS, "bin");
  const PATH = [editors, path.dirname(BINARY), "/usr/bin", "/bin"].join(path.delimiter);
  const env = { HOME: home, TMPDIR: home, LANG: "C.UTF-8", PATH, PENTAGLOT_PATIENCE: String(PATIENCE_SECONDS) };
  const read = (file) => readFileSync(path.join(project, file), "utf8");
  return { home, project, env, read, remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }) };
}

export function write(file, text) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** The block of code in the editors' manual that holds `words`, so that what users copy is what is tested. */
export function fromManual(words) {
  const blocks = readFileSync(path.join(REPOSITORY, "docs/editors.md"), "utf8").matchAll(/^```\w+\n(.*?)^```/gms);
  return [...blocks].find(([, code]) => code.includes(words))[1];
}

/** Repeats `attempt` until it stops throwing. */
export async function eventually(attempt, seconds = PATIENCE_SECONDS) {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}
