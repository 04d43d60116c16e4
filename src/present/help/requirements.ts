// What a run that takes some route requires, prompts for and checks. Help and the documents ask here, because a
// declaration alone is not enough: a `standalone` subcommand lifts requirements, and a shared option adds to them.

import type { Builtin, Field, Input, Rule } from "../../model/declared/command.js";
import { isExclusionRule } from "../../model/declared/queries.js";
import {
  isExcusedByStandalone,
  type Level,
  levelOfPositional,
  positionalsOf,
  type Route,
  slotOf,
  takesPartInRun,
} from "../../model/run/route.js";
import { inputsToPromptFor } from "../../resolve/given.js";
import { builtinsIn } from "../../scan/scope.js";

interface Requirements {
  readonly requiredSlots: ReadonlySet<number>;
  readonly promptsBySlot: ReadonlyMap<number, Input["settings"]["prompt"]>;
}

/** Every row of a page asks, so the answers are worked out once for each route. */
const cache = new WeakMap<Route, Requirements>();

/** Positionals are filled in order. So one that `standalone` waives must still be typed if a needed one follows it. */
function slotsAheadOfNeededWords(route: Route): number[] {
  const positionals = positionalsOf(route).filter(({ field }) => field.required);
  const isNeeded = (input: Input) => takesPartInRun(route, levelOfPositional(route, input), input.field);
  const ahead = route.handler?.least ? positionals : positionals.slice(0, positionals.findLastIndex(isNeeded) + 1);
  return ahead.map((input) => slotOf(levelOfPositional(route, input), input.field));
}

function requirementsOf(route: Route): Requirements {
  const known = cache.get(route);
  if (known) return known;
  const required = route.levels.flatMap((level) =>
    level.model.fields
      .filter((field) => field.required && takesPartInRun(route, level, field))
      .map((field) => slotOf(level, field)),
  );
  const requirements = {
    requiredSlots: new Set([...required, ...slotsAheadOfNeededWords(route)]),
    promptsBySlot: new Map(
      inputsToPromptFor(route, []).map(({ level, input }) => [slotOf(level, input.field), input.settings.prompt]),
    ),
  };
  cache.set(route, requirements);
  return requirements;
}

/** A default subcommand may spell the option in its own way, so the route's own spelling decides. */
function isBuiltinRequired(route: Route, builtin: Builtin): boolean {
  const isLifted = route.levels.some(({ choice }) => choice?.subcommand.settings.standalone);
  return !isLifted && builtinsIn(route).some((input) => input.builtin === builtin && input.field.required);
}

/** Whether leaving the input's field without a value is an error. */
export function isRequired(route: Route, level: Level, { field, builtin }: Input): boolean {
  return builtin ? isBuiltinRequired(route, builtin) : requirementsOf(route).requiredSlots.has(slotOf(level, field));
}

/** The `prompt` with which a field is asked for when nothing sets it. */
export function promptOf(route: Route, level: Level, field: Field): Input["settings"]["prompt"] {
  return requirementsOf(route).promptsBySlot.get(slotOf(level, field));
}

/**
 * A level's rules as they are checked. If `standalone` waives a rule's fields, none is required, but they still
 * conflict.
 */
export function rulesInForce(route: Route, level: Level): Rule[] {
  return level.model.rules.flatMap((rule): Rule[] => {
    if (!rule.fields.every((field) => isExcusedByStandalone(route, level, field))) return [rule];
    return isExclusionRule(rule) ? [{ ...rule, kind: "atMostOne" }] : [];
  });
}
