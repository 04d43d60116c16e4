// The problems of words that fit nothing: unknown options and commands, and positionals that fall short.

import type { Input } from "../model/declared/command.js";
import { takesPositionalWords } from "../model/declared/queries.js";
import type { ErrorCode } from "../model/errors.js";
import { bareName, isLong, isNegative } from "../model/names.js";
import type { Diagnostic } from "../model/run/diagnostics.js";
import { type Location, ON_ARGV } from "../model/run/layer.js";
import type { ParsedLine } from "../model/run/results.js";
import { choicesOf, levelsAwaitingSubcommand, type Route, visibleLevels } from "../model/run/route.js";
import { parseBoolean } from "../values/converters.js";
import { expansionsOf } from "./abbreviations.js";
import type { ScanContext } from "./option-reader.js";
import { assignAt } from "./option-word.js";
import {
  findDeclared,
  isAdvertised,
  namesInScope,
  type OptionMatch,
  type OptionScope,
  optionScopeOf,
} from "./scope.js";

/** Whether `undeclared` keeps the option for `get`. */
export function isKept(scope: OptionScope, { name }: OptionMatch): boolean {
  return (
    scope.route.lastClass.settings.undeclared === true &&
    /^[^-]/.test(bareName(name)) &&
    expansionsOf(scope, name).length === 0
  );
}

/** The problem of an unknown or ambiguous option, which stands in `word`. */
export function unknownOption(scope: OptionScope, word: string, { name }: OptionMatch, location: Location): Diagnostic {
  const names = expansionsOf(scope, name).map((option) => option.name);
  if (names.length > 0) return { code: "ambiguous-option", text: "ambiguousOption", blanks: { name, names }, location };
  return unknownName(scope, word, name, location);
}

/** The word without the value that is attached to it. */
function withoutValue({ route }: OptionScope, word: string): string {
  const cut = assignAt(word, route.lastClass.settings);
  return cut < 0 ? word : word.slice(0, cut);
}

/** The options that may be suggested for a name. */
function candidatesFor(scope: OptionScope, name: string): OptionMatch[] {
  return namesInScope(scope).filter(
    (option) => isAdvertised(option) && (option.negation !== "reset" || isNegative(name)),
  );
}

function unknownName(scope: OptionScope, word: string, name: string, location: Location): Diagnostic {
  const { route } = scope;
  const depth = Math.min(scope.depth, choicesOf(route).length);
  return {
    code: "unknown-option",
    text: "unknownOption",
    // What follows a space or a colon was probably meant as its value, which may be a secret. ffmpeg's names have colons.
    blanks: { name: name.length > 2 ? name.split(isLong(name) ? /[\s:]/ : /\s/, 1)[0] : name },
    location,
    depth,
    typo: withoutValue(scope, word),
    candidates: () => candidatesFor(optionScopeOf(route, depth), name).map((option) => option.name),
  };
}

/** The declared long option that an unknown word is a near miss of. With one dash, only the whole name counts: `-quiet`. */
export function mistypedOption(
  scope: OptionScope,
  word: string,
  suggest: ScanContext["suggest"],
): OptionMatch | undefined {
  const typo = withoutValue(scope, word);
  const options = candidatesFor(scope, typo).filter(({ name, input }) => isLong(name) && !input?.builtin);
  const names = options.map(({ name }) => name);
  const meant = isLong(typo) && names.length > 0 ? suggest(typo, names) : `-${typo}`;
  return options.find(({ name }) => name === meant);
}

/** The problem of an option whose dashes a word processor has changed. */
export function pastedDash({ pasted, meant }: { pasted: string; meant: string }): Diagnostic {
  return {
    code: "unknown-option",
    text: "unknownOption",
    blanks: { name: pasted },
    location: ON_ARGV,
    suggestion: meant,
  };
}

/** What `cli.unknown` keeps of a word whose last option is unknown: all but the known letters ahead of it. */
export function unknownPart(word: string, options: readonly OptionMatch[]): string {
  const known = options
    .slice(0, -1)
    .reduce((length, { name, attached }) => length + (attached?.length ?? name.length - 1), 0);
  return word.charAt(0) + word.slice(known + 1);
}

/** The problem of a word that names no subcommand. */
export function unknownCommand(route: Route, word: string, code: ErrorCode = "unknown-command"): Diagnostic {
  const models = levelsAwaitingSubcommand(route).map(({ model }) => model);
  const shown = models.flatMap(({ subcommands }) => subcommands.filter(({ settings }) => !settings.hidden));
  return {
    code,
    text: models.some(({ commandNames }) => commandNames.has(word)) ? "commandAfterDashes" : "unknownCommand",
    blanks: { value: word },
    location: ON_ARGV,
    // It may have been meant for a secret positional.
    field: route.levels
      .flatMap(({ model }) => model.fields)
      .find(({ secret, inputs }) => secret && inputs.some(takesPositionalWords)),
    typo: word,
    candidates: () => shown.flatMap(({ name, settings }) => [name, ...(settings.aliases ?? [])]),
    hidesInput: true,
    isUnknownCommand: true,
  };
}

/** The problem of a positional that got fewer words than it needs. */
export function tooFewWords({ label, field }: Input, count: number, got: number): Diagnostic {
  return {
    code: "missing-required",
    text: "missingValues",
    subject: label,
    blanks: { count, got },
    field,
  };
}

/** The problems that only the whole route shows: a built-in option that no chosen command has, or a wrong value of one. */
export function builtinProblems({ entries, request }: ParsedLine, route: Route): Diagnostic[] {
  const entry = request?.entry;
  const choices = entry?.input?.builtin?.choices;
  const value = entry?.values[0];
  const isFlagValue = entry?.input?.mode === "switch" && parseBoolean(value ?? "") !== undefined;
  if (choices && value !== undefined && !isFlagValue && !request?.question && !choices.includes(value.toLowerCase())) {
    return [
      {
        code: "invalid-value",
        text: "notChoice",
        blanks: { value, choices },
        subject: entry?.name,
        location: entry,
        isFatal: true,
      },
    ];
  }
  const scope = optionScopeOf(route);
  return entries.flatMap(({ input, name }) => {
    const isUnavailable = input?.builtin?.isAvailableFor?.(visibleLevels(route.last)) === false;
    // The subcommand's own `--json` would be left unset in silence.
    const isShadowed = input?.builtin?.name === "json" && findDeclared(scope, input.label);
    return isUnavailable || isShadowed
      ? unknownName(optionScopeOf(route, isShadowed ? 0 : Infinity), name, name, ON_ARGV)
      : [];
  });
}
