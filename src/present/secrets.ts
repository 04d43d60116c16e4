// Finds a run's secrets. Any input of the user's that a message repeats passes through `mask` first.

import { variable } from "../host/process.js";
import type { Input } from "../model/declared/command.js";
import { allNames } from "../model/declared/queries.js";
import { variablesOf } from "../model/declared/variables.js";
import { ExitError, type Problem, UsageError } from "../model/errors.js";
import { MAX_CONFIG_DEPTH } from "../model/limits.js";
import { entriesOf, type RunState } from "../model/run/results.js";
import { slotOf } from "../model/run/route.js";
import { isDeclared, readWord } from "../scan/option-word.js";
import { type OptionMatch, type OptionScope, optionScopeOf } from "../scan/scope.js";
import { formatValue } from "../values/converters.js";
import { fileFactsOf } from "../values/files.js";
import { splitAll } from "../values/lists.js";
import { secretVariablesBelow } from "./unchosen-secrets.js";

/** What is shown in place of a secret. */
export const MASK = "***";

/**
 * A secret shorter than this is masked only as a whole word. Masking it inside other words would garble them, and the
 * gaps would reveal it.
 */
const MIN_EMBEDDED_LENGTH = 4;

/** All strings in a value, at any depth. A string that holds JSON also contributes the strings inside it. */
export function partsOfSecret(value: unknown, depth = 0): string[] {
  if (value === undefined || value === null || typeof value === "boolean" || depth > MAX_CONFIG_DEPTH) return [];
  const below = (items: unknown[]) => items.flatMap((item) => partsOfSecret(item, depth + 1));
  if (value instanceof URL) return below([value.href, value.password]);
  if (fileFactsOf(value)) return below([String(value), fileFactsOf(value)?.path]);
  if (value instanceof Set) return below([...value]);
  if (value instanceof RegExp) return [value.source];
  if (value instanceof Map) return below([...value.keys(), ...value.values()]);
  if (typeof value === "object" && !(value instanceof Date))
    return Array.isArray(value) || value.constructor === Object ? below(Object.values(value)) : [];
  const text = formatValue(undefined, value).trim();
  try {
    return [text, ...(/^[[{]/.test(text) ? below([JSON.parse(text)]) : [])].filter(Boolean);
  } catch {
    return [text];
  }
}

/** A command line, and the options on it whose values are secret. */
interface SecretSearch {
  readonly words: readonly string[];
  readonly scope: OptionScope;
  readonly secretInputs: readonly Input[];
}

/** Of the `count` words that start at `from`, those that can be values: not `--`, and not a declared option. */
const valuesAt = ({ words, scope }: SecretSearch, from: number, count: number): string[] =>
  words.slice(from, from + count).filter((word) => word !== "--" && !isDeclared(scope, readWord(scope, word)));

/** The secret in a word that only starts with a secret option's name, such as `--token:abc`, or in the next word. */
function secretAfterName(search: SecretSearch, afterName: string, nextIndex: number): string[] {
  const attached = afterName.replace(/^[=: ]/, "");
  if (attached === "") return valuesAt(search, nextIndex, 1);
  // `--token-file` is another option's name, not a value.
  return attached.startsWith("-") ? [] : [attached];
}

/** The secret values of the options that one word names. In a cluster such as `-ab`, each takes its words in turn. */
function secretsOfOptions(
  search: SecretSearch,
  options: readonly OptionMatch[],
  { nextIndex, startsWithSecretName }: { nextIndex: number; startsWithSecretName: boolean },
): string[] {
  let from = nextIndex;
  return options.flatMap(({ input, attached, negation }) => {
    const isSecret = input ? search.secretInputs.includes(input) && !negation : startsWithSecretName;
    if (attached) return isSecret ? [attached] : [];
    const least = input?.least ?? 1;
    // The next word counts even if the value is optional, or if the user typed a space after `--token=`.
    const values = isSecret ? valuesAt(search, from, Math.max(least, 1)) : [];
    from += least;
    return values;
  });
}

/** What the user typed for secret options. It reads the raw words, since a typing error may send one to any field. */
function typedSecrets({ route, seenWords = [] }: RunState, secretInputs: readonly Input[]): string[] {
  const search = { words: seenWords, scope: optionScopeOf(route), secretInputs };
  const secretNames = secretInputs.flatMap(allNames);
  return seenWords.flatMap((word, index) => {
    const nextIndex = index + 1;
    const name = secretNames.find((secretName) => word.startsWith(secretName));
    const options = name || word[0] === "-" ? readWord(search.scope, word) : undefined;
    if (options?.at(-1)?.input)
      return secretsOfOptions(search, options, { nextIndex, startsWithSecretName: name !== undefined });
    return name === undefined ? [] : secretAfterName(search, word.slice(name.length), nextIndex);
  });
}

function secretsIn(run: RunState): { known: string[]; typed: string[] } {
  const fields = run.route.levels.flatMap((level) =>
    level.model.fields.filter(({ secret }) => secret).map((field) => ({ level, field })),
  );
  const inputs = fields.flatMap(({ field }) => field.inputs).filter(({ mode }) => mode === "value");
  const unchosen = secretVariablesBelow(run.route).map((name) => variable(run.host, name));
  const answers = run.services?.secretAnswers;
  if (inputs.length === 0) return { known: partsOfSecret([unchosen, answers]), typed: [] };
  const values = fields.flatMap(({ level, field }) => [
    level.initials[field.index],
    field.specDefault,
    field.callback ? undefined : run.resolved?.[slotOf(level, field)]?.value,
    variablesOf(field, level.settings.envPrefix).map(({ name }) => variable(run.host, name)),
  ]);
  const texts = [...entriesOf(run), ...(run.gathered?.discarded ?? [])].flatMap(({ input, values }) =>
    input?.field.secret && input.mode === "value" ? splitAll(values, input.settings.separator) : [],
  );
  return { known: partsOfSecret([values, texts, unchosen, answers]), typed: partsOfSecret(typedSecrets(run, inputs)) };
}

/** A run's secrets. */
export interface Secrets {
  /** The text with every secret replaced, whether in upper or lower case. */
  mask(text: string): string;
  /** Whether a word holds something that was typed for a secret option but ended up in another field. */
  isMisplaced(word: string): boolean;
}

/** Finds each secret by its first characters, so that many secrets do not make a long text slow. */
function createMasker(secrets: readonly string[]): (text: string) => string {
  const fold = (text: string) =>
    text.replace(/[A-Z\x80-\u{10ffff}]/gu, (letter) =>
      letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter,
    );
  const all = new Set(
    secrets
      .flatMap((secret) => [secret, ...secret.split(/\r?\n/)])
      .filter(Boolean)
      .map(fold),
  );
  const lengthsByStart = new Map<string, Set<number>>();
  for (const secret of all) {
    const start = secret.slice(0, MIN_EMBEDDED_LENGTH);
    lengthsByStart.set(start, (lengthsByStart.get(start) ?? new Set<number>()).add(secret.length));
  }
  return (text) => {
    if (all.size === 0) return text;
    const folded = fold(text);
    let result = "";
    let end = 0;
    for (let at = 0; at + MIN_EMBEDDED_LENGTH <= text.length; at++) {
      for (const length of lengthsByStart.get(folded.slice(at, at + MIN_EMBEDDED_LENGTH)) ?? []) {
        if (at + length <= end || !all.has(folded.slice(at, at + length))) continue;
        if (at >= end) result += text.slice(end, at) + MASK;
        end = at + length;
      }
    }
    return (result + text.slice(end)).replace(/[^\s'"=:,]+/g, (word) => (all.has(fold(word)) ? MASK : word));
  };
}

/** Collects the secrets of a run: their values from every source, their defaults, and what was typed for them. */
export function secretsOf(run: RunState): Secrets {
  const { known, typed } = secretsIn(run);
  const claimed = new Set(known);
  const unclaimed = createMasker(typed.filter((text) => !claimed.has(text)));
  return { mask: createMasker([...known, ...typed]), isMisplaced: (word) => unclaimed(word) !== word };
}

/** The error as it may be shown. The program that made it may have quoted a secret. */
export function maskedError(run: RunState, error: UsageError | ExitError): UsageError | ExitError {
  const { mask } = secretsOf(run);
  if (!(error instanceof UsageError)) {
    const message = mask(error.message);
    return message === error.message ? error : new ExitError(message, { code: error.code, cause: error.cause });
  }
  const problems = error.problems.map((problem) =>
    ALREADY_MASKED.has(problem) ? problem : { ...problem, message: mask(problem.message) },
  );
  return problems.some(({ message }, index) => message !== error.problems[index]?.message)
    ? new UsageError(problems)
    : error;
}

/** The problems whose messages clibind built itself. Their secrets are masked already. */
export const ALREADY_MASKED = new WeakSet<Problem>();
