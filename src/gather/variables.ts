// The layer of variables.

import { absolutePath, pathKind } from "../host/paths.js";
import { variable } from "../host/process.js";
import type { Field, Input } from "../model/declared/command.js";
import { mayBe } from "../model/declared/queries.js";
import { type NamedVariable, variablesOf } from "../model/declared/variables.js";
import { MAX_WORDS } from "../model/limits.js";
import { type Context, report, TOO_MANY_WORDS } from "../model/run/diagnostics.js";
import { type FieldEntry, type Layer, type Location, RANK, variableSource } from "../model/run/layer.js";
import { type Level, slotOf } from "../model/run/route.js";
import { truthOf } from "../values/converters.js";
import { splitText } from "../values/lists.js";
import type { Environment, FileReaders, VariableValue } from "./readers.js";

/** Loads the reader of files that hold a secret. */
type SecretReader = () => Pick<FileReaders, "readSecretFile">;

/** The opposite of a boolean text. Other text stays, to be refused when it is converted. */
export function inverted(text: string): string {
  return truthOf(text) === undefined ? text : String(!truthOf(text));
}

/** The real environment, over the env files if there are any. */
export function readEnvironment(context: Context, readers: () => FileReaders): Environment {
  const files = context.route.leaf.settings.envFiles?.filter(
    (file) => pathKind(absolutePath(file, context)) === "file",
  );
  const below = files?.length ? readers().readEnvFiles(files, context) : undefined;
  return (name, rank) => {
    const text = variable(context.host, name);
    return text === undefined ? below?.(name, rank) : { text, source: variableSource(name, rank), line: 0 };
  };
}

/** The entry for one text from a source that has no words of its own: a variable, or an answer to a prompt. */
export function entryOfText(text: string, input: Input, level: Level, { source, line }: Location): FieldEntry {
  const { values, isList } = splitText(text, input, source);
  return { source, line, input, level, name: "", values, extra: isList ? { isList } : undefined };
}

/** By its convention, `NO_COLOR` is on whatever it holds. */
function textOf({ name, input, inverts }: NamedVariable, text: string): string {
  const isFlag = input.mode === "constant" || mayBe(false, input.converters, input.field);
  const meant = name === "NO_COLOR" && isFlag ? "true" : text;
  return inverts ? inverted(meant) : meant;
}

/** A secret's variable, or the file that `<name>_FILE` names. */
function secretValue(
  name: string,
  field: Field,
  lookUp: (name: string) => VariableValue | undefined,
  context: Context,
  readers: SecretReader,
): VariableValue | undefined {
  const value = lookUp(name);
  const pointer = lookUp(`${name}_FILE`);
  if (!pointer || (value && value.source.rank > pointer.source.rank)) return value;
  if (value?.source.rank !== pointer.source.rank) return readers().readSecretFile(pointer, field, context);
  report(context, {
    code: "conflict",
    text: "conflict",
    blanks: { name: `${name}_FILE`, other: name },
    location: pointer,
    field,
  });
  return value;
}

function readField(
  level: Level,
  field: Field,
  environment: Environment,
  context: Context,
  readers: SecretReader,
): FieldEntry[] {
  const { precedence, envPrefix, secretFiles } = level.settings;
  const lookUp = (name: string) =>
    environment(name, precedence === "config" ? RANK.variablesBelowFiles : RANK.variablesAboveFiles);
  const entries: FieldEntry[] = [];
  for (const named of variablesOf(field, envPrefix)) {
    const value =
      secretFiles && field.secret ? secretValue(named.name, field, lookUp, context, readers) : lookUp(named.name);
    // In one source the first variable wins, except that each constant flag has its own and several may be set.
    if (
      !value ||
      entries.some(
        ({ source, input }) =>
          source.rank === value.source.rank && (input.mode !== "constant" || input === named.input),
      )
    )
      continue;
    if (value.isCutShort) context.collector.warn({ text: "valueCutShort", location: value });
    if (value.text === "") continue;
    const entry = entryOfText(textOf(named, value.text), named.input, level, value);
    if (entry.values.length > MAX_WORDS) report(context, { ...TOO_MANY_WORDS, location: value, field });
    else entries.push(entry);
  }
  return entries;
}

/** Reads the variables of the chosen commands. A field that two of them share is read under the nearer one first. */
export function readVariables(environment: Environment, context: Context, readers: SecretReader): Layer {
  const entries: FieldEntry[] = [];
  const isSet = (slot: number) => entries.some(({ level, input }) => slotOf(level, input.field) === slot);
  const { levels } = context.route;
  for (const level of levels.toReversed()) {
    for (const field of level.model.fields) {
      if (field.variables.length === 0 && !level.settings.envPrefix) continue;
      if (levels.length === 1 || !isSet(slotOf(level, field)))
        entries.push(...readField(level, field, environment, context, readers));
    }
  }
  return entries;
}
