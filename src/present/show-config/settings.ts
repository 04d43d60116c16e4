// Collects the settings in effect, each as the keys and words with which a config file would set it again.

import type { OptionOfKey } from "../../gather/readers.js";
import { commandPath } from "../../host/process.js";
import type { Converter, Field, Input, MapOptions } from "../../model/declared/command.js";
import { converterAt, mainInput } from "../../model/declared/queries.js";
import { type Entry, type FieldEntry, isObjectAt, type Location, locationOf } from "../../model/run/layer.js";
import { type RunState, winnersOf } from "../../model/run/results.js";
import { type Level, rootOf, slotOf } from "../../model/run/route.js";
import { bindableCopy } from "../../resolve/defaults.js";
import { winnersWithoutField } from "../../resolve/precedence.js";
import { convertWord } from "../../values/convert.js";
import { formatValue, parseBoolean } from "../../values/converters.js";
import { formatAsWords } from "../../values/format.js";
import { splitAll, splitPair } from "../../values/lists.js";
import { sameValue } from "../../values/rules/choices.js";
import type { Secrets } from "../secrets.js";
import { type ActiveImplication, activeImplicationsOf, impliesUnwantedValue, sectionDepthOf } from "./implications.js";

/** One key of a config file with its value, made from one entry of the run. */
export interface Assignment {
  /** The option under whose key it can be written, if there is one. Absent for an undeclared option too. */
  readonly option: Input | undefined;
  readonly key: string;
  /** Empty if the user left out an optional value. For a map these are the values, and `mapKeys` has the keys. */
  readonly words: readonly string[];
  readonly mapKeys: readonly string[] | undefined;
  readonly entry: Entry;
}

/** What `--show-config` shows of one field, or of one undeclared option. */
export interface EffectiveSetting {
  readonly level: Level;
  /** Absent for an undeclared option. */
  readonly field: Field | undefined;
  /** The option that takes the field's value itself, if a file can reach one. */
  readonly option: Input | undefined;
  /** Empty if the field has its default. */
  readonly assignments: readonly Assignment[];
  /** Whether its value must not be shown. */
  readonly isSecret: boolean;
  /** For a field that was emptied or unset, the key `no-x` that does the same in a file. */
  readonly resetKey: string | undefined;
  /** Whether reading it back would imply a value that lost a conflict in this run, and that no key can turn off. */
  readonly impliesUnwantedValue?: boolean;
}

/** What a field holds when nothing sets it. */
export function defaultValueOf({ initials }: Level, field: Field): unknown {
  return initials[field.index] === undefined ? field.valueWhenUnset : initials[field.index];
}

/** The settings of one command. */
export interface CommandSection {
  readonly path: readonly string[];
  readonly settings: EffectiveSetting[];
}

/**
 * A word that means the same in a file in any folder: a path is made absolute, and a choice or boolean gets its usual
 * spelling.
 */
function portableWord(run: RunState, word: string, converter: Converter, input: Input, location: Location): string {
  if (converter.kind !== "path" && converter.kind !== "text" && converter.kind !== "boolean") return word;
  try {
    return formatValue(
      converter,
      convertWord(word, converter, input.settings, { host: run.host, folder: location.source.folder }),
    );
  } catch {
    // The author's default may fail the checks on user input. Such a word fails to read back later.
    return word;
  }
}

/**
 * Splits a map's word into key and value. A word formatted from the author's value may have no key, and then fails to
 * read back.
 */
function pairIn(word: string, map: MapOptions): readonly [key: string, value: string] {
  try {
    return splitPair(word, map);
  } catch {
    return ["", word];
  }
}

/**
 * An entry's words. If it has none, as a flag or an implied value does not, the words that mean the same. An `implicit`
 * path is written out, so that it can be made absolute.
 */
function wordsOf({ host }: RunState, { input, values, extra }: FieldEntry): readonly string[] {
  const { converters, field, mode, settings } = input;
  if (extra?.implied && mode !== "constant")
    return formatAsWords(input, bindableCopy(field, extra.implied.value, host)) ?? [];
  if (values.length > 0 || extra?.isList) return values;
  if (mode === "constant" || mode === "switch") return ["true"];
  return typeof settings.implicit === "string" && converters[0]?.kind === "path" ? [settings.implicit] : [];
}

