// Decides which config files a run reads. The readers are loaded only if there is one.
import { absolutePath, pathKind, startedAs, variable } from "../host.js";
import type { Level, Run } from "../model/run.js";
import { leafOf } from "../model/run-queries.js";
import { readFiles } from "./config/index.js";
import { builtinsIn } from "./scope.js";

/** The root command's name, else the name of the file that was started. */
export const programName = (run: Run): string => (run.levels[0] as Level).settings.name ?? startedAs(run.host);

/** The files that a respelt config option's variable names, else those that exist of the discovered ones. */
function unnamedFiles(run: Run): readonly string[] {
  const { config, builtins } = leafOf(run).settings;
  const option = builtins?.config ? builtinsIn(run).find(({ builtin }) => builtin === "config")?.field : undefined;
  const fromVariable = option?.variables.flatMap(({ name }) => variable(run.host, name) ?? []).slice(0, 1);
  if (fromVariable?.length) return fromVariable;
  const discover = config?.discover === true ? [`${programName(run)}.ini`] : config?.discover || [];
  const candidates = option?.fallback === undefined ? discover : [option.fallback];
  return candidates.filter((file) => pathKind(absolutePath(file, run)) !== undefined);
}

export function readConfig(run: Run): void {
  const { config, builtins } = leafOf(run).settings;
  let files: string[] | undefined;
  for (const { input, values } of run.entries) {
    if (input?.builtin !== "config") continue;
    files ??= [];
    files.push(values[0] as string);
  }
  const all = files ?? (config?.discover || builtins?.config ? unnamedFiles(run) : undefined);
  const wanted = all?.slice(all.lastIndexOf("NONE") + 1);
  if (wanted?.length) readFiles(run, wanted);
}
