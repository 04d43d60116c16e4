// All that is known of each rule for values: its setting, its check, and how help, `describe` and JSON Schema show it.
// A new rule is declared in `ValueRules` (model/field-settings.ts), has an entry here, and has its texts in model/messages.ts.

import type { Converter, RuleChecks } from "../../model/declared/command.js";
import type { Expectation, MemberSettingDescriptor } from "../../model/declared/setting-descriptor.js";
import type { ValueRules } from "../../model/field-settings.js";
import type { Blanks, MessageKey } from "../../model/messages.js";
import { canProduce, canProduceNumber, formatValue } from "../converters.js";
import { isDate } from "../objects.js";
import { isRefusal, refuse } from "../refusal.js";
import { choose } from "./choices.js";

const FIELDS = ["Option", "Positional", "Env"] as const;

/** Each decorator of a field takes a rule, which then holds for every source of that field's values. */
const FOR_ALL_SOURCES = { takenBy: FIELDS, sharedBy: FIELDS };

/** How a rule is shown. */
interface Presentation<Setting> {
  /** Its note in help. */
  note(setting: Setting, converter: Converter | undefined): readonly [MessageKey, Blanks];
  /** What `describe` has under the setting's name. */
  described(setting: Setting): string | number | boolean;
  /** Its JSON Schema keyword, with the type that it applies to. A value of `undefined` leaves the keyword out. */
  keyword(setting: Setting): { readonly type: "string" | "number"; readonly name: string; readonly value: unknown };
}

/** A check calls `refuse` if the rule is broken. */
interface ValueRule<Setting> extends MemberSettingDescriptor<typeof FIELDS> {
  readonly sharedBy: typeof FIELDS;
  /** Whether it is a definition error on a flag. */
  readonly needsValue: boolean;
  /** The kind of field that the rule needs, in words, or `undefined` if one of these converters suits it. */
  neededField(setting: Setting, converters: readonly Converter[]): string | undefined;
  /** Checks the string, before it is converted. */
  checkText?(setting: Setting, text: string): void;
  /** Checks the converted value, and returns the value to bind. */
  checkValue?(setting: Setting, value: unknown, converter: Converter): unknown;
  readonly presentation: Presentation<Setting> | undefined;
}

type Bound = number | bigint | Date;

const BOUND: Expectation = {
  phrase: "a number, bigint or Date",
  test: (value) =>
    (typeof value === "number" && !Number.isNaN(value)) || typeof value === "bigint" || value instanceof Date,
};

/** In a tuple, a range holds only for the items that can be compared. */
function isComparable(value: unknown): value is Bound {
  return typeof value === "number" || typeof value === "bigint" || isDate(value);
}

function fieldNeededByBound(bound: Bound, converters: readonly Converter[]): string | undefined {
  if (!(bound instanceof Date)) return converters.some(canProduceNumber) ? undefined : "a number field";
  return converters.some((converter) => canProduce(converter, bound)) ? undefined : "a Date field";
}

function boundAsJson(bound: Bound): string | number {
  if (bound instanceof Date) return bound.toISOString();
  return typeof bound === "number" && Number.isFinite(bound) ? bound : String(bound);
}

function finiteNumber(bound: Bound): number | undefined {
  return Number.isFinite(Number(bound)) ? Number(bound) : undefined;
}

/** JSON Schema validators read a pattern with the `u` flag and no other. */
function portableSource({ source, flags }: RegExp): string | undefined {
  try {
    return /[imsvy]/.test(flags) ? undefined : new RegExp(source, "u").source;
  } catch {
    return undefined;
  }
}

/** The rules are checked and shown in this order. */
export const VALUE_RULES = {
  choices: {
    ...FOR_ALL_SOURCES,
    mustBe: { phrase: "a list that is not empty", test: (value) => Array.isArray(value) && value.length > 0 },
    needsValue: false,
    neededField: () => undefined,
    checkValue: (choices, value, converter) => choose(value, choices, converter),
    // A type can have choices too, so the presenter shows both kinds through `choicesOfInput`.
    presentation: undefined,
  },
  min: {
    ...FOR_ALL_SOURCES,
    mustBe: BOUND,
    neededField: fieldNeededByBound,
    needsValue: false,
    checkValue: (min, value, converter) =>
      isComparable(value) && value < min ? refuse("belowMin", { min: formatValue(converter, min) }) : value,
    presentation: {
      note: (min, converter) => ["minNote", { min: formatValue(converter, min) }],
      described: boundAsJson,
      keyword: (min) => ({ type: "number", name: "minimum", value: finiteNumber(min) }),
    },
  },
  max: {
    ...FOR_ALL_SOURCES,
    mustBe: BOUND,
    neededField: fieldNeededByBound,
    needsValue: false,
    checkValue: (max, value, converter) =>
      isComparable(value) && value > max ? refuse("aboveMax", { max: formatValue(converter, max) }) : value,
    presentation: {
      note: (max, converter) => ["maxNote", { max: formatValue(converter, max) }],
      described: boundAsJson,
      keyword: (max) => ({ type: "number", name: "maximum", value: finiteNumber(max) }),
    },
  },
  pattern: {
    ...FOR_ALL_SOURCES,
    mustBe: { phrase: "a regular expression", test: (value) => value instanceof RegExp },
    needsValue: true,
    neededField: () => undefined,
    checkText(pattern, text) {
      // `search` ignores the position that a global pattern remembers.
      if (text.search(pattern) < 0) refuse("noMatch", { pattern: String(pattern) });
    },
    presentation: {
      note: ({ source }) => ["patternNote", { pattern: source }],
      described: ({ source }) => source,
      keyword: (pattern) => ({ type: "string", name: "pattern", value: portableSource(pattern) }),
    },
  },
} satisfies { [Name in keyof Required<ValueRules>]: ValueRule<NonNullable<ValueRules[Name]>> };

const RULE_NAMES = Object.keys(VALUE_RULES) as (keyof ValueRules)[];

/** The rules that are set, each with the value of its setting. */
export function rulesIn(settings: ValueRules): { name: string; rule: ValueRule<unknown>; setting: unknown }[] {
  const rules = [];
  for (const name of RULE_NAMES) {
    if (settings[name] !== undefined) rules.push({ name, rule: VALUE_RULES[name], setting: settings[name] });
  }
  return rules;
}

/** Whether a rule is set that makes no sense for a flag. */
export function hasRuleNeedingValue(settings: ValueRules): boolean {
  return rulesIn(settings).some(({ rule }) => rule.needsValue);
}

/** The checks of the rules that are set, gathered once so that converting a word need not look for them. */
export function checksOf(settings: ValueRules): RuleChecks {
  const rules = rulesIn(settings);
  if (rules.length === 0) return {};
  return {
    textChecks: rules.flatMap(({ rule, setting }) => rule.checkText?.bind(rule, setting) ?? []),
    valueChecks: rules.flatMap(({ rule, setting }) => rule.checkValue?.bind(rule, setting) ?? []),
  };
}

/** Whether a value that the program gives in place of a word passes the rules that check converted values. */
export function passesRules(settings: ValueRules, value: unknown, converter: Converter): boolean {
  try {
    for (const check of checksOf(settings).valueChecks ?? []) check(value, converter);
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}