/** The words of an entry that has been accepted. A list's are split at its separator. */
export function portableWords(run: RunState, entry: FieldEntry): Pick<Assignment, "words" | "mapKeys"> {
  const { input, extra } = entry;
  const { converters, field, mode, settings } = input;
  const values = wordsOf(run, entry);
  if (mode === "constant" || mode === "switch")
    return { words: values.map((value) => String(parseBoolean(value))), mapKeys: undefined };
  // The type of such a map may parse the whole word, so it is not split into key and value.
  if (field.map && field.mayConvertWhole && extra?.mapKey === undefined && values.length > 0)
    return { words: splitAll(values, settings.separator), mapKeys: undefined };
  const pairs = values.flatMap((value, index) => {
    const isWhole = extra?.mapKey !== undefined || !!extra?.implied || isObjectAt(entry, index);
    return splitAll([value], isWhole ? undefined : settings.separator).map((item) => {
      const [key, word] =
        field.map && extra?.mapKey === undefined ? pairIn(item, field.map) : [extra?.mapKey ?? "", item];
      const converter = converterAt(converters, index);
      return { key, word: extra?.implied ? word : portableWord(run, word, converter, input, locationOf(entry, index)) };
    });
  });
  return { words: pairs.map(({ word }) => word), mapKeys: field.map && pairs.map(({ key }) => key) };
}

/** The words of an assignment as a user types them, which for a map is `key=value`. */
export const wordsWithKeys = ({ words, mapKeys }: Pick<Assignment, "words" | "mapKeys">): readonly string[] =>
  mapKeys ? words.map((word, index) => `${mapKeys[index]}=${word}`) : words;

/**
 * Whether the field's value came from code or structured data, and not from parsing the entry's words. Parsing those
 * words may then produce a different value.
 */
export function isFromCode({ input, extra }: Entry): boolean {
  // An author's converter function always gets the word, never the source's original value.
  const seesOriginals = input?.converters.some(({ kind, isSchema }) => kind !== "custom" || isSchema);
  return !!extra?.implied || (!!seesOriginals && !!extra?.locations?.some(({ original }) => original !== undefined));
}

/** The field's options that a key in a config file can set. */
function optionsWithKey(field: Field, optionOfLocalKey: OptionOfKey): Input[] {
  return field.inputs.filter((input) => {
    if (input.kind !== "option") return false;
    const target = optionOfLocalKey(input.key);
    return target?.input === input && !target.negation;
  });
}

/** The option that takes the field's value itself, and not a constant. One that does not negate it is preferred. */
function valueOptionAmong(options: readonly Input[]): Input | undefined {
  const takingValue = options.filter(({ mode }) => mode !== "constant");
  return takingValue.find(({ negates }) => !negates) ?? takingValue[0];
}

/** The entries that a file must repeat to give the field its value, in the order in which to write them. */
function entriesToWrite(
  run: RunState,
  level: Level,
  field: Field,
  implications: readonly ActiveImplication[],
): FieldEntry[] {
  const slot = slotOf(level, field);
  let entries = winnersOf(run, level, field).filter(({ source }) => source.countsAsSet);
  // In one file the last entry of a key wins, so the highest source goes last.
  if (field.shape === "map") entries = entries.toSorted((a, b) => a.source.rank - b.source.rank);
  // An implied value that lost a conflict would be implied again, so the file must turn it off.
  if (entries.length === 0)
    entries = implications.flatMap(({ to, disablingEntry }) => (to === slot && disablingEntry) || []).slice(0, 1);
  const last = entries.at(-1);
  if (last?.input.mode !== "count") return entries;
  // A counter is written once, as its total.
  return [{ ...last, extra: undefined, values: [String(run.resolved?.[slot]?.value ?? 0)] }];
}

