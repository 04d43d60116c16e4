// A plug-in changes decorators and nothing else: each build is made with it and without, and the two must agree.
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { must, run } from "./commands.js";
import { bin, NODE, nodeOf, projectWith } from "./installed.js";

const ESBUILD = 'import clibind from "clibind/esbuild";';
const VITE = 'import clibind from "clibind/vite";';

/** Each builds main.ts into out/main.js. `PLUGINS` is the plug-in, or nothing. */
const BUILDS = {
  esbuild: `${ESBUILD} import { build } from "esbuild";
    await build({ entryPoints: ["main.ts"], bundle: true, packages: "external", format: "esm", platform: "node", target: "node20",
      outdir: "out", minify: true, keepNames: true, plugins: [PLUGINS] });`,
  tsup: `${ESBUILD} import { build } from "tsup";
    await build({ entry: ["main.ts"], format: "esm", outDir: "out", external: ["clibind"], keepNames: true, esbuildPlugins: [PLUGINS] });`,
  tsdown: `${VITE} import { build } from "tsdown";
    await build({ entry: ["main.ts"], outDir: "out", fixedExtension: false, dts: true, deps: { neverBundle: [/^clibind/] }, plugins: [PLUGINS] });`,
  Vite: `${VITE} import { build } from "vite";
    await build({ build: { ssr: "main.ts", outDir: "out" }, plugins: [PLUGINS] });`,
  "Rollup beside its TypeScript plug-in": `${VITE} import { rollup } from "rollup"; import typescript from "@rollup/plugin-typescript";
    const json = { name: "json", transform: (text, id) => (id.endsWith(".json") ? "export default " + text : null) };
    const bundle = await rollup({ input: "main.ts", external: [/^clibind/], plugins: [json, typescript({ outDir: "out" }), PLUGINS] });
    await bundle.write({ dir: "out" });`,
};

const OPTIONS = {
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  types: ["node"],
  skipLibCheck: true,
  preserveConstEnums: true,
  experimentalDecorators: true,
  resolveJsonModule: true,
  jsx: "react",
};

const sources = (entry, compilerOptions = {}) => ({
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions: { ...OPTIONS, ...compilerOptions }, include: ["*.ts", "*.tsx"] },
  "data.json": { n: 1 },
  "mode.ts": 'export type Mode = "a" | "b"; export const enum Level { Low = 1 }',
  "react.ts":
    'export default { createElement: (tag: string) => "React " + tag }; export const h = (tag: string) => "h " + tag;',
  "ui.tsx": `import React from "./react.js"; import { Env, Option } from "${entry}";
    export class Ui extends Env { @Option() title: string = <box />; }`,
  "pragma.tsx": `/** @jsx h */ import { h } from "./react.js"; import { Env, Option } from "${entry}";
    export class Pragma extends Env { @Option() title: string = <row />; }`,
  "main.ts": `import { Env, Option } from "${entry}"; import data from "./data.json" with { type: "json" };
    import { Level } from "./mode.js"; import { Pragma } from "./pragma.js"; import { Ui } from "./ui.js";
    export type { Mode } from "./mode.js";
    export class Tool extends Env {
      @Option() port: number = Level.Low;
      override run() { console.log(Tool.name, this.port, data.n, new Ui().title, new Pragma().title); }
    }
    await new Tool().feed();`,
});

function make(name, files, plugins) {
  const folder = projectWith({ ...files, "make.js": BUILDS[name].replace("PLUGINS", plugins) });
  return { folder, ...run(folder, [name === "tsdown" ? nodeOf("latest") : NODE, "make.js"]) };
}

function outcomeOf(name, files, plugins) {
  const { folder, status, stdout, stderr } = make(name, files, plugins);
  expect(status, stdout + stderr).toBe(0);
  const declarations = name === "tsdown" && readFileSync(join(folder, "out/main.d.ts"), "utf8").replace("/auto", "");
  return { ...run(folder, [NODE, "out/main.js", "--port", "80"]), declarations };
}

