// The tsconfig that governs a file, and where its imports lead.

import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { parseJsonTree } from "../files/config/json.js";
import { jsonOf } from "../files/config/tree.js";
import { BadFile } from "../files/text-file.js";
import { CompileError } from "./mistakes.js";

/** A project's tsconfig, as TypeScript needs it. Without one, there is only the folder. */
export interface Config {
  readonly path: string | undefined;
  readonly folder: string;
  readonly content: object | undefined;
}

/** What the compile step takes from a tsconfig. */
export interface Project {
  readonly config: Config;
  /** The options that change what esbuild emits. */
  readonly emitOptions: Record<string, unknown>;
  readonly emitsMetadata: boolean;
  readonly baseUrl: string | undefined;
  /** Patterns of `paths`, each with its absolute targets. */
  readonly paths: readonly (readonly [pattern: string, targets: readonly string[]])[];
}

interface Tsconfig {
  readonly extends?: string | readonly string[];
  readonly include?: readonly string[];
  readonly files?: readonly string[];
  readonly references?: readonly { readonly path: string }[];
  readonly compilerOptions?: {
    readonly baseUrl?: string;
    readonly paths?: Record<string, string[]>;
    readonly [option: string]: unknown;
  };
}

const EMIT_OPTIONS =
  "experimentalDecorators useDefineForClassFields verbatimModuleSyntax target jsx jsxFactory jsxFragmentFactory jsxImportSource".split(
    " ",
  );

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** JSON with comments and trailing commas. */
const parseJsonc = (text: string): Tsconfig => JSON.parse(jsonOf(parseJsonTree(text.replace(/^\ufeff/, "")))) ?? {};

function readTsconfig(path: string): Tsconfig {
  try {
    return parseJsonc(readFileSync(path, "utf8"));
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    throw new CompileError(path, [
      { text: "this is not valid JSON", line: error.line, column: Number(error.blanks?.column ?? 1) },
    ]);
  }
}

/** The nearest file of that name, in the folder or above it. */
export function nearestFile(name: string, folder: string): string | undefined {
  const path = join(folder, name);
  if (isFile(path)) return path;
  return dirname(folder) === folder ? undefined : nearestFile(name, dirname(folder));
}

function basePath(name: string, folder: string): string | undefined {
  const roots = name.startsWith(".")
    ? [folder]
    : (createRequire(join(folder, "tsconfig.json")).resolve.paths(name) ?? []);
  return roots.flatMap((root) => ["", ".json", "/tsconfig.json"].map((end) => resolve(root, name + end))).find(isFile);
}

/** A tsconfig's options over those that it extends, each path made absolute where it was written. */
function optionsOf(
  config: Tsconfig,
  folder: string,
  seen: readonly string[] = [],
): NonNullable<Tsconfig["compilerOptions"]> {
  const bases = [config.extends ?? []]
    .flat()
    .flatMap((name) => basePath(name, folder) ?? [])
    .filter((path) => !seen.includes(path));
  const inherited = bases.map((path) => optionsOf(readTsconfig(path), dirname(path), [...seen, path]));
  const { baseUrl, paths } = config.compilerOptions ?? {};
  return Object.assign(
    {},
    ...inherited,
    config.compilerOptions,
    baseUrl && { baseUrl: resolve(folder, baseUrl) },
    paths && { pathsFolder: folder },
  );
}

/** A tsconfig that only lists others stands for the one that includes the file. */
function governing(path: string, file: string): string {
  const { files, references = [] } = readTsconfig(path);
  const others =
    files?.length === 0 ? references.flatMap((reference) => basePath(`./${reference.path}`, dirname(path)) ?? []) : [];
  const includes = (other: string) =>
    (readTsconfig(other).include ?? ["."]).some((pattern) =>
      (file + sep).startsWith(resolve(dirname(other), pattern.replace(/[^/]*\*.*/, "")) + sep),
    );
  return others.find(includes) ?? path;
}

/** The project of a file: the nearest tsconfig, unless the host was given one. */
export function projectOf(
  file: string,
  given: { file?: string | undefined; raw?: unknown; folder?: string | undefined } = {},
): Project {
  const nearest = given.file ? resolve(given.folder ?? "", given.file) : nearestFile("tsconfig.json", dirname(file));
  const path = given.raw === undefined && nearest ? governing(nearest, file) : undefined;
  const raw = typeof given.raw === "string" ? parseJsonc(given.raw) : Object(given.raw);
  const folder = path ? dirname(path) : resolve(given.folder ?? "");
  // A tsconfig that the host made up includes no files.
  const content = path ? readTsconfig(path) : raw.compilerOptions && { ...raw, files: [] };
  const options = optionsOf(content ?? raw, folder);
  const from = options.baseUrl ?? String(options.pathsFolder);
  return {
    config: { path, folder, content },
    emitOptions: Object.fromEntries(Object.entries(options).filter(([name]) => EMIT_OPTIONS.includes(name))),
    emitsMetadata: options.experimentalDecorators === true && options.emitDecoratorMetadata === true,
    baseUrl: options.baseUrl,
    paths: Object.entries(options.paths ?? {}).map(([pattern, targets]) => [
      pattern,
      targets.map((target) => resolve(from, target)),
    ]),
  };
}

/** What a specifier becomes under patterns with at most one `*`. The most exact pattern comes first. */
function mapped(specifier: string, patterns: Project["paths"]): string[] {
  return patterns
    .toSorted(([a], [b]) => `${b}*`.indexOf("*") - `${a}*`.indexOf("*"))
    .flatMap(([pattern, targets]) => {
      const [head = "", tail] = pattern.split("*");
      const matches = tail === undefined ? specifier === head : specifier.startsWith(head) && specifier.endsWith(tail);
      return matches
        ? targets.map((target) =>
            target.replace("*", () => specifier.slice(head.length, specifier.length - (tail?.length ?? 0))),
          )
        : [];
    });
}

/** The `imports` of the nearest package.json, under any condition. */
function packageImports(folder: string): Project["paths"] {
  const path = nearestFile("package.json", folder);
  const targetsOf = (target: unknown): string[] =>
    typeof target === "string" ? [resolve(path ?? "", "..", target)] : Object.values(Object(target)).flatMap(targetsOf);
  return path
    ? Object.entries(JSON.parse(readFileSync(path, "utf8")).imports ?? {}).map(([name, target]) => [
        name,
        targetsOf(target),
      ])
    : [];
}

/** The project's file that an import means, as TypeScript finds it; `undefined` for a package's. */
export function resolveImport(
  specifier: string,
  importer: string,
  project: Project,
  { types }: { types: boolean },
): string | undefined {
  const folder = dirname(importer);
  const bases = /^(\.\.?(\/|$)|\/)/.test(specifier)
    ? [resolve(folder, specifier)]
    : [
        ...mapped(specifier, project.paths),
        ...(specifier[0] === "#" ? mapped(specifier, packageImports(folder)) : []),
        ...(project.baseUrl ? [resolve(project.baseUrl, specifier)] : []),
      ];
  const ends = [".ts", ".tsx", ...(types ? [".d.ts"] : []), ".js"];
  const sourcesOf = (base: string) => [
    base.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"),
    base.replace(/\.js$/, ".tsx"),
    ...(types ? [base.replace(/\.([cm]?)js$/, ".d.$1ts")] : []),
  ];
  const candidates = (base: string) => [
    ...sourcesOf(base).filter((path) => path !== base),
    base,
    ...ends.map((end) => base + end),
    ...ends.map((end) => join(base, `index${end}`)),
  ];
  return bases.flatMap(candidates).find(isFile);
}
