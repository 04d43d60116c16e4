// Random command trees, with base classes, groups, default and linked subcommands and stacked decorators, and lines for them.

import { Command, Env, Group, lazy, Option, Positional, SubCommand } from "clibind";
import fc from "fast-check";
import { z } from "zod";
import { commandSettings, KINDS, POSITIONALS, ROOT_SETTINGS, subcommandSettings, TRAITS } from "./settings.js";

const rarely = fc.constantFrom(false, false, false, true);
const field = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS), "flag", "flag", "text"),
  hasLetter: fc.boolean(),
  hasVariable: fc.boolean(),
  traits: fc.uniqueArray(fc.constantFrom(...Object.keys(TRAITS), "implying", "implying"), { maxLength: 2 }),
});
const fields = (least, most) => fc.array(field, { minLength: least, maxLength: most });
const positionals = fc.constantFrom(...POSITIONALS);
const child = fc.record({
  fields: fields(0, 3),
  positionals,
  inherits: fc.boolean(),
  isMethod: rarely,
  settings: subcommandSettings,
});

/** The plan of a tree. */
export const plans = fc.record({
  base: fields(0, 2),
  own: fields(1, 3),
  group: fields(0, 2),
  positionals,
  leading: rarely,
  inheritsLeading: fc.boolean(),
  children: fc.array(child, { maxLength: 2 }),
  hasDefault: fc.boolean(),
  numeric: fc.boolean(),
  isConstrained: rarely,
  settings: commandSettings,
});

/** The ways to declare an option with its letter and its variable. `declare` applies a decorator. */
export const SPELLINGS = {
  settings: (declare, { letter, own, settings }) => declare(Option, letter, { ...settings, ...(own && { env: own }) }),
  spec: (declare, { letter, own, settings }) =>
    declare(Option, [letter, own && `$${own}`].filter(Boolean).join(" ") || undefined, settings),
  names: (declare, { letter, own, settings, long }) =>
    declare(Option, undefined, { ...settings, names: [letter, long].filter(Boolean), ...(own && { env: own }) }),
  stacked(declare, option) {
    if (option.kind === "constant") return SPELLINGS.spec(declare, option);
    if (option.own)
      declare(Env, option.own, { hidden: option.settings.hidden, deprecated: option.settings.deprecated });
    declare(Option, option.letter, option.settings);
  },
};

/** A method's parameters, as the compile step writes them down. */
const parametersOf = (name) => [
  { name: "words", words: ["string"], collection: "list", isLone: true },
  { name: "options", options: [{ name: `${name}Xx`, words: ["string"], initial: "start" }] },
];

/**
 * Builds a plan's classes. `options` lists every option with its owner: "base", "root", "group" or a subcommand's name.
 * `used` has the name of every setting that was given.
 */
