// Decides which config files a run reads.

import { absolutePath, pathKind } from "../host/paths.js";
import { programName } from "../host/process.js";
import type { ConfigPlace } from "../model/command-settings.js";
import type { Input } from "../model/declared/command.js";
import { report, type StageContext } from "../model/run/diagnostics.js";
import type { RunState } from "../model/run/results.js";
import type { Route } from "../model/run/route.js";
import { builtinsIn } from "../scan/scope.js";
import { type ConfigFile, EMPTY_SOURCE, type FileReaders, type Gathering, type SourceContents } from "./readers.js";

/** The places to look in when no file is named. */
export function discoveryPlaces(run: RunState): readonly ConfigPlace[] {
  const { config, builtins } = run.route.lastClass.settings;
  const byDefault = builtins?.config ? configOption(run.route)?.field.specDefault : undefined;
  if (byDefault !== undefined) return [byDefault];
  return config?.discover === true ? [`${programName(run)}.ini`] : config?.discover || [];
}

function configOption(route: Route): Input | undefined {
  return builtinsIn(route).find(({ builtin }) => builtin?.namesFiles);
}

function discovered(context: StageContext, readers: () => FileReaders): ConfigFile[] {
  return discoveryPlaces(context).flatMap((place) => {
    if (typeof place !== "string") return readers().findConfigFile(place, context) ?? [];
    return pathKind(absolutePath(place, context)) ? { file: place } : [];
  });
}

/**
 * Reads the config files that the command line names, else the one in the option's environment variable, else the
 * discovered ones.
 */
export function readConfig({ commandLine, environment, context, readers }: Gathering): SourceContents {
  const option = context.route.lastClass.settings.builtins?.config ? configOption(context.route) : undefined;
  const fromCommandLine = commandLine.filter(({ input }) => input?.builtin?.namesFiles).flatMap(({ values }) => values);
  const fromVariable = option?.field.variables.flatMap(({ name }) => environment(name, 0)?.text ?? []).slice(0, 1);
  const named = fromCommandLine.length > 0 ? fromCommandLine : (fromVariable ?? []);
  const files =
    named.length > 0
      ? named.slice(named.lastIndexOf("NONE") + 1).map((file) => ({ file }))
      : discovered(context, readers);
  if (files.length > 0) return readers().readConfigFiles(files, context);
  if (option?.field.required && !context.route.levels.some(({ choice }) => choice?.subcommand.settings.standalone))
    report(context, {
      code: "missing-required",
      text: "missingRequired",
      blanks: { name: option.label },
      field: option.field,
    });
  return EMPTY_SOURCE;
}
