// Which option a name means, given the commands chosen so far.

import { builtinsOf } from "../declare/builtins.js";
import type { Input, Model } from "../model/declared/command.js";
import { allNames, isNegatable, isResettable } from "../model/declared/queries.js";
import { isLong, isNegative } from "../model/names.js";
import { type Level, type Route, visibleLevels } from "../model/run/route.js";

/** An option as one word names it. */
export interface OptionMatch {
  readonly name: string;
  /** Absent if no option has the name. */
  readonly input: Input | undefined;
  readonly level: Level | undefined;
  /** What a `--no-x` does: turn a boolean off, or discard the values set so far. */
  readonly negation: "off" | "reset" | undefined;
  /** The value inside the same word. */
  readonly attached: string | undefined;
}

/** The commands whose options count: a route, as far as its first `depth` subcommands. */
export interface OptionScope {
  readonly route: Route;
  readonly depth: number;
}

/** All the options of a route. */
export function optionScopeOf(route: Route, depth = Infinity): OptionScope {
  return { route, depth };
}

/** A match for a name that no option has. */
export function unknownOptionMatch(name: string): OptionMatch {
  return {
    name,
    input: undefined,
    level: undefined,
    negation: undefined,
    attached: undefined,
  };
}

/** The last level that counts. */
function levelAt({ route, depth }: OptionScope): Level {
  return depth < route.last.depth ? (route.levels[depth] as Level) : route.last;
}

/** A `local` option is out of scope once a subcommand has been named. */
function isOffered(input: Input | undefined, level: Level, at: Level): input is Input {
  return !!input && (!input.settings.local || at.namedDepth <= level.depth);
}

/** The built-in options in effect. */
export function builtinsIn(route: Route): Input[] {
  return builtinsOf(route.lastClass.settings.builtins).filter(
    ({ builtin }) => builtin?.isAvailableFor?.(visibleLevels(route.last)) !== false,
  );
}

/** The option that `--no-x` is about. An option without a long name goes by its letter. */
function positiveOf({ options }: Model, name: string): Input | undefined {
  const letter = options.get(name.slice(4));
  return options.get(`--${name.slice(5)}`) ?? (letter && !isLong(letter.label) ? letter : undefined);
}

/** The nearest declaration of a name, or of the option that it turns off or resets. */
function findIn(scope: OptionScope, name: string): OptionMatch | undefined {
  const at = levelAt(scope);
  let nearest: OptionMatch | undefined;
  for (let index = -1; index < at.outer.length; index++) {
    const level = index < 0 ? at : (at.outer[index] as Level);
    const own = level.model.options.get(name);
    if (isOffered(own, level, at))
      return { name, input: own, level, negation: own.negates ? "off" : undefined, attached: undefined };
    const input = !nearest && isNegative(name) ? positiveOf(level.model, name) : undefined;
    if (!isOffered(input, level, at)) continue;
    nearest = { name, input, level, negation: isNegatable(input) ? "off" : "reset", attached: undefined };
    if (nearest.negation === "off") break;
  }
  return nearest;
}

/** The nearest declaration of a name, or of the boolean that it turns off. */
export function findDeclared(scope: OptionScope, name: string): OptionMatch | undefined {
  const found = findIn(scope, name);
  return found?.negation === "reset" ? undefined : found;
}

/** The nearest declaration of a name, else the built-in option of that name, else the option that it resets. */
export function findOption(scope: OptionScope, name: string): OptionMatch | undefined {
  const found = findIn(scope, name);
  if (found && found.negation !== "reset") return found;
  const input = builtinsIn(scope.route).find(({ names }) => names.includes(name));
  if (input) return { ...unknownOptionMatch(name), input };
  // Where undeclared options are kept, `--no-x` has always been one of them.
  return found?.input && isResettable(found.input) && scope.route.lastClass.settings.undeclared !== true
    ? found
    : undefined;
}

/** The option that `-5` sets. */
export function findNumeric(scope: OptionScope): OptionMatch | undefined {
  const at = levelAt(scope);
  const level = visibleLevels(at).find((one) => isOffered(one.model.numeric, one, at));
  const input = level?.model.numeric;
  return input && { ...unknownOptionMatch(input.label), input, level };
}

/** Every name in scope, with the option that it means there: the nearest command's first, the built-ins last. */
export function namesInScope(scope: OptionScope): OptionMatch[] {
  const own = visibleLevels(levelAt(scope)).flatMap(({ model }) => model.fields.flatMap(({ inputs }) => inputs));
  const names = [...own, ...builtinsIn(scope.route)].flatMap((input) => {
    const negatable = isNegatable(input) || isResettable(input) ? allNames(input).filter(isLong) : [];
    return [...allNames(input), ...negatable.map((name) => `--no-${name.slice(2)}`)];
  });
  return [...new Set(names)].flatMap((name) => findOption(scope, name) ?? []);
}

/** Whether help, completion and suggestions may mention the name. */
export function isAdvertised({ name, input, negation }: OptionMatch): boolean {
  return (
    !!input &&
    !input.settings.hidden &&
    (input.names.includes(name) || (!!negation && input.names.includes(`--${name.slice(5)}`)))
  );
}

/** The promoted options, in order. The config option is one if the command's `builtins` setting gives it a position. */
export function promotedIn(route: Route): readonly Input[] {
  const { model } = route.lastClass;
  if (!model.settings.builtins?.config) return model.promoted;
  return [...builtinsIn(route).filter(({ position }) => position), ...model.promoted].sort(
    (a, b) => a.position - b.position,
  );
}
