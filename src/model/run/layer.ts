// What the sources give: words, each with where it came from.

import type { Input, Original } from "../declared/command.js";
import type { Origin } from "../errors.js";
import { type Level, type Route, slotIn, slotOf } from "./route.js";

/** Somewhere that values come from. Other code reads these facts, and never asks which kind of source it is. */
export interface Source {
  /** The higher rank wins. Equal ranks are one source. */
  readonly rank: number;
  readonly origin: Origin;
  /** The folder that its relative paths start from, if not the host's. */
  readonly folder?: string | undefined;
  /** What a message calls it: a file's path, or the name of a source of the author's. Then the variable, if it is one. */
  readonly label?: string | undefined;
  readonly variable?: string | undefined;
  /** How one text stands for a list: it is one item, or its items stand between commas. */
  readonly lists: "items" | "commas";
  /** Whether its words were typed in an order, and counted as they were read. */
  readonly isTyped: boolean;
  /** Whether `has` and `cli.options` count it. */
  readonly isWritten: boolean;
  /** Set for a file or a source of the author's, whose values stay from run to run until a command changes them. */
  readonly isStored?: boolean;
  /** Whether rules and `required` count it. */
  readonly isGiven: boolean;
}

/**
 * The ranks of the sources, which are whole numbers. Config files rank from 1 up, so that variables can stand above
 * or below them all, and env files rank down from the variables. The author's sources rank up from one of the
 * three `custom` ranks.
 */
export const RANK = {
  argv: 2e9,
  customAboveVariables: 1.5e9,
  variablesAboveFiles: 1e9,
  customAboveFiles: 5e8,
  variablesBelowFiles: 0,
  custom: -1e8,
  prompt: -1e9,
  specDefault: -2e9,
};

/** The command line. */
export const ARGV: Source = {
  rank: RANK.argv,
  origin: { source: "argv" },
  lists: "items",
  isTyped: true,
  isWritten: true,
  isGiven: true,
};

/** The `[default]` of a spec. */
export const SPEC_DEFAULT: Source = {
  rank: RANK.specDefault,
  origin: { source: "default" },
  lists: "items",
  isTyped: false,
  isWritten: false,
  isGiven: false,
};

/** A config file. */
export function fileSource(file: string, rank = 0, folder?: string): Source {
  return {
    rank,
    origin: { source: "config", file },
    folder,
    label: file,
    isStored: true,
    lists: "items",
    isTyped: false,
    isWritten: true,
    isGiven: true,
  };
}

/** A source of the author's. It is read as a file is. */
export function customSource(name: string, rank: number): Source {
  return { ...fileSource(name, rank), origin: { source: "custom", name } };
}

/** Ranks left free above each file's, so that a subcommand's section beats the keys at the top. */
export const SECTION_RANKS = 100;

/** A variable, from the environment or from an env file. */
export function variableSource(name: string, rank: number, file?: string, folder?: string): Source {
  return {
    rank,
    origin: file === undefined ? { source: "env", name } : { source: "env", name, file },
    folder,
    label: file,
    variable: name,
    isStored: file !== undefined,
    lists: "commas",
    isTyped: false,
    isWritten: false,
    isGiven: true,
  };
}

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

/** The words that one occurrence, variable or config line gave. A bare flag has none, and `--no-flag` has `"false"`. */
export interface Entry extends Location {
  /** Absent for an undeclared option. */
  readonly input: Input | undefined;
  /** Absent for an undeclared or built-in option. */
  readonly level: Level | undefined;
  /** The name that the user wrote. */
  readonly name: string;
  readonly values: readonly string[];
  /** How many positionals stand before it on the command line. */
  readonly after?: number;
  readonly extra?: EntryExtra | undefined;
}

/** What only some entries have. */
export interface EntryExtra {
  /** Set for an option's words that were taken from the positionals. */
  readonly promoted?: boolean;
  /** Set when the words are a whole list, so that none means an empty list rather than a bare option. */
  readonly isList?: boolean;
  /** The places of the last values, where they are not the entry's own. */
  readonly locations?: readonly WordLocation[] | undefined;
  /** The key of a map's entry, when a file gave it apart from the value. */
  readonly mapKey?: string | undefined;
  /** Set for `--no-x` on what is no flag: it takes back all before and below it. */
  readonly resets?: boolean;
  /** The value that `implies` gave, in place of words, and the entry that set it off. */
  readonly implied?: { readonly value: unknown; readonly cause: FieldEntry };
  /** Set while its words are in a file that has not been read. It is read only if it wins. */
  readonly read?: () => FieldEntry[];
}

/** An entry that belongs to a declared field. */
export interface FieldEntry extends Entry {
  readonly input: Input;
  readonly level: Level;
}

/** What one kind of source gave. */
export type Layer = readonly Entry[];

/** Whether the entry belongs to a declared field. */
export function isFieldEntry(entry: Entry): entry is FieldEntry {
  return entry.level !== undefined;
}

/** The slot of the field that an entry gives. */
export function slotOfEntry({ level, input }: Entry): number | undefined {
  return level && input && slotOf(level, input.field);
}

/** Whether one of the entries gives the field of an input, which may be a built-in option. */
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

/** The name under which the user gave an entry. */
export function nameUsedFor({ input, name, source, extra }: FieldEntry): string {
  if (extra?.implied) return nameUsedFor(extra.implied.cause);
  return source.isTyped ? input.label : (source.variable ?? (name || input.label));
}
