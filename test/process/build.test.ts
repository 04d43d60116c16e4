// What `clibind build` makes of a program. The code cache has its own tests.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { IMPORT, project } from "../compile/support.js";
import { folder } from "../support.js";
import { build, built, builtOnce, printing } from "./built.js";
import { CLIBIND, node, run } from "./run.js";

describe("a built tool", () => {
  const tool = builtOnce({
    "gc.ts": `${IMPORT} console.log("loaded", await 1); export default class extends Env { @Option() depth = 0; run() { return this.depth; } }`,
    "main.ts": `${IMPORT} import { lazy } from "clibind"; import { once } from "node:events";
        class Tool extends Env {
          @SubCommand() gc = lazy(() => import("./gc.js"));
          @SubCommand() crash() { throw new Error("here"); }
          @SubCommand() async wait() {
            const [timer, aborted] = [setInterval(() => {}, 1000), once(this.cli.signal, "abort")];
            console.log("ready"); await aborted; console.log("cleaned"); clearInterval(timer); this.cli.signal.throwIfAborted();
          }
          @SubCommand() sleep() { console.log("ready"); setInterval(() => {}, 1000); }
          run() { console.log(this.cli.program); }
        }
        await new Tool().feed();`,
  });

  test("is three files, which run elsewhere through a link", () => {
    expect(readdirSync(join(tool.cwd, "dist"))).toEqual(["main.bundle.mjs", "main.bundle.mjs.map", "main.cjs"]);
    const cwd = folder({});
    cpSync(join(tool.cwd, "dist"), join(cwd, "my é#tool"), { recursive: true });
    symlinkSync("my é#tool/main.cjs", join(cwd, "hi"));
    for (const env of [{ HOME: cwd }, { HOME: cwd }, {}])
      expect(run("./hi", [], { cwd, env })).toEqual(printing("hi\n"));
    expect(readdirSync(cwd, { recursive: true })).toContainEqual(expect.stringMatching(/clibind.main\.bundle/));
  });

  test("loads a lazy subcommand only when it is chosen, and ends with its code", () => {
    expect(tool.startEveryWay()).toEqual(printing("main\n"));
    expect(tool.startEveryWay("gc", "--depth", "7")).toEqual({ status: 7, stdout: "loaded 1\n", stderr: "" });
    expect(tool.startEveryWay("--nope").status).toBe(2);
  });

  test("names its functions in a stack, and its source lines under --enable-source-maps", () => {
    expect(tool.start(["crash"])).toMatchObject({ status: 1, stderr: expect.stringMatching(/here\n +at Tool.crash/) });
    expect(tool.start(["crash"], { NODE_OPTIONS: "--enable-source-maps" }).stderr).toContain(
      `${tool.cwd}/main.ts:4:41`,
    );
  });

  test.each([
    ["sleep", "SIGTERM", "ready\n"],
    ["wait", "SIGINT", "ready\ncleaned\n"],
  ])("'%s' ends by %s", async (command, signal, expected) => {
    for (const env of [tool.env, tool.env, {}]) {
      const child = spawn(process.execPath, ["dist/main.cjs", command], { cwd: tool.cwd, env, detached: true });
      let output = "";
      child.stdout.on("data", (text) => (output += text)).once("data", () => child.kill(signal));
      expect([await once(child, "close"), output]).toEqual([[null, signal], expected]);
    }
  });
});

test("a top-level await ends the process as it does in a module", () => {
  const source = `const never = new Promise(() => {});
    const endings = {
      never: () => never,
      "own code": () => { process.exitCode = 5; return never; },
      exit: () => { setTimeout(() => process.exit(), 1); return never; },
      revived: () => new Promise((resolve) => process.once("beforeExit", () => setTimeout(resolve, 1))),
      "revived, then exit": () => { process.once("beforeExit", () => setTimeout(() => process.exit(), 200)); return never; },
      rejected: () => { process.on("unhandledRejection", () => {}); throw new Error("no"); },
      caught: () => { process.on("uncaughtException", () => { process.exitCode = 9; }); throw new Error("no"); },
    };
    await endings[process.argv[2]]();`;
  const { cwd, start } = built({ "main.ts": source, "plain.mjs": source });
  const expected = { never: 13, "own code": 5, exit: 0, revived: 0, "revived, then exit": 0, rejected: 1, caught: 9 };
  for (const [ending, status] of Object.entries(expected)) {
    const runs = [node(["plain.mjs", ending], { cwd }), start([ending]), start([ending], { XDG_CACHE_HOME: "" })];
    expect(
      runs.map((one) => one.status),
      ending,
    ).toEqual([status, status, status]);
  }
});

