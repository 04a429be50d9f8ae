// A program in a terminal, through tmux.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import * as path from "node:path";

import { eventually } from "./support.mjs";

export class Terminal {
  /** It ends with the test whose `context` this is. */
  constructor(context, { home, project, env }, command) {
    const socket = path.join(home, randomUUID().slice(0, 8));
    this.tmux = (...parts) => execFileSync("tmux", ["-u", "-S", socket, ...parts], { cwd: project, env, encoding: "utf8" });
    this.tmux("new-session", "-d", "-x", "200", "-y", "50", ...command);
    context.after(() => {
      if (process.env.PENTAGLOT_SCREENS) {
        writeFileSync(path.join(process.env.PENTAGLOT_SCREENS, `${context.name.replaceAll(/\W+/g, "-")}.txt`), this.screen());
      }
      this.tmux("kill-server");
    });
  }

  screen(...options) {
    return this.tmux("capture-pane", "-p", ...options);
  }

  shows(pattern, seconds) {
    return eventually(() => assert.match(this.screen(), pattern), seconds);
  }

  lacks(pattern) {
    return eventually(() => assert.doesNotMatch(this.screen(), pattern));
  }

  type(text) {
    this.tmux("send-keys", "-l", "--", text);
  }

  press(...keys) {
    this.tmux("send-keys", ...keys.map((key) => (key === "Backspace" ? "BSpace" : key)));
  }
}
