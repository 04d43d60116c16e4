// Values that the author wrote: initial ones, and those in `implies`.

import { absolutePath } from "../host/paths.js";
import type { Converter, Field, Input } from "../model/declared/command.js";
import { converterAt } from "../model/declared/queries.js";
import type { Host } from "../model/env.js";
import type { Resolved } from "../model/run/results.js";
import { type Level, slotOf } from "../model/run/route.js";
import { boundFile, fileFactsOf, rebound } from "../values/files.js";
import { entriesIn, mapFrom, setFrom } from "../values/lists.js";
import { isMap } from "../values/objects.js";

/** Makes a default path absolute, as if the user had typed it, and a default file one of this run. It need not exist. */
function located(item: unknown, converter: Converter, host: Host): unknown {
  if (converter.kind !== "path" || typeof item !== "string" || item === "") return rebound(item, host);
  if (converter.name === "inputFile" || converter.name === "outputFile")
    return boundFile(converter.name, item, { host });
  return item === "-" ? item : absolutePath(item, { host });
}

/** The value to bind. Arrays, sets and maps are copied, so that `run` cannot change the author's, and paths made absolute. */
export function bindableCopy(field: Field, value: unknown, host: Host): unknown {
  const { converters } = field.inputs[0] as Input;
  const withAbsolutePath = (item: unknown, index: number) => located(item, converterAt(converters, index), host);
  if (typeof value !== "object" || value === null || fileFactsOf(value)) return withAbsolutePath(value, 0);
  if (isMap(value) || field.map?.isRecord)
    return mapFrom(
      entriesIn(value).map(([key, item]) => [key, withAbsolutePath(item, 0)]),
      field.map,
    );
  if (field.isSet) return setFrom([...(value as Iterable<unknown>)].map(withAbsolutePath));
  if (!Array.isArray(value)) return value;
  return value.map((item, index) =>
    converters.length > 1 && Array.isArray(item) ? item.map(withAbsolutePath) : withAbsolutePath(item, index),
  );
}

/** What a field holds after a successful run. */
export function finalValue(level: Level, field: Field, resolved: Resolved, host: Host): unknown {
  const resolution = resolved[slotOf(level, field)];
  const initial = level.initials[field.index];
  // For a field shared with a parent, this command's own initial value wins over the schema's default.
  if (resolution && !resolution.isRefused && (resolution.entries.length > 0 || initial === undefined))
    return resolution.value;
  return bindableCopy(field, initial === undefined ? field.valueWhenUnset : initial, host);
}