/** False for an implied value that no words stand for. The option that implies it will set it again. */
function canBeWrittenAsWords({ input, extra }: FieldEntry): boolean {
  if (!extra?.implied) return true;
  const { value } = extra.implied;
  return input.mode === "constant" ? sameValue(input.settings.value, value) : formatAsWords(input, value) !== undefined;
}

/** An entry under the key of its own option if that is among `options`, and otherwise under the key of `fallback`. */
function assignmentOf(
  run: RunState,
  entry: FieldEntry,
  options: readonly Input[],
  fallback: Input | undefined,
): Assignment {
  const option = options.find(({ key }) => key === entry.input.key && entry.input.kind === "option") ?? fallback;
  return {
    option: canBeWrittenAsWords(entry) ? option : undefined,
    key: option?.key ?? (entry.name || entry.input.label),
    ...portableWords(run, entry),
    entry,
  };
}

/** The key `no-x`, if the user emptied the field and a file can use that key to empty it again. */
function resetKeyOf(
  assignments: readonly Assignment[],
  option: Input | undefined,
  optionOfLocalKey: OptionOfKey,
): string | undefined {
  const isEmptied =
    assignments.length > 0 && assignments.every(({ words, entry }) => words.length === 0 && entry.extra?.isList);
  const key = `no-${option?.key}`;
  return isEmptied && optionOfLocalKey(key)?.negation === "reset" ? key : undefined;
}

/** Whether a typing error put a secret among the words. */
const holdsMisplacedSecret = (assignments: readonly Assignment[], secrets: Secrets): boolean =>
  assignments.some(({ words }) => words.some(secrets.isMisplaced));

function settingOf(
  run: RunState,
  level: Level,
  field: Field,
  secrets: Secrets,
  implications: readonly ActiveImplication[],
  optionOfLocalKey: OptionOfKey,
): EffectiveSetting {
  const options = optionsWithKey(field, optionOfLocalKey);
  const option = valueOptionAmong(options);
  const assignments = entriesToWrite(run, level, field, implications).map((entry) =>
    assignmentOf(run, entry, options, option),
  );
  return {
    level,
    field,
    option,
    assignments,
    resetKey: resetKeyOf(assignments, option, optionOfLocalKey),
    isSecret: field.secret || holdsMisplacedSecret(assignments, secrets),
    impliesUnwantedValue: impliesUnwantedValue(implications, slotOf(level, field)),
  };
}

function undeclaredSettings(run: RunState, secrets: Secrets): EffectiveSetting[] {
  return [...winnersWithoutField(run)]
    .filter(([, entries]) => !entries[0]?.input)
    .map(([key, entries]) => {
      const assignments = entries.map((entry) => ({
        option: undefined,
        key,
        words: entry.values.length > 0 ? entry.values : ["true"],
        mapKeys: undefined,
        entry,
      }));
      const isSecret = holdsMisplacedSecret(assignments, secrets);
      return {
        level: rootOf(run.route),
        field: undefined,
        option: undefined,
        assignments,
        isSecret,
        resetKey: undefined,
      };
    });
}

/** The options and environment variables of each chosen command. A shared one is listed under the outer command. */
export function settingsByCommand(run: RunState, secrets: Secrets, optionOfKey: OptionOfKey): CommandSection[] {
  const implications = activeImplicationsOf(run);
  const names = commandPath(run).slice(1);
  const isListed = ({ field, assignments }: EffectiveSetting) =>
    assignments.length > 0 ||
    !(field?.callback || field?.inputs.every(({ settings }) => settings.hidden || settings.deprecated));
  return run.route.levels.map((level, depth) => {
    const path = names.slice(0, depth);
    const optionOfLocalKey = (key: string) => optionOfKey([...path, key].join("."));
    const settings = level.model.fields
      .filter(
        (field) =>
          mainInput(field).kind !== "positional" && sectionDepthOf(run, implications, slotOf(level, field)) === depth,
      )
      .map((field) => settingOf(run, level, field, secrets, implications, optionOfLocalKey))
      .filter(isListed);
    return { path, settings: depth === 0 ? [...settings, ...undeclaredSettings(run, secrets)] : settings };
  });
}
