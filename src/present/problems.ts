// Turns diagnostics into the messages that the user reads. A "blank" is a placeholder in a message, such as `{value}`.

import type { Input } from "../model/declared/command.js";
import { allNames, mainInput } from "../model/declared/queries.js";
import type { Problem } from "../model/errors.js";
import type { Blanks, MessageKey } from "../model/messages.js";
import type { Diagnostic, UserMessage } from "../model/run/diagnostics.js";
import { type Entry, type Location, originOf } from "../model/run/layer.js";
import type { RunState } from "../model/run/results.js";
import { choicesOf } from "../model/run/route.js";
import { findDeclared, optionScopeOf } from "../scan/scope.js";
import { excerpt } from "./escape.js";
import { type Language, languageOf } from "./language.js";
import { ALREADY_MASKED, MASK, partsOfSecret, type Secrets, secretsOf } from "./secrets.js";
import { suggest } from "./suggest.js";

/** Suggestions cost time for each candidate, and nobody reads this far. */
const MAX_SUGGESTIONS = 100;
const MAX_LISTED = 40;

/**
 * The plainer message to use for a secret field. The usual one would show a converter's error, the choices, or the next
 * word on the command line.
 */
const MESSAGES_FOR_SECRETS: Partial<Record<MessageKey, MessageKey>> = {
  invalidBecause: "invalidValue",
  notChoice: "invalidValue",
  optionAsValue: "missingValue",
};

/** The blanks that hold the user's input, or the author's words about it. The others hold declared names. */
const BLANKS_TO_MASK = ["value", "reason", "example"];

const LONG_BLANKS = ["reason", "pattern", "advice"];

/** `pack.ini:3`, `PACK_JOBS`, `.env:2: PACK_JOBS`, or nothing for the command line. */
export function placeText({ source: { label, variable }, line }: Location, { mask }: Secrets): string {
  const inFile = label === undefined ? undefined : excerpt(mask(label) || '""', 240) + (line ? `:${line}` : "");
  return [inFile, variable].filter(Boolean).join(": ");
}

/** A blank's value, short enough to read: a long string or list is cut, and a large number gets separators. */
function shortenedBlank(name: string, value: Blanks[string]): Blanks[string] {
  if (value === undefined) return undefined;
  if (typeof value === "string") return excerpt(value, LONG_BLANKS.includes(name) ? 300 : 80);
  if (typeof value === "number") return value >= 1e6 ? value.toLocaleString("en") : value;
  const listed = value.slice(0, MAX_LISTED).map((item) => excerpt(item, 80));
  return value.length > MAX_LISTED ? [...listed, "…"] : listed;
}

/** The values that fill a message's placeholders, with secrets masked and long values shortened. */
function safeBlanks({ blanks = {}, field, text }: UserMessage, { mask }: Secrets): Blanks {
  const isAboutUnknownName = text === "unknownOption" || text === "unknownKey";
  const safe = Object.entries(blanks).map(([name, value]) => {
    if (name === "value" && field?.secret) return [name, MASK];
    const mayHoldSecret = typeof value === "string" && (isAboutUnknownName || BLANKS_TO_MASK.includes(name));
    // Only the start is shown, but a secret that begins there may be long.
    return [name, shortenedBlank(name, mayHoldSecret ? mask(value.slice(0, 100_000)) : value)];
  });
  return Object.fromEntries(safe);
}

/** The key of the message to show. That is a plainer message if the usual one would reveal a secret. */
function safeMessageKey(diagnostic: Diagnostic, { mask }: Secrets): MessageKey {
  const { text, field, blanks, refused, location } = diagnostic;
  if (text === "optionAsValue" && mask(String(blanks?.value)) !== blanks?.value) return "missingValue";
  if (!field?.secret) return text;
  if (text !== "refusedBecause") return MESSAGES_FOR_SECRETS[text] ?? text;
  const reason = String(blanks?.reason).toLowerCase();
  const own = partsOfSecret([refused, (location as Partial<Entry> | undefined)?.values]);
  return own.some((part) => reason.includes(part.toLowerCase())) ? "refused" : text;
}

/** A message as one line: its location, its subject and its sentence. */
export function userMessageText(userMessage: UserMessage, { builtinText }: Language, secrets: Secrets): string {
  const { location, field } = userMessage;
  // In a config file the subject includes the key of the map's entry, which may be secret too.
  const subject =
    field?.secret && field.shape === "map" && location?.source.label !== undefined && userMessage.subject
      ? mainInput(field).key
      : userMessage.subject;
  const sentence = builtinText(userMessage.text, safeBlanks(userMessage, secrets));
  // Do not name an environment variable twice, as in "A: A cannot be used with B".
  const isOwnSubject = location && sentence.startsWith(`${location.source.variable} `);
  const place =
    location &&
    placeText(isOwnSubject ? { ...location, source: { ...location.source, variable: undefined } } : location, secrets);
  // The user typed an undeclared option's name, so it may hold a secret.
  return [place, subject && excerpt(field ? subject : secrets.mask(subject), 80), sentence].filter(Boolean).join(": ");
}

