import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import clibind from "clibind/esbuild";
import { build } from "esbuild";
import { ROOT } from "../process/run.js";
import { folder } from "../support.js";

/** A folder with these files, in which clibind is installed. */
export function project(files) {
  const cwd = folder(files);
  mkdirSync(join(cwd, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(cwd, "node_modules/clibind"));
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
export async function compiled(files) {
  const cwd = project(files);
  await build(bundling(cwd));
  return import(pathToFileURL(join(cwd, "out.mjs")).href);
}

/** The build errors of these files, each as `line: text`. */
export const buildErrors = (files) =>
  build(bundling(project(files))).then(
    () => [],
    ({ errors }) => errors.map(({ location, text }) => `${location.line}: ${text}`),
  );

export const IMPORT = 'import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind/auto";';
