// Opens a project with its own `typescript`: 5.9 and 6 by the classic API, 7.1 and later by the native one.

import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Ts from "typescript";
import { type MaybePromise, type Steps, waitFor } from "../../values/async.js";
import type { Config } from "../project.js";

/** The same methods, any of which may answer later. */
export type Remote<T> = {
  [Key in keyof T]: T[Key] extends (...args: infer Args) => infer Result
    ? (...args: Args) => MaybePromise<Result>
    : T[Key];
};

/** A project with its types. The native API follows the classic one's names, so one set of types describes both. */
export interface Opened {
  readonly checker: Remote<Ts.TypeChecker>;
  sourceFile(path: string): MaybePromise<Ts.SourceFile | undefined>;
  readonly files: readonly string[];
}

/** One `typescript`, ready for use. */
export interface Compiler {
  readonly flags: Pick<typeof Ts, "TypeFlags" | "SymbolFlags" | "ElementFlags">;
  /** Opens the project, and these files with these contents whether or not it includes them. */
  open(config: Config, texts: ReadonlyMap<string, string>): Steps<Opened>;
  close(): void;
}

/** A project without a tsconfig is strict, finds modules as a bundler does, and has every installed `@types`. */
const WITHOUT_TSCONFIG = { strict: true, target: "esnext", module: "preserve", allowJs: true };

function contentOf({ content, overDefaults }: Config, major: number): object {
  const defaults = { ...WITHOUT_TSCONFIG, ...(major > 5 && { types: ["*"] }) };
  if (!content) return { compilerOptions: defaults, files: [] };
  if (!overDefaults) return content;
  const unset = Object.entries(defaults).filter(([name]) => !(name in overDefaults));
  return { ...content, compilerOptions: { ...Object.fromEntries(unset), ...content.compilerOptions } };
}

/** A referenced project's declaration files may be missing or out of date, so its sources are always read. */
const READS_REFERENCED_SOURCES = { disableSourceOfProjectReferenceRedirect: false };

/** TypeScript writes every path with slashes. */
export const slashed = (path: string): string => path.replaceAll("\\", "/");

const rootsOf = (included: readonly string[], texts: ReadonlyMap<string, string>): string[] => [
  ...new Set([...included, ...texts.keys()]),
];

function classic(ts: typeof Ts, major: number): Compiler {
  const parsed = new Map<string, Ts.SourceFile | undefined>();
  return {
    flags: ts,
    *open(config, texts) {
      const content = contentOf(config, major);
      const {
        options,
        fileNames,
        projectReferences = [],
      } = ts.parseJsonConfigFileContent(content, ts.sys, config.folder);
      // The editor's setting, which the native API has by default. Only the type of a watching host declares it.
      const host = Object.assign(ts.createCompilerHost(options), { useSourceOfProjectReferenceRedirect: () => true });
      host.getCurrentDirectory = () => config.folder;
      // As tsc does. Comments are read from the text.
      host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
      const read = host.getSourceFile;
      host.getSourceFile = (path, how) => {
        const text = texts.get(path);
        if (text !== undefined && text !== parsed.get(path)?.text)
          parsed.set(path, ts.createSourceFile(path, text, how));
        if (!parsed.has(path)) parsed.set(path, read(path, how));
        return parsed.get(path);
      };
      const program = ts.createProgram({
        rootNames: rootsOf(fileNames, texts),
        options: { ...options, ...READS_REFERENCED_SOURCES },
        projectReferences,
        host,
      });
      const files = program.getSourceFiles().map(({ fileName }) => fileName);
      return { checker: program.getTypeChecker(), sourceFile: program.getSourceFile, files };
    },
    close() {},
  };
}

interface NativeProgram {
  getProject(): Pick<Opened, "checker">;
  getSourceFile: Opened["sourceFile"];
  getSourceFileNames(): MaybePromise<readonly string[]>;
}

/** The part of `typescript/sync` and `typescript/async` that is used. */
type Native = Compiler["flags"] & {
  API: new (options: {
    cwd: string;
  }) => {
    parseJsonConfigFileContent(
      content: object,
      place: object,
    ): MaybePromise<{ options: object; fileNames: string[]; projectReferences?: object[] }>;
    createSnapshot(what: object): MaybePromise<{ operation: { createdPrograms: [NativeProgram] } }>;
    close(): MaybePromise<void>;
  };
};

function native(ts: Native, major: number, cwd: string): Compiler {
  const api = new ts.API({ cwd });
  return {
    flags: ts,
    *open(config, texts) {
      const { options, fileNames, projectReferences } = yield* waitFor(
        api.parseJsonConfigFileContent(contentOf(config, major), { configDirectory: config.folder }),
      );
      const { operation } = yield* waitFor(
        api.createSnapshot({
          createPrograms: [
            {
              rootFiles: rootsOf(fileNames, texts),
              compilerOptions: { ...options, ...READS_REFERENCED_SOURCES },
              options: { projectReferences },
            },
          ],
          fileSystem: { kind: "layer", files: Object.fromEntries(texts) },
        }),
      );
      const [program] = operation.createdPrograms;
      const files = yield* waitFor(program.getSourceFileNames());
      return { checker: program.getProject().checker, sourceFile: (path) => program.getSourceFile(path), files };
    },
    // Its process may have ended already.
    close: () => void (async () => api.close())().catch(() => {}),
  };
}

/** Starts the `typescript` that a project has installed. Where it has none that can be asked, gives the reason. */
export function startCompiler(file: string, { folder }: Config): Compiler | string {
  const manifests = [dirname(file), folder].flatMap((from) => {
    try {
      return createRequire(join(from, "package.json")).resolve("typescript/package.json");
    } catch {
      return [];
    }
  });
  if (!manifests[0]) return "typescript is not installed";
  const load = createRequire(manifests[0]);
  const { version } = load("./package.json");
  const [major = 0, minor = 0] = String(version).split(".").map(Number);
  if (major === 6 || (major === 5 && minor >= 9)) return classic(load(dirname(manifests[0])), major);
  if (major < 7 || (major === 7 && minor < 1))
    return `typescript ${version} cannot be asked, unlike 5.9, 6 and 7.1 or later`;
  // The synchronous client needs the descriptors of a child's pipes, which Bun does not give.
  return native(load(process.versions.bun ? "typescript/async" : "typescript/sync"), major, folder);
}
