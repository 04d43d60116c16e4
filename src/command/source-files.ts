// What both of Node's loaders need to know to run TypeScript.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { Checker } from "../compile/checker/index.js";
import { type Lowering, lowering, TYPESCRIPT_FILE } from "../compile/index.js";
import { type Mistake, printWarnings } from "../compile/mistakes.js";
import { esbuild } from "../compile/peers.js";
import { nearestFile, type Project, projectOf, resolveImport } from "../compile/project.js";
import { perform } from "../values/async.js";

export const isTypeScript = (path: string): boolean => TYPESCRIPT_FILE.test(path);

/** Whether a file is an ES module, by its extension or else by its package. */
export function isModuleFile(path: string): boolean {
  if (/\.[cm]ts$/.test(path)) return path.endsWith(".mts");
  const manifest = nearestFile("package.json", dirname(path));
  return manifest !== undefined && JSON.parse(readFileSync(manifest, "utf8")).type === "module";
}

/** A tool need not have installed clibind: the one that runs it will do. */
export const isOwnPackage = (specifier: string): boolean => /^clibind(\/|$)/.test(specifier);

const projects = new Map<string, Project>();

function cachedProject(path: string): Project {
  const project = projects.get(dirname(path)) ?? projectOf(path);
  projects.set(dirname(path), project);
  return project;
}

/** The file that a TypeScript file means by an import, where Node alone would not find it. */
export function sourceFileFor(specifier: string, importer: string | undefined): string | undefined {
  return importer && isTypeScript(importer)
    ? resolveImport(specifier, importer, cachedProject(importer), { types: false })
    : undefined;
}

/** A lazy subcommand may have a question at any time, but TypeScript need not wait beside a tool that runs for long. */
const checker = new Checker(3000);

/** What esbuild needs to compile a file for this Node. Under Node the checker answers at once. */
export function loweringForNode(path: string, source: string): Lowering {
  const warnings: Mistake[] = [];
  const job = { project: cachedProject(path), checker, watched: new Set<string>(), warnings };
  const { input, options } = perform(lowering(path, source, job)) as Lowering;
  printWarnings(path, warnings);
  return {
    input,
    options: {
      ...options,
      target: `node${process.versions.node}`,
      platform: "node",
      sourcemap: "inline",
      logLevel: "silent",
    },
  };
}

/** A Ctrl-C that the tool survives ends esbuild's process, and a lazy subcommand may still need one. Other errors are thrown on. */
function restartAfter(error: unknown): void {
  if (!/The service (is no longer running|was stopped)/.test(String(error))) throw error;
  void esbuild().stop();
}

/** A file's JavaScript. */
export function transformSync({ input, options }: Lowering): string {
  try {
    return esbuild().transformSync(input, options).code;
  } catch (error) {
    restartAfter(error);
    return esbuild().transformSync(input, options).code;
  }
}

/** The same, for a loader that can wait. It needs no thread of its own. */
export async function transform({ input, options }: Lowering): Promise<string> {
  const first = await esbuild().transform(input, options).catch(restartAfter);
  return (first ?? (await esbuild().transform(input, options))).code;
}
