// The plug-in for Vite, vitest, Rollup and Rolldown.

import { Checker } from "./compile/checker/index.js";
import { compile, needsCompiling } from "./compile/index.js";
import { type Mistake, placed } from "./compile/mistakes.js";
import { projectOf } from "./compile/project.js";

/** The part of Rollup's plug-in context that is used. */
interface PluginContext {
  readonly meta: object;
  addWatchFile(file: string): void;
  warn(message: string): void;
}

interface Plugin {
  name: string;
  enforce: "pre";
  watchChange(): void;
  buildEnd(): void;
  transform: {
    order: "pre";
    handler(this: PluginContext, source: string, id: string): Promise<{ code: string; map: string } | null>;
  };
}

/** Compiles the files that import `clibind` or `clibind/auto`. Add it to `plugins`. */
export default function clibind(): Plugin {
  const checker = new Checker();
  return {
    name: "clibind",
    enforce: "pre",
    watchChange: () => checker.close(),
    buildEnd: () => checker.close(),
    transform: {
      order: "pre",
      async handler(source, id) {
        const [path = "", query = ""] = id.split("?");
        if (/(^|&)(raw|url)\b/.test(query) || id.startsWith("\0") || !needsCompiling(path, source)) return null;
        const [watched, warnings] = [new Set<string>(), [] as Mistake[]];
        try {
          const hostEmitsMetadata = "rolldownVersion" in this.meta;
          const { code, map } = await compile(
            path,
            source,
            { project: projectOf(path), checker, watched, warnings },
            { hostEmitsMetadata },
          );
          return { code, map };
        } finally {
          for (const file of watched) this.addWatchFile(file);
          for (const warning of warnings) this.warn(placed(path, warning));
        }
      },
    },
  };
}
