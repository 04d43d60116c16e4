import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import clibind from "clibind/esbuild";
import { build, context } from "esbuild";
import { expect, vi } from "vitest";
import { ROOT } from "../process/run.js";
import { folder } from "../support.js";

/** Links packages of this repository into a folder. */
export function install(cwd, ...packages) {
  mkdirSync(join(cwd, "node_modules"), { recursive: true });
  for (const name of packages)
    symlinkSync(name === "clibind" ? ROOT : join(ROOT, "node_modules", name), join(cwd, "node_modules", name));
}

/** A folder with these files, in which clibind and those packages are installed. */
export function project(files, packages = []) {
  const cwd = folder(files);
  install(cwd, "clibind", ...packages);
  return cwd;
}

/** What esbuild needs to bundle a project's main.ts with the plug-in. */
export const bundling = (cwd) => ({
  absWorkingDir: cwd,
  entryPoints: ["main.ts"],
  outfile: "out.mjs",
  bundle: true,
  external: ["clibind", "clibind/*"],
  format: "esm",
  platform: "node",
  target: "node20",
  sourcemap: true,
  plugins: [clibind()],
  logLevel: "silent",
});

/** The exports of main.ts, compiled among these files. */
export async function compiled(files, packages = []) {
  const cwd = project(files, packages);
  await build(bundling(cwd));
  return import(pathToFileURL(join(cwd, "out.mjs")).href);
}

/** The build errors of these files, each as `line: text`. */
export const buildErrors = (files, packages = []) =>
  build(bundling(project(files, packages))).then(
    () => [],
    ({ errors }) => errors.map(({ location, text }) => `${location.line}: ${text}`),
  );

/** The build warnings of these files, likewise. */
export const buildWarnings = async (files, packages = []) =>
  (await build(bundling(project(files, packages)))).warnings.map(({ location, text }) => `${location.line}: ${text}`);

export const IMPORT = 'import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind/auto";';

/** Watches a project whose mode.ts has the type `"first"`, changes that, and expects the output to follow. */
export async function expectRebuild(cwd, { timeout }) {
  const watcher = await context(bundling(cwd));
  const holds = (text) =>
    vi.waitFor(() => expect(readFileSync(join(cwd, "out.mjs"), "utf8")).toContain(text), { timeout });
  try {
    await watcher.watch();
    await holds('"first"');
    writeFileSync(join(cwd, "mode.ts"), 'export type Mode = "second";');
    await holds('"second"');
  } finally {
    await watcher.dispose();
  }
}
