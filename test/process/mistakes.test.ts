// Under clibind run, the author's mistake is a message and a place, without a stack.
import { describe, expect, test } from "vitest";
import { IMPORT, project } from "../compile/support.js";
import { CLIBIND, node } from "./run.js";

const ESM = '{ "type": "module" }';

function start(files, { manifest = ESM, command = [CLIBIND, "run"], args = [] as string[] } = {}) {
  const cwd = project({ "package.json": manifest, ...files });
  const { status, stdout, stderr } = node([...command, "main.ts", ...args], { cwd });
  return { status, stdout, stderr: stderr.replaceAll(`${cwd}/`, "") };
}

const failure = (pattern: RegExp) => ({ status: 1, stdout: "", stderr: expect.stringMatching(pattern) });

const WRONG = `${IMPORT}\nclass Tool extends Env {\n  @SubCommand() get() {}\n}\n`;

describe("a DefinitionError", () => {
  test.each([
    ["clibind run", {}],
    ["a CommonJS package", { manifest: "{}" }],
    ["clibind/register", { command: ["--import", "clibind/register"] }],
  ])("is its message and the place of the member, under %s", (_what, how) => {
    expect(start({ "main.ts": `${WRONG}new Tool().feed();` }, how)).toEqual(
      failure(/^clibind: main\.ts:3:3: Tool\.get: [^\n]*@SubCommand\("get"\) getCommand\n$/),
    );
  });

  test("has a place for each problem, also in the file of a lazy subcommand", () => {
    const files = {
      "main.ts": `${IMPORT} import { lazy } from "clibind";
        class Tool extends Env { @SubCommand() gc = lazy(() => import("./gc.js")); } await new Tool().feed();`,
      "gc.ts": `${IMPORT}\n@Command({ repeat: "all" })\nexport default class extends Env {\n  @Option("depth") depth = 1;\n}`,
    };
    expect(start(files, { args: ["gc"] })).toEqual(failure(/^clibind: gc\.ts:2:1: [^\n]*\ngc\.ts:4:3: [^\n]*\n$/));
  });

  test("that a call causes has the place of that call", () => {
    const source = `${IMPORT}\nclass Tool extends Env {\n  run() {\n    this.cli.parent(Tool);\n  }\n}\nawait new Tool().feed();`;
    expect(start({ "main.ts": source })).toEqual(failure(/^clibind: main\.ts:4:\d+: Tool: [^\n]*\n$/));
  });

  test("that the program throws itself keeps its stack and its cause", () => {
    const source = `import { DefinitionError } from "clibind"; throw new DefinitionError("mine", { cause: new Error("why") });`;
    expect(start({ "main.ts": source })).toEqual(failure(/DefinitionError: mine\n +at .*Error: why/s));
  });

  test.each([
    ["catch it", "await new Tool().feed().catch((error) => console.log(error.name));"],
    ["handle it", 'process.on("uncaughtException", (error) => console.log(error.name)); await new Tool().feed();'],
  ])("leaves the program free to %s", (_what, rest) => {
    expect(start({ "main.ts": WRONG + rest })).toEqual({ status: 0, stdout: "DefinitionError\n", stderr: "" });
  });
});

test.each([
  ['import "./nope.js";', ESM, /^clibind: main\.ts:2:8: cannot find '\.\/nope\.js'\. Check the path\n$/],
  ['import "nope/deep";', ESM, /^clibind: main\.ts:2:8: cannot find 'nope\/deep'.* npm install nope\n$/],
  ['import "nope";', "{}", /^clibind: main\.ts:2:8: cannot find 'nope'.* npm install nope\n$/],
  ['import "clibind/decorators";', ESM, /^clibind: main\.ts:2:8: .* Import from 'clibind\/auto'\n$/],
  ['import "clibind/decorators";', "{}", /^clibind: main\.ts:2:8: .* Import from 'clibind\/auto'\n$/],
  ['import { Arg } from "clibind"; console.log(Arg);', ESM, /^clibind: main\.ts:2:\d+: .* Import Positional[^\n]*\n$/],
  ['import { b } from "./a.js"; b();', ESM, /^clibind: main\.ts:2:19: '\.\/a\.js' does not export 'b'[^\n]*\n$/],
  ['import { c } from "./c.cjs"; c();', ESM, /^clibind: main\.ts:2:19: .* import whole from "\.\/c\.cjs"[^\n]*\n$/],
  ['import "src/util";', ESM, /^clibind: main\.ts:2:8: cannot find 'src\/util'\. The path [^\n]* \.\/ [^\n]*\n$/],
  ['import "own/b.js";', ESM, /^clibind: main\.ts:2:8: cannot find 'own\/b\.js'\. The path [^\n]*\n$/],
  ['import { run } from "clibind/testing"; run();', ESM, /^clibind: main\.ts:2:21: .* await invoke\(Tool[^\n]*\n$/],
  ["const = 1;", ESM, /^clibind: main\.ts:2:\d+: [^\n]*\n$/],
])("%s is one line with its place, in the package %s", (source, manifest, pattern) => {
  const others = { "a.ts": "export const a = 1;", "own/b.ts": "", "c.cjs": "module.exports = (() => ({ c() {} }))();" };
  expect(start({ "main.ts": `\n${source}`, ...others }, { manifest })).toEqual(failure(pattern));
});

test("an import that fails inside a package keeps its stack", () => {
  const files = { "main.ts": 'import "broken";', "node_modules/broken/index.js": 'require("nope");' };
  expect(start(files)).toEqual(failure(/Cannot find module 'nope'.*\n +at /s));
});

test("an entry file that exports its command and never starts it gets one warning, although it is compiled twice", () => {
  const source = `${IMPORT}\nexport default class T extends Env { run() {} } await null;`;
  expect(start({ "main.ts": source }, { manifest: "{}" })).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^clibind: main\.ts:2:22: warning: [^\n]*new T\(\)\.feed\(\)[^\n]*\n$/),
  });
});

test("an entry file gets no warning if a file that it imports may start its command", () => {
  const files = {
    "main.ts": `${IMPORT} import { go } from "./go.js"; export class T extends Env { run() { console.log("ran"); } } go();`,
    "go.ts": 'import { T } from "./main.js"; export const go = () => new T().feed();',
  };
  expect(start(files)).toEqual({ status: 0, stdout: "ran\n", stderr: "" });
});

test("clibind build prints the warnings of a file that imports plain clibind, and builds it", () => {
  const source = 'import { Env } from "clibind";\nclass T extends Env { run(name: string) {} } await new T().feed();';
  expect(start({ "main.ts": source }, { command: [CLIBIND, "build"] })).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^clibind: main\.ts:2:27: warning: [^\n]*@Positional[^\n]*\n$/),
  });
});

test.each([
  ['console.log("a");', "", 1],
  ['console.log("a"); this.cli.print("b");', "", 0],
  ['console.log("a");', "console.log = Object.assign(() => {}, { mock: {} });", 0],
])("under invoke, a command that runs %s %s gets %i warnings about console.log", (body, before, count) => {
  const cwd = project({
    "main.ts": `${IMPORT} import { invoke } from "clibind/testing"; class Tool extends Env { run() { ${body} } } ${before}
      const { log } = console; await invoke(Tool); await invoke(Tool); process.exitCode = console.log === log ? 0 : 1;`,
  });
  const { status, stderr } = node([CLIBIND, "run", "main.ts"], { cwd });
  expect([status, stderr.split("invoke does not capture console.log").length - 1]).toEqual([0, count]);
});
