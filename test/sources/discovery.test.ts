import { chmodSync, chownSync } from "node:fs";
import { join } from "node:path";
import { Command, Env, Option, types } from "clibind";
import { describe as describeTree, toMan, toMarkdown } from "clibind/docs";
import { describe, expect, test } from "vitest";
import { fault, folder, parse } from "../support.js";
import { App } from "./app.js";

describe("discovery", () => {
  @Command({
    name: "tool",
    config: { discover: [{ user: "config.ini" }, { upward: "package.json", key: "tool" }, { upward: "tool.json" }] },
  })
  class Tool extends Env {
    @Option() who = "nobody";
    @Option({ type: types.path }) out;
  }
  const read = (files, at, prepare = () => {}) => {
    const root = folder({ ...files, [`${at}/.keep`]: "" });
    prepare(root);
    return { root, ...parse(Tool, "", { cwd: join(root, at), env: { HOME: join(root, "home") } }) };
  };
  const named = (who) => JSON.stringify({ who });

  test("takes the nearest file, up to the repository's root or the home folder", () => {
    expect(read({ "home/tool.json": named("far"), "home/a/tool.json": named("near") }, "home/a/b").who).toBe("near");
    expect(read({ "home/tool.json": named("home") }, "home/a").who).toBe("home");
    expect(read({ "tool.json": named("above") }, "home/a").who).toBe("nobody");
    expect(read({ "home/tool.json": named("outside"), "home/repo/.git": "gitdir: x" }, "home/repo/a").who).toBe(
      "nobody",
    );
  });

  test("takes a key from the nearest file that has it, and resolves paths from there", () => {
    const files = {
      "home/package.json": '{"name": "x", "tool": {"out": "dist"}}',
      "home/a/package.json": "{}",
      "home/a/b/package.json": "{broken",
    };
    const { root, out } = read({ ...files, "home/.config/tool/config.ini": "out = no" }, "home/a/b");
    expect(out).toBe(join(root, "home/dist"));
  });

  test("skips a folder with the file's name, and a folder that cannot be read", () => {
    const files = { "home/tool.json": named("home"), "home/a/tool.json/x": "" };
    expect(read(files, "home/a/b", (root) => chmodSync(join(root, "home/a/b"), 0o300)).who).toBe("home");
  });

  test.skipIf(process.getuid() !== 0)("skips a file that another user owns", () => {
    const files = { "home/tool.json": named("mine"), "home/a/tool.json": named("theirs") };
    expect(read(files, "home/a", (root) => chownSync(join(root, "home/a/tool.json"), 4321, 4321)).who).toBe("mine");
  });

  test("is described in help and the manuals", async () => {
    for (const text of [new Tool().usage(), await toMarkdown(Tool), await toMan(Tool)])
      expect(text).toMatch(/config\/tool\/config.ini.*package.json.*tool.json/s);
    expect((await describeTree(Tool)).configFiles).toHaveLength(3);
    expect(await toMarkdown(App)).toContain("`.env.local`");
  });

  test("refuses a place that it does not know", () => {
    @Command({ config: { discover: [{ upwards: "x" }] } })
    class Wrong extends Env {}
    expect(fault(Wrong)).toMatch(/'discover' must be/);
  });
});

describe("discovery in several places", () => {
  const finding = (...discover) => {
    @Command({ name: "tool", merge: "append", config: { discover } })
    class Tool extends Env {
      @Option() tag: string[] = [];
    }
    return Tool;
  };

  test("a file that two places lead to is read once", () => {
    const Tool = finding("t.ini", { upward: "t.ini" }, "./t.ini");
    expect(parse(Tool, "", { files: { "t.ini": "tag = a" } }).tag).toEqual(["a"]);
  });

  test("of several names the nearest folder wins, and in it the first name", () => {
    const Tool = finding({ upward: ["a.ini", "b.ini", "c.ini"] });
    const root = folder({ ".git": "", "a.ini": "tag = far", "in/b.ini": "tag = b", "in/c.ini": "tag = c" });
    expect(parse(Tool, "", { cwd: `${root}/in` }).tag).toEqual(["b"]);
  });
});
