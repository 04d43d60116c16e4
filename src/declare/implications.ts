// Resolves and checks the setting `implies`.

import type { Field, Implication, Input, Model } from "../model/declared/command.js";
import { type DefinitionProblem, type Reject, rejectorFor } from "../model/declared/definition-problems.js";
import { converterAt, isExclusionRule, mainInput } from "../model/declared/queries.js";
import { canProduce } from "../values/converters.js";
import { entriesIn, setAsArray } from "../values/lists.js";
import { isMap, propertyOf } from "../values/objects.js";
import { passesRules } from "../values/rules/value-rules.js";
import { checkChosen } from "./checks/inputs.js";
import { fieldNamed } from "./rules.js";

/** Whether the field can hold the value, as far as its type is known. */
function canHold(target: Field, value: unknown): boolean {
  const { converters, mode, settings } = mainInput(target);
  // A field that only flags set has no type of its own.
  if (mode === "constant" && target.initialKind === "none") return true;
  if (target.shape === "map") {
    const fits = target.map?.isRecord ? propertyOf(value, "constructor") === Object : isMap(value);
    return fits && entriesIn(value as object).every(([, item]) => canProduce(converterAt(converters, 0), item));
  }
  const depth = Number(target.shape === "list") + Number(converters.length > 1);
  const items = target.isSet ? setAsArray(value) : value;
  if (depth > 0 && !Array.isArray(items)) return false;
  // `checkChosen` has a better message for a value that is not among the choices.
  const { choices: _, ...rules } = settings;
  return [items].flat(depth).every((item, index) => {
    const converter = converterAt(converters, index);
    return canProduce(converter, item) && passesRules(rules, item, converter);
  });
}

function implicationsOf(model: Model, trigger: Input, reject: Reject): Implication[] {
  return Object.entries(trigger.settings.implies ?? {}).flatMap(([name, value]) =>
    fieldNamed(model, name, trigger.field.key, "implies", reject).map((target) => {
      if (target.callback) reject("needs", "'implies'", `a field, and '${name}' is a method`);
      else if (!canHold(target, value)) reject("needs", "'implies'", `a value that '${name}' can hold`);
      else checkChosen(mainInput(target), `the value implied for '${name}'`, value, reject);
      const isExcluded = model.rules.some(
        (rule) => isExclusionRule(rule) && rule.fields.includes(target) && rule.fields.includes(trigger.field),
      );
      if (isExcluded && value !== false) reject("contradiction", `implying '${name}'`, "a conflict between the two");
      return { trigger, target, value };
    }),
  );
}

/** Adds the implications, each after those that could give its trigger. */
export function addImplications(model: Model, problems: DefinitionProblem[]): void {
  const all = model.fields.flatMap(({ inputs, where }) =>
    inputs.flatMap((trigger) => implicationsOf(model, trigger, rejectorFor(problems, where))),
  );
  const done = new Set<Field>();

  function visit(field: Field, path: readonly Field[]): void {
    if (path.includes(field)) return rejectorFor(problems, field.where)("impliesLoop");
    if (done.has(field)) return;
    const own = all.filter(({ target }) => target === field);
    for (const { trigger } of own) visit(trigger.field, [...path, field]);
    done.add(field);
    model.implications.push(...own);
  }

  for (const { target } of all) visit(target, []);
}