test("dependencies stay outside, load in order and keep live bindings, and import() finds any file", () => {
  const { cwd, startEveryWay } = built({
    "package.json": '{ "type": "module", "dependencies": { "late": "*" } }',
    "node_modules/late/package.json": '{ "type": "module", "exports": { ".": "./index.js", "./data": "./data.js" } }',
    "node_modules/late/index.js": "",
    "node_modules/late/data.js": "export default 4;",
    "plug.mjs": "export default 3;",
    "first.ts": 'process.env.FIRST = "first";',
    "main.ts": `import "./first.js"; import first, { count, add } from "late"; import * as all from "late"; import * as os from "node:os";
      export * from "late"; export default 1; export const other = (count) => count;
      const self = add();
      const plug = await import(process.cwd() + "/plug.mjs");
      console.log(first, { count }, all.count, other(7), self, plug.default, (await import("late/data")).default, typeof os.default.EOL);`,
  });
  const late =
    "export default await process.env.FIRST; export let count = 0; export function add() { count++; return this; }";
  writeFileSync(join(cwd, "node_modules/late/index.js"), late);
  expect(startEveryWay()).toEqual(printing("first { count: 1 } 1 7 undefined 3 4 string\n"));
});

test("import.meta describes the launcher, and only the entry file is the main one", () => {
  const { cwd, startEveryWay } = built({
    "other.ts": "export const isMain = import.meta.main;",
    "main.ts": `#!/usr/bin/env -S node --no-warnings\nimport { isMain } from "./other.js";
      console.log(import.meta.url, import.meta.filename, import.meta.dirname, import.meta.main, isMain, this);`,
  });
  const launcher = join(cwd, "dist/main.cjs");
  expect(startEveryWay()).toEqual(printing(`file://${launcher} ${launcher} ${cwd}/dist true false undefined\n`));
  expect(readFileSync(launcher, "utf8")).toMatch(/^#!\/usr\/bin\/env -S node --no-warnings\n/);
});

test("CommonJS is bundled, as a package and as the entry file", () => {
  const { startEveryWay } = built({
    "package.json": "{}",
    "node_modules/old/index.js": `exports.place = require("path").basename(__dirname); exports.isMain = require.main === module;`,
    "main.ts": `const old = require("old"); module.exports = {}; if (require.main === module) console.log(old);`,
  });
  expect(startEveryWay()).toEqual(printing("{ place: 'dist', isMain: false }\n"));
});

test("classes keep their names, and a function still works when it is sent as text", () => {
  const { startEveryWay } = built({
    "other.ts": "export class Failure extends Error {}",
    "main.ts": `import { runInNewContext } from "node:vm"; import { Failure as Other } from "./other.js";
      class Failure extends Error {} class Http2 { static make = () => new Http2(); }
      function double(n: number) { return n * 2; }
      console.log(Failure.name, Other.name, Http2.name, runInNewContext("(" + double + ")(2)"));`,
  });
  expect(startEveryWay()).toEqual(printing("Failure Failure Http2 4\n"));
});

test.each([
  [`console.log((await new Function("name", "return import(name)")("node:path")).posix.sep);`, "/\n"],
  [`const code = "import('node:path')"; console.log((await (0, eval)(code)).posix.sep);`, "/\n"],
  [`console.log((await (0, eval)(atob("${btoa("import('node:path')")}"))).posix.sep);`, "/\n"],
  [`console.log(import.meta.resolve("fs"));`, "node:fs\n"],
])("%s is loaded as a module, and the build says so", (source, output) => {
  const { cwd, start } = built({ "main.ts": source }, expect.stringContaining("without a code cache"));
  expect([start(), start()]).toEqual([printing(output), printing(output)]);
  expect(existsSync(join(cwd, "cache"))).toBe(false);
});

test("a library that evaluates code of its own making, as zod does, keeps the cache", () => {
  const source = `${IMPORT} import { z } from "zod"; class T extends Env {} console.log(z.object({}).parse({}), await new T().feed());`;
  expect(build(project({ "main.ts": source }, ["zod"]))).toEqual(printing(""));
});

test("the files of workers and forks are built too", () => {
  const { startEveryWay } = built({
    "jobs/start.ts": `import { Worker } from "node:worker_threads"; export const start = () => new Worker(new URL("./main.js", import.meta.url));`,
    "jobs/main.ts": `import { parentPort } from "node:worker_threads"; parentPort?.postMessage(await ("worker" as string));`,
    "child.ts": `process.send?.("fork" as string);`,
    "main.ts": `import { fork } from "node:child_process"; import { once } from "node:events"; import path from "node:path"; import { start } from "./jobs/start.js";
      console.log(...(await once(start(), "message")), (await once(fork(path.join(import.meta.dirname, "child.ts")), "message"))[0]);`,
  });
  expect(startEveryWay()).toEqual(printing("worker fork\n"));
});

test.each([
  ['import "./gone.js";', /main.ts:2:8: Could not resolve "\.\/gone\.js"/],
  [`${IMPORT}class T extends Env { @Option() x?: () => void }`, /main.ts:2:\d+: clibind cannot read the type of 'x'/],
  ['new Worker(new URL("./gone.js", import.meta.url));', /main.ts:2:20: the built tool would not find '\.\/gone\.js'/],
  ['console.log(new URL("./job.js", import.meta.url));', /would not find '\.\/job\.js'/],
  ['console.log(new URL("./data.txt", import.meta.url));', /would not find '\.\/data\.txt'/],
  [
    "const here = dirname(fileURLToPath(import.meta.url)); console.log(join(here, 'data.txt'));",
    /would not find 'data\.txt'/,
  ],
  [`console.log(\`\${import.meta.dirname}/data.txt\`);`, /would not find 'data\.txt'/],
  [
    "const load = createRequire(import.meta.url); load('./data.txt');",
    /would not find '\.\/data\.txt', as createRequire/,
  ],
  ["createRequire(import.meta.url)('clibind');", /would not find 'clibind', as createRequire/],
  ["console.log(new URL(`./data.txt`, import.meta.url));", /would not find '\.\/data\.txt'/],
  ['console.log(new URL("./node_modules/", import.meta.url));', /would not find '\.\/node_modules\/'/],
  [`await import(\`./jo\${process.argv[2]}.js\`);`, /did not match any files/],
])("a build that fails at %s says where, and leaves the last one", (line, message) => {
  const { cwd, start } = built({ "main.ts": 'console.log("old");\n', "job.ts": "", "data.txt": "" });
  appendFileSync(join(cwd, "main.ts"), `${line} console.log("new");`);
  const { status, stderr } = build(cwd);
  expect([status, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringMatching(message)]]);
  expect([start(), readdirSync(join(cwd, "dist")).length]).toEqual([printing("old\n"), 3]);
});

