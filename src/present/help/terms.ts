// How commands, options and positionals are written in help. A "term" is such a spelling, as in `--out <file>`.

import { commandPath } from "../../host/process.js";
import type { Arity, Builtin, Input, Subcommand } from "../../model/declared/command.js";
import { converterAt, isNegatable } from "../../model/declared/queries.js";
import type { MessageKey } from "../../model/messages.js";
import { isLong, isShort, kebabCase } from "../../model/names.js";
import type { RunState } from "../../model/run/results.js";
import { type Level, type Route, routeUpTo } from "../../model/run/route.js";
import { builtinsIn, findOption, optionScopeOf } from "../../scan/scope.js";
import { parseBoolean } from "../../values/converters.js";
import type { Language } from "../language.js";
import { isOnlyTrue, showsSeparator } from "./notes.js";

/** The option's names that work in the run's last command. `local`, or a subcommand's own option, can take one away. */
export const namesHere = (run: RunState, input: Input): string[] =>
  input.names.filter((name) => findOption(optionScopeOf(run.route), name)?.input === input);

/** Whether help lists it. */
export const isShown = ({ settings }: Input | Subcommand): boolean => !settings.hidden;

/** Whether a level is a hidden default subcommand. Help never shows its name, and treats it as part of its parent. */
export const isHiddenDefault = ({ choice }: Level): boolean =>
  !!choice?.subcommand.settings.hidden && !!choice.subcommand.settings.default;

/** The route to each default subcommand below a page's command, outermost first. `defaultRoute` is the last of them. */
export const defaultSubcommandRoutes = (route: Route, defaultRoute: Route | undefined): Route[] =>
  defaultRoute?.levels.slice(route.levels.length).map((level) => routeUpTo(defaultRoute, level)) ?? [];

/**
 * The routes to the default subcommands, up to the first that is not hidden. Help shows them as the page's own command.
 */
export function hiddenDefaultRoutes(route: Route, defaultRoute: Route | undefined): Route[] {
  const routes = defaultSubcommandRoutes(route, defaultRoute);
  const firstNamed = routes.findIndex(({ last }) => !isHiddenDefault(last));
  return firstNamed < 0 ? routes : routes.slice(0, firstNamed);
}

/** The program's name and the names of the chosen subcommands, without hidden default subcommands. */
export const shownPath = (run: RunState): string[] =>
  commandPath(run).filter((_, depth) => !isHiddenDefault(run.route.levels[depth] as Level));

/** A level's options that help shows here. */
export const optionsOf = (run: RunState, { model }: Level): Input[] =>
  model.fields.flatMap(({ inputs }) => inputs).filter((input) => isShown(input) && namesHere(run, input).length > 0);

/** A built-in option's name, long if possible, or `undefined` if it has no name in this command. */
export function builtinName(run: RunState, builtin: Builtin["name"]): string | undefined {
  const names = builtinsIn(run.route).flatMap((input) =>
    input.builtin?.name === builtin ? namesHere(run, input) : [],
  );
  return names.find(isLong) ?? names[0];
}

const MAX_LISTED_PLACEHOLDERS = 4;

/** An option's name is its own placeholder only up to this length. */
const MAX_NAME_AS_PLACEHOLDER = 12;

/** The types whose name makes a better placeholder than the option's name. */
const TYPE_NAMES: Readonly<Record<string, MessageKey>> = {
  number: "numberPlaceholder",
  integer: "integerPlaceholder",
  bigint: "integerPlaceholder",
  date: "datePlaceholder",
  duration: "durationPlaceholder",
  bytes: "sizePlaceholder",
  url: "urlPlaceholder",
  path: "pathPlaceholder",
  file: "filePlaceholder",
  inputFile: "filePlaceholder",
  outputFile: "filePlaceholder",
  directory: "directoryPlaceholder",
};

/** The name of the word at `index` of an input's value. */
export function placeholderOf(input: Input, index: number, { builtinText }: Language): string {
  const { settings, converters, field, builtin, key } = input;
  const own = [settings.placeholder ?? []].flat();
  if (own.length > 0) return own[index % own.length] as string;
  if (builtin?.placeholder) return builtinText(builtin.placeholder);
  if (field.shape === "map") return builtinText("pairPlaceholder");
  const converter = converterAt(converters, index);
  const stem =
    input.kind === "option" && !(isLong(input.label) && isShown(input)) && field.access ? kebabCase(field.key) : key;
  const name = stem.slice(stem.lastIndexOf(".") + 1);
  if (input.kind !== "option" || input.position) return name;
  if (converter.named) return converter.name;
  const ofType = converter.kind !== "custom" && TYPE_NAMES[converter.name];
  if (ofType) return builtinText(ofType);
  const lastWord = name.slice(name.lastIndexOf("-") + 1);
  return [name, lastWord].find((word) => word.length <= MAX_NAME_AS_PLACEHOLDER) ?? builtinText("valuePlaceholder");
}

