// Random command trees, with base classes, groups, default and linked subcommands and stacked decorators, and lines for them.
import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind";
import fc from "fast-check";

const text = fc.constantFrom("alpha", "two words", "Zoë", "007", "a#b", "it's", "x=y");
const whole = fc.integer({ min: -20, max: 900 }).map(String);
const isText = (value) => typeof value === "string";
const listOf = (holds) => (value) => Array.isArray(value) && value.every(holds);

/** Each kind of field: its settings, its initial value, words that it accepts, and what it may hold. */
export const KINDS = {
  flag: { initial: () => false, words: fc.constant([]), holds: (value) => typeof value === "boolean" },
  counter: { settings: { count: true }, initial: () => 0, words: fc.constant([]), holds: Number.isInteger },
  constant: { settings: { value: "on" }, initial: () => "off", words: fc.constant([]), holds: isText },
  text: { initial: () => "start", words: fc.tuple(text), holds: isText },
  optional: {
    settings: { type: String },
    words: fc.tuple(text),
    holds: (value) => value === undefined || isText(value),
  },
  required: { settings: { type: String, required: true }, words: fc.tuple(text), holds: isText },
  secret: { settings: { secret: true }, initial: () => "", words: fc.constant(["hunter2"]), holds: isText },
  number: { initial: () => 1, words: fc.tuple(whole), holds: Number.isFinite },
  choice: {
    settings: { choices: ["red", "blue"] },
    initial: () => "red",
    words: fc.tuple(fc.constantFrom("red", "BLUE")),
    holds: (value) => value === "red" || value === "blue",
  },
  path: {
    settings: { type: types.path },
    initial: () => "out",
    words: fc.tuple(text),
    holds: (value) => value.startsWith("/") || value === "-",
  },
  list: { initial: () => ["first"], words: fc.tuple(text), holds: listOf(isText) },
  numbers: { settings: { type: [Number] }, initial: () => [], words: fc.tuple(whole), holds: listOf(Number.isFinite) },
  pair: {
    settings: { type: [String, Number] },
    words: fc.tuple(text, whole),
    holds: (value) => value === undefined || (isText(value[0]) && Number.isFinite(value[1])),
  },
  map: {
    settings: { type: types.map(Number, { implicit: "1" }) },
    initial: () => new Map(),
    words: fc.tuple(fc.constantFrom("k=1", "j=2", "bare")),
    holds: (value) => value instanceof Map,
  },
};

const field = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  hasLetter: fc.boolean(),
  hasVariable: fc.boolean(),
  implies: fc.boolean(),
});
const fields = (most) => fc.array(field, { maxLength: most });
const positionals = fc.constantFrom(
  "none",
  "none",
  "one",
  "list",
  "one and list",
  "list and last",
  "dashes",
  "callback",
);
const child = fc.record({
  fields: fields(3),
  positionals,
  inherits: fc.boolean(),
  isMethod: fc.constantFrom(false, false, true),
});

/** The plan of a tree. */
export const plans = fc.record({
  base: fields(2),
  own: fields(3),
  group: fields(2),
  positionals,
  leading: fc.constantFrom(false, false, false, true),
  children: fc.array(child, { maxLength: 2 }),
  hasDefault: fc.boolean(),
  numeric: fc.boolean(),
  settings: fc.record(
    {
      greedy: fc.boolean(),
      abbreviations: fc.boolean(),
      clusters: fc.constantFrom(true, false, "letters"),
      merge: fc.constantFrom("replace", "append"),
    },
    { requiredKeys: [] },
  ),
});

