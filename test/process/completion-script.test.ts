import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../compile/support.js";
import { node } from "./run.js";

test("a completion script claims the started file's name only if that leads to the tool", () => {
  const tool =
    'import { Env } from "clibind"; const tool = new Env(); tool.cli.command({ name: "tool" }); tool.feed();';
  const cwd = project({ "cat.mjs": tool, "main.mjs": `#!/usr/bin/env node\n${tool}` });
  chmodSync(join(cwd, "main.mjs"), 0o755);
  symlinkSync("main.mjs", join(cwd, "second"));
  const env = { PATH: `${cwd}:${process.env.PATH}` };
  expect(node(["cat.mjs", "--completion", "bash"], { cwd, env }).stdout).toContain("-- tool\n");
  expect(node(["second", "--completion", "bash"], { cwd, env }).stdout).toContain("-- second tool\n");
});
