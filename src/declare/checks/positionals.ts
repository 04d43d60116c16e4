import type { Field, Input, Model } from "../../model/declared/command.js";
import { type DefinitionProblem, rejectorFor } from "../../model/declared/definition-problems.js";
import type { Env } from "../../model/env.js";
import { NOT_OVERRIDDEN } from "../../model/run/route.js";
import { recordsOfTarget, targetKind } from "../subcommands.js";

/**
 * Gives each stacked option the first free position, and checks that the positions run from 1 without a gap.
 * `config` is the built-in option, which may be promoted too.
 */
export function orderPromoted(model: Model, config: Input | undefined, problems: DefinitionProblem[]): void {
  const all = config?.position ? [config, ...model.promoted] : model.promoted;
  let free = 1;
  for (const input of all.filter(({ position }) => position < 0)) {
    while (all.some(({ position }) => position === free)) free++;
    input.position = free;
  }
  for (const input of all) {
    const reject = rejectorFor(problems, input.builtin ? model.where : input.field.where);
    const twin = all.find(({ position }) => position === input.position) as Input;
    if (twin !== input) reject("nameTwice", `#${input.position}`, twin.field.where);
    const before = input.position - 1;
    if (before > 0 && !all.some(({ position }) => position === before)) reject("promotion", input.position, before);
  }
  model.promoted.sort((a, b) => a.position - b.position);
}

/**
 * Makes `leading` the required positionals that no line could fill otherwise: every subcommand is a class, which takes
 * the words after its name, and the command has no `run`.
 */
export function inferLeading(
  model: Model,
  instance: object,
  targets = model.subcommands.map(({ target }) => target(instance)),
): void {
  model.isLeadingUndecided = false;
  if (!(NOT_OVERRIDDEN in (instance as Env).run) || targets.some((target) => targetKind(target) === "handler")) return;
  // A subcommand that inherits the same positional fills it.
  const isFilledBelow = ({ isOwn, lineage }: Field) =>
    !isOwn &&
    targets.some((target) =>
      recordsOfTarget(target).members.some(({ declarations }) => declarations[0] === lineage[0]),
    );
  const isCandidate = ({ field, settings }: Input) =>
    field.required && field.shape === "single" && !settings.last && !isFilledBelow(field);
  const candidates = model.positionals.filter(isCandidate);
  model.isLeadingUndecided =
    candidates.some(({ field }) => !field.isOwn) && targets.some((target) => targetKind(target) === "lazy");
  for (const input of model.isLeadingUndecided ? [] : candidates)
    model.leading.push(...model.positionals.splice(model.positionals.indexOf(input), 1));
}

/** Checks that the words can be shared out in only one way. */
export function checkPositionals(model: Model, problems: DefinitionProblem[]): void {
  const { positionals, promoted, subcommands, afterDashes } = model;
  const isOpenEnded = (input: Input) => (input.position ? input.mostPromotedWords : input.most) === Infinity;
  // A lone `string[]` is content with what is left.
  const methods = subcommands.flatMap(({ method }) =>
    method && !method.parameters.some(({ isLone }) => isLone) ? [method.model.positionals] : [],
  );
  for (const parameters of [[], ...methods]) {
    const [first, ...others] = [...promoted, ...positionals, ...parameters].filter(isOpenEnded);
    for (const { field } of others) rejectorFor(problems, field.where)("openEnded", first?.field.where ?? "");
  }
  for (const input of positionals) {
    const { passthrough, last } = input.settings;
    const reject = rejectorFor(problems, input.field.where);
    if ((passthrough || last) && input !== positionals.at(-1))
      reject("needs", passthrough ? "'passthrough'" : "'last'", "the last positional");
    if (passthrough && afterDashes) reject("contradiction", "'passthrough'", "'afterDashes'");
  }
}

/** With a digit as a name, `-1` would have two meanings. */
export function checkNumeric({ options }: Model, numeric: Input, problems: DefinitionProblem[]): void {
  const digit = [...options.keys()].find((name) => /^-\d+$/.test(name));
  if (digit) rejectorFor(problems, numeric.field.where)("contradiction", "'numeric'", `the name '${digit}'`);
}
