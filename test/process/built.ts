// Tools made by `clibind build`, each with a cache folder of its own.

import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { project } from "../compile/support.js";
import { CLIBIND, node } from "./run.js";

export const build = (cwd, ...args) => node([CLIBIND, "build", "main.ts", ...args], { cwd });

export const printing = (stdout) => ({ status: 0, stdout, stderr: "" });

/** Builds the main.ts among these files. */
export function built(files, warnings: unknown = "") {
  const cwd = project({ "package.json": '{ "type": "module" }', ...files });
  expect(build(cwd)).toEqual({ status: 0, stdout: "", stderr: warnings });
  return toolIn(cwd);
}

/** The same, built once for all the tests of a suite. */
export function builtOnce(files: Record<string, string>) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "clibind-")));
  beforeAll(() => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    expect(build(cwd)).toEqual(printing(""));
  });
  afterAll(() => rmSync(cwd, { recursive: true }));
  return toolIn(cwd);
}

function toolIn(cwd) {
  const env = { XDG_CACHE_HOME: join(cwd, "cache") };
  const start = (args = [], more = {}) => node(["dist/main.cjs", ...args], { cwd, env: { ...env, ...more } });
  return {
    cwd,
    env,
    start,
    cacheFiles: () => readdirSync(join(cwd, "cache/clibind")).map((name) => join(cwd, "cache/clibind", name)),
    /** Starts it before it has a cache, with one, and with the cache turned off. All three must agree. */
    startEveryWay(...args) {
      const [first, ...others] = [start(args), start(args), start(args, { NODE_DISABLE_COMPILE_CACHE: "1" })];
      for (const other of others) expect(other).toEqual(first);
      return first;
    },
  };
}
