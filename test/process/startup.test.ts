// Guards what a start loads and touches.
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { folder } from "../support.js";
import { node, ROOT } from "./run.js";

const toolWith = (members) => `
  import { Command, Env, Option, Positional, SubCommand, types } from "clibind";
    import { mcpServer } from "clibind/mcp";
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

/** Prints the parts that were loaded, the listeners for signals, and whether stdin was touched. */
const SPY = `
  const { get } = Object.getOwnPropertyDescriptor(process, "stdin");
  const seen = [];
  Object.defineProperty(process, "stdin", { get: () => (seen.push("stdin"), get()) });
  process.on("newListener", (name) => name.startsWith("SIG") && seen.push(name));
  process.on("exit", () => {
    const parts = Object.keys(require.cache).map((file) => /(present|advice|files|print|schemas|services|Reflect\\w*)\\.c?js$/.exec(file)?.[1]);
    console.error(JSON.stringify([...parts.filter(Boolean), ...seen]));
  });
`;

function start(members, format, args, flags = [], env = {}) {
  const { code } = transformSync(toolWith(members), { loader: "ts", target: "node20", format });
  const file = format === "cjs" ? "tool.cjs" : "tool.mjs";
  const cwd = folder({ [file]: code, "spy.cjs": SPY, "c.ini": "verbose" });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/clibind"));
  return node(["--require=./spy.cjs", ...flags, file, ...args], { cwd, env });
}

describe.each(["esm", "cjs"])("from %s", (format) => {
  function loaded(members, ...args) {
    const { status, stderr } = start(members, format, args);
    expect(status).toBe(0);
    return JSON.parse(stderr);
  }

  test("a successful run loads no part, listens for no signal and leaves stdin alone", () => {
    expect(loaded("@SubCommand() child = Child;", "-v", "child", "--depth", "2")).toEqual([]);
    expect(
      loaded('@Option({ type: types.integer, min: 1, prompt: true }) @Env("JOBS") jobs = 1;', "--jobs=2", "a"),
    ).toEqual([]);
  });

  test("help and the readers of files load only when they are used", () => {
    expect(loaded("", "--help")).toEqual(["present"]);
    expect(loaded("", "--config=c.ini")).toEqual(["files"]);
  });

  test("an unknown option loads the presenter only if it could be a typing error ahead of a required passthrough list", () => {
    const exec = (required) =>
      `@SubCommand() exec = class extends Env { @Positional({ passthrough: true, required: ${required} }) command: string[] = []; };`;
    expect(loaded(exec(true), "exec", "--fix")).toEqual(["present"]);
    expect([loaded(exec(true), "exec", "-rf"), loaded(exec(false), "exec", "--fix")]).toEqual([[], []]);
  });

  test("printing loads only its own small part, and `json` alone loads none", () => {
    const members =
      "constructor() { super(); this.cli.command({ json: true }); } @SubCommand() list() { this.cli.print([]); }";
    expect([loaded(members, "--json"), loaded(members, "list", "--json")]).toEqual([[], ["print"]]);
  });

  test("declaring an MCP server loads next to nothing, and none of the SDK", () => {
    const coverage = folder();
    const members = "@SubCommand() mcp = mcpServer({ tools: {} });";
    expect(start(members, format, [], [], { NODE_V8_COVERAGE: coverage }).status).toBe(0);
    const { result } = JSON.parse(readFileSync(join(coverage, readdirSync(coverage)[0]), "utf8"));
    const files = result.map(({ url }) => url).filter((url) => url.includes("/dist/"));
    expect(files.filter((url) => /server|modelcontextprotocol/.test(url))).toEqual([]);
    expect(files.reduce((sum, url) => sum + statSync(new URL(url)).size, 0)).toBeLessThan(215_000);
  });

  // In kB. A limit may rise for a feature, but a second copy of the core would break it at once.
  test.each([
    ["a run", [], 2, 210],
    ["--config", ["--config=c.ini"], 3, 260],
    ["--help", ["--help"], 3, 340],
    ["an error", ["--nope"], 3, 340],
    ["Tab", ["--completion", "__complete", "fish", "--v"], 3, 340],
    ["all parts", ["--config=c.ini", "--show-config"], 4, 390],
  ])("%s loads few files and bytes", (_, args, files, kilobytes) => {
    const coverage = folder();
    start("", format, args, [], { NODE_V8_COVERAGE: coverage });
    const { result } = JSON.parse(readFileSync(join(coverage, readdirSync(coverage)[0]), "utf8"));
    const sizes = result.filter(({ url }) => url.includes("/dist/")).map(({ url }) => statSync(new URL(url)).size);
    expect(sizes).toHaveLength(files);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(kilobytes * 1000);
  });

  test("a stack through the build names its functions", () => {
    const { stderr } = start(
      '@Option({ validate: () => { throw new Error("boom"); } }) name = "";',
      format,
      ["--name=x"],
      ["--stack-trace-limit=30"],
    );
    expect(stderr).toMatch(/at validate .*resolveField .*at bindAll /s);
  });
});

test("the build evaluates no string as code", () => {
  const files = readdirSync(join(ROOT, "dist")).filter((name) => /\.c?js$/.test(name));
  const evaluating = files.filter((name) =>
    /\beval\(|new Function\b|node:vm/.test(readFileSync(join(ROOT, "dist", name), "utf8")),
  );
  expect([files.length > 10, evaluating]).toEqual([true, []]);
});

test("parts load where code may not be made from strings", () => {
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
