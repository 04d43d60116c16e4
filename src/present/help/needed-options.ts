// The options that a usage line names one by one, and where on the command line each can be typed.

import { discoveryPlaces } from "../../gather/config.js";
import type { Field, Input } from "../../model/declared/command.js";
import { mainInput } from "../../model/declared/queries.js";
import { variablesOf } from "../../model/declared/variables.js";
import { isLong } from "../../model/names.js";
import type { RunState } from "../../model/run/results.js";
import { type Level, type Route, routeUpTo, slotOf } from "../../model/run/route.js";
import { builtinsIn, promotedIn } from "../../scan/scope.js";
import type { Language } from "../language.js";
import { isRequired, promptOf, rulesInForce } from "./requirements.js";
import { namesHere, optionsOf, valueTerm } from "./terms.js";

/** An option, or a choice between options, that the command line must have. */
interface NeededOption {
  readonly term: string;
  /** Set if it is `local` or shadowed, and so must come before the name of this command's subcommand. */
  readonly onlyAt: Level | undefined;
}

function optionTerm(run: RunState, input: Input, language: Language): string {
  const names = namesHere(run, input);
  const name = names.includes(input.label) ? input.label : (names.find(isLong) ?? names[0] ?? input.label);
  return name + valueTerm(run, input, language);
}

/** The options with which each slot can be set after the name of the route's last command. */
function termsBySlot(run: RunState, language: Language): Map<number, string[]> {
  const terms = new Map<number, string[]>();
  for (const level of run.route.levels)
    for (const input of optionsOf(run, level)) {
      const slot = slotOf(level, input.field);
      terms.set(slot, [...(terms.get(slot) ?? []), optionTerm(run, input, language)]);
    }
  return terms;
}

/**
 * Whether the field is an enclosing command's, and is usually set in another way than by its option. A token that comes
 * from an environment variable would otherwise stand in the usage line of every subcommand.
 */
function isUsuallySetElsewhere(run: RunState, level: Level, field: Field): boolean {
  const { route } = run;
  const isOfParent = slotOf(level, field) < (route.levels[route.last.namedDepth] as Level).offset;
  const hasVariable = variablesOf(field, level.settings.envPrefix).length > 0;
  const hasStore = discoveryPlaces(run).length > 0 || !!route.lastClass.settings.sources?.length;
  return isOfParent && (hasVariable || hasStore || !!promptOf(route, level, field));
}

/** The slots of a level's required options, except those that are shown among the positionals. */
function requiredSlots(run: RunState, level: Level): number[] {
  const { route } = run;
  const promoted = route.lastClass.model.promoted.map(({ field }) => slotOf(route.lastClass, field));
  return level.model.fields
    .filter((field) => isRequired(route, level, mainInput(field)) && !isUsuallySetElsewhere(run, level, field))
    .map((field) => slotOf(level, field))
    .filter((slot) => !promoted.includes(slot));
}

/** The slots of each of a level's `exactlyOne` rules that is only about options. */
function alternativeSlots(route: Route, level: Level): number[][] {
  return rulesInForce(route, level)
    .filter(({ kind, fields }) => kind === "exactlyOne" && fields.every((field) => mainInput(field).kind === "option"))
    .map(({ fields }) => fields.toSorted((a, b) => a.index - b.index).map((field) => slotOf(level, field)));
}

function neededOptions(run: RunState, language: Language): NeededOption[] {
  const { route } = run;
  const atEnd = termsBySlot(run, language);
  const placed = (level: Level, slots: readonly number[]) => {
    const isAtEnd = level === route.last || slots.every((slot) => atEnd.has(slot));
    const own = isAtEnd ? atEnd : termsBySlot({ ...run, route: routeUpTo(route, level) }, language);
    // A hidden option has no term in either place.
    const onlyAt = slots.some((slot) => own.has(slot) && !atEnd.has(slot)) ? level : undefined;
    return { terms: slots.flatMap((slot) => (onlyAt ? own : atEnd).get(slot) ?? []), onlyAt };
  };
  const config = builtinsIn(route)
    .filter((input) => isRequired(route, route.lastClass, input) && !promotedIn(route).includes(input))
    .map((input) => ({ term: optionTerm(run, input, language), onlyAt: undefined }));
  const required = route.levels
    .flatMap((level) => requiredSlots(run, level).map((slot) => ({ slot, ...placed(level, [slot]) })))
    // Commands that share an option need it only once.
    .filter(({ slot }, index, all) => all.findLastIndex((other) => other.slot === slot) === index)
    .flatMap(({ terms: [term], onlyAt }) => (term ? { term, onlyAt } : []));
  const alternatives = route.levels
    .flatMap((level) => alternativeSlots(route, level).map((slots) => placed(level, slots)))
    .flatMap(({ terms, onlyAt }) => (terms.length > 1 ? { term: `(${terms.join(" | ")})`, onlyAt } : []));
  return [...config, ...required, ...alternatives];
}

/**
 * The required options, and `(--a | --b)` for each `exactlyOne`. `atEnd` has those that follow the last command's name,
 * and `byDepth` those that only an earlier command's part of the line takes.
 */
export function neededTerms(run: RunState, language: Language): { atEnd: string[]; byDepth: string[][] } {
  const needed = neededOptions(run, language);
  const termsAt = (level: Level | undefined) => [
    ...new Set(needed.filter(({ onlyAt }) => onlyAt === level).map(({ term }) => term)),
  ];
  return { atEnd: termsAt(undefined), byDepth: run.route.levels.map(termsAt) };
}
