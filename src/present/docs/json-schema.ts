// The JSON Schema of a config file. It checks each value's type; what is required may come from another source.

import { configReaderOf } from "../../files/config/reader.js";
import type { ConfigReader } from "../../gather/readers.js";
import { commandPath } from "../../host/process.js";
import type { Template } from "../../model/declared/annotation.js";
import type { Converter, Input } from "../../model/declared/command.js";
import { bareName } from "../../model/names.js";
import type { RunState } from "../../model/run/results.js";
import { type Choice, choicesOf, isErrorIgnored, type Level } from "../../model/run/route.js";
import { namesInScope, optionScopeOf } from "../../scan/scope.js";
import { choiceText } from "../../values/rules/choices.js";
import { rulesIn } from "../../values/rules/value-rules.js";
import { choicesOfInput } from "../help/notes.js";
import { type Language, languageOf } from "../language.js";
import { outcomeOfReading } from "../show-config/read-back.js";
import { defaultOf, type Json } from "./describe.js";
import type { CommandNode } from "./node.js";

/** A JSON Schema, as plain JSON. */
export type JsonSchema = Record<string, Json>;

export type Schema = Record<string, unknown>;

const ANY_WORD: Schema = { anyOf: ["string", "number", "boolean"].map((type) => ({ type })) };

/** The spellings as text that are as usual as a number. */
const AS_TEXT: Readonly<Record<string, string>> = {
  hex: "^[+-]?(0[xX])?[0-9a-fA-F_]+$",
  octal: "^[+-]?(0[oO])?[0-7_]+$",
  duration: "^([0-9_.]+ ?(d|h|ms|m|s) ?)+$",
  bytes: "^[0-9_.]+ ?(([kKmMgGtTpP][iI]?)?[bB])?$",
  bigint: "^[+-]?[0-9][0-9a-fA-F_oOxX]*$",
};

/** The keywords of the input's value rules that apply to this type. */
function ruleKeywords({ settings }: Input, type: "string" | "number"): Schema {
  const keywords: Schema = {};
  for (const { rule, setting } of rulesIn(settings)) {
    const keyword = rule.presentation?.keyword(setting);
    if (keyword?.type === type && keyword.value !== undefined) keywords[keyword.name] = keyword.value;
  }
  return keywords;
}

const GAPS: Readonly<Record<string, string>> = {
  string: "[^]*",
  number: "[+-]?[0-9.][0-9a-fA-FoOxX.+-]*",
  bigint: "-?[0-9]+",
};

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

const templatePattern = (template: Template): string =>
  `^${template.map((part, index) => (index % 2 ? GAPS[part] : literally(part))).join("")}$`;

/** A literal may be written as a string, or as the number or boolean of the same spelling. A secret's are left out. */
function unionSchema(input: Input, { literals, others }: NonNullable<Converter["union"]>): Schema {
  const { choices } = input.settings;
  if (input.field.secret) return ANY_WORD;
  const chosen =
    choices &&
    [...literals]
      .filter(([, value]) => typeof value === "boolean")
      .concat(choices.map((choice) => [choiceText(input.converters[0], choice), choice]));
  const values = (chosen ?? [...literals]).flatMap(([text, value]) =>
    (typeof value === "boolean" || typeof value === "number") && String(value) === text ? [text, value] : [text],
  );
  const open = choices ? [] : others.map((other) => wordSchema(input, other));
  return { anyOf: [...(values.length > 0 ? [{ enum: [...new Set(values)] }] : []), ...open] };
}

/** The schema of one value of an input. */
export function wordSchema(input: Input, converter: Converter): Schema {
  const { kind, name, union, template } = converter;
  const choices = choicesOfInput(input, converter);
  if (union) return unionSchema(input, union);
  if (kind === "json") return {};
  if (kind === "boolean") return { type: "boolean" };
  if (kind === "custom")
    return choices ? { enum: [...choices, ...(input.settings.choices ?? []).filter(Number.isFinite)] } : ANY_WORD;
  if (kind === "date") return { type: "string", pattern: "^(([0-9]{4}|[+-][0-9]{6})-[0-9]{2}|[0-9]{4}/|[0-9]{1,2} )" };
  if (kind !== "number" && kind !== "integer" && kind !== "bigint")
    return {
      type: "string",
      enum: kind === "text" ? choices : undefined,
      pattern: template && templatePattern(template),
      ...ruleKeywords(input, "string"),
    };
  const isUnsigned = name === "count" || name === "bytes" || name === "duration";
  const number = {
    type: kind === "number" ? "number" : "integer",
    minimum: isUnsigned ? 0 : undefined,
    ...ruleKeywords(input, "number"),
    enum: choices && input.settings.choices?.map(Number),
  };
  return AS_TEXT[name] ? { anyOf: [number, { type: "string", pattern: AS_TEXT[name] }] } : number;
}

function valueSchema(input: Input): Schema {
  const { field, converters, mode, settings, least } = input;
  if (mode === "constant") return { type: "boolean" };
  const words = converters.map((converter) => wordSchema(input, converter));
  const { length } = words;
  const one = length > 1 ? { type: "array", items: words, minItems: length, maxItems: length } : (words[0] as Schema);
  if (field.shape === "map")
    return {
      anyOf: [
        { type: "object", additionalProperties: orNull(one) },
        { type: "array", items: { type: "string", pattern: field.map?.implicit === undefined ? "^[^=]+=" : "^[^=]" } },
      ],
    };
  if (field.shape === "single" && settings.implicit !== undefined) return { anyOf: [one, { enum: [true] }] };
  if ((field.shape === "single" && !field.callback) || converters[0]?.kind === "json") return one;
  const item = settings.separator ? { anyOf: [one, { type: "string" }] } : one;
  return { anyOf: [{ type: "array", items: item }, ...(least > length ? [] : [item])] };
}

