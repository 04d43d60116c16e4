// What syntax cannot prove is asked of TypeScript. Its other versions are in test/toolchains.
import { join } from "node:path";
import { describe as describeTree } from "clibind/docs";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { CLIBIND, node, ROOT } from "../process/run.js";
import { codes, feed, parse } from "../support.js";
import { buildErrors, buildWarnings, bundling, compiled, expectRebuild, IMPORT, project } from "./support.js";

const TYPESCRIPT = ["typescript", "@types"];
const OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: ["node"],
  skipLibCheck: true,
};
const filesOf = (source, more = {}) => ({
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }),
  "main.ts": `${IMPORT} ${source}`,
  ...more,
});

test("reads inferred, computed and imported types", async () => {
  const { Tool } = await compiled(
    filesOf(
      `import type { Format } from "esbuild"; import type { PathLike } from "node:fs"; import { z } from "zod"; // 日本語 😀
      interface Config { level: "warn" | "debug"; ports: number[] }
      const defaults: Config = { level: "warn", ports: [] };
      enum Merged { A } enum Merged { B = 5 }
      const Options = z.object({ /** How. */ mode: z.enum(["safe", "fast"]).optional() });
      export class Tool extends Env {
        got: unknown;
        @Option() level = defaults.level; @Option() ports = defaults.ports; @Option() merged?: Merged;
        @Option() format?: Format; @Option({ type: String }) own?: Format; @Option() file?: PathLike; @Option() size?: Size;
        @SubCommand() zod(options: z.infer<typeof Options>) { this.got = options; }
        @SubCommand() mixed(folder = process.cwd(), options: { order?: "z" | "a"; format?: Format } = {}) { this.got = [folder, options]; }
        @SubCommand() bare({ jobs = 1 }) { this.got = jobs; }
      }`,
      { "globals.d.ts": "type Size = 2 | 1;" },
    ),
    [...TYPESCRIPT, "esbuild", "zod"],
  );
  const { options, subcommands } = await describeTree(Tool);
  expect(options.map(({ choices, types }) => String(choices ?? types))).toEqual([
    "debug,warn",
    "number",
    "a,b",
    "cjs,esm,iife",
    "cjs,esm,iife",
    "text",
    "1,2",
  ]);
  expect(subcommands.flatMap(({ options }) => options)).toMatchObject([
    { description: "How.", choices: ["fast", "safe"], required: false },
    { choices: ["z", "a"] },
    { choices: ["cjs", "esm", "iife"] },
    { types: ["number"], default: 1 },
  ]);
  expect([parse(Tool, "--ports 80 bare").ports, codes(Tool, "--level loud bare")]).toEqual([[80], ["invalid-value"]]);
  expect((await feed(Tool, "mixed --format cjs")).env.got).toEqual([process.cwd(), { format: "cjs" }]);
});

