// The values of all sources before conversion: strings, each with where it came from.

import type { Input, Original } from "../declared/command.js";
import { type Level, type Route, slotIn, slotOf } from "./route.js";
import { ARGV, type Origin, type Source } from "./sources.js";

/** A place in a source. The line is 0 where there is none. */
export interface Location {
  readonly source: Source;
  readonly line: number;
}

/** The place of one word, with the value that stood there if it was not a string. */
export interface WordLocation extends Location {
  readonly original?: Original | undefined;
}

/** Anywhere on the command line. */
export const ON_ARGV: Location = { source: ARGV, line: 0 };

/**
 * The words of one use of an option, one environment variable or one config key. A bare flag has none, and `--no-flag`
 * has `"false"`.
 */
export interface Entry extends Location {
  /** Absent for an undeclared option. */
  readonly input: Input | undefined;
  /** Absent for an undeclared or built-in option. */
  readonly level: Level | undefined;
  /** The name that the user wrote. */
  readonly name: string;
  readonly values: readonly string[];
  /** How many positionals stand before it on the command line, or `LEADING_POSITIONAL`. */
  readonly positionalsBefore?: number;
  readonly extra?: EntryExtra | undefined;
}

/** Marks the entry of a positional with `leading`, which stands ahead of all other positionals. */
export const LEADING_POSITIONAL = -1;

/** What only some entries have. */
export interface EntryExtra {
  /** Set for an option's words that were taken from the positionals. */
  readonly promoted?: boolean;
  /** Set when the words are a whole list, so that none means an empty list rather than a bare option. */
  readonly isList?: boolean;
  /** Set when the words are the items themselves, which a `separator` must not split again. */
  readonly isSplit?: boolean;
  /** The places of the last values, where they are not the entry's own. */
  readonly locations?: readonly WordLocation[] | undefined;
  /** The key of a map's entry, when a file gave it apart from the value. */
  readonly mapKey?: string | undefined;
  /** Set for `--no-x` on an option that is not a flag. It cancels the earlier values, and those of lower sources. */
  readonly resets?: boolean;
  /** The value that `implies` set, in place of words, and the entry that caused it. */
  readonly implied?: { readonly value: unknown; readonly cause: FieldEntry };
  /** Set while its words are in a file that has not been read. It is read only if it wins. */
  readonly read?: () => FieldEntry[];
}

/** An entry that belongs to a declared field. */
export interface FieldEntry extends Entry {
  readonly input: Input;
  readonly level: Level;
}

/** The entries of one kind of source. */
export type Layer = readonly Entry[];

/** All layers of a run, by name. Rank decides between sources, but the layer of implied values must be the last. */
export type Layers = Readonly<Record<string, Layer>>;

/** The entries of all layers. */
export function allEntries(layers: Layers): Layer {
  return Object.values(layers).flat();
}

/** The layers with each entry replaced by any number of others. */
export function flatMapEntries(layers: Layers, replace: (entry: Entry) => Entry | Layer): Layers {
  return Object.fromEntries(Object.entries(layers).map(([name, layer]) => [name, layer.flatMap(replace)]));
}

/** Whether the entry belongs to a declared field. */
export function isFieldEntry(entry: Entry): entry is FieldEntry {
  return entry.level !== undefined;
}

/** The slot of the field that an entry belongs to. */
export function slotOfEntry({ level, input }: Entry): number | undefined {
  return level && input && slotOf(level, input.field);
}

/** Whether one of the entries belongs to the field of an input, which may be a built-in option. */
export function isGivenIn(entries: Layer, route: Route, { field, builtin }: Input): boolean {
  const slot = slotIn(route, field);
  return entries.some((entry) => (builtin ? entry.input?.builtin === builtin : slotOfEntry(entry) === slot));
}

/** A location as users of the package see it. */
export function originOf({ source: { origin }, line }: Location): Origin {
  return (line ? { ...origin, line } : { ...origin }) as Origin;
}

/** The place of one of an entry's values. */
export function locationOf(entry: Entry, index: number): WordLocation {
  const locations = entry.extra?.locations;
  return locations?.[index - entry.values.length + locations.length] ?? entry;
}

/** Whether a source had an object for one of an entry's values. Its word is then not to be split or read as a flag's. */
export function isObjectAt(entry: Entry, index: number): boolean {
  return typeof locationOf(entry, index).original === "object";
}

/** The name that the user set the value with: an option, an environment variable or a config key. */
export function nameUsedFor({ input, name, source, extra }: FieldEntry): string {
  if (extra?.implied) return nameUsedFor(extra.implied.cause);
  return source.isCommandLine ? input.label : (source.variable ?? (name || input.label));
}
