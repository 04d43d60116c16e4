// Project references, under each TypeScript.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "./commands.js";
import { bin, cwd, NODE, projectWith } from "./installed.js";

const OPTIONS = { strict: true, target: "es2022", module: "nodenext", types: [], composite: true };

/** Runs a file with `clibind run`, in a project that has this TypeScript. Its `types` folder is installed as a package. */
function runIn(version, files, ...args) {
  const folder = projectWith({ "package.json": { type: "module" }, ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(cwd, "node_modules", `typescript-${version}`), join(folder, "node_modules/typescript"));
  symlinkSync(join(folder, "types"), join(folder, "node_modules/shared-types"));
  return run(folder, [NODE, bin("clibind"), "run", ...args]);
}

describe.each([5, 6, 7])("TypeScript %i", (version) => {
  const STALE = { "types/dist/index.d.ts": 'export type Level = "info" | "old";' };
  test.each([
    ["has not been built", "shared-types", {}],
    ["has changed since it was built", "shared-types", STALE],
    ["has changed, and is imported by the path of its output", "../types/dist/index.js", STALE],
  ])("a type comes from the source of a referenced project that %s", (_what, specifier, built) => {
    const files = {
      ...built,
      "types/package.json": { name: "shared-types", type: "module", exports: { types: "./dist/index.d.ts" } },
      "types/tsconfig.json": { compilerOptions: { ...OPTIONS, rootDir: "src", outDir: "dist" }, include: ["src"] },
      "types/src/index.ts": 'export type Level = "info" | "warn";',
      "cli/tsconfig.json": { compilerOptions: OPTIONS, references: [{ path: "../types" }] },
      "cli/main.ts": `import { Env, Option } from "clibind/auto"; import type { Level } from "${specifier}";
        class Tool extends Env { @Option() level?: Level; } await new Tool().feed();`,
    };
    expect(runIn(version, files, "cli/main.ts", "--help")).toEqual({
      status: 0,
      stdout: expect.stringContaining("choices: info, warn"),
      stderr: "",
    });
  });

  test.each([
    ["has no options", {}],
    ["inherits options", { extends: "./base.json" }],
  ])("a file that no project of a solution includes is strict, where the solution %s", (_what, solution) => {
    const files = {
      "base.json": { compilerOptions: { module: "nodenext" } },
      "tsconfig.json": { ...solution, files: [], references: [{ path: "./app.json" }] },
      "app.json": { compilerOptions: OPTIONS, include: ["src"] },
      "script.ts": `import { Env, Option } from "clibind/auto"; interface Config { tag?: string }
        class Tool extends Env { @Option() tag: Config["tag"]; } console.log(new Tool().parseOrExit().tag);`,
    };
    expect(runIn(version, files, "script.ts")).toEqual({ status: 0, stdout: "undefined\n", stderr: "" });
  });
});

test("a file that no project includes does not decide the options of another in its folder", () => {
  const files = {
    "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
    "app.json": { compilerOptions: { ...OPTIONS, experimentalDecorators: true }, files: ["app.ts"] },
    "script.ts": 'import "./app.js";',
    "app.ts": "const log = (_class: object, key: string) => console.log(key); class App { @log port = 80; }",
  };
  expect(runIn(5, files, "script.ts")).toEqual({ status: 0, stdout: "port\n", stderr: "" });
});
