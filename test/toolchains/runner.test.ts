// Small projects, each run by tsx, by `clibind run` and with `clibind/register`, on this Node and the newest.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { runLater } from "./commands.js";
import { bin, NODE, nodeOf, projectWith } from "./installed.js";

const ESM = { "package.json": { type: "module" } };
const options = (compilerOptions, more = {}) => ({ "tsconfig.json": { compilerOptions, ...more } });
const VALUE = "export const value: number = 1;";
const show = (from) => `import { value } from "${from}"; console.log(value);`;
const pkg = (name, manifest, files) =>
  Object.fromEntries(
    Object.entries({ "package.json": manifest, ...files }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  );

/** Each is run as ESM and as CommonJS. `imports` and the like go into the package.json. `prints` stands in where tsx fails. */
const EITHER = {
  "a source by its .js name": { "main.ts": show("./a.js"), "a.ts": VALUE },
  "a source by its own name": { "main.ts": show("./a.ts"), "a.ts": VALUE },
  "no extension": { "main.ts": show("./a"), "a.ts": VALUE },
  "a folder beside a file": { "main.ts": show("./a/"), "a/index.ts": VALUE, "a.ts": "export const value = 2;" },
  "a name with spaces and signs": { "main.ts": show("./a b/é.js"), "a b/é.ts": VALUE },
  ".mts": { "main.ts": show("./a.mjs"), "a.mts": VALUE },
  ".cts": { "main.ts": show("./a.cjs"), "a.cts": VALUE },
  ".cts that re-exports": {
    prints: "1\n",
    "main.ts": show("./a.cjs"),
    "a.cts": 'export * from "./b.cjs";',
    "b.cts": VALUE,
  },
  ".cts with export =": { "main.ts": 'import a from "./a.cjs"; console.log(a());', "a.cts": "export = () => 1;" },
  ".cts with a default": { "main.ts": 'import a from "./a.cjs"; console.log(typeof a);', "a.cts": "export default 1;" },
  "a .cts entry": {
    "main.cts": 'import a = require("./a.cjs"); console.log(a.value, require.main === module);',
    "a.cts": VALUE,
  },
  "an .mts entry": {
    prints: "1\ntrue\n",
    "main.mts": `${show("./a.js")} await 1; console.log(import.meta.main);`,
    "a.ts": VALUE,
  },
  "a JavaScript entry": { "main.js": show("./a"), "a.ts": VALUE },
  "JavaScript between sources": {
    prints: "1\n",
    "main.ts": show("./a.js"),
    "a.js": 'export * from "./b.js";',
    "b.ts": VALUE,
  },
  JSX: {
    ...options({ jsx: "react", jsxFactory: "h" }),
    "main.ts": show("./a.js"),
    "a.tsx": 'import { h } from "./h"; export const value = <b />;',
    "h.jsx": "export const h = (tag) => tag;",
  },
  JSON: {
    "main.ts": 'import all, { a } from "./a.json"; console.log(all, a);',
    "a.json": { a: 1, "b-c": 2, default: 3 },
  },
  "JSON with an attribute": {
    "main.ts": 'import a from "./a.json" with { type: "json" }; console.log(a);',
    "a.json": [1],
  },
  "imports with conditions": {
    manifest: { imports: { "#a": { browser: "./b.js", import: "./i.js", require: "./r.js" } } },
    "main.ts": show("#a"),
    ...Object.fromEntries([..."bir"].map((name) => [`${name}.ts`, `export const value = "${name}";`])),
  },
  "imports with a star": { manifest: { imports: { "#*": "./src/*.js" } }, "main.ts": show("#a"), "src/a.ts": VALUE },
  "exports with conditions": {
    "main.ts": show("p/x"),
    ...pkg(
      "p",
      { exports: { "./x": { browser: "./no.js", import: "./i.mjs", default: "./r.js" } } },
      { "i.mjs": "export const value = 1;", "r.js": "exports.value = 2;" },
    ),
  },
  "a package's own name": { manifest: { name: "me", exports: "./a.js" }, "main.ts": show("me"), "a.ts": VALUE },
  "a package of sources": {
    "main.ts": show("p"),
    ...pkg("p", { type: "module", exports: "./a.ts" }, { "a.ts": VALUE }),
  },
  "a package's file without an extension": {
    "main.ts": show("p/a"),
    ...pkg("p", {}, { "a.js": "exports.value = 1;" }),
  },
  "a package whose main is a source": { "main.ts": show("p"), ...pkg("p", { main: "a.js" }, { "a.ts": VALUE }) },
  "a package that is only an ES module": {
    "main.ts": 'import("p").then((p) => console.log(p.default));',
    ...pkg("p", { type: "module", exports: { import: "./a.js" } }, { "a.js": "export default await 1;" }),
  },
  "import() finds what import has loaded": {
    "main.ts": 'import { list } from "./a.js"; list.push(1); import("./a.js").then((a) => console.log(a.list));',
    "a.ts": "export const list: number[] = [];",
  },
  "import() follows an export let": {
    "main.ts": 'import("./a.js").then((a) => { a.open(); console.log(a.state); });',
    "a.ts": 'export let state = "shut"; export function open() { state = "open"; }',
  },
  "import() of a file that re-exports a built-in and a package": {
    "main.ts": 'import("./a.js").then((a) => console.log(a.sep, a.value));',
    "a.ts": 'export * from "node:path"; export * from "p";',
    ...pkg("p", { type: "module", exports: "./a.js" }, { "a.js": "export const value = 1;" }),
  },
  "a source beside a script of its name": { "main.ts": show("./a"), "a.ts": VALUE, a: "exec node a.ts" },
  "a folder's source beside its build": {
    prints: "1\n",
    "main.ts": show("./a"),
    "a/package.json": { main: "dist.js" },
    "a/index.ts": VALUE,
    "a/dist.js": "exports.value = 2;",
  },
  "names that esbuild would change": {
    "main.ts": `import { name } from "./a.js"; const d = (..._: any[]) => {};
      class DB { static open = () => new DB(); @d MONGO_DB = 1; } console.log(DB.name, name);`,
    "a.ts": "const build = 1; export const name = (() => { const build = () => {}; return build.name; })() + build;",
  },
  "paths without ./": {
    prints: "1\n",
    ...options({ paths: { "@/*": ["src/*"] } }),
    "main.ts": show("@/a"),
    "src/a.ts": VALUE,
  },
  "a worker": {
    prints: "1\n",
    "main.ts":
      'import { Worker } from "node:worker_threads"; new Worker(new URL("./w.ts", import.meta.url)).on("message", console.log);',
    "w.ts": 'import { parentPort } from "node:worker_threads"; enum E { A = 1 } parentPort!.postMessage(E.A);',
  },
  "a fork": {
    "main.ts": 'import { fork } from "node:child_process"; fork("./f.ts");',
    "f.ts": show("./a.js"),
    "a.ts": VALUE,
  },
  "import.meta": {
    "main.ts":
      'import { url } from "./a.js"; console.log(import.meta.url, import.meta.dirname, import.meta.filename, url, process.argv[1]);',
    "a.ts": "export const url = import.meta.url;",
  },
  "names of classes": {
    "main.ts":
      "class A { static self = A; static { A.self = A; } } function f() { return function f() {}; } console.log(A.name, f().name);",
  },
  strictness: { ...options({ strict: true }), "main.ts": "console.log((function () { return typeof this; })());" },
  paths: { ...options({ paths: { "@/*": ["./no/*", "./src/*"] } }), "main.ts": show("@/a.js"), "src/a.ts": VALUE },
  baseUrl: { ...options({ baseUrl: "src" }), "main.ts": show("a"), "src/a/index.ts": VALUE },
  "extends through a package's exports, with configDir": {
    ...options({}, { extends: "p/base" }),
    ...pkg(
      "p",
      { exports: { "./base": "./deep/b.json" } },
      { "deep/b.json": { compilerOptions: { paths: { "@/*": ["${configDir}/src/*"] } } } },
    ),
    "main.ts": show("@/a"),
    "src/a.ts": VALUE,
  },
  "extends through a link": {
    ...options({}, { extends: ["linked/tsconfig.json"] }),
    links: { "node_modules/linked": "../packages/config" },
    "packages/config/tsconfig.json": { compilerOptions: { paths: { "@/*": ["../../src/*"] } } },
    "main.ts": show("@/a"),
    "src/a.ts": VALUE,
  },
  "an exit code": { "main.ts": "console.log(1); process.exitCode = 3;" },
};

const PROJECTS = [
  ...Object.entries(EITHER).flatMap(([name, { manifest, ...files }]) =>
    ["module", "commonjs"].map((type) => [`${name}, in ${type}`, { "package.json": { type, ...manifest }, ...files }]),
  ),
  ["import.meta.resolve", { ...ESM, "main.ts": 'console.log(import.meta.resolve("./a.js"));', "a.ts": VALUE }],
  [
    "import.meta.main",
    {
      ...ESM,
      prints: "false\ntrue\n",
      "main.ts": 'import "./a.js"; console.log(import.meta.main);',
      "a.ts": "console.log(import.meta.main);",
    },
  ],
  [
    "a query",
    { ...ESM, "main.ts": 'await import("./a.js?1"); await import("./a.js?2");', "a.ts": "console.log(1 as number);" },
  ],
  [
    "module.exports in a source",
    {
      "package.json": {},
      "main.mts": 'import a from "./a.js"; console.log(a);',
      "a.ts": "module.exports = { a: 1 as number };",
    },
  ],
];

describe.each([
  ["this Node", NODE],
  ["the newest Node", nodeOf("latest")],
])("on %s", (_name, node) => {
  test.each(PROJECTS)("%s", async (_what, { links = {}, prints, ...files }) => {
    const folder = projectWith(files);
    for (const [link, target] of Object.entries(links)) {
      mkdirSync(dirname(join(folder, link)), { recursive: true });
      symlinkSync(target, join(folder, link));
    }
    const main = Object.keys(files).find((file) => file.startsWith("main."));
    const by = (...words) => runLater(folder, [node, ...words, main]);
    const [{ status, stdout, stderr }, ...ours] = await Promise.all([
      prints ? { status: 0, stdout: prints } : by(bin("tsx")),
      by(bin("clibind"), "run"),
      by("--import", "clibind/register"),
    ]);
    expect(stdout, stderr).not.toBe("");
    for (const outcome of ours) expect(outcome).toEqual({ status, stdout, stderr: "" });
  });
});

test("a Node that is too old is reported in one line", async () => {
  const folder = projectWith({ "main.ts": 'import { Env } from "clibind/auto"; new Env();' });
  expect(await runLater(folder, [nodeOf("20.16"), bin("clibind"), "run", "main.ts"])).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^clibind: The compile step needs Node 20.19.*20\.16\.0\n$/),
  });
});

test("under Bun, a script whose name has a dot is compiled", async () => {
  const folder = projectWith({
    "deploy.prod": `import { Env, Option } from "clibind/auto";
      class Deploy extends Env { @Option() count?: number; run() { console.log(this.count + 1); } } new Deploy().feed();`,
  });
  const outcome = await runLater(folder, [bin("bun"), bin("clibind"), "run", "deploy.prod", "--count", "1"]);
  expect(outcome).toEqual({ status: 0, stdout: "2\n", stderr: "" });
});
