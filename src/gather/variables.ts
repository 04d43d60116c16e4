// Builds the layer of the values from environment variables.

import { absolutePath, pathKind } from "../host/paths.js";
import { variable } from "../host/process.js";
import type { Input } from "../model/declared/command.js";
import { canBeBoolean } from "../model/declared/queries.js";
import { type NamedVariable, variablesOf } from "../model/declared/variables.js";
import { MAX_WORDS } from "../model/limits.js";
import { report, type StageContext, TOO_MANY_WORDS } from "../model/run/diagnostics.js";
import { type FieldEntry, type Layer, type Location, slotOfEntry } from "../model/run/layer.js";
import { type Level, slotOf, visibleLevels } from "../model/run/route.js";
import { rankOf, variableSource } from "../model/run/sources.js";
import { parseBoolean } from "../values/converters.js";
import { splitText } from "../values/lists.js";
import type { Environment, FileReaders, VariableValue } from "./readers.js";

/** Loads the reader of files that hold a secret. */
type SecretReader = () => Pick<FileReaders, "readSecretFile">;

/** The opposite of a boolean string. Any other string is returned as it is, to be refused when it is converted. */
export function inverted(text: string): string {
  return parseBoolean(text) === undefined ? text : String(!parseBoolean(text));
}

/** The real environment, over the env files if there are any. */
export function readEnvironment(context: StageContext, readers: () => FileReaders): Environment {
  const files = context.route.lastClass.settings.envFiles?.filter(
    (file) => pathKind(absolutePath(file, context)) === "file",
  );
  const fromFiles = files?.length ? readers().readEnvFiles(files, context) : undefined;
  return (name, rank) => {
    const text = variable(context.host, name);
    return text === undefined ? fromFiles?.(name, rank) : { text, source: variableSource(name, rank), line: 0 };
  };
}

/** The entry for a value that comes as one string: an environment variable, or an answer to a prompt. */
export function entryOfText(text: string, input: Input, level: Level, { source, line }: Location): FieldEntry {
  const { values, isList } = splitText(text, input, source);
  return { source, line, input, level, name: "", values, extra: isList ? { isList } : undefined };
}

/** By its convention, `NO_COLOR` is on whatever it holds. */
function meaningOfVariable({ name, input, inverts }: NamedVariable, text: string): string {
  const isFlag = input.mode === "constant" || canBeBoolean(false, input.converters, input.field);
  const meant = name === "NO_COLOR" && isFlag ? "true" : text;
  return inverts ? inverted(meant) : meant;
}

/** The entry of an environment variable. There is none if it is unset, empty or too long. */
function entriesOf(
  named: NamedVariable,
  value: VariableValue | undefined,
  level: Level,
  context: StageContext,
): FieldEntry[] {
  if (value?.isCutShort) context.collector.warn({ text: "valueCutShort", location: value });
  if (!value?.text) return [];
  const entry = entryOfText(meaningOfVariable(named, value.text), named.input, level, value);
  if (entry.values.length <= MAX_WORDS) return [entry];
  report(context, { ...TOO_MANY_WORDS, location: value, field: named.input.field });
  return [];
}

/** The entry of an environment variable, or else of `<name>_FILE`, whose file is left unread for now. */
function readVariable(
  named: NamedVariable,
  level: Level,
  environment: Environment,
  context: StageContext,
  readers: SecretReader,
): FieldEntry[] {
  const { name, input } = named;
  const { field } = input;
  const rank = rankOf(level.settings.precedence === "config" ? "variablesBelowFiles" : "variablesAboveFiles");
  const value = environment(name, rank);
  const pointer = level.settings.secretFiles && field.secret ? environment(`${name}_FILE`, rank) : undefined;
  if (!pointer || (value && value.source.rank > pointer.source.rank)) return entriesOf(named, value, level, context);
  const read = () => {
    const areBothSet = value?.source.rank === pointer.source.rank;
    const blanks = { name: `${name}_FILE`, other: name };
    if (areBothSet) report(context, { code: "conflict", text: "conflict", blanks, location: pointer, field });
    return entriesOf(named, areBothSet ? value : readers().readSecretFile(pointer, field, context), level, context);
  };
  return [{ source: pointer.source, line: pointer.line, input, level, name: "", values: [], extra: { read } }];
}

/** A file that is still unread may turn out to be empty, and then the next variable counts. */
function orElse(first: FieldEntry, next: FieldEntry): FieldEntry {
  const read = first.extra?.read;
  return read ? { ...first, extra: { read: () => [read()[0] ?? next] } } : first;
}

/**
 * Reads the environment variables of the chosen commands. For a field that two commands share, the nearer command's
 * variables come first.
 */
export function readVariables(environment: Environment, context: StageContext, readers: SecretReader): Layer {
  const entries: FieldEntry[] = [];
  for (const level of visibleLevels(context.route.last)) {
    for (const field of level.model.fields) {
      if (field.variables.length === 0 && !level.settings.envPrefix) continue;
      for (const named of variablesOf(field, level.settings.envPrefix)) {
        // In one source the first variable wins, except that each constant flag has its own and several may be set.
        const winsOver =
          ({ source }: FieldEntry) =>
          (other: FieldEntry) =>
            slotOfEntry(other) === slotOf(level, field) &&
            (other.source.rank === source.rank || other.source.variable === source.variable) &&
            (other.input.mode !== "constant" || other.input.label === named.input.label);
        for (const entry of readVariable(named, level, environment, context, readers)) {
          const at = entries.findIndex(winsOver(entry));
          if (at < 0) entries.push(entry);
          else entries[at] = orElse(entries[at] as FieldEntry, entry);
        }
      }
    }
  }
  return entries;
}
