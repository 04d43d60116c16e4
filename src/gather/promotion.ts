// Gives the first positionals to promoted options.

import { report, type StageContext } from "../model/run/diagnostics.js";
import { type Entry, isGivenIn, type Layer, ON_ARGV } from "../model/run/layer.js";
import type { ParsedLine } from "../model/run/results.js";
import { positionalsOf } from "../model/run/route.js";
import { tooFewWords } from "../scan/problems.js";
import { promotedIn } from "../scan/scope.js";
import { minimumOf } from "./positionals.js";

/** Returns the entries of the promoted options, and the positionals that are left. */
export function promote(line: ParsedLine, context: StageContext): { promoted: Layer; rest: readonly string[] } {
  const { route } = context;
  const promoted: Entry[] = [];
  let rest = line.positionals;
  for (const input of line.isAllPassthrough || route.handler?.external ? [] : promotedIn(route)) {
    const reserved =
      input.mostPromotedWords === Infinity ? positionalsOf(route).reduce((sum, later) => sum + minimumOf(later), 0) : 0;
    const count = Math.min(input.mostPromotedWords, rest.length - reserved);
    if (count <= 0 || isGivenIn(line.entries, route, input)) break;
    const level = input.builtin ? undefined : route.lastClass;
    const positionalsBefore = line.positionals.length - rest.length;
    if (count < input.least) report(context, tooFewWords(input, input.least, count));
    else
      promoted.push({
        ...ON_ARGV,
        input,
        level,
        name: input.label,
        values: rest.slice(0, count),
        positionalsBefore,
        extra: { promoted: true },
      });
    rest = rest.slice(count);
  }
  return { promoted, rest };
}
