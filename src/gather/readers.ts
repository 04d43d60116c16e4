// The interface of the file readers, which are loaded only for a run that has a file to read.

import type { ConfigPlace } from "../model/command-settings.js";
import type { Field } from "../model/declared/command.js";
import type { StageContext } from "../model/run/diagnostics.js";
import type { Layer, Layers, Location, WordLocation } from "../model/run/layer.js";
import type { Gathered, ParsedLine, Resolved, RunState } from "../model/run/results.js";
import type { ResolveOptions } from "../resolve/values.js";

import type { OptionMatch } from "../scan/scope.js";
import type { Steps } from "../values/async.js";

/** A positional from a config file. */
export interface FileWord extends WordLocation {
  readonly word: string;
}

/** The contents of a source: entries for options, and more positionals. */
export interface SourceContents {
  readonly entries: Layer;
  readonly positionals: readonly FileWord[];
}

export const EMPTY_SOURCE: SourceContents = { entries: [], positionals: [] };

/** The positionals that are left after promotion. `ahead` counts those that were promoted. */
export interface PositionalWords {
  readonly typed: readonly string[];
  readonly fromFiles: readonly FileWord[];
  readonly ahead: number;
}

/** What a built-in source is read with. */
export interface Gathering {
  /** The options on the command line, with the promoted ones. */
  readonly commandLine: Layer;
  readonly environment: Environment;
  readonly context: StageContext;
  readonly readers: () => FileReaders;
}

/** The contents of the built-in sources, before the custom ones are read. */
export interface GatheredSoFar {
  readonly line: ParsedLine;
  readonly layers: Layers;
  readonly words: PositionalWords;
}

/** The value of an environment variable, and where it is set. */
export interface VariableValue extends Location {
  readonly text: string;
  /** Set when a `#` inside the value started a comment. */
  readonly isCutShort?: boolean;
}

/** Looks up an environment variable. `rank` is the rank that the real environment has for the command that asks. */
export type Environment = (name: string, rank: number) => VariableValue | undefined;

/** The option that a config file sets with this key. */
export type OptionOfKey = (key: string) => OptionMatch | undefined;

/** Converts and checks the values of some layers. The results in `earlier` are kept where their entries still win. */
export type CheckValues = (layers: Layers, context: StageContext, earlier: Resolved | undefined) => Steps<Resolved>;

/** Reads config text as the chosen commands would, so that code which writes a config file can check its output. */
export interface ConfigReader {
  readonly optionOf: OptionOfKey;
  /** The entries of the options in a file's text, or `undefined` if the text has a problem. */
  read(text: string, format: "ini" | "json"): Layer | undefined;
}

/** Walks along the `@file` words of a command line, and expands each when the scan reaches it. */
export interface ResponseFileCursor {
  /** If the next `@file` comes before the index `end`, returns the whole command line with that file expanded. */
  expandBefore(end: number): readonly string[] | undefined;
}

/** Everything that reads a file. */
export interface FileReaders {
  /** A cursor over the `@file` words from the index `from` on. */
  responseFileCursor(words: readonly string[], from: number, context: StageContext): ResponseFileCursor;
  /** The variables of those of the env files that exist. */
  readEnvFiles(files: readonly string[], context: StageContext): Environment;
  /** The secret in the file that a variable names. */
  readSecretFile(pointer: VariableValue, field: Field, context: StageContext): VariableValue | undefined;
  /** The settings in config files. Later ones rank higher. */
  readConfigFiles(files: readonly ConfigFile[], context: StageContext): SourceContents;
  /** Adds the entries of the custom `sources`, and shares out the positionals. */
  gatherWithSources(soFar: GatheredSoFar, context: StageContext, options: ResolveOptions): Steps<Gathered>;
  /** For `standalone: "repair"`: drops the values of files and sources that `check` refuses. */
  withoutBadStoredValues(gathered: Gathered, context: StageContext, check: CheckValues): Steps<Gathered>;

  configReaderOf(run: RunState): ConfigReader;
  /** The file that `{ upward }` or `{ user }` stands for, if there is one. */
  findConfigFile(place: Exclude<ConfigPlace, string>, context: StageContext): ConfigFile | undefined;
}

/** A config file to read: all of it, or one key. */
export interface ConfigFile {
  readonly file: string;
  readonly key?: string | undefined;
}
