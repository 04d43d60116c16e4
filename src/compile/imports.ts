// What TypeScript finds for an import, and Node does not: sources, files without an extension, folders and `paths`.

import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import type { PathConditionsMap } from "resolve-pkg-maps";
import { packageMaps } from "./peers.js";
import type { Project } from "./project.js";
import { isFile, nearestFile, readJson } from "./project-files.js";

/** Whether a file's name does not say what it holds: it has no extension, or one that neither Node nor TypeScript knows. */
export const isScriptName = (path: string): boolean => !/\.([cm]?[jt]sx?|json|node|wasm)$/.test(path);

/** The name under which a parser is to read a file. A script such as `deploy` or `deploy.prod` is TypeScript. */
export const typedName = (path: string): string => (isScriptName(path) ? `${path}.ts` : path);

/** The file that a path stands for. `x.js` is `x.ts` where that exists. With `types`, declaration files count. */
export function fileAt(path: string, { types = false } = {}): string | undefined {
  const ends = [".ts", ".tsx", ...(types ? [".d.ts"] : []), ".jsx", ".js", ".json"];
  const find = (base: string) =>
    [
      base.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"),
      base.replace(/\.js$/, ".tsx"),
      base.replace(/\.([cm]?)js$/, types ? ".d.$1ts" : "$&"),
    ]
      .filter((source) => source !== base)
      .concat(
        extname(base) ? [base, base.replace(/\.js$/, ".jsx")] : [],
        ends.map((end) => base + end),
        base,
      )
      .find(isFile);
  const inFolder = () => {
    const manifest = join(path, "package.json");
    const main = isFile(manifest) && readJson<{ main: string }>(manifest).main;
    const index = find(join(path, "index"));
    // Beside a source, `main` names what was built from it.
    return (main && !/\.tsx?$/.test(index ?? "") && find(join(path, main))) || index;
  };
  return (/[/\\]$/.test(path) ? undefined : find(path)) ?? inFolder();
}

/** The project's file that a relative import or an alias means. `undefined` leaves the import to Node. */
export function resolveImport(
  specifier: string,
  importer: string,
  project: Project,
  how?: { types: boolean },
): string | undefined {
  const isPath = /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
  const folderMark = /(^|\/)\.{0,2}$/.test(specifier) ? "/" : "";
  const paths = isPath ? [resolve(dirname(importer), specifier) + folderMark] : project.pathsFor(specifier);
  for (const path of paths) {
    const file = fileAt(path, how);
    if (file) return resolve(file);
  }
  return undefined;
}

/** The same for the types of an import, which a package's `imports` may give under conditions that Node does not have. */
export function resolveTypes(specifier: string, importer: string, project: Project): string | undefined {
  const file = resolveImport(specifier, importer, project, { types: true });
  const manifest = !file && specifier[0] === "#" && nearestFile("package.json", dirname(importer));
  if (!manifest) return file;
  const { imports = {}, type } = readJson<{ imports: PathConditionsMap; type: string }>(manifest);
  const isCommonJs = /^node/.test(project.options.module ?? "") && type !== "module";
  const conditions = ["types", "node", isCommonJs ? "require" : "import", ...(project.options.customConditions ?? [])];
  try {
    const [target] = packageMaps().resolveImports(imports, specifier, conditions);
    return target?.[0] === "." ? resolveImport(target, manifest, project, { types: true }) : undefined;
  } catch {
    return undefined;
  }
}
