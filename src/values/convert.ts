// One word to one checked value.

import type { Converter, RuleChecks, WordContext } from "../model/declared/command.js";
import { runSteps, type Steps, waitFor } from "./async.js";
import { kindOfValue } from "./converters.js";
import { hasFlags, isRegExp, refuseObject } from "./objects.js";
import { refuse } from "./refusal.js";
import { choose } from "./rules/choices.js";

/** Applies the rules that are about a converted value, such as `min`, and returns the value to bind. */
export function checkValue(value: unknown, converter: Converter, { valueChecks }: RuleChecks): unknown {
  let checked = value;
  if (valueChecks) for (const check of valueChecks) checked = check(checked, converter);
  return checked;
}

/** The author's own type may be async, and may answer a bad word with `NaN` or an invalid date. */
function* checkCustom(result: unknown, converter: Converter, checks: RuleChecks): Steps<unknown> {
  const value = yield* waitFor(result);
  if (Number.isNaN(value)) refuse("notNumber");
  if (value instanceof Date && Number.isNaN(value.getTime())) refuse("invalidValue");
  return checkValue(value, converter, checks);
}

/** Whether it is the true or false of a union such as `boolean | string`. Checks are about its other values. */
export function isFlagValue(converter: Converter | undefined, value: unknown): boolean {
  return !!converter?.union && typeof value === "boolean";
}

/** Applies the rules that are about the string as it was typed, such as `pattern`. */
function checkText(text: string, { textChecks }: RuleChecks): void {
  if (textChecks) for (const check of textChecks) check(text);
}

/** Whether the converter, or a member of its union, gives objects of that class. */
export function givesObject({ kind, union }: Converter, object: unknown): boolean {
  return kind === kindOfValue(object) || !!union?.others.some((other) => givesObject(other, object));
}

/** An object that already has the field's type is kept. The author's own type gets its text, if that loses nothing. */
function convertObject(text: string, converter: Converter, checks: RuleChecks, context: WordContext): unknown {
  const { original } = context;
  checkText(isRegExp(original) ? original.source : text, checks);
  if (givesObject(converter, original)) {
    checkValue(original, converter, checks);
    return original;
  }
  if (converter.kind === "json" && !isRegExp(original))
    return checkValue(converter.parse(JSON.stringify(original), context), converter, checks);
  if (converter.kind !== "custom") refuseObject(original);
  if (hasFlags(original) && !converter.isSchema) refuse("patternHasFlags");
  return convertText(text, converter, { valueChecks: checks.valueChecks }, context);
}

/** Turns one word into a checked value, or a promise of one. Throws to refuse it. */
export function convertWord(text: string, converter: Converter, checks: RuleChecks, context: WordContext): unknown {
  return (typeof context.original === "object" ? convertObject : convertText)(text, converter, checks, context);
}

function convertText(text: string, converter: Converter, checks: RuleChecks, context: WordContext): unknown {
  if (!converter.union) checkText(text, checks);
  const word = converter.choices ? (choose(text, converter.choices, undefined) as string) : text;
  const value = converter.parse(word, context);
  if (isFlagValue(converter, value)) return value;
  if (converter.union) checkText(text, checks);
  return converter.kind === "custom"
    ? runSteps(checkCustom(value, converter, checks))
    : checkValue(value, converter, checks);
}
