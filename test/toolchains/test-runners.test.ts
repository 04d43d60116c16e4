// An annotated tool under jest and node:test.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "./commands.js";
import { bin, NODE, nodeOf, projectWith } from "./installed.js";

const TOOL = {
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
  "mode.ts": 'export type Mode = "a" | "b";',
  "clock.ts": 'export const now = () => "real";',
  "tool.ts": `import { Env, Option } from "clibind/auto"; import { now } from "./clock.js"; import type { Mode } from "@/mode";
    export class Tool extends Env { @Option() mode?: Mode; override run() { this.cli.stdout.write(this.mode + " " + now()); } }`,
};

const testOf = (imports, time) => `import assert from "node:assert"; import { invoke } from "clibind/testing";
import { Tool } from "@/tool.js"; ${imports}
test("the tool", async () => {
  assert.match((await invoke(Tool, "--help")).stdout, /choices: a/);
  assert.equal((await invoke(Tool, "--mode b")).stdout, "b ${time}");
});`;

const JEST = { jest: { transform: { "\\.ts$": "clibind/jest" } } };

describe.each([
  ["this Node", NODE],
  ["the newest Node", nodeOf("latest")],
])("on %s", (_name, node) => {
  const mocking = testOf('jest.mock("./clock.js", () => ({ now: () => "mocked" }));', "mocked");
  const nodeTest = testOf('import { test } from "node:test";', "real");
  test.each([
    ["jest, in CommonJS", JEST, mocking, [bin("jest")]],
    ["jest, in an ESM package", { ...JEST, type: "module" }, mocking, [bin("jest"), "--coverage"]],
    [
      "jest's own ESM",
      { type: "module", jest: { ...JEST.jest, extensionsToTreatAsEsm: [".ts"] } },
      testOf("", "real"),
      ["--experimental-vm-modules", bin("jest")],
    ],
    ["node:test, in CommonJS", {}, nodeTest, ["--import", "clibind/register", "--test", "tool.test.ts"]],
    ["node:test, in ESM", { type: "module" }, nodeTest, ["--import", "clibind/register", "--test", "tool.test.ts"]],
  ])("%s passes, and then fails at its line when an imported type changes", (_what, manifest, text, words) => {
    const folder = projectWith({ ...TOOL, "package.json": manifest, "tool.test.ts": text });
    const passed = run(folder, [node, ...words]);
    expect(passed.status, passed.stdout + passed.stderr).toBe(0);
    writeFileSync(join(folder, "mode.ts"), 'export type Mode = "a" | "c";');
    const { status, stdout, stderr } = run(folder, [node, ...words]);
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("tool.test.ts:5:")]);
  });
});

test("jest's spies, chained mocks, name mapper and coverage work as with any transformer", () => {
  const folder = projectWith({
    ...TOOL,
    "package.json": { jest: { ...JEST.jest, moduleNameMapper: { "^@/db$": "<rootDir>/fake.ts" } } },
    "db.ts": 'export const who = "real";',
    "fake.ts": 'export const who = "fake";',
    "a.ts": "export const a = 1;",
    "all.test.ts": `import { invoke } from "clibind/testing"; import { who } from "@/db"; import { a } from "./a.js";
      import * as clock from "./clock.js"; import { Tool } from "./tool.js";
      jest.mock("./a.js", () => ({ a: 2 })).mock("./mode.js");
      test("all", async () => {
        expect([who, a, clock.now(), require.resolve("./a.js")]).toEqual(["fake", 2, "real", __dirname + "/a.ts"]);
        jest.spyOn(clock, "now").mockReturnValue("spied");
        expect((await invoke(Tool, "--mode a")).stdout).toBe("a spied");
      });`,
  });
  const { status, stdout, stderr } = run(folder, [NODE, bin("jest"), "--coverage"]);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/tool\.ts( +\| +100){4}/);
});

test("jest warns that emitDecoratorMetadata is ignored, also when the file is in its cache", () => {
  const folder = projectWith({
    "package.json": JEST,
    "tsconfig.json": { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
    "service.test.ts": `const Injectable = () => (_class: object) => {}; @Injectable() class Service {}
      test("service", () => expect(Service.name).toBe("Service"));`,
  });
  const warned = { status: 0, stderr: expect.stringContaining("warning: emitDecoratorMetadata is ignored") };
  expect(run(folder, [NODE, bin("jest")])).toMatchObject(warned);
  expect(run(folder, [NODE, bin("jest")])).toMatchObject(warned);
});

test("jest.mock runs first under any name of jest, and may use a variable that is declared above the import", () => {
  const mocked = (head) => `${head}\ntest("mocked", () => expect(now()).toBe("mocked"));`;
  const folder = projectWith({
    ...TOOL,
    "package.json": JEST,
    "renamed.test.ts": mocked(`import { jest as j } from "@jest/globals"; import { now } from "./clock.js";
      j.mock("./clock.js", () => ({ now: j.fn(() => "mocked") }));`),
    "namespace.test.ts": mocked(`import * as globals from "@jest/globals"; import { now } from "./clock.js";
      globals.jest.mock("./clock.js", () => ({ now: () => "mocked" }));`),
    "variable.test.ts": mocked(`const mockNow = jest.fn(() => "mocked");
      jest.mock("./clock.js", () => ({ now: mockNow }));
      import { now } from "./clock.js"
      import * as clock from "./clock.js"; import { Mode } from "./mode.js"; import assert from "node:assert";
      assert.equal(clock.now, mockNow);`),
    "used-above.test.ts": mocked(`const early = now(); import { now } from "./clock.js";
      jest.mock("./clock.js", () => ({ now: () => "mocked" }));`),
    "between-imports.test.ts": mocked(`import { format } from "node:util";
      const mockNow = j.fn(() => format("%s", "mocked"));
      import { now } from "@/clock"; import { jest as j } from "@jest/globals";
      j.mock("@/clock", () => ({ now: mockNow }));`),
  });
  const { status, stderr } = run(folder, [NODE, bin("jest"), "--runInBand"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("5 passed, 5 total")]);
});
