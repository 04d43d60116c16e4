// The clibind command. That a new project installs, tests, builds and packs is in test/toolchains.
import { chmodSync, cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { IMPORT, project } from "../compile/support.js";
import { folder } from "../support.js";
import { CLIBIND, node, ROOT, run } from "./run.js";

const clibind = (cwd, args, options?) => node([CLIBIND, ...args], { cwd, ...options });

const TOOL = {
  "mode.ts": 'export enum Mode { Fast = "fast" }',
  "gc.ts": `${IMPORT} export default class extends Env { @Option() depth?: number; run() { return this.depth; } }`,
  "tool.ts": `${IMPORT} import { lazy } from "clibind"; import { Mode } from "./mode.js";
    class Tool extends Env {
      @Option() mode?: Mode;
      @Positional() words: string[] = [];
      @SubCommand() gc = lazy(() => import("./gc.js"));
      @SubCommand() crash() { throw new Error("here"); }
      run() { console.log(JSON.stringify([this.mode, this.words, this.cli.program, import.meta.url.split("/").pop(), typeof __dirname])); }
    }
    new Tool().feed();`,
};

describe.each([
  [
    "an ESM project",
    { "package.json": '{"type": "module"}', "tsconfig.json": '{"compilerOptions": {"target": "esnext"}}' },
    "undefined",
  ],
  [
    "a CommonJS project with legacy decorators",
    { "package.json": "{}", "tsconfig.json": '{"compilerOptions": {"experimentalDecorators": true}}' },
    "string",
  ],
  [
    "a top-level await in a CommonJS project",
    { "package.json": "{}", "tool.ts": TOOL["tool.ts"].replace("new Tool", "await new Tool") },
    "string",
  ],
])("clibind run, in %s", (_what, files, dirname) => {
  test("the arguments, exit code, import.meta and stack are the tool's own", () => {
    const cwd = project({ ...TOOL, ...files });
    expect(clibind(cwd, ["run", "tool.ts", "--mode=fast", "--", "--help"])).toEqual({
      status: 0,
      stdout: `["fast",["--help"],"tool","tool.ts","${dirname}"]\n`,
      stderr: "",
    });
    expect(clibind(cwd, ["run", "tool.ts", "gc", "--depth", "7"]).status).toBe(7);
    expect(clibind(cwd, ["run", "tool.ts", "crash"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${cwd}/tool.ts:6:37`),
    });
  });
});

test("clibind run needs no package.json or installed clibind, and leaves stdin and signals to the tool", () => {
  const cwd = folder({
    "t.ts": `${IMPORT} import { readFileSync } from "node:fs"; console.log(readFileSync(0, "utf8"), typeof Env); process.kill(process.pid, "SIGTERM"); setTimeout(() => {}, 9000);`,
  });
  expect(clibind(cwd, ["run", "t.ts"], { input: "in" })).toEqual({ status: null, stdout: "in function\n", stderr: "" });
});

test.each(['{"type": "module"}', "{}"])(
  "clibind run reports a build error without a stack, in the package %s",
  (manifest) => {
    const cwd = project({
      "package.json": manifest,
      "t.ts": `${IMPORT}\nclass T extends Env { @Option() x?: () => void }`,
    });
    expect(clibind(cwd, ["run", "t.ts"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^clibind: \S+t.ts:2:37: [^\n]*\n$/),
    });
  },
);

test("a missing peer is named with its install command", () => {
  const cwd = folder({ "t.ts": IMPORT });
  for (const part of ["dist", "package.json"])
    cpSync(join(ROOT, part), join(cwd, "node_modules/clibind", part), { recursive: true });
  expect(node(["node_modules/clibind/dist/bin.js", "run", "t.ts"], { cwd }).stderr).toMatch(
    /npm install --save-dev esbuild oxc-parser\n$/,
  );
});

test("without the plug-in, clibind/auto names the fix", () => {
  expect(node(["--input-type=module", "-e", IMPORT])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("clibind run FILE"),
  });
});

test("a script with a shebang and no extension runs", () => {
  const cwd = folder({
    greet: `#!/usr/bin/env -S clibind run\n${IMPORT} class T extends Env { @Option() n = 1; run() { return this.n; } } await new T().feed();`,
  });
  chmodSync(join(cwd, "greet"), 0o755);
  symlinkSync(CLIBIND, join(cwd, "clibind"));
  const env = { PATH: `${cwd}:${process.env.PATH}` };
  expect(run("./greet", ["-n", "7"], { cwd, env }).status).toBe(7);
  expect(run("./greet", ["--help"], { cwd, env }).stdout).toMatch(/^Usage: greet /);
});

test.each([
  ["tsconfig.json", '{\n  "compilerOptions" {} }', /^clibind: \S+tsconfig.json:2:\d+: this is not valid JSON\n$/],
  ["package.json", '{ "type": }', /^clibind: [^\n]*package.json[^\n]*\n$/],
])("clibind run reports a broken %s in one line", (name, text, message) => {
  const cwd = folder({ [name]: text, "t.ts": "console.log(1 as number);" });
  expect(clibind(cwd, ["run", "t.ts"])).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([
  ['{ "compilerOptions": { "paths": { "@/*": "./src/*" } } }', "'paths' is ignored: it must be an object of lists"],
  ['{ "compilerOptions": { "target": 5 } }', "'target' is ignored: it must be a string"],
  ['{ "include": "src" }', "'include' is ignored: it must be a list of paths"],
  ['{ "extends": 5 }', "'extends' is ignored: it must be a path, or a list of paths"],
  ['{ "files": [], "references": [{}] }', "'references' is ignored: it must be a list of { path }"],
])("clibind run names the key of %s, and goes on", (text, warning) => {
  const cwd = folder({ "tsconfig.json": text, "t.ts": "console.log(1 as number);" });
  const stderr = `clibind: ${cwd}/tsconfig.json:1:1: warning: ${warning}\n`;
  expect(clibind(cwd, ["run", "t.ts"])).toEqual({ status: 0, stdout: "1\n", stderr });
});

test("clibind run finds a file without its extension, and leaves the tool's own errors their stack", () => {
  const cwd = folder({ "src/index.ts": 'throw Object.assign(new Error("mine"), { name: "CompileError" });' });
  for (const path of ["src", "src/index"])
    expect(clibind(cwd, ["run", path]).stderr).toMatch(/mine\n +at .*index.ts:1:/);
  expect(clibind(cwd, ["run", "nope"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not an existing file"),
  });
});

describe("clibind new", () => {
  const manifestIn = (cwd, path) => JSON.parse(readFileSync(join(cwd, path, "package.json"), "utf8"));

  test("makes a project that holds this clibind", () => {
    const cwd = folder({});
    expect(clibind(cwd, ["new", "greet"]).status).toBe(0);
    const { bin, dependencies, devDependencies, scripts } = manifestIn(cwd, "greet");
    expect([bin, dependencies]).toEqual([{ greet: "dist/main.cjs" }, undefined]);
    const inside = { cwd: join(cwd, "greet") };
    expect(run("tar", ["-tzf", devDependencies.clibind.slice("file:".length)], inside).stdout).toContain(
      "package/dist/index.js",
    );
    expect(clibind(inside.cwd, ["run", "src/main.ts", "hello", "-l"]).stdout).toBe("HELLO, WORLD!\n");
    expect(clibind(inside.cwd, scripts.build.split(" ").slice(1)).status).toBe(0);
    expect(run(bin.greet, ["hello", "you"], inside).stdout).toBe("Hello, you!\n");
  });

  test("keeps a scope, and files that are not in its way", () => {
    const cwd = folder({ "@acme/tool/src/mine.ts": "" });
    expect(clibind(cwd, ["new", "@acme/tool"]).status).toBe(0);
    expect(manifestIn(cwd, "@acme/tool")).toMatchObject({ name: "@acme/tool", bin: { tool: "dist/main.cjs" } });
    expect(readdirSync(join(cwd, "@acme/tool/src"))).toEqual(["main.ts", "mine.ts", "tool.ts"]);
  });

  test.each([
    ["used", /overwrite \S+used.README.md\n$/],
    ["plain/x", /overwrite \S+plain\n$/],
    ["a b", /'a b' cannot name a tool/],
  ])("makes nothing in %s, and says why", (path, message) => {
    const cwd = folder({ "used/README.md": "", plain: "" });
    expect(clibind(cwd, ["new", path])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(["plain", "used", "used/README.md"]);
  });
});
