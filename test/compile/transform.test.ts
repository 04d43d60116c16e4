// The ways people really write, through clibind/esbuild.
import { describe as describeTree } from "clibind/docs";
import { build } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { node } from "../process/run.js";
import { feed } from "../support.js";
import { buildErrors, bundling, compiled, expectRebuild, IMPORT, project } from "./support.js";

const FILES = {
  "tsconfig.json": '{ /* a comment */ "extends": "./base", }',
  "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
  "lib/index.ts":
    'export * from "./deep.js"; export { type Inner as Renamed } from "./deep.js"; export * as all from "./deep.js";',
  "lib/deep.ts": `export type Inner = "in" | "out"; export const enum Bits { A = 1 << 0, B = A << 1 }
    const MORE = ["c"] as const; export const LIST = ["a", "b", ...MORE] as const; type Own = "own"; export default Own;
    export const TABLE = Object.freeze({ x: 1, "y-z": 2 } as const); export namespace Space { export type Size = 1 | 2 }`,
};
const PRELUDE = `import type { Inner, Renamed } from "@/index"; import * as lib from "./lib"; import type Own from "./lib/deep.js";
  import { Bits, LIST, TABLE, type Space } from "./lib/index.js"; import { URL as Address } from "node:url";
  type Maybe<T> = T | undefined; type Many<T = string> = readonly T[]; enum Color { Red = "red", Blue = "blue" }`;

const READS = [
  ["?: Inner", { choices: ["in", "out"] }],
  ["?: Renamed[]", { choices: ["in", "out"], shape: "list" }],
  ["?: lib.all.Inner", { choices: ["in", "out"] }],
  ["?: Own", { choices: ["own"] }],
  ['?: import("./lib").Inner | "both"', { choices: ["in", "out", "both"] }],
  ["?: Bits", { choices: ["a", "b"] }],
  ["?: Space.Size", { choices: ["1", "2"], types: ["number"] }],
  ["?: (typeof LIST)[number]", { choices: ["a", "b", "c"] }],
  ["?: keyof typeof TABLE", { choices: ["x", "y-z"] }],
  ["?: (typeof TABLE)[keyof typeof TABLE]", { choices: ["1", "2"] }],
  ['?: Exclude<Inner, "in">', { choices: ["out"] }],
  ["?: Color.Red", { choices: ["red"] }],
  ['?: boolean | "auto"', { choices: ["true", "false", "auto"] }],
  ['?: "a" | (string & {})', { types: ["text"] }],
  [": Maybe<Many<Date>>", { types: ["date"], shape: "list", required: false }],
  ["?: Array<[name: string, port: number]>", { types: ["text", "number"], shape: "list" }],
  ["?: ReadonlyMap<string, Color>", { choices: ["red", "blue"], shape: "map" }],
  ["?: { [key: string]: bigint }", { types: ["bigint"], shape: "map" }],
  ["?: Address", { types: ["url"] }],
  [" = Color.Blue", { choices: ["red", "blue"], default: "blue" }],
  [" = [Bits.B]", { choices: ["a", "b"], shape: "list" }],
  [' = "in" as Inner', { choices: ["in", "out"] }],
  [" = new Map<string, number>()", { types: ["number"], shape: "map" }],
  [" = Math.max(1, 2)", { types: ["number"] }],
];

test("reads each supported way of writing a type", async () => {
  const members = READS.map(([written], index) => `@Option() field${index}${written};`).join("\n");
  const { Tool } = await compiled({
    ...FILES,
    "main.ts": `${IMPORT}\n${PRELUDE}\nexport class Tool extends Env {\n${members}\n}`,
  });
  const { options } = await describeTree(Tool);
  for (const [index, [written, facts]] of READS.entries()) expect.soft(options[index], written).toMatchObject(facts);
});

