// Guards what a start loads. The build decides that from its training tools, so a change of code can move it.
import { mkdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { folder } from "../support.js";
import { node, ROOT } from "./run.js";

const toolWith = (members) => `
  import { Command, Env, Option, Positional, SubCommand, types } from "clibind";
  class Child extends Env { @Option() depth = 1; }
  @Command({ name: "tool", version: "1" })
  class Tool extends Env {
    @Option("-v", "say more") verbose = false;
    @Option("-o --output=") outputFile?: string;
    @Positional() files: string[] = [];
    ${members}
    override run() { this.cli.stdout.write(""); }
  }
  new Tool().feed();
`;

function start(members, format, args, flags = []) {
  const { code } = transformSync(toolWith(members), { loader: "ts", target: "node20", format });
  const report = 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")))';
  const file = format === "cjs" ? "tool.cjs" : "tool.mjs";
  const cwd = folder({ [file]: format === "cjs" ? `${code};${report}` : code, "c.ini": "verbose" });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/clibind"));
  return node([...flags, file, ...args], { cwd });
}

function loaded(members, ...args) {
  const { status, stdout } = start(members, "cjs", args);
  expect(status).toBe(0);
  return [...stdout.matchAll(/(?:dist|node_modules)\/(\S+?)(?:\.cjs)?$/gm)].map(([, name]) => name);
}

test("plain fields and subcommands need only the main file", () => {
  expect(loaded("", "-v", "--output=x", "a", "b")).toEqual(["index"]);
  expect(loaded("@SubCommand() child = Child;", "child", "--depth", "2")).toEqual(["index"]);
  expect(statSync(join(ROOT, "dist/index.js")).size).toBeLessThan(32_000);
});

test("settings and variables add one chunk", () => {
  expect(loaded('@Option({ type: types.integer, min: 1 }) @Env("JOBS") jobs = 1;', "--jobs=2")).toEqual([
    "index",
    "common",
  ]);
});

test("help and the readers of files load only when they are used", () => {
  expect(loaded("", "--help")).toEqual(expect.not.arrayContaining(["files", "reflect"]));
  expect(loaded("", "--config=c.ini")).toEqual(expect.not.arrayContaining(["present", "reflect"]));
});

test("chunks load where code may not be made from strings", () => {
  expect(start("", "esm", ["--version"], ["--disallow-code-generation-from-strings"])).toMatchObject({
    status: 0,
    stdout: "tool 1\n",
  });
});

test("the two builds understand each other's classes", () => {
  const script = `
    import { createRequire } from "node:module";
    import * as esm from "clibind";
    const cjs = createRequire(process.cwd() + "/")("clibind");
    class Base extends cjs.Env { level = 1; }
    cjs.Option("-l")(Base.prototype, "level");
    class Sub extends Base { name = ""; run() { throw new esm.UsageError(this.name + this.level + this.has("l")); } }
    esm.Option({ type: esm.types.hex })(Sub.prototype, "mask");
    esm.Option()(Sub.prototype, "name");
    class Root extends esm.Env { sub = Sub; }
    esm.SubCommand()(Root.prototype, "sub");
    console.log(await new Sub().feed("-l 2 --name a --mask ff"), await new Root().feed("sub -l 3 --name b"));
    console.log(new cjs.UsageError("") instanceof esm.UsageError, new esm.DefinitionError("") instanceof cjs.DefinitionError, new Sub() instanceof esm.Env);
  `;
  const { stdout, stderr } = node(["--input-type=module", "-e", script]);
  expect(stdout).toBe("2 2\ntrue true true\n");
  expect(stderr).toMatch(/a2true.*b3true/s);
});
