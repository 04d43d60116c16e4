// The plug-in under Bun, as a bundler and as a runtime.

import { readFileSync } from "node:fs";
import { runSteps } from "../../values/async.js";
import { Checker } from "../checker/index.js";
import { withInlineMap } from "../edits.js";
import { typedName } from "../imports.js";
import { loaderOf, needsCompiling, TYPESCRIPT_FILE } from "../lowering.js";
import { type Mistake, printWarnings } from "../mistakes.js";
import { projectOf } from "../project.js";
import { compileForHost } from "./for-host.js";

/** What esbuild's and Bun's plug-in interfaces have in common. */
export interface Build {
  readonly initialOptions?: object;
  onEnd?(callback: () => void): unknown;
  onLoad(options: { filter: RegExp; namespace?: string }, load: (file: { path: string }) => Promise<never>): unknown;
}

/** As a runtime, Bun never says that it has loaded all, and it waits for the checker's process. */
const IDLE_MILLISECONDS = 100;

async function compiled(path: string, source: string, checker: Checker): Promise<object> {
  const job = { project: projectOf(path), checker, watched: new Set<string>(), warnings: [] as Mistake[] };
  const result = await runSteps(compileForHost(path, source, job, { metadata: true, jsx: true }));
  printWarnings(path, job.warnings);
  return { contents: withInlineMap(result), loader: loaderOf(path) };
}

/** As a runtime, Bun needs an answer for every file, and can `require` one only if that comes at once. */
function load(path: string, checker: Checker): object {
  const source = readFileSync(path, "utf8");
  return needsCompiling(typedName(path), source)
    ? compiled(path, source, checker)
    : { contents: source, loader: loaderOf(path) };
}

/** `filter` matches the files that are TypeScript. */
export function setUpBun(build: Build, filter = TYPESCRIPT_FILE): void {
  const checker = new Checker(build.onEnd ? undefined : IDLE_MILLISECONDS);
  build.onEnd?.(() => checker.close());
  // Each host has a type of its own for the result, and `never` fits them all.
  build.onLoad({ filter, namespace: "file" }, ({ path }) => load(path, checker) as Promise<never>);
}