test("--out-dir chooses the folder, and clibind need not be installed", () => {
  const cwd = folder({
    "main.ts": `${IMPORT} class T extends Env { @Option() n = 1; run() { return this.n; } } await new T().feed();`,
  });
  expect(build(cwd, "--out-dir", "a/b")).toEqual(printing(""));
  expect(node(["a/b/main.cjs", "-n", "7"], { cwd }).status).toBe(7);
  expect(build(cwd, "--out-dir", "main.ts/x")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^.*ENOTDIR.*\n$/),
  });
});

test("a build never overwrites its own source", () => {
  const cwd = project({ "main.cjs": "console.log(1);" });
  expect(node([CLIBIND, "build", "main.cjs", "--out-dir", "."], { cwd }).stderr).toContain("overwrite its source");
  expect(readFileSync(join(cwd, "main.cjs"), "utf8")).toBe("console.log(1);");
});

test("a path that leads to another file from the output folder fails the build, and one that leads to a copy does not", () => {
  const files = {
    "package.json": '{ "type": "module" }',
    "main.ts": 'console.log(new URL("./note.txt", import.meta.url));',
    "note.txt": "mine",
  };
  expect(build(project({ ...files, "dist/note.txt": "other" })).stderr).toContain("would not find './note.txt'");
  expect(build(project({ ...files, "dist/note.txt": "mine" }))).toEqual(printing(""));
});

const installed = (name, code, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify(manifest),
  [`node_modules/${name}/index.js`]: code,
});

