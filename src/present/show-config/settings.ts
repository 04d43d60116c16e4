// The settings in effect, as the words that would give them again.

import { undeclaredWinners } from "../../bind/texts.js";
import { type Converter, converterAt, type Field, type Input, mainInput } from "../../model/command.js";
import { type Entry, type FieldEntry, type Level, RANK, type Run, type Spot } from "../../model/run.js";
import { choicesOf, spotOf } from "../../model/run-queries.js";
import { Keys } from "../../read/config/keys.js";
import { convertWord } from "../../values/convert.js";
import { truthOf } from "../../values/converters.js";
import { splitAll, splitPair } from "../../values/lists.js";

/** What one entry comes to. */
export interface Piece {
  /** The option under whose key it can be written, if there is one. Absent for an undeclared option too. */
  readonly option: Input | undefined;
  readonly key: string;
  /** None for an option that was given without its optional value. A map's are its values, and `mapKeys` its keys. */
  readonly words: readonly string[];
  readonly mapKeys: readonly string[] | undefined;
  readonly entry: Entry;
}

export interface Setting {
  readonly level: Level;
  /** Absent for an undeclared option. */
  readonly field: Field | undefined;
  /** The option that takes the field's value itself, if a file can reach one. */
  readonly option: Input | undefined;
  /** Empty where the default stands. */
  readonly pieces: readonly Piece[];
}

/** The settings of one command. */
export interface Part {
  readonly path: readonly string[];
  readonly settings: Setting[];
}

/** A word as it stands in a file elsewhere: a path is absolute, and a choice or boolean has its usual spelling. */
function settled(run: Run, word: string, converter: Converter, input: Input, spot: Spot): string {
  if (converter.kind !== "path" && converter.kind !== "text" && converter.kind !== "boolean") return word;
  return String(convertWord(word, converter, input.settings, { host: run.host, folder: spot.source.folder }));
}

/** The words of an entry that has been accepted. A list's are split at its separator. */
export function wordsOf(run: Run, entry: FieldEntry): Pick<Piece, "words" | "mapKeys"> {
  const { input, values, extra } = entry;
  const { converters, field, mode, settings } = input;
  if (mode === "constant" || mode === "switch")
    return { words: [String(truthOf(values[0] ?? "true"))], mapKeys: undefined };
  const mapKeys: string[] | undefined = field.shape === "map" ? [] : undefined;
  const words = values.flatMap((value, index) =>
    (extra?.mapKey === undefined ? splitAll([value], settings.separator) : [value]).map((piece) => {
      const [key, word] = !mapKeys
        ? ["", piece]
        : extra?.mapKey === undefined
          ? splitPair(piece)
          : [extra.mapKey, piece];
      mapKeys?.push(key);
      return settled(run, word, converterAt(converters, index), input, spotOf(entry, index));
    }),
  );
  return { words, mapKeys };
}

function settingOf(run: Run, level: Level, field: Field, isReachable: (input: Input) => boolean): Setting {
  const options = field.inputs.filter((input) => input.kind === "option" && isReachable(input));
  const direct = options.filter(({ mode }) => mode !== "constant");
  const option = direct.find(({ negates }) => !negates) ?? direct[0];
  let entries = level.winners[field.index]?.filter(({ source }) => source.rank !== RANK.fallback) ?? [];
  // In one file the last entry of a key wins, so the highest source goes last.
  if (field.shape === "map") entries = entries.toSorted((a, b) => a.source.rank - b.source.rank);
  const last = entries.at(-1);
  if (last?.input.mode === "count") entries = [{ ...last, values: [String(level.values[field.index])] }];
  const pieces = entries.map((entry) => {
    const own = options.includes(entry.input) ? entry.input : option;
    return { option: own, key: own?.key ?? (entry.name || entry.input.label), ...wordsOf(run, entry), entry };
  });
  return { level, field, option, pieces };
}

function undeclaredSettings(run: Run): Setting[] {
  return [...undeclaredWinners(run)].map(([key, entries]) => {
    const pieces = entries.map((entry) => {
      return {
        option: undefined,
        key,
        words: entry.values.length > 0 ? entry.values : ["true"],
        mapKeys: undefined,
        entry,
      };
    });
    return { level: run.levels[0] as Level, field: undefined, option: undefined, pieces };
  });
}

/** The options and variables of each chosen command. */
export function partsOf(run: Run): Part[] {
  const keys = new Keys(run);
  const names = choicesOf(run).map(({ subcommand }) => subcommand.name);
  return run.levels.map((level, depth) => {
    const path = names.slice(0, depth);
    const isReachable = (input: Input) => {
      const target = keys.resolve([...path, input.key].join("."));
      return target.kind === "option" && target.option.input === input && !target.option.negated;
    };
    const settings = level.model.fields
      .filter((field) => mainInput(field).kind !== "positional")
      .map((field) => settingOf(run, level, field, isReachable))
      .filter(
        ({ field, pieces }) =>
          pieces.length > 0 ||
          !(field?.callback || field?.inputs.every(({ settings }) => settings.hidden || settings.deprecated)),
      );
    return { path, settings: depth === 0 ? [...settings, ...undeclaredSettings(run)] : settings };
  });
}

/** The positionals, for the end of the file. `undefined` stands for a secret. */
export function positionalsOf(run: Run): (string | undefined)[] {
  const dealt = run.entries.filter((entry): entry is FieldEntry => entry.input?.kind === "positional");
  const words = dealt.flatMap((entry): readonly (string | undefined)[] => {
    const { field, converters, settings } = entry.input;
    if (field.secret) return entry.values.map(() => undefined);
    const isAccepted = entry.level?.winners[field.index]?.includes(entry);
    const hasPaths = converters.some(({ kind }) => kind === "path") && !settings.separator && field.shape !== "map";
    return isAccepted && hasPaths ? wordsOf(run, entry).words : entry.values;
  });
  // A secret positional that is still short of words, or not reached, must not be shown as a surplus word.
  const mayBeSecret = run.levels.some(({ model }) => model.positionals.some(({ field }) => field.secret));
  return [...words, ...run.positionals.slice(words.length).map((word) => (mayBeSecret ? undefined : word))];
}