test("refuses what it cannot read, with the line, the type and the fix", async () => {
  const refused = [
    "?: () => void",
    "?: string[][]",
    "?: Loop",
    "?: Date",
    "?: T",
    "?: Foreign",
    "?: Map<number, string>",
    "?: [string, number?]",
    " = new Map()",
    " = {}",
    "",
  ];
  const source = `${IMPORT} import type { Foreign } from "a-package"; type Loop = Other[]; type Other = Loop | Loop; interface Date {}
    export class Tool<T> extends Env {\n${refused.map((written, index) => `@Option() field${index}${written};`).join("\n")}
    @SubCommand() run2(filter: () => void) {} }`;
  const errors = await buildErrors({ "main.ts": source });
  expect(errors.map((error) => Number.parseInt(error, 10))).toEqual(
    [...refused, "method"].map((_, index) => index + 3),
  );
  expect(errors[0]).toMatch(/'field0', which is '\(\) => void'.*\{ type: /);
});

test.each([
  ['export { Option } from "clibind/auto";', /cannot be re-exported/],
  ['export * from "clibind/auto";', /cannot be re-exported/],
  [`${IMPORT} export const Port = () => Option("-p");`, /'Option' .* works only where a decorator is written/],
])("refuses to pass a decorator on: %s", async (source, message) => {
  expect(await buildErrors({ "main.ts": source })).toEqual([expect.stringMatching(message)]);
});

test.each([
  {},
  { experimentalDecorators: true },
  { experimentalDecorators: true, useDefineForClassFields: false },
  { target: "esnext" },
])(
  "renamed and namespace imports, hidden aliases, other files, CRLF and text outside ASCII, under %j",
  async (compilerOptions) => {
    const { Tool } = await compiled({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "base.ts":
        'import * as cli from "clibind/auto"; export class Base extends cli.Env { @cli.Option() jobs?: number }',
      "main.ts":
        `\ufeffimport { Option as Opt } from "clibind/auto"; import { Base } from "./base.js"; type Id = number; // 日本語 😀
        function make() { type Id = "a" | "b";
          /** Zoë's 😀 tool. */
          class Tool extends Base { /* 😀 */ @Opt("-i",) id?: Id; }
          return Tool; }
        export const Tool = make();`.replaceAll("\n", "\r\n"),
    });
    expect((await feed(Tool, "--jobs 2 -i b")).env).toMatchObject({ jobs: 2, id: "b" });
    expect((await feed(Tool, "-h")).stdout).toMatch(/Zoë's 😀 tool.*choices: a, b/s);
  },
);

test("keeps source maps right, on the line of a decorator too", async () => {
  const line = 'class Tool extends Env { @Option() n?: number; run() { throw new Error("here"); } }';
  const cwd = project({ "main.ts": `${IMPORT}\n/** Doc. */\n${line}\nawait new Tool().feed();` });
  await build(bundling(cwd));
  expect(node(["--enable-source-maps", "out.mjs"], { cwd }).stderr).toContain(
    `(${cwd}/main.ts:3:${line.indexOf("new Error") + 1})`,
  );
});

test("rebuilds in watch mode when an imported type changes", async () => {
  const cwd = project({
    "mode.ts": 'export type Mode = "first";',
    "main.ts": `${IMPORT} import type { Mode } from "./mode.js"; export class T extends Env { @Option() mode?: Mode }`,
  });
  await expectRebuild(cwd, { timeout: 30_000 });
});

/** An annotation, the settings that say the same, an initial value, and a word that fits. */
const WORDS = [
  ["string", "String", "", '"x"', "abc"],
  ["number", "Number", "", "1", "12"],
  ["bigint", "BigInt", "", "1n", "12"],
  ["Date", "Date", "", "new Date(0)", "2030-01-31"],
  ["URL", "URL", "", 'new URL("a://b")', "c://d"],
  ['"a" | "b"', "String", 'choices: ["a", "b"],', '"a"', "b"],
  ["1 | 2", "Number", "choices: [1, 2],", "1", "2"],
  ["Level", "types.enum(Level)", "", "Level.Low", "very-high"],
];
const SHAPES = {
  single: ([annotation, type, , initial, word]) => [annotation, type, initial, [word]],
  list: ([annotation, type, , , word]) => [`(${annotation})[]`, `[${type}]`, "[]", [word]],
  map: ([annotation, type, , , word]) => [
    `Map<string, ${annotation}>`,
    `types.map(${type})`,
    "new Map()",
    [`k=${word}`],
  ],
  record: ([annotation, type, , , word]) => [
    `Record<string, ${annotation}>`,
    `types.record(${type})`,
    "{}",
    [`k=${word}`],
  ],
};

test("a class written with annotations describes and binds exactly like its twin written with settings", async () => {
  const member = fc.record({
    word: fc.constantFrom(...WORDS),
    shape: fc.constantFrom(...Object.keys(SHAPES)),
    presence: fc.constantFrom("!", "?", "="),
    doc: fc.constantFrom("", "Some `text`."),
    given: fc.constantFrom("none", "right", "right", "wrong"),
  });
  const classes = fc.sample(
    fc.record({ options: fc.array(member, { maxLength: 4 }), variable: member, positional: member }),
    { numRuns: 60, seed: 12 },
  );
  const declarations = ({ options, variable, positional }) => [
    ...options.map((one) => ["Option", one]),
    ["Env", variable],
    ["Positional", positional],
  ];
  const source = (from, write) =>
    `${IMPORT.replace("clibind/auto", from)} enum Level { Low, VeryHigh }
    export default [${classes.map((one) => `class extends Env { ${declarations(one).map(write).join("\n")} }`).join(",\n")}];`;
  const field = ({ word, shape, presence }, index) => {
    const [annotation, , initial] = SHAPES[shape](word);
    return presence === "=" ? `field${index}: ${annotation} = ${initial};` : `field${index}${presence}: ${annotation};`;
  };
  const { annotated, twins } = await compiled({
    "main.ts": 'export { default as annotated } from "./a.js"; export { default as twins } from "./b.js";',
    "a.ts": source(
      "clibind/auto",
      ([name, one], index) => `${one.doc && `/** ${one.doc} */`} @${name}() ${field(one, index)}`,
    ),
    "b.ts": source(
      "clibind",
      ([name, one], index) =>
        `@${name}({ type: ${SHAPES[one.shape](one.word)[1]}, ${one.word[2]} required: ${one.presence === "!"}, description: "${one.doc}" }) ${field(one, index)}`,
    ),
  });

  for (const [at, one] of classes.entries()) {
    const wordsOf = ({ word, shape, given }) => ({ none: [], wrong: ["?"], right: SHAPES[shape](word)[3] })[given];
    const line = [
      ...one.options.flatMap((option, index) => wordsOf(option).map((word) => `--field${index}=${word}`)),
      ...wordsOf(one.positional),
    ];
    const env = { [`FIELD${one.options.length}`]: wordsOf(one.variable)[0] };
    const outcome = async (Tool) => {
      const { env: tool, code, stderr } = await feed(Tool, line, { env });
      return [await describeTree(Tool), { ...tool }, code, stderr];
    };
    expect(await outcome(annotated[at])).toEqual(await outcome(twins[at]));
  }
});
