// What both of Node's loaders need to know to run TypeScript.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { lowering, TYPESCRIPT_FILE } from "../compile/index.js";
import { nearestFile, type Project, projectOf, resolveImport } from "../compile/project.js";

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

/** What esbuild needs to compile a file for this Node. */
export function loweringForNode(path: string, source: string): ReturnType<typeof lowering> {
  const { input, options } = lowering(path, source, cachedProject(path));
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
