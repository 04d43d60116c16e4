// A folder with the tool that real shells complete, as `tool` and as `second`.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder } from "../support.js";
import { fixture, run } from "./run.js";

/** `script` is what `bin` prints for the shell. `logged` gives the words of each start of the tool. */
export function tabbedTool(shell, { name = "tool", bin = "tool" } = {}) {
  const cwd = folder({ "my file.txt": "", "docs/a": "", "dot.txt": "", log: "" });
  mkdirSync(join(cwd, "bin"));
  const start = `#!/bin/sh\nAS=$0 exec "${process.execPath}" "${fixture("tabbed.mjs")}" "$@"\n`;
  writeFileSync(join(cwd, "bin/tool"), start, { mode: 0o755 });
  symlinkSync("tool", join(cwd, "bin/second"));
  const env = { PATH: `${cwd}/bin:${process.env.PATH}`, HOME: cwd, NAME: name };
  return {
    cwd,
    env,
    script: run(bin, ["--completion", shell], { cwd, env }).stdout,
    logged: () =>
      readFileSync(join(cwd, "log"), "utf8")
        .split("\n")
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    isPwned: () => existsSync(join(cwd, "pwned")),
  };
}