/** Builds a plan's classes. `options` lists every option with its owner: "base", "root", "group" or a subcommand's name. */
export function build(plan) {
  const options = [];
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
      const key = `${owner === "group" ? "g." : ""}${owner}-${"xyz"[index]}x`;
      const variable = key.toUpperCase().replace(/\W/g, "_");
      const letter = one.hasLetter ? `-${letters.shift()}` : undefined;
      const implied =
        one.implies && own[index + 1]?.kind === "flag" ? { implies: { [own[index + 1].field]: true } } : {};
      if (one.hasVariable && one.kind !== "constant") Env(`OWN_${variable}`)(Class.prototype, one.field);
      Option(letter, { ...one.settings, ...implied })(Class.prototype, one.field);
      options.push({ ...one, key, letter, name: `--${key}`, variable: `T_${variable}` });
    }
    return Class;
  }

  function commandOf(Base, owner, planned, shape, more = () => ({})) {
    const has = (word) => shape.split(" ").includes(word);
    const Class = classOf(Base, owner, planned, () => ({ rest: [], dashed: [], called: [], ...more() }));
    const declare = (name, settings) => Positional(settings)(Class.prototype, name);
    if (owner === "root" && plan.leading) declare("id", { type: String, leading: true });
    if (has("one")) declare("one", { type: String });
    if (has("list") || has("dashes")) declare("rest");
    if (has("last")) declare("end", { type: String, last: true });
    if (has("dashes")) declare("dashed", { afterDashes: true });
    Class.prototype.run = () => 0;
    Class.prototype.each = function (word) {
      this.called = [...this.called, word];
    };
    if (has("callback")) Positional()(Class.prototype, "each", { value: Class.prototype.each });
    return Class;
  }

  const Base = classOf(Env, "base", plan.base);
  const Grouped = classOf(Object, "group", plan.group);
  const children = plan.children.map((one, index) => {
    const name = ["build", "serve"][index];
    const method = function (words) {
      this.words = words;
    };
    return {
      ...one,
      name,
      target: one.isMethod ? method : commandOf(one.inherits ? Base : Env, name, one.fields, one.positionals),
    };
  });
  const Root = commandOf(Base, "root", plan.own, plan.positionals, () => ({
    lines: 10,
    group: new Grouped(),
    ...Object.fromEntries(children.map(({ name, target }) => [name, target])),
  }));
  if (plan.group.length > 0) Group("g")(Root.prototype, "group");
  if (plan.numeric) Option({ numeric: true })(Root.prototype, "lines");
  for (const [index, { name }] of children.entries())
    SubCommand({ default: plan.hasDefault && index === 0 })(Root.prototype, name);
  Command({ name: "tool", envPrefix: "T", ...plan.settings })(Root);
  return { Root, options, children, plan };
}

const occurrenceOf = (option) =>
  fc
    .tuple(fc.constantFrom(option.name, option.letter ?? option.name), option.words)
    .map(([name, words]) => ({ option, words: [name, ...words] }));

/** A tree, one of its commands, and the parts of a line that it accepts. */
export const cases = plans.chain((plan) => {
  const tree = build(plan);
  const choices = plan.hasDefault && tree.children.length > 0 ? tree.children : [undefined, ...tree.children];
  return fc.constantFrom(...choices).chain((chosen) => {
    const options = tree.options.filter(({ owner }) => ["base", "root", "group", chosen?.name].includes(owner));
    const shape = chosen && !chosen.isMethod ? chosen.positionals : plan.positionals;
    const least = Number(/^one|last/.test(shape));
    const most = /list|dashes|callback/.test(shape) || chosen?.isMethod ? 3 : least;
    return fc.record({
      tree: fc.constant(tree),
      chosen: fc.constant(chosen),
      options: fc.constant(options),
      needed: fc.tuple(...options.filter(({ kind }) => kind === "required").map(occurrenceOf)),
      more: options.length > 0 ? fc.array(fc.oneof(...options.map(occurrenceOf)), { maxLength: 4 }) : fc.constant([]),
      words: fc
        .integer({ min: least, max: most })
        .map((count) => Array.from({ length: count }, (_, index) => `word${index}`)),
    });
  });
});

/** The words of a case. `before` picks the options that stand ahead of the subcommand's name. */
export function lineOf({ tree, chosen, needed, more, words }, { before = () => false, named = true } = {}) {
  const all = [...needed, ...more];
  const flat = (some) => some.flatMap((occurrence) => occurrence.words);
  const name = chosen && named ? [chosen.name] : [];
  return [
    ...flat(all.filter(before)),
    ...(tree.plan.leading ? ["web1"] : []),
    ...name,
    ...flat(all.filter((one) => !before(one))),
    ...words,
  ];
}

/** The fields of the root, its group and the command that runs, as plain data. */
export function valuesOf(tool) {
  const own = (object) =>
    Object.fromEntries(Object.entries(object).filter(([name]) => !["build", "serve", "group"].includes(name)));
  return { root: own(tool), group: own(tool.group), selected: own(tool.cli.selected), path: tool.cli.path };
}