/** `<x>`, `<x> <y>`, `<x> [x]`, `<x...>` or `[x...]`, for `least` to `most` words. */
function wordsTerm(input: Input, least: number, most: number, language: Language): string {
  const name = (index: number) => placeholderOf(input, index, language);
  const width = input.converters.length;
  if (most === Infinity && width > 1) {
    const tuple = input.converters.map((_, index) => `<${name(index)}>`).join(" ");
    return least > 0 ? `${tuple}...` : `[${tuple}]...`;
  }
  const named = Math.max(MAX_LISTED_PLACEHOLDERS, [input.settings.placeholder].flat().length);
  if (most !== Infinity && most > named) {
    const word = least > 0 ? `<${name(0)}>` : `[${name(0)}]`;
    return least === most ? `${word}{${most}}` : `${word}{${least},${most}}`;
  }
  if (least > named) return `<${name(0)}>{${least},}`;
  const count = most === Infinity ? Math.max(least, 1) : most;
  const dots = (index: number) => (most === Infinity && index === count - 1 ? "..." : "");
  return Array.from({ length: count }, (_, index) =>
    index < least ? `<${name(index)}${dots(index)}>` : `[${name(index)}${dots(index)}]`,
  ).join(" ");
}

/** What follows an option's name: ` <file>`, `[=<when>]`, or nothing for a flag. */
export function valueTerm(run: RunState, input: Input, language: Language): string {
  if (input.mode !== "value" || input.negates || isOnlyTrue(input) || input.builtin?.takes === "attached") return "";
  if (showsSeparator(input)) return ` <${placeholderOf(input, 0, language)}${input.settings.separator}...>`;
  if (input.most > 0) return ` ${wordsTerm(input, input.least, input.most, language)}`;
  const { assign = "=", greedy, clusters = true } = run.route.lastClass.settings;
  // A letter takes the rest of its word. Under `greedy`, an `=` would be part of that.
  const isJoined = clusters === true && namesHere(run, input).every(isShort) && (greedy || assign === "");
  if (!isJoined && assign === "") return "";
  const separator = isJoined ? "" : assign.charAt(0);
  return `[${separator}<${placeholderOf(input, 0, language)}>]`;
}

/** The names of an option, letters first, with `--[no-]color` for a flag that starts true. */
export function namesTerm(run: RunState, input: Input, level: Level | undefined): string[] {
  const startsOn =
    (input.mode === "switch" || input.converters[0]?.kind === "union") &&
    isNegatable(input) &&
    (level?.initials[input.field.index] === true || parseBoolean(input.field.specDefault ?? ""));
  const hasNegation = (name: string) =>
    isLong(name) && findOption(optionScopeOf(run.route), `--no-${name.slice(2)}`)?.input === input;
  const names = namesHere(run, input).map((name) => (startsOn && hasNegation(name) ? `--[no-]${name.slice(2)}` : name));
  return [...names.filter(isShort), ...names.filter((name) => !isShort(name))];
}

/** A positional, or a promoted option, as it stands in the usage line. */
export function positionalTerm(input: Input, { isRequired }: { isRequired: boolean }, language: Language): string {
  const { converters, position, mostPromotedWords } = input;
  const most = position ? mostPromotedWords : input.most;
  const least = Math.max(input.least, converters.length);
  if (input.settings.afterDashes) {
    const words = wordsTerm(input, least, most, language);
    return isRequired ? `-- ${words}` : `[-- ${words.replace(/[<>]/g, "")}]`;
  }
  if (isRequired) return wordsTerm(input, least, most, language);
  return least > 1 && most !== Infinity
    ? `[${wordsTerm(input, least, most, language)}]`
    : wordsTerm(input, 0, most, language);
}

/** The words that a method or function takes as a plain list, if it takes any. */
export function restTerms({ least, most }: Arity, { builtinText }: Language): string[] {
  const rest = builtinText("argumentsPlaceholder") + (most > 1 ? "..." : "");
  return most > 0 ? [least > 0 ? `<${rest}>` : `[${rest}]`] : [];
}