export function build(plan, { spelling = "settings", isLazy = false } = {}) {
  const options = [];
  const used = new Set();
  const noted = (settings) => {
    for (const key of Object.keys(settings)) used.add(key);
    return settings;
  };
  // An inherited positional is leading without saying so, in a command without `run` whose subcommands are classes.
  const isInferred =
    plan.leading &&
    plan.inheritsLeading &&
    plan.children.length > 0 &&
    plan.children.every(({ isMethod }) => !isMethod);
  const letters = [..."abcdefgijklmopqrstuwxyz"];

  function classOf(Base, owner, planned, more = () => ({})) {
    const own = planned.map((one, index) => ({ ...one, ...KINDS[one.kind], owner, field: `${owner}${"XYZ"[index]}x` }));
    const initials = () => ({ ...Object.fromEntries(own.map((one) => [one.field, one.initial?.()])), ...more() });
    const Class = class extends Base {
      constructor() {
        super();
        Object.assign(this, initials());
      }
    };
    for (const [index, one] of own.entries()) {
      const long = `${owner}-${"xyz"[index]}x`;
      const key = `${owner === "group" ? "g." : ""}${long}`;
      const variable = key.toUpperCase().replace(/\W/g, "_");
      const traits = one.traits.filter((trait) => trait !== "conflicting" || one.traits.length === 1);
      const option = {
        ...one,
        key,
        long: `--${long}`,
        name: `--${key}`,
        letter: one.hasLetter ? `-${letters.shift()}` : undefined,
        variable: `T_${variable}`,
        own: one.hasVariable ? `OWN_${variable}` : undefined,
        settings: Object.assign({}, one.settings, ...traits.map((trait) => TRAITS[trait](one, own[index + 1]))),
      };
      const declare = (decorator, spec, settings) => decorator(spec, noted(settings))(Class.prototype, one.field);
      SPELLINGS[spelling](declare, option);
      options.push(option);
    }
    return Class;
  }

  function commandOf(Base, owner, planned, shape, more = () => ({})) {
    const Class = classOf(Base, owner, planned, () => ({ rest: [], dashed: [], called: [], ...more() }));
    Class.prototype.run = () => 0;
    Class.prototype.each = function (word) {
      this.called = [...this.called, word];
    };
    const leading = owner === "root" && plan.leading && !isInferred && { id: { type: String, leading: true } };
    for (const [name, settings] of Object.entries({ ...leading, ...shape }))
      Positional(noted(settings))(Class.prototype, name, name === "each" ? { value: Class.prototype.each } : undefined);
    return Class;
  }

  const Base = classOf(Env, "base", plan.base);
  const Between = class extends Base {};
  if (isInferred) Positional({ type: String, required: true })(Between.prototype, "id");
  const Grouped = classOf(Object, "group", plan.group);
  const children = plan.children.map((one, index) => {
    const name = ["build", "serve"][index];
    const method = function (words) {
      this.words = words;
    };
    const Class = one.isMethod ? undefined : commandOf(one.inherits ? Base : Env, name, one.fields, one.positionals);
    return {
      ...one,
      name,
      hasParameters: one.isMethod && one.inherits,
      target: Class && isLazy ? lazy(async () => ({ default: Class })) : (Class ?? method),
    };
  });
  const Root = commandOf(Between, "root", plan.own, isInferred ? {} : plan.positionals, () => ({
    lines: 10,
    group: new Grouped(),
    ...Object.fromEntries(children.map(({ name, target }) => [name, target])),
  }));
  if (isInferred) delete Root.prototype.run;
  if (plan.group.length > 0) Group("g", noted({ heading: "Grouped" }))(Root.prototype, "group");
  if (plan.numeric) Option(noted({ numeric: true }))(Root.prototype, "lines");
  for (const [index, { name, settings, hasParameters }] of children.entries()) {
    const own = hasParameters && {
      parameters: { [`${name}Xx`]: { env: `OWN_${name.toUpperCase()}_XX` } },
      ...(index > 0 && { schema: z.object({ [`${name}Xx`]: z.string() }) }),
    };
    const annotation = hasParameters ? [{ $annotation: { parameters: parametersOf(name) } }] : [];
    SubCommand(noted({ default: plan.hasDefault && index === 0, ...settings, ...own }), ...annotation)(
      Root.prototype,
      name,
    );
    if (!hasParameters) continue;
    const variable = `${name.toUpperCase()}_XX`;
    options.push({
      ...KINDS.text,
      kind: "text",
      settings: {},
      owner: name,
      key: `${name}-xx`,
      name: `--${name}-xx`,
      variable: `T_${variable}`,
      own: `OWN_${variable}`,
    });
  }
  const rules = plan.isConstrained && {
    ...(plan.numeric && { constraints: [{ atLeastOne: ["lines", "rootXx"] }] }),
    ...(children.length > 0 && { subcommandRequired: true }),
  };
  Command(noted({ ...ROOT_SETTINGS, ...plan.settings, ...rules }))(Root);
  return { Root, options, children, plan, used, isInferred };
}

const occurrenceOf = (option) =>
  fc
    .tuple(fc.constantFrom(option.name, option.letter ?? option.name), option.words)
    .map(([name, words]) => ({ option, words: [name, ...words] }));

/** A tree, one of its commands, and the parts of a line that it accepts, unless a rule between options refuses it. */
export const casesOf = (somePlans) =>
  somePlans.chain((plan) => {
    const tree = build(plan);
    const isNeeded = (plan.hasDefault || plan.isConstrained || tree.isInferred) && tree.children.length > 0;
    return fc.constantFrom(...tree.children, ...(isNeeded ? [] : [undefined])).chain((chosen) => {
      const options = tree.options.filter(({ owner }) => ["base", "root", "group", chosen?.name].includes(owner));
      const shape = chosen && !chosen.isMethod ? chosen.positionals : plan.positionals;
      const least = Number("one" in shape || "end" in shape);
      const most = "rest" in shape || "each" in shape || chosen?.isMethod ? 3 : least;
      return fc.record({
        tree: fc.constant(tree),
        chosen: fc.constant(chosen),
        options: fc.constant(options),
        needed: fc.tuple(...options.filter(({ kind }) => kind === "required").map(occurrenceOf)),
        more: fc.array(fc.oneof(...options.map(occurrenceOf)), { minLength: 1, maxLength: 4 }),
        words: fc
          .integer({ min: least, max: most })
          .map((count) => Array.from({ length: count }, (_, index) => `word${index}`)),
      });
    });
  });

/** The words of a case. `before` picks the options that stand ahead of the subcommand's name, as a local one always does. */
export function lineOf({ tree, chosen, needed, more, words }, { before = () => false, named = true } = {}) {
  const all = [...needed, ...more];
  const isAhead = (one) => one.option.settings.local || before(one) || (!chosen && tree.plan.leading);
  const flat = (some) => some.flatMap((occurrence) => occurrence.words);
  return [
    ...flat(all.filter(isAhead)),
    ...(tree.plan.leading ? ["web1"] : []),
    ...(chosen && named ? [chosen.name] : []),
    ...flat(all.filter((one) => !isAhead(one))),
    ...words,
  ];
}

/** The fields of the root, its group and the command that runs, as plain data. */
export function valuesOf(tool) {
  const own = (object) =>
    Object.fromEntries(Object.entries(object).filter(([name]) => !["build", "serve", "group"].includes(name)));
  const { path, selected } = tool.cli;
  const ofMethod = selected === tool && path.length > 0 && tool.get(`${path[0]}-xx`);
  return { root: own(tool), group: own(tool.group), selected: own(selected), path, ofMethod };
}
