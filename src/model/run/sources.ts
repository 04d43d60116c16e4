// The sources of values: where they rank, and what the other stages need to know about each.

/**
 * Where a value came from.
 *
 * @example
 * const origin: Origin = this.cli.origin("port");
 * if (origin.source === "config") console.log(origin.file);
 */
export type Origin =
  | { readonly source: "argv" }
  | { readonly source: "env"; readonly name: string; readonly file?: string; readonly line?: number }
  | { readonly source: "prompt" }
  | { readonly source: "custom"; readonly name: string }
  | { readonly source: "config"; readonly file: string; readonly line?: number }
  | { readonly source: "default" };

/** Each kind of source overrides those before it. Some appear more than once, because a setting chooses their place. */
const FROM_LOWEST_TO_HIGHEST = [
  "specDefault",
  "prompt",
  "custom",
  "variablesBelowFiles",
  "configFiles",
  "customAboveFiles",
  "variablesAboveFiles",
  "customAboveVariables",
  "commandLine",
] as const;

/** Ranks left free above each file's, so that a subcommand's section overrides the keys at the top. */
export const SECTION_RANKS = 100;

/**
 * The gap between the ranks of two kinds. It leaves room for many config files, and for env files just below the real
 * environment.
 */
const KIND_RANKS = 1e8;

/** The rank of a kind of source. Of several of one kind, such as config files, the one with the higher index wins. */
export function rankOf(kind: (typeof FROM_LOWEST_TO_HIGHEST)[number], index = 0): number {
  return FROM_LOWEST_TO_HIGHEST.indexOf(kind) * KIND_RANKS + index * SECTION_RANKS;
}

/** Somewhere that values come from. Other code reads these facts, and singles out only the command line. */
export interface Source {
  /** The higher rank wins. Equal ranks are one source. */
  readonly rank: number;
  readonly origin: Origin;
  /** The folder that its relative paths start from, if not the host's. */
  readonly folder?: string | undefined;
  /** What a message calls it: a file's path, or the name of a custom source. */
  readonly label?: string | undefined;
  /** The name of the environment variable, if it is one. A message has it after the label. */
  readonly variable?: string | undefined;
  /** How one string is read for a list: as a single item, or as items separated by commas. */
  readonly lists: "items" | "commas";
  /** Set for the command line, whose words have an order and were counted as they were read. */
  readonly isCommandLine?: boolean;
  /** Set if `has` and `cli.options` count its values. */
  readonly countsForHas?: boolean;
  /** Set for a file or a custom source, whose values stay from run to run until a command changes them. */
  readonly isStored?: boolean;
  /** Whether its values count as set, for `required` and for the rules between options. A default's do not. */
  readonly countsAsSet: boolean;
}

/** The command line. */
export const ARGV: Source = {
  rank: rankOf("commandLine"),
  origin: { source: "argv" },
  lists: "items",
  isCommandLine: true,
  countsForHas: true,
  countsAsSet: true,
};

/** The `[default]` of a spec. */
export const SPEC_DEFAULT: Source = {
  rank: rankOf("specDefault"),
  origin: { source: "default" },
  lists: "items",
  countsAsSet: false,
};

/** A config file. The rank may be left out where only a message needs the source. */
export function fileSource(file: string, rank = 0, folder?: string): Source {
  return {
    rank,
    origin: { source: "config", file },
    folder,
    label: file,
    lists: "items",
    countsForHas: true,
    isStored: true,
    countsAsSet: true,
  };
}

/** An environment variable: a real one, or one in an env file. */
export function variableSource(name: string, rank: number, file?: string, folder?: string): Source {
  return {
    rank,
    origin: file === undefined ? { source: "env", name } : { source: "env", name, file },
    folder,
    label: file,
    variable: name,
    lists: "commas",
    isStored: file !== undefined,
    countsAsSet: true,
  };
}
