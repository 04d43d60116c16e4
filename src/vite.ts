// The plug-in for Vite, vitest, Rollup and Rolldown.

import { readFile } from "node:fs/promises";
import { AUTO } from "./compile/annotate/auto-imports.js";
import { Checker } from "./compile/checker/index.js";
import { compileForHost } from "./compile/hosts/for-host.js";
import { needsCompiling, TYPESCRIPT_FILE } from "./compile/lowering.js";
import { type Mistake, placed } from "./compile/mistakes.js";
import { emitsMetadata, projectOf } from "./compile/project.js";
import { isFile } from "./compile/project-files.js";
import { stringIn } from "./compile/unknown-values.js";
import { runSteps } from "./values/async.js";

/** The part of Rollup's plug-in context that is used. */
interface PluginContext {
  readonly meta: object;
  addWatchFile(file: string): void;
  warn(message: string): void;
}

interface Plugin {
  name: string;
  enforce: "pre";
  options(options: object): null;
  buildStart(options: { readonly plugins?: readonly unknown[] }): void;
  load: { order: "pre"; handler(id: string): Promise<string | null> };
  watchChange(): void;
  buildEnd(): void;
  transform: {
    order: "pre";
    handler(this: PluginContext, source: string, id: string): Promise<{ code: string; map: string } | null>;
  };
}

/** Rollup's TypeScript plug-in loads a file with its types already gone, so one with annotations is taken from it. */
async function sourceWithTypes(path: string): Promise<string | null> {
  const source = TYPESCRIPT_FILE.test(path) && isFile(path) ? await readFile(path, "utf8") : "";
  if (!needsCompiling(path, source) || !source.includes(AUTO)) return null;
  if (!emitsMetadata(projectOf(path))) return source;
  throw new Error(
    `${path}: Rollup's TypeScript plug-in cannot compile a file that imports '${AUTO}', so it would have no decorator metadata. Turn emitDecoratorMetadata off, or import from 'clibind'`,
  );
}

/**
 * Compiles the files that import `clibind` or `clibind/auto`. Add it to `plugins`.
 *
 * @example
 * export default defineConfig({ plugins: [clibind()] });
 */
export default function clibind(): Plugin {
  const checker = new Checker();
  let isBesideTypeScript = false;
  let tsconfigOfHost = {};
  return {
    name: "clibind",
    enforce: "pre",
    // Rolldown's options may name a tsconfig.
    options(options) {
      const file = stringIn(options, "tsconfig");
      tsconfigOfHost = file === undefined ? {} : { file, folder: stringIn(options, "cwd") };
      return null;
    },
    buildStart({ plugins = [] }) {
      isBesideTypeScript = plugins.some((plugin) => stringIn(plugin, "name") === "typescript");
    },
    load: { order: "pre", handler: async (id) => (isBesideTypeScript ? sourceWithTypes(id) : null) },
    watchChange: () => checker.close(),
    buildEnd: () => checker.close(),
    transform: {
      order: "pre",
      async handler(source, id) {
        const [path = "", query = ""] = id.split("?");
        if (/(^|&)(raw|url)\b/.test(query) || id.startsWith("\0") || !needsCompiling(path, source)) return null;
        const [watched, warnings] = [new Set<string>(), [] as Mistake[]];
        try {
          const job = { project: projectOf(path, tsconfigOfHost), checker, watched, warnings };
          const jsx = !isBesideTypeScript || job.project.options.jsx === "preserve";
          const host = { metadata: "rolldownVersion" in this.meta, jsx };
          const { code, map } = await runSteps(compileForHost(path, source, job, host));
          return { code, map };
        } finally {
          for (const file of watched) this.addWatchFile(file);
          for (const warning of warnings) this.warn(placed(path, warning));
        }
      },
    },
  };
}
