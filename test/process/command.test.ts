// The clibind command. That a new project installs, tests, builds and packs is in test/toolchains.
import { cpSync, readdirSync, readFileSync } from "node:fs";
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
  test("the words, exit code, import.meta and stack are the tool's own", () => {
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
  "clibind run tells a build error without a stack, in the package %s",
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

test("clibind new makes a project that holds this clibind, and touches no folder that is in use", () => {
  const cwd = folder({ "used/a": "" });
  expect(clibind(cwd, ["new", "greet"]).status).toBe(0);
  const { bin, dependencies } = JSON.parse(readFileSync(join(cwd, "greet/package.json"), "utf8"));
  expect(bin).toEqual({ greet: "dist/main.js" });
  expect(
    run("tar", ["-tzf", dependencies.clibind.slice("file:".length)], { cwd: join(cwd, "greet") }).stdout,
  ).toContain("package/dist/index.js");
  expect(clibind(join(cwd, "greet"), ["run", "src/main.ts", "hello", "-l"]).stdout).toBe("HELLO, WORLD!\n");
  expect([
    clibind(cwd, ["new", "used"]).status,
    clibind(cwd, ["new", "a b"]).status,
    readdirSync(join(cwd, "used")),
  ]).toEqual([2, 2, ["a"]]);
});
