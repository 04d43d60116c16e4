// Keeps the paths that a caller passes inside the server's working folder, and away from the tool's own settings.

import { userFileOf } from "../files/discovery.js";
import { discoveryPlaces } from "../gather/config.js";
import { followLinks, joinedAsTyped, liesIn } from "../host/calls/links.js";
import { absolutePath } from "../host/paths.js";
import type { Converter } from "../model/declared/command.js";
import { converterAt } from "../model/declared/queries.js";
import { variablesOf } from "../model/declared/variables.js";
import type { Host } from "../model/env.js";
import { entriesOf } from "../model/run/results.js";
import { builtinsIn } from "../scan/scope.js";
import type { InputValue } from "./call.js";
import type { Issue } from "./check-input.js";
import type { Preview } from "./preview.js";

const mayGivePath = ({ kind, union }: Converter): boolean => kind === "path" || !!union?.others.some(mayGivePath);

/** The config files, env files and secret files that a run would read, whether or not they exist yet. */
export function settingsFilesOf(run: Preview): string[] {
  const { host, route, environment } = run;
  const discovered = discoveryPlaces(run).flatMap((place) => {
    if (typeof place === "string") return place;
    return "upward" in place ? place.upward : userFileOf(place.user, run);
  });
  const named = entriesOf(run)
    .filter(({ input }) => input?.builtin?.namesFiles || (input?.field.secret && input.converters.some(mayGivePath)))
    .flatMap(({ values, source }) => values.map((value) => absolutePath(value, { host, folder: source.folder })));
  const ofSecrets = route.levels.flatMap(({ model, settings }) =>
    model.fields
      .filter(({ secret }) => secret && settings.secretFiles)
      .flatMap((field) => variablesOf(field, settings.envPrefix).map(({ name }) => `${name}_FILE`)),
  );
  const ofConfig = builtinsIn(route).flatMap(({ field }) => field.variables.map(({ name }) => name));
  const fromVariables = [...ofSecrets, ...ofConfig].flatMap((name) => {
    const value = environment(name, 0);
    return value ? [value.text, absolutePath(value.text, { host, folder: value.source.folder })] : [];
  });
  return [...discovered, ...named, ...fromVariables, ...(route.lastClass.settings.envFiles ?? [])];
}

/** Says what is wrong with a path, if anything. */
type PathCheck = (path: string) => string | undefined;

/**
 * A caller who could read a settings file would get its secrets, and one who could write it would set any option.
 * Names are compared without case, as some file systems do.
 */
function pathCheck(host: Host, settingsFiles: readonly string[]): PathCheck {
  const placeOf = (some: string) => followLinks(absolutePath(some, { host }));
  const folder = placeOf(".");
  const forbidden = settingsFiles.map((file) => placeOf(file)?.toLowerCase());
  return (path) => {
    // clibind drops `link/..` from a path. The system, if the command passes it a file's `name`, follows the link first.
    const places = [placeOf(path), folder && followLinks(joinedAsTyped(folder, path))];
    if (!folder || !places.every((place) => place && liesIn(folder, place))) return `must be a path inside ${folder}`;
    const isForbidden = places.some((place) => forbidden.includes(place?.toLowerCase()));
    return isForbidden ? "may not be a file that the tool reads its own settings from" : undefined;
  };
}

export function issuesOfPaths(entries: readonly InputValue[], host: Host, findSettingsFiles: () => string[]): Issue[] {
  let check: PathCheck | undefined;
  function problemOf(value: string, converter: Converter): string | undefined {
    if (!mayGivePath(converter)) return undefined;
    if (value === "-" && converter.name === "inputFile") return "must name a file, as a call has no standard input";
    check ??= pathCheck(host, findSettingsFiles());
    return check(value);
  }
  return entries.flatMap(({ input, name, values }) => {
    const problems =
      input.mode === "value"
        ? values.map((value, index) => problemOf(value, converterAt(input.converters, index)))
        : [];
    const message = problems.find(Boolean);
    return message ? { path: [name], message } : [];
  });
}
