// Keeps the paths that a caller passes inside the server's working folder, and away from the tool's own settings.

import { findConfigFile } from "../files/discovery.js";
import { discoveryPlaces } from "../gather/config.js";
import { followLinks, liesIn } from "../host/calls/links.js";
import { absolutePath } from "../host/paths.js";
import { variable } from "../host/process.js";
import type { Converter } from "../model/declared/command.js";
import { converterAt } from "../model/declared/queries.js";
import { variablesOf } from "../model/declared/variables.js";
import { ProblemCollector } from "../model/run/diagnostics.js";
import type { Entry } from "../model/run/layer.js";
import type { RunState } from "../model/run/results.js";
import { builtinsIn } from "../scan/scope.js";
import type { InputValue } from "./call.js";
import type { Issue } from "./check-input.js";

const mayGivePath = ({ kind, union }: Converter): boolean => kind === "path" || !!union?.others.some(mayGivePath);

/** The config files, env files and secret files that a run would read, whether or not they exist yet. */
export function settingsFilesOf(run: RunState, starter: readonly Entry[]): string[] {
  const { host, route } = run;
  const discovered = discoveryPlaces(run).flatMap((place) => {
    if (typeof place === "string") return place;
    if ("upward" in place) return place.upward;
    return findConfigFile(place, { host, route, collector: new ProblemCollector() })?.file ?? [];
  });
  const named = starter.filter(({ input }) => input?.builtin?.namesFiles).flatMap(({ values }) => values);
  const ofSecrets = route.levels.flatMap(({ model, settings }) =>
    model.fields
      .filter(({ secret }) => secret && settings.secretFiles)
      .flatMap((field) => variablesOf(field, settings.envPrefix).map(({ name }) => `${name}_FILE`)),
  );
  const ofConfig = builtinsIn(route).flatMap(({ field }) => field.variables.map(({ name }) => name));
  const fromVariables = [...ofSecrets, ...ofConfig].flatMap((name) => variable(host, name) ?? []);
  return [...discovered, ...named, ...fromVariables, ...(route.lastClass.settings.envFiles ?? [])];
}

/**
 * A caller who could read a settings file would get its secrets, and one who could write it would set any option.
 * Names are compared without case, as some file systems do.
 */
export function issuesOfPaths(
  entries: readonly InputValue[],
  { host }: RunState,
  settingsFiles: readonly string[],
): Issue[] {
  const placeOf = (path: string) => followLinks(absolutePath(path, { host }));
  function problemOf(path: string): string | undefined {
    const [folder, place] = [placeOf("."), placeOf(path)];
    if (!folder || !place || !liesIn(folder, place)) return `must be a path inside ${folder}`;
    const isSettingsFile = settingsFiles.some((file) => placeOf(file)?.toLowerCase() === place.toLowerCase());
    return isSettingsFile ? "may not be a file that the tool reads its own settings from" : undefined;
  }
  return entries.flatMap(({ input, name, values }) => {
    const paths = values.filter(
      (_, index) => input.mode === "value" && mayGivePath(converterAt(input.converters, index)),
    );
    const message = paths.map(problemOf).find(Boolean);
    return message ? { path: [name], message } : [];
  });
}
