// Builds pentaglot.vsix for this kind of computer, with the server inside.

import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync } from "node:fs";
import * as path from "node:path";

import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

process.chdir(path.join(import.meta.dirname, ".."));
rmSync("dist", { recursive: true, force: true });

const bundled = { bundle: true, minify: true, outdir: "dist" };
await build({ ...bundled, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] });
await build({ ...bundled, entryPoints: ["media/page.ts"] });

const server = buildServer();
copyFileSync(server, path.join("dist", path.basename(server)));
copyFileSync("../../LICENSE", "dist/LICENSE.txt");

await createVSIX({
  target: `${process.platform}-${process.arch}`,
  packagePath: "pentaglot.vsix",
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});

/** @returns {string} the path of the release binary */
function buildServer() {
  const options = ["build", "--release", "--locked", "--package=pentaglot", "--message-format=json-render-diagnostics"];
  const output = execFileSync("cargo", options, { stdio: ["ignore", "pipe", "inherit"], maxBuffer: Infinity });
  const messages = output.toString().trim().split("\n").map((line) => JSON.parse(line));
  return messages.findLast((message) => message.executable).executable;
}
