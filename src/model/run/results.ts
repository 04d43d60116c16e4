// What each stage returns.

import type { Field } from "../declared/command.js";
import type { Host, Request } from "../env.js";
import type { Diagnostic } from "./diagnostics.js";
import { allEntries, type Entry, type FieldEntry, type Layer, type Layers } from "./layer.js";
import type { LinePosition } from "./position.js";
import { type Level, type Route, slotOf } from "./route.js";

/** A built-in option, such as `--help`, whose output replaces running the command. */
export interface Requested {
  readonly name: Request;
  /** Absent for the word `help`. */
  readonly entry: Entry | undefined;
  /** The words with which a completion script asks for candidates. */
  readonly question: readonly string[] | undefined;
}

/** An unknown option or surplus argument that `ignore` let through. */
export interface IgnoredWord {
  readonly word: string;
  readonly position: LinePosition;
}

/** The command line, once it has been scanned. */
export interface ParsedLine {
  /** The options, and the positionals that come before a subcommand's name. */
  readonly entries: Layer;
  readonly positionals: readonly string[];
  /** The words after `--`, where a positional asks for exactly those. */
  readonly afterDashes: readonly string[];
  /** Set by a call from an MCP server, where the arguments of a function are not among the positionals. */
  readonly handlerWords?: readonly string[];
  readonly ignored: readonly IgnoredWord[];
  readonly diagnostics: readonly Diagnostic[];
  /** The refused values that `ignore` let pass. */
  readonly droppedValues: readonly Diagnostic[];
  readonly request: Requested | undefined;
  /** The last option, if the command line ended while it could take another word. */
  readonly open: Entry | undefined;
  /** Whether further words could be nothing but positionals. */
  readonly optionsEnded: boolean;
  /** Set when an unknown option began the words that the `passthrough` field keeps. */
  readonly isAllPassthrough: boolean;
  /** Set when a word was skipped because it follows an unknown option, whose value it may be. */
  readonly hasSkippedWord: boolean;
  /** The first positional, if it could have named a subcommand but did not. */
  readonly unknownCommandName: string | undefined;
}

/** The contents of all sources. */
export interface Gathered {
  readonly layers: Layers;
  /** The positional words, less the promoted ones: the command line's, then the files'. */
  readonly positionals: readonly string[];
  readonly afterDashes: readonly string[];
  /** The positionals that no field took, for a method or function. */
  readonly handlerWords: readonly string[];
  /** The surplus words that `ignore` let through. */
  readonly ignored: readonly IgnoredWord[];
  /** The values that had to be converted on the way. They are not converted or validated again. */
  readonly converted?: Resolved;
  /** The stored values that a repair has dropped. They may be secrets. */
  readonly discarded?: Layer;
  /** Set when the run was refused before the author's sources were read. They might have given what is missing. */
  readonly hasUnreadSources?: boolean;
}

/** One call of a callback. */
export interface Call {
  readonly entry: FieldEntry;
  readonly value: unknown;

  readonly position: LinePosition;
}

/** One field's value, and the entries that it came from. A callback's value is the list of its calls. */
export interface Resolution {
  readonly entries: readonly FieldEntry[];
  readonly value: unknown;
  /** Set when the entries were refused, so that there is no value. */
  readonly isRefused: boolean;
  /** Why they were refused. */
  readonly problems?: readonly Diagnostic[];
}

/** Each field's resolution, by slot. It is absent for a field that keeps its initial value. */
export type Resolved = readonly (Resolution | undefined)[];

/** What the stages of one run have returned so far. */
export interface RunState {
  readonly host: Host;
  readonly route: Route;
  /** The words after `rewrite`, followed by the expanded line if it had an `@file`. Search them, but do not index them. */
  readonly seenWords?: readonly string[];
  readonly line?: ParsedLine | undefined;
  readonly gathered?: (Partial<Gathered> & Pick<Gathered, "layers">) | undefined;
  readonly resolved?: Resolved | undefined;
  readonly services?: QuestionResources;
}

/** What the questions of a run need of the things that it sets up on demand. */
export interface QuestionResources {
  signal?: AbortSignal;
  /** The secret answers and defaults of `cli.ask`. No field holds them, but messages must mask them too. */
  secretAnswers?: readonly unknown[];
  /** Each writes the rows that a `cli.print` is holding back. They would otherwise land in an open question. */
  beforeQuestion?: Set<() => void>;
}

/** Every entry of a run so far. */
export function entriesOf({ gathered, line }: RunState): Layer {
  return gathered ? allEntries(gathered.layers) : (line?.entries ?? []);
}

/** The entries that a field's value came from. */
export function winnersOf({ resolved }: RunState, level: Level, field: Field): readonly FieldEntry[] {
  return resolved?.[slotOf(level, field)]?.entries ?? [];
}
