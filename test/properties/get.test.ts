import { join } from "node:path";
import { Command, Env, Option, Positional, types } from "clibind/auto";
import { expect, test } from "vitest";
import { folder, parse } from "../support.js";
import { casesOf, TYPE_NAMES } from "./typed-tools.js";

test.each(TYPE_NAMES)("%s is the same from get as in its field", async (name) => {
  for (const { run, title, asked } of await casesOf(name)) {
    const { tool, value } = await run();
    expect.soft(value, title).toBeDefined();
    if (asked) expect.soft(tool.get("given", asked), title).toEqual(value);
  }
});

test("get agrees with fields that gather from several files", () => {
  @Command({ merge: "append" })
  class Tool extends Env {
    @Option({ type: [types.path] }) include: string[] = [];
    @Option() define = new Map<string, string>();
  }
  const cwd = folder({ "a/c.ini": "include = x\ndefine = k=low", "b/c.ini": "include = y\ndefine = k=high" });
  const tool = parse(Tool, "--config a/c.ini --config b/c.ini", { cwd });
  expect(tool.get("include", [types.path])).toEqual([join(cwd, "b/y"), join(cwd, "a/x")]);
  expect(tool.get("define", types.record())).toEqual({ k: "high" });
});

test("get keeps the flags of a RegExp that is asked for by position, or is undeclared", () => {
  @Command({ undeclared: true, sources: [{ name: "code", read: () => ({ "--": [/a/i], other: /b/g }) }] })
  class Tool extends Env {
    @Positional() pattern?: RegExp;
  }
  const tool = parse(Tool);
  expect([tool.get(1, RegExp), tool.get("other", RegExp)]).toEqual([/a/i, /b/g]);
});