/** A declaration that no line can give, what the error says, and the same with the fix that it offers. */
const REFUSED = [
  ["@Option() x?: { a: number }", /an object\. .*types\.json/, "@Option({ type: types.json }) x?: { a: number }"],
  [
    "@Option() x?: { a: Date }",
    /an object\. Add the setting \{ type: parse \}[^{]*$/,
    "@Option({ type: (text) => ({ a: new Date(text) }) }) x?: { a: Date }",
  ],
  [
    "@Option() x?: { a: 1 } | (() => 1)",
    /an object or a function\. [^.]*$/,
    "@Option({ type: () => ({ a: 1 as const }) }) x?: { a: 1 } | (() => 1)",
  ],
  [
    "@Option() x = new Set<Buffer>()",
    /a Set that holds an object with methods.*types\.set\(parse\)[^.]*$/,
    "@Option({ type: types.set((text) => Buffer.from(text)) }) x = new Set<Buffer>()",
  ],
  ["@Option() x?: string[][]", /a list that holds several values/, "@Option({ type: types.json }) x?: string[][]"],
  ["@Option() x = new WeakMap()", /'WeakMap<.*methods/, "@Option({ type: () => new WeakMap() }) x = new WeakMap()"],
  ["@Option() x?: Computed", /types\.enum/, "@Option({ type: types.enum(Computed) }) x?: Computed"],
  ["@Option() x?: T", /a type parameter.*choices/, '@Option({ choices: ["a"] }) x?: T'],
  ["@Option() x?: Missing", /cannot resolve\. Fix/, "@Option() x?: string"],
  [
    "@SubCommand() x(at: { a: 1 }, n: number) {}",
    /only the last parameter/,
    "@SubCommand({ parameters: { at: { type: types.json } } }) x(at: { a: 1 }, n: number) {}",
  ],
  [
    "@SubCommand() x(all: { on?: Buffer }) {}",
    /'on'.*under parameters\.on/,
    "@SubCommand({ parameters: { on: { type: (text) => Buffer.from(text) } } }) x(all: { on?: Buffer }) {}",
  ],
  [
    "@SubCommand() x(all: { n: number } = { n: Date.now() }) {}",
    /would never apply/,
    "@SubCommand() x({ n = Date.now() }: { n?: number }) {}",
  ],
];

test("an error has its line number, its cause and a fix that compiles", async () => {
  const source = (column) =>
    `enum Computed { A = "a".length }\n${REFUSED.map((row, index) => `export class C${index}<T extends string> extends Env { ${row[column]} }`).join("\n")}`;
  const errors = await buildErrors(filesOf(source(0)), TYPESCRIPT);
  expect(errors).toEqual(
    REFUSED.map(([, text], index) => expect.stringMatching(new RegExp(`^${index + 2}: .*${text.source}`))),
  );
  expect(await buildWarnings(filesOf(source(2)), TYPESCRIPT)).toEqual([]);
  expect(
    node([join(ROOT, "node_modules/typescript/bin/tsc"), "--noEmit"], { cwd: project(filesOf(source(2)), TYPESCRIPT) })
      .stdout,
  ).toBe("");
});

test("a field whose inferred type is too wide or too narrow takes its type from its initial value, with a warning", async () => {
  const files = filesOf(`const DEFAULTS = { port: 80 } as const; export class Tool extends Env {
    @Option() loose = JSON.parse("1");
    @Option() port = DEFAULTS.port;
    @Option() readonly name = "x";
    @Option() tags = [];
    @Option() only: "all" | number[] = [];
    @SubCommand() rm(force = false) {}
    @SubCommand() old(words: string[], env: any) { return Number(env === this); }
    @Option() lower = "a" as Lowercase<string>;
    @Option() some = ["a"] as [string, ...string[]];
    @SubCommand() both(words: string[], view: { port: number }) {}
    @Option({ choices: [1] }) quiet = JSON.parse("1"); }`);
  expect(await buildWarnings(files, TYPESCRIPT)).toEqual(
    [
      /2: 'loose'.*any/,
      /3: 'port'.*no other value.*port: number/,
      /4: 'name'/,
      /5: 'tags'/,
      /6: 'only' is read as a list/,
      /7: .*\{ force = false \}/,
      /8: 'env' is taken to be the command/,
      /9: 'lower'/,
      /10: 'some'/,
      /11: 'port' is an option of the method, and not the class's/,
    ].map((text) => expect.stringMatching(text)),
  );
  const { env, code } = await feed(
    (await compiled(files, TYPESCRIPT)).Tool,
    "--loose 2 --port 81 --name y --tags t old",
  );
  expect([code, env]).toMatchObject([1, { loose: 2, port: 81, name: "y", tags: ["t"] }]);
});

test("without typescript, an annotation that needs it is an error, and an initial value a warning", async () => {
  const both = /typescript is not installed.*npm install --save-dev typescript.*write the type out/;
  expect(await buildErrors(filesOf("class Tool extends Env { @Option() x?: BufferEncoding }"))).toEqual([
    expect.stringMatching(both),
  ]);
  const files = filesOf(
    "export class Tool extends Env { @Option() x = Math.max(1, 2); @Option({ type: URL }) y?: Foreign[] }",
  );
  expect(await buildWarnings(files)).toEqual([expect.stringMatching(both)]);
  expect({ ...parse((await compiled(files)).Tool, "-x 3 -y a:b") }).toEqual({ x: 3, y: [new URL("a:b")] });
});

test("a tool whose types are written out never loads typescript", () => {
  const run = (members) => {
    const cwd = project({
      "node_modules/typescript/package.json": '{ "version": "5.9.0" }',
      "node_modules/typescript/index.js": 'throw new Error("loaded");',
      "main.ts": `${IMPORT} class Point {} interface A { a?: 1 } interface B extends A { b: Date } class Tool extends Env { ${members} } void Tool;`,
    });
    return node([CLIBIND, "run", "main.ts"], { cwd }).stderr;
  };
  expect(
    run(
      "@Option() x = 60 * 60; @Option({ type: () => new Point() }) y?: Point; @SubCommand() c(n: number, o: B, t: Tool) {}",
    ),
  ).toBe("");
  expect(run("@Option() a = Date.now();")).toMatch(
    /^clibind: \S+main.ts:1:\d+: warning: .*typescript failed \(loaded\)[^\n]*\n$/,
  );
});

test("watch mode follows the files that an answer came from", async () => {
  const cwd = project(
    filesOf(
      'import type { Config } from "./config.js"; export class T extends Env { @Option() mode?: Config["mode"] }',
      {
        "config.ts": 'import type { Mode } from "./mode.js"; export interface Config { mode: Mode }',
        "mode.ts": 'export type Mode = "first";',
      },
    ),
    TYPESCRIPT,
  );
  await expectRebuild(cwd, { timeout: 60_000 });
});

test("an uncaught DefinitionError has no minified line above its message", async () => {
  const cwd = project({
    "main.ts": `${IMPORT} class Tool extends Env { @Option({ min: 1 }) name = "" } await new Tool().feed();`,
  });
  await build(bundling(cwd));
  const { stderr } = node(["out.mjs"], { cwd });
  expect(stderr).toMatch(/^[^\n]*\n[^\n]{1,120}\n *\^\n\nDefinitionError: Tool.name/);
});
