// Resolves the field names in `conflicts`, `requires` and `constraints`.
import type { Field, Model, Rule } from "../model/declared/command.js";
import { type DefinitionProblem, type Reject, rejectorFor } from "../model/declared/definition-problems.js";
import { isExclusionRule } from "../model/declared/queries.js";
import { checkedConstraint } from "./checks/settings.js";
import type { ScopedConstraints } from "./members.js";

/** A name means a neighbour in the same group before it means a field further out. */
export function fieldNamed(model: Model, name: string, from: string, setting: string, reject: Reject): Field[] {
  const groups = from.split(".");
  while (groups.pop() !== undefined) {
    const field = model.fields.find(({ key }) => key === [...groups, name].join("."));
    if (field) return [field];
  }
  const keys = model.fields.map(({ key }) => key);
  reject(model.fields[0]?.parameterOf ? "noSuchNeighbour" : "noSuchField", `'${setting}'`, name, keys);
  return [];
}

function addRule(model: Model, rule: Rule, reject: Reject): void {
  const { fields } = rule;
  if (new Set(fields).size < fields.length)
    reject("contradiction", `the field '${fields.at(-1)?.key}'`, "itself in one rule");
  else if (isExclusionRule(rule) && fields.filter((field) => field.required).length > 1) {
    reject("contradiction", "'required' on two fields", "a rule that they exclude each other");
  }
  model.rules.push(rule);
}

/** Adds a rule for each field that this one names in `conflicts` or `requires`. */
function addPairwiseRules(model: Model, field: Field, reject: Reject): void {
  for (const setting of ["conflicts", "requires"] as const) {
    const kind = setting === "conflicts" ? "atMostOne" : "requires";
    const names = new Set(field.inputs.flatMap(({ settings }) => settings[setting] ?? []));
    const others = [...names].flatMap((name) => fieldNamed(model, name, field.key, setting, reject));
    for (const other of others) addRule(model, { kind, fields: [field, other], pairwise: true }, reject);
  }
}

function addConstraints(model: Model, { keyPrefix, constraints }: ScopedConstraints, reject: Reject): void {
  const entries = constraints.flatMap((constraint) => Object.entries(checkedConstraint(constraint, reject)));
  for (const [kind, names] of entries) {
    if (!names) continue;
    if (names.length === 0) reject("needs", `'${kind}'`, "at least one field");
    const fields = names.flatMap((name) => fieldNamed(model, name, keyPrefix, kind, reject));
    addRule(model, { kind: kind as Rule["kind"], fields, pairwise: false }, reject);
  }
}

/** Two fields cannot both need and exclude each other. */
function checkRulesAgree(rules: readonly Rule[], problems: DefinitionProblem[]): void {
  const exclusions = rules.filter(isExclusionRule);
  for (const { kind, fields } of rules) {
    if (kind !== "requires" && kind !== "allOrNone") continue;
    const overlaps = exclusions.map((rule) => fields.filter((field) => rule.fields.includes(field)));
    const [first, second] = overlaps.find((overlap) => overlap.length > 1) ?? [];
    if (first && second && first !== second) {
      rejectorFor(problems, first.where)("contradiction", `needing '${second.key}'`, "a conflict between the two");
    }
  }
}

/** Adds the rules of the fields' settings and of the constraints, and checks that they can all hold. */
export function addRules(model: Model, scoped: readonly ScopedConstraints[], problems: DefinitionProblem[]): void {
  for (const field of model.fields) addPairwiseRules(model, field, rejectorFor(problems, field.where));
  for (const constraints of scoped) addConstraints(model, constraints, rejectorFor(problems, model.where));
  checkRulesAgree(model.rules, problems);
}
