// Resolves the field names in `conflicts`, `requires` and `constraints`.
import { excludes, type Field, type Model, type Rule } from "../model/command.js";
import { type Blame, blaming, type Fault } from "../model/faults.js";
import { checkedConstraint } from "./setting-checks.js";

/** A name means a neighbour in the same group before it means a field further out. */
function fieldNamed(model: Model, name: string, from: string, setting: string, blame: Blame): Field[] {
  const groups = from.split(".");
  while (groups.pop() !== undefined) {
    const field = model.fields.find(({ key }) => key === [...groups, name].join("."));
    if (field) return [field];
  }
  const keys = model.fields.map(({ key }) => key);
  blame("noSuchField", `'${setting}'`, name, keys);
  return [];
}

function addRule(model: Model, rule: Rule, blame: Blame): void {
  const { fields } = rule;
  if (new Set(fields).size < fields.length)
    blame("contradiction", `the field '${fields.at(-1)?.key}'`, "itself in one rule");
  else if (excludes(rule) && fields.filter((field) => field.required).length > 1) {
    blame("contradiction", "'required' on two fields", "a rule that they exclude each other");
  }
  model.rules.push(rule);
}

export function addRules(model: Model, faults: Fault[]): void {
  for (const field of model.fields) {
    const blame = blaming(faults, field.where);
    for (const [setting, kind] of [
      ["conflicts", "atMostOne"],
      ["requires", "requires"],
    ] as const) {
      const names = new Set(field.inputs.flatMap(({ settings }) => settings[setting] ?? []));
      for (const other of [...names].flatMap((name) => fieldNamed(model, name, field.key, setting, blame))) {
        addRule(model, { kind, fields: [field, other], pairwise: true }, blame);
      }
    }
  }

  const blame = blaming(faults, model.where);
  for (const constraint of model.settings.constraints ?? []) {
    for (const [kind, names] of Object.entries(checkedConstraint(constraint, blame))) {
      if (names?.length === 0) blame("needs", `'${kind}'`, "at least one field");
      const fields = names?.flatMap((name) => fieldNamed(model, name, "", kind, blame));
      if (fields) addRule(model, { kind: kind as Rule["kind"], fields, pairwise: false }, blame);
    }
  }

  const exclusions = model.rules.filter(excludes);
  for (const { kind, fields } of model.rules) {
    if (kind !== "requires" && kind !== "allOrNone") continue;
    const [first, second] =
      exclusions.map((rule) => fields.filter((field) => rule.fields.includes(field))).find((both) => both.length > 1) ??
      [];
    if (first && second && first !== second) {
      blaming(faults, first.where)("contradiction", `needing '${second.key}'`, "a conflict between the two");
    }
  }
}
