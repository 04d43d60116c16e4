// Which option a name means, given the commands chosen so far.

import { builtinsOf } from "../declare/builtins.js";
import type { Input, Model } from "../model/declared/command.js";
import { allNames, isNegatable, isResettable } from "../model/declared/queries.js";
import { isLong, isNegative } from "../model/names.js";
import { choicesOf, type Level, type Route } from "../model/run/route.js";

/** An option as one word names it. */
export interface OptionMatch {
  readonly name: string;
  /** Absent if no option has the name. */
  readonly input: Input | undefined;
  readonly level: Level | undefined;
  /** What a `--no-x` does: turn a boolean off, or take back what was given. */
  readonly negation: "off" | "reset" | undefined;
  /** The value inside the same word. */
  readonly attached: string | undefined;
}

/** The commands whose options count: a route, as far as its first `depth` subcommands. */
export interface Reach {
  readonly route: Route;
  readonly depth: number;
}

/** All the options of a route. */
export function reachOf(route: Route, depth = Infinity): Reach {
  return { route, depth };
}

/** A match for a name that no option has. */
export function unmatched(name: string): OptionMatch {
  return {
    name,
    input: undefined,
    level: undefined,
    negation: undefined,
    attached: undefined,
  };
}

/** A `local` option is out of reach once a subcommand has been named. */
function isOffered({ route, depth }: Reach, index: number): boolean {
  return choicesOf(route)
    .slice(index, depth)
    .every(({ by }) => by === "default");
}

/** The built-in options in effect. */
export function builtinsIn(route: Route): Input[] {
  return builtinsOf(route.leaf.settings.builtins).filter(
    ({ builtin }) => !builtin?.isCalledFor || route.levels.some(builtin.isCalledFor),
  );
}

/** The option that `--no-x` is about. An option without a long name goes by its letter. */
function positiveOf({ options }: Model, name: string): Input | undefined {
  const letter = options.get(name.slice(4));
  return options.get(`--${name.slice(5)}`) ?? (letter && !isLong(letter.label) ? letter : undefined);
}

function findIn(reach: Reach, name: string, wanted: "declared" | "reset"): OptionMatch | undefined {
  const { levels } = reach.route;
  for (let index = Math.min(reach.depth, levels.length - 1); index >= 0; index--) {
    const level = levels[index] as Level;
    let input = wanted === "declared" ? level.model.options.get(name) : undefined;
    let negation: OptionMatch["negation"] = input?.negates ? "off" : undefined;
    if (!input && isNegative(name)) {
      const positive = positiveOf(level.model, name);
      input = positive && (wanted === "declared" ? isNegatable : isResettable)(positive) ? positive : undefined;
      negation = wanted === "declared" ? "off" : "reset";
    }
    if (input && (!input.settings.local || isOffered(reach, index)))
      return { name, input, level, negation, attached: undefined };
  }
  return undefined;
}

/** The nearest declaration of a name, or of the boolean that it turns off. */
export function findDeclared(reach: Reach, name: string): OptionMatch | undefined {
  return findIn(reach, name, "declared");
}

/** The nearest declaration of a name, else the built-in option of that name, else the option that it resets. */
export function findOption(reach: Reach, name: string): OptionMatch | undefined {
  const declared = findDeclared(reach, name);
  if (declared) return declared;
  const input = builtinsIn(reach.route).find(({ names }) => names.includes(name));
  if (input) return { ...unmatched(name), input };
  // Where undeclared options are kept, `--no-x` has always been one of them.
  return isNegative(name) && reach.route.leaf.settings.undeclared !== true ? findIn(reach, name, "reset") : undefined;
}

/** The option that `-5` sets. */
export function findNumeric(reach: Reach): OptionMatch | undefined {
  const { levels } = reach.route;
  const level = levels.findLast(
    ({ model: { numeric } }, index) =>
      numeric && index <= reach.depth && (!numeric.settings.local || isOffered(reach, index)),
  );
  const input = level?.model.numeric;
  return input && { ...unmatched(input.label), input, level };
}

/** Every name in reach, with the option that it means there: the nearest command's first, the built-ins last. */
export function namesInReach(reach: Reach): OptionMatch[] {
  const own = reach.route.levels
    .slice(0, reach.depth + 1)
    .toReversed()
    .flatMap(({ model }) => model.fields.flatMap(({ inputs }) => inputs));
  const names = [...own, ...builtinsIn(reach.route)].flatMap((input) => {
    const negatable = isNegatable(input) || isResettable(input) ? allNames(input).filter(isLong) : [];
    return [...allNames(input), ...negatable.map((name) => `--no-${name.slice(2)}`)];
  });
  return [...new Set(names)].flatMap((name) => findOption(reach, name) ?? []);
}

/** Whether help, completion and suggestions may mention the name. */
export function isAdvertised({ name, input, negation }: OptionMatch): boolean {
  return (
    !!input &&
    !input.settings.hidden &&
    (input.names.includes(name) || (!!negation && input.names.includes(`--${name.slice(5)}`)))
  );
}

/** The promoted options, in order. The config option is one for the command that respells it so. */
export function promotedIn(route: Route): readonly Input[] {
  const { model } = route.leaf;
  if (!model.settings.builtins?.config) return model.promoted;
  return [...builtinsIn(route).filter(({ position }) => position), ...model.promoted].sort(
    (a, b) => a.position - b.position,
  );
}