test.each([
  [
    "re-exports all of a package and of one of Node's modules",
    {
      "package.json": '{ "type": "module", "dependencies": { "dep": "*" } }',
      ...installed("dep", "export const one = 1;", { type: "module", main: "index.js" }),
      "all.ts": 'export * from "dep"; export * from "node:path";',
      "main.ts": 'import { basename, one } from "./all.js"; console.log(basename("a/b"), one);',
    },
    "b 1",
  ],
  [
    "is CommonJS, and imports CommonJS dependencies",
    {
      "package.json": '{ "dependencies": { "compiled": "*", "dynamic": "*" } }',
      ...installed("compiled", 'exports.__esModule = true; exports.default = "default";'),
      ...installed("dynamic", 'Object.assign(module.exports, { named: "named" });'),
      "main.ts": `import first from "compiled"; import { named } from "dynamic"; export const both = [first, named];
        if (typeof module !== "undefined" && require.main === module) console.log(...both);`,
    },
    "default named",
  ],
  [
    "has a library with its own version of a dependency",
    {
      "package.json": '{ "type": "module", "dependencies": { "dep": "*" } }',
      ...installed("dep", "module.exports = 2;"),
      ...installed("lib", 'module.exports = require("dep");'),
      ...installed("lib/node_modules/dep", "module.exports = 1;"),
      "main.ts": 'import own from "dep"; import ofLibrary from "lib"; console.log(own, ofLibrary);',
    },
    "2 1",
  ],
  [
    "has a solution-style tsconfig",
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": '{ "compilerOptions": { "useDefineForClassFields": false, "paths": { "@/*": ["./*"] } } }',
      "shape.ts": "export class Shape { side?: number; }",
      "main.ts": 'import { Shape } from "@/shape"; console.log(new Shape());',
    },
    "Shape {}",
  ],
  [
    "imports files that could also be run alone",
    {
      ...installed("old", 'require("./cli.js"); exports.of = (module) => module.parent;'),
      "node_modules/old/cli.js":
        'if (!module.parent || !module.parent.filename || __filename === process.argv[1]) console.log("old"); delete module.parent;',
      "other.ts": `import { fileURLToPath, pathToFileURL } from "node:url"; const self = fileURLToPath(import.meta.url);
        export const answers = [process.argv[1] === self, import.meta.url === pathToFileURL(process.argv[1]).href,
          import.meta.url !== \`file://\${process.argv[1]}\`, import.meta?.main === true,
          import.meta.url.endsWith(process.argv.at(1))];
        export const isMain = (file) => process.argv[1] === file;`,
      "main.ts": `import { fileURLToPath } from "node:url"; import old from "old"; import { answers, isMain } from "./other.js";
        function start() { const file = fileURLToPath(import.meta.url); return isMain(file); }
        console.log(...answers, old.of({ parent: 1 }), start());`,
    },
    "false false true false false 1 true",
  ],
  [
    "has a worker's path in a variable whose name is another function's for the file itself",
    {
      "pool.ts": `import { Worker } from "node:worker_threads";
        export function here() { const file = import.meta.url; return file.length > 0; }
        export const start = (file) => new Worker(file, { eval: true });`,
      "main.ts": 'import { here, start } from "./pool.js"; start(""); console.log(here());',
    },
    "true",
  ],
  ["names its own folder", { "main.ts": 'console.log(new URL(".", import.meta.url).protocol);' }, "file:"],
])("a tool that %s prints the same when it is built", (_, files, line) => {
  const { cwd, startEveryWay } = built(files);
  expect(node([CLIBIND, "run", "main.ts"], { cwd })).toEqual(printing(`${line}\n`));
  expect(startEveryWay()).toEqual(printing(`${line}\n`));
});

test.each(["deploy", "deploy.prod"])("a script named %s is built with its annotations", (name) => {
  const cwd = project({
    [name]: `${IMPORT} class T extends Env { @Option() port?: number; } console.log(new T().parseOrExit().port + 1);`,
  });
  expect(node([CLIBIND, "build", name], { cwd })).toEqual(printing(""));
  expect(node(["dist/deploy.cjs", "--port", "80"], { cwd, env: { XDG_CACHE_HOME: cwd } })).toEqual(printing("81\n"));
});

test.each([
  ["pool.ts", "./pool.js", "new Worker(new URL(import.meta.url));", "to a file of its own"],
  ["pool.ts", "./pool.js", "const self = fileURLToPath(import.meta.url); fork(self);", "to a file of its own"],
  ["node_modules/pool/index.js", "pool", "new Worker(__filename);", "under 'dependencies'"],
])("%s may not start itself, as it is no file of its own in the bundle", (file, name, code, advice) => {
  const { status, stderr } = build(project({ "main.ts": `import "${name}";`, [file]: code }));
  expect([status, stderr]).toEqual([1, expect.stringMatching(`${file}:1:\\d+: this file starts itself.*${advice}`)]);
});