describe.each(Object.keys(BUILDS))("%s", (name) => {
  test("builds the same tool with the plug-in, from either entry", () => {
    const without = outcomeOf(name, sources("clibind"), "");
    expect(without).toMatchObject({ stdout: "Tool 80 1 React box h row\n", stderr: "" });
    if (name === "tsdown") expect(without.declarations).toContain("port: number");
    for (const entry of ["clibind", "clibind/auto"])
      expect(outcomeOf(name, sources(entry), "clibind()"), entry).toEqual(without);
  });
});

describe.each(["tsup", "Vite", "Rollup beside its TypeScript plug-in"])("%s, with decorator metadata", (name) => {
  const files = (entry) => ({
    ...sources(entry, { emitDecoratorMetadata: true }),
    "main.ts": `import { Env, Option } from "${entry}";
      class Tool extends Env { @Option() port?: number; override run() { console.log(typeof this.port); } }
      await new Tool().feed();`,
  });

  test("keeps the metadata", () => {
    for (const plugins of ["", "clibind()"]) expect(outcomeOf(name, files("clibind"), plugins).stdout).toBe("number\n");
  });

  test("reads annotations, or says why it cannot", () => {
    const { folder, status, stdout, stderr } = make(name, files("clibind/auto"), "clibind()");
    if (name === "Vite") expect(must(folder, [NODE, "out/main.js", "--port=1"])).toBe("number\n");
    else expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/main\.ts.*emitDecoratorMetadata/s)]);
  });
});

test("tsup --watch follows an imported type", async () => {
  const folder = projectWith({
    ...sources("clibind/auto"),
    "main.ts": `import { Env, Option } from "clibind/auto"; import type { Mode } from "./mode.js";
      export class Tool extends Env { @Option() mode?: Mode; }`,
    "tsup.config.js": `${ESBUILD} export default { entry: ["main.ts"], format: "esm", external: ["clibind"], esbuildPlugins: [clibind()] };`,
  });
  const watcher = spawn(NODE, [bin("tsup"), "--watch"], { cwd: folder, stdio: "ignore" });
  onTestFinished(() => void watcher.kill());
  const built = () => readFileSync(join(folder, "dist/main.js"), "utf8");
  await vi.waitFor(() => expect(built()).toContain('"b"'), { timeout: 60_000 });
  // The watcher starts after the first build, so the change is made until it is seen.
  const change = () => writeFileSync(join(folder, "mode.ts"), 'export type Mode = "a" | "later";');
  await vi.waitFor(() => expect(change() ?? built()).toContain('"later"'), { timeout: 60_000, interval: 1500 });
});

test("Rolldown's own choice of tsconfig says which kind decorators are", () => {
  const folder = projectWith({
    "tsconfig.json": {},
    "tsconfig.build.json": { compilerOptions: { experimentalDecorators: true } },
    "main.ts": `import { Env } from "clibind"; const tell = (_: unknown, key: unknown) => console.log(typeof key);
      export class Tool extends Env { @tell field = 1; }`,
    "make.mjs": `${VITE} import { build } from "rolldown";
      await build({ input: "main.ts", tsconfig: "tsconfig.build.json", external: ["clibind"], output: { file: "out.mjs" }, plugins: [clibind()] });`,
  });
  must(folder, [NODE, "make.mjs"]);
  expect(must(folder, [NODE, "out.mjs"])).toBe("string\n");
});

test("under Bun's plug-in, other files can still be required", () => {
  const folder = projectWith({
    "preload.ts": `${ESBUILD} Bun.plugin(clibind());`,
    "a.ts": "export const a: number = 1;",
    "main.ts": 'console.log(require("./a.ts").a);',
  });
  expect(must(folder, [bin("bun"), "--preload", "./preload.ts", "main.ts"])).toBe("1\n");
});
