// Builds a .vsix with the server inside: pentaglot.vsix for this computer, unless options say else.
// PENTAGLOT_BINARY names a server that is built already.

import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { parseArgs } from "node:util";

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const { values: options } = parseArgs({
  options: {
    platform: { type: "string", default: `${process.platform}-${process.arch}` },
    output: { type: "string", default: "pentaglot.vsix" },
    // A file with the server's notices, for one that was built for another platform.
    notices: { type: "string" },
  },
});

process.chdir(path.join(import.meta.dirname, ".."));
rmSync("dist", { recursive: true, force: true });

const bundled = { bundle: true, minify: true, outdir: "dist", metafile: true, absWorkingDir: process.cwd() };
const bundles = [
  // The language client has a bundle of its own, which is loaded only when a document needs it.
  await build({
    ...bundled,
    entryPoints: ["src/extension.ts", "src/workbench.ts"],
    platform: "node",
    external: ["vscode", "./workbench.js"],
    supported: { "dynamic-import": false },
  }),
  await build({ ...bundled, entryPoints: ["media/page.ts"] }),
];

const server = path.join("dist", options.platform.startsWith("win32") ? "pentaglot.exe" : "pentaglot");
copyFileSync(process.env.PENTAGLOT_BINARY || buildServer(), server);
chmodSync(server, 0o755);

copyFileSync("../../LICENSE", "dist/LICENSE.txt");
const sources = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
writeFileSync("dist/LICENSE-THIRD-PARTY.txt", [serverNotices(), ...packageNotices(sources)].join("\n"));

await createVSIX({
  target: options.platform,
  packagePath: options.output,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});

/** @returns {string} the path of the release binary */
function buildServer() {
  const command = ["build", "--release", "--locked", "--package=pentaglot", "--message-format=json-render-diagnostics"];
  const messages = outputOf("cargo", command).trim().split("\n").map((line) => JSON.parse(line));
  return messages.findLast((message) => message.executable).executable;
}

/** @returns {string} */
function serverNotices() {
  const python = process.platform === "win32" ? "python" : "python3";
  return options.notices ? readFileSync(options.notices, "utf8") : outputOf(python, ["../../release/notices.py"]);
}

/**
 * @param {string[]} sources the files that went into the bundles
 * @returns {string[]} a notice for each npm package among them
 */
function packageNotices(sources) {
  const folders = new Set(sources.flatMap((source) => source.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  return [...folders].sort().map((folder) => {
    const read = (/** @type {string} */ file) => readFileSync(path.join(folder, file), "utf8").trim();
    const { name, version, license } = JSON.parse(read("package.json"));
    const texts = readdirSync(folder).filter((file) => /licen[cs]e|notice/i.test(file)).map(read);
    if (!/^(MIT|ISC|Apache-2\.0|BSD-[23]-Clause)$/.test(license) || texts.length === 0) {
      throw new Error(`${name} needs a permissive licence, with its text: it has ${license}`);
    }
    const rule = "=".repeat(78);
    return `${rule}\n${name} v${version} (${license})\n${rule}\n\n${texts.join("\n\n")}\n`;
  });
}

/**
 * @param {string} program
 * @param {string[]} parts
 * @returns {string}
 */
function outputOf(program, parts) {
  return execFileSync(program, parts, { stdio: ["ignore", "pipe", "inherit"], maxBuffer: Infinity, encoding: "utf8" });
}
