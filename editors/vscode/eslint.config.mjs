// For all of the repository's JavaScript and TypeScript: run it from the repository's root.

import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const treeSitter = ["grammar", "alias", "choice", "repeat", "seq", "optional", "token", "prec"];

export default defineConfig(
  { ignores: ["**/dist/", "**/target/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/grammar.js"], languageOptions: { globals: Object.fromEntries(treeSitter.map((name) => [name, "readonly"])) } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
);