/** `null` leaves a setting unset. */
function orNull(schema: Schema): Schema {
  if (Array.isArray(schema.anyOf)) return { anyOf: [...schema.anyOf, { type: "null" }] };
  return {
    ...schema,
    type: schema.type && [schema.type, "null"],
    enum: schema.enum && [...(schema.enum as Json[]), null],
  };
}

/** An object's keys: the usual spellings, which editors offer, and the others, which are only accepted. */
class Section {
  readonly #usual = new Map<string, Schema[]>();
  readonly #other = new Map<string, Schema[]>();
  readonly #groups = new Map<string, Section>();

  constructor(readonly isOpen: boolean) {}

  set(key: string, schema: Schema, isUsual: boolean): void {
    const camelCase = key.replace(/(?<=[^-.])-([^-.])/g, (_, letter: string) => letter.toUpperCase());
    for (const spelling of new Set([key, camelCase, key.replace(/(?<=.)-/g, "_")])) {
      const keys = isUsual && spelling === key ? this.#usual : this.#other;
      keys.set(spelling, [...(keys.get(spelling) ?? []), schema]);
    }
  }

  /** A dotted key may also be written as nested objects, which is the usual way. */
  setNested(key: string, schema: Schema, isUsual: boolean): void {
    const dot = key.indexOf(".");
    this.set(key, schema, isUsual && dot < 1);
    if (dot < 1) return;
    const group = this.#groups.get(key.slice(0, dot)) ?? new Section(this.isOpen);
    this.#groups.set(key.slice(0, dot), group);
    group.setNested(key.slice(dot + 1), schema, isUsual);
  }

  finish(): Schema {
    for (const [name, group] of this.#groups) this.set(name, group.finish(), true);
    const merged = (key: string) => {
      const schemas = [...new Set([...(this.#usual.get(key) ?? []), ...(this.#other.get(key) ?? [])])];
      return schemas.length > 1 ? { anyOf: schemas } : schemas[0];
    };
    const others = [...this.#other.keys()].filter((key) => !this.#usual.has(key));
    return {
      type: ["object", "null"],
      properties: Object.fromEntries([...this.#usual.keys()].map((key) => [key, merged(key)])),
      patternProperties: Object.fromEntries(others.map((key) => [`^${literally(key)}$`, merged(key)])),
      additionalProperties: this.isOpen,
    };
  }
}

/** The default, unless a file with it would give another value. A pattern's flags would be lost, and `"007"` may be a number. */
function usableDefault(run: RunState, reader: ConfigReader, level: Level, input: Input): Json | undefined {
  const { field, converters, mode } = input;
  if (mode === "constant" || field.shape === "map" || field.specDefault !== undefined) return undefined;
  const value = defaultOf(level, input);
  // Making a document calls no type of the author's.
  if (value === undefined || converters.some(({ kind }) => kind === "custom")) return value;
  const key = [...commandPath(run).slice(1), input.key].join(".");
  const entries = reader.read(JSON.stringify({ [key]: value }), "json");
  return outcomeOfReading(run, [{ level, field }], entries) === "different" ? undefined : value;
}

/** Adds the keys that one name of an option gives. Only the usual spelling has notes, which editors show. */
function addOptionKeys(section: Section, name: string, input: Input, schema: Schema, notes: Schema | undefined): void {
  if (input.negates) section.setNested(bareName(name), schema, false);
  if (input.opposite) section.setNested(input.opposite, schema, false);
  if (input.negates && name !== input.label) return;
  const key = input.negates ? input.key : bareName(name);
  section.setNested(key, notes ? { ...notes, ...schema } : schema, notes !== undefined);
}

function addOptions(section: Section, run: RunState, { localize }: Language): void {
  const reader = configReaderOf(run);
  const annotationsOf = (level: Level, input: Input): Schema => ({
    description: localize(input.description) || undefined,
    default: usableDefault(run, reader, level, input),
    deprecated: input.settings.deprecated ? true : undefined,
  });
  for (const { name, input, level, negation } of namesInScope(optionScopeOf(run.route))) {
    if (input?.builtin?.namesFiles) section.set(bareName(name), {}, false);
    if (!input || !level) continue;
    const schema = orNull(negation && !input.negates ? { enum: [true] } : valueSchema(input));
    const isUsual = name === input.label && level === run.route.last && !input.settings.hidden;
    addOptionKeys(section, name, input, schema, isUsual ? annotationsOf(level, input) : undefined);
  }
}

/** The keys of one command: its options, and an object for each subcommand. */
function sectionOf({ run, children, recurs }: CommandNode, locale: string | undefined): Section {
  const language = languageOf(run, locale);
  const isOpen = recurs || run.route.lastClass.settings.undeclared === true || isErrorIgnored(run.route, "unknown-key");
  const section = new Section(isOpen);
  addOptions(section, run, language);
  for (const child of children) {
    const { name, description, settings } = (choicesOf(child.run.route).at(-1) as Choice).subcommand;
    const schema = {
      description: (!settings.hidden && language.localize(description)) || undefined,
      ...sectionOf(child, locale).finish(),
    };
    for (const key of [name, ...(settings.aliases ?? [])]) section.set(key, schema, key === name && !settings.hidden);
  }
  return section;
}

/** The schema of a whole tree's config file. */
export function schemaOf(root: CommandNode, locale: string | undefined): JsonSchema {
  const section = sectionOf(root, locale);
  section.set("$schema", { type: "string" }, true);
  section.set("--", { type: "array", items: { anyOf: [{ type: "string" }, { type: "number" }] } }, false);
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: commandPath(root.run)[0],
    ...section.finish(),
    type: "object",
  };
  return JSON.parse(JSON.stringify(schema));
}