/** The message for an unknown option that would be valid on the other side of a subcommand's name. */
function misplacedOptionMessage(
  { route }: RunState,
  { code, blanks, depth, location }: Diagnostic,
): Pick<Diagnostic, "text" | "blanks"> | undefined {
  if (code !== "unknown-option" || depth === undefined || !location?.source.isCommandLine) return undefined;
  const name = String(blanks?.name);
  const choices = choicesOf(route);
  const index = route.levels.findIndex(({ settings }, at) => {
    if (name === "--json" && at > depth && settings.json) return true;
    const option = findDeclared(optionScopeOf(route, at), name);
    return option && option.input?.settings.hidden !== true;
  });
  if (index < 0) return undefined;
  const choice = index > depth ? choices[index - 1] : choices.slice(index).find(({ by }) => by === "word");
  return (
    choice && {
      text: index > depth ? "optionBelongsAfter" : "optionBelongsBefore",
      blanks: { name, command: choice.subcommand.name },
    }
  );
}

/** The letters that other tools have, each with the options that it usually stands for, the likeliest first. */
const USUAL_LETTERS = new Map([
  ["-V", ["--version"]],
  ["-v", ["--verbose", "--version"]],
  ["-?", ["--help"]],
]);

function likelyName(typo: string, candidates: readonly string[]): string | undefined {
  const usual = candidates.includes(typo) ? undefined : USUAL_LETTERS.get(typo);
  return usual?.find((name) => candidates.includes(name)) ?? suggest(typo, candidates);
}

/** Adds a hint to a diagnostic: where the option belongs, or the name that the user probably meant. */
function withAdvice(
  run: RunState,
  diagnostic: Diagnostic,
  secrets: Secrets,
): Diagnostic & { meant?: string | undefined } {
  const { code, typo, candidates, field } = diagnostic;
  const place = misplacedOptionMessage(run, diagnostic);
  if (place) return { ...diagnostic, ...place, meant: String(place.blanks?.name) };
  const maySuggest = typo && candidates && !field?.secret && secrets.mask(typo) === typo;
  const suggestion = diagnostic.suggestion ?? (maySuggest ? likelyName(typo, candidates()) : undefined);
  // `-verbose` is better shown whole than as its first unknown letter, once it is known to be a misspelt name.
  const blanks = suggestion && typo && code === "unknown-option" ? { name: typo } : diagnostic.blanks;
  return { ...diagnostic, blanks, suggestion, meant: code === "invalid-value" ? undefined : suggestion };
}

/** The diagnostics as public problems, without those that only follow from a misspelt or misplaced name. */
export function problemsOf(run: RunState, diagnostics: readonly Diagnostic[]): Problem[] {
  const language = languageOf(run);
  const secrets = secretsOf(run);
  const advised = diagnostics.slice(0, MAX_SUGGESTIONS).map((diagnostic) => withAdvice(run, diagnostic, secrets));
  const meant = advised.flatMap((one) => one.meant ?? []);
  const wasMeant = ({ code, field, text, blanks }: Diagnostic) => {
    if (text === "missingOneOf") return meant.some((name) => [blanks?.names].flat().includes(name));
    const names = (input: Input) =>
      meant.some((name) => allNames(input).includes(name) || `.${name}`.endsWith(`.${input.key}`));
    return (code === "missing-required" || code === "missing-dependency") && field?.inputs.some(names);
  };

  return [...advised, ...diagnostics.slice(MAX_SUGGESTIONS)]
    .filter((diagnostic) => !wasMeant(diagnostic))
    .map((diagnostic) => {
      const { code, cause, suggestion, location = cause?.location } = diagnostic;
      const sentence = [cause ?? [], diagnostic]
        .flat()
        .map((one) => userMessageText({ ...one, text: safeMessageKey(one, secrets) }, language, secrets))
        .join(". ");
      const message = suggestion
        ? `${sentence}. ${language.builtinText("didYouMean", { suggestion: excerpt(suggestion, 80) })}`
        : sentence;
      const problem = location ? { code, message, origin: originOf(location) } : { code, message };
      ALREADY_MASKED.add(problem);
      return problem;
    });
}
