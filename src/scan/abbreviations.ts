// The names that a prefix may stand for, under the setting `abbreviations`.

import { allNames } from "../model/declared/queries.js";
import { isNegative, isShort } from "../model/names.js";
import type { Route } from "../model/run/route.js";
import { namesInScope, type OptionMatch, type OptionScope, unknownOptionMatch } from "./scope.js";

/** Listing the names in scope takes time, so it is done once for each route and depth. */
const cache = new WeakMap<Route, Map<number, readonly OptionMatch[]>>();

/** The names that can be abbreviated. A `--no-` form is one only if it is declared. */
function longNamesIn(scope: OptionScope): readonly OptionMatch[] {
  const byDepth = cache.get(scope.route) ?? new Map<number, readonly OptionMatch[]>();
  const isWanted = ({ name, input }: OptionMatch) =>
    name[0] === "-" && !isShort(name) && !!input && allNames(input).includes(name);
  const names = byDepth.get(scope.depth) ?? namesInScope(scope).filter(isWanted);
  cache.set(scope.route, byDepth.set(scope.depth, names));
  return names;
}

/** One name of each option that the prefix could abbreviate. */
export function expansionsOf(scope: OptionScope, prefix: string): OptionMatch[] {
  const { abbreviations, undeclared } = scope.route.lastClass.settings;
  if (!abbreviations || !/^--?[^-]/.test(prefix) || (undeclared && isShort(prefix))) return [];
  const all = longNamesIn(scope).filter(({ name }) => name.startsWith(prefix));
  // `--n` is `--name`, even beside `--no-cache`.
  const matches = all.every(({ name }) => isNegative(name)) ? all : all.filter(({ name }) => !isNegative(name));
  return matches.filter(({ input }, index) => matches.findIndex((other) => other.input === input) === index);
}

/** The one option that a prefix abbreviates, else a match for an unknown name. */
export function abbreviated(scope: OptionScope, prefix: string): OptionMatch {
  const [first, second] = expansionsOf(scope, prefix);
  return first && !second ? first : unknownOptionMatch(prefix);
}
