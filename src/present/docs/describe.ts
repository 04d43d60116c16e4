// The versioned JSON description. Within a format version, keys are only ever added.

import { discoveryPlaces } from "../../gather/config.js";
import { commandPath } from "../../host/process.js";
import type { CommandSettings, ConfigPlace } from "../../model/command-settings.js";
import type { Input, Rule } from "../../model/declared/command.js";
import { mainInput } from "../../model/declared/queries.js";
import { variablesOf } from "../../model/declared/variables.js";
import type { ValueRules } from "../../model/field-settings.js";
import { choicesOf, deprecationOf, type Level, type Route } from "../../model/run/route.js";
import { formatAsWords } from "../../values/format.js";
import { setAsArray } from "../../values/lists.js";
import { rulesIn } from "../../values/rules/value-rules.js";
import { choicesOfInput, defaultWords, initialOrSchemaDefault } from "../help/notes.js";
import { pageOf } from "../help/page.js";
import { isRequired, promptOf, rulesInForce } from "../help/requirements.js";
import { type Language, languageOf } from "../language.js";
import { type CommandNode, defaultRouteOf, usageLines } from "./node.js";

/** Plain JSON. */
export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json };

/** The rules for an input's values, such as `min` and `max`, under the names of their settings. */
type DescribedRules = { readonly [Name in Exclude<keyof ValueRules, "choices" | "pattern">]?: Json };

/**
 * An option, a positional argument or an environment variable, as `describe` returns it.
 *
 * @example
 * const required: InputDescription[] = (await describe(Tool)).options.filter((option) => option.required);
 */
export interface InputDescription extends DescribedRules {
  /** The field that it binds; `group.field` inside a group. */
  readonly field: string;
  /** An option's names with their dashes; a positional's or variable's one name. */
  readonly names: readonly string[];
  /** The names that help leaves out. */
  readonly aliases: readonly string[];
  readonly description: string;
  /** `"value"` takes words. The others are flags: a boolean, a stored constant, a counter. */
  readonly kind: "value" | "switch" | "constant" | "count";
  /** The type's name, or one for each word of a tuple. */
  readonly types: readonly string[];
  readonly shape: "single" | "list" | "map";
  /** The fewest and most words per occurrence. `null` is no limit. */
  readonly nargs: readonly [min: number, max: number | null];
  /** Whether this command fails without it. A `standalone` subcommand does not need what its parent requires. */
  readonly required: boolean;
  /** A JSON value where there is one, else as it would be typed. Absent for a secret. */
  readonly default?: Json;
  readonly choices?: readonly string[];
  /** The source of the regular expression. */
  readonly pattern?: string;
  /** The variables that set the field. */
  readonly env: readonly string[];
  /** The positional that an option is promoted from, counted from 1. */
  readonly position?: number;
  readonly heading?: string;
  readonly hidden: boolean;
  readonly secret: boolean;
  /** `true`, or the advice that comes with the warning. */
  readonly deprecated: boolean | string;
  /** What help shows in place of a computed default. `default` is then absent, except for a method's positional, which has both. */
  readonly defaultText?: string;
  /** The question, or `true`, if the value is asked for when no source gives one. */
  readonly prompt?: true | string;
  /** The fields that it gives, with their values as they would be typed. A secret's is `null`. */
  readonly implies?: { readonly [field: string]: Json };
  /** Where on the command line a positional goes, if that is special. */
  readonly place?: "leading" | "afterDashes" | "last" | "passthrough";
  /** Set for the option that `-5` sets. */
  readonly numeric?: true;
  /** For a map, the value of a key without `=`. */
  readonly implicitValue?: string;
}

/**
 * A command or subcommand.
 *
 * @example
 * const subcommands: readonly CommandDescription[] = (await describe(Tool)).subcommands;
 */
export interface CommandDescription {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly version?: string;
  readonly description: string;
  /** Its forms, one line each. */
  readonly usage: readonly string[];
  readonly examples: readonly { readonly line: string; readonly explanation: string }[];
  readonly epilog: string;
  /** Its own, without inherited and built-in ones. */
  readonly options: readonly InputDescription[];
  readonly positionals: readonly InputDescription[];
  /** The variables of fields that have no option or positional. */
  readonly variables: readonly InputDescription[];
  /** Its constraints. `conflicts` is an `atMostOne`; in a `requires`, the first field needs the second. */
  readonly constraints: readonly { readonly kind: Rule["kind"]; readonly fields: readonly string[] }[];
  readonly subcommands: readonly CommandDescription[];
  /** Whether it runs when no word chooses a subcommand. */
  readonly default: boolean;
  readonly hidden: boolean;
  readonly deprecated: boolean | string;
  /** Set if a word that names no subcommand runs an external command. */
  readonly external?: true;
  /** How a word with one dash is read, if not as a cluster in which a value follows its letter. */
  readonly clusters?: false | "letters";
  /** The places where config files are looked for, from the lowest rank to the highest. */
  readonly configFiles?: readonly ConfigPlace[];
  readonly envFiles?: readonly string[];
}

/**
 * The root command, with the version of this format.
 *
 * @example
 * const program: ProgramDescription = await describe(Tool);
 */
export interface ProgramDescription extends CommandDescription {
  readonly formatVersion: 1;
}

const isPlain = (value: unknown): value is Json =>
  Array.isArray(value)
    ? value.every(isPlain)
    : typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);

/** In a union, the number of an enum's member is typed as its name. */
const isOwnSpelling = (input: Input, value: Json): boolean =>
  !input.converters.some(({ union }) => union) || String(formatAsWords(input, value)) === String(value);

/** A field's default as JSON. A secret has none. */
export function defaultOf(level: Level, input: Input): Json | undefined {
  const { field, converters } = input;
  const written = initialOrSchemaDefault(level, input);
  const initial = field.isSet ? setAsArray(written) : written;
  if (field.secret || input.settings.defaultText !== undefined) return undefined;
  if (field.specDefault !== undefined) return field.specDefault;
  if (
    isPlain(initial) &&
    !converters.some(({ kind, format }) => kind === "custom" && format) &&
    isOwnSpelling(input, initial)
  )
    return initial;
  const words = formatAsWords(input, initial);
  return field.shape === "single" && converters.length === 1 ? words?.[0] : words;
}

function describedRules({ settings }: Input): DescribedRules {
  const entries = rulesIn(settings).flatMap(({ name, rule: { presentation }, setting }) =>
    presentation ? [[name, presentation.described(setting)]] : [],
  );
  return Object.fromEntries(entries);
}

function impliedBy({ model }: Level, input: Input): InputDescription["implies"] {
  const entries = model.implications
    .filter(({ trigger }) => trigger === input)
    .map(({ target, value }) => {
      const shown = isPlain(value) ? value : formatAsWords(mainInput(target), value);
      return [target.key, target.secret ? null : (shown ?? null)];
    });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

const flagOrText = (deprecated: Input["settings"]["deprecated"], { localize }: Language): boolean | string =>
  typeof deprecated === "boolean" || deprecated === undefined ? deprecated === true : localize(deprecated);

function describeInput(route: Route, input: Input, language: Language): InputDescription {
  const level = route.last;
  const { field, settings, kind } = input;
  const variables = variablesOf(field, level.settings.envPrefix);
  const files = level.settings.secretFiles && field.secret ? variables.map(({ name }) => `${name}_FILE`) : [];
  const isParameter = field.parameterOf && kind === "positional" && field.shape === "single";
  const place = (["afterDashes", "last", "passthrough"] as const).find((key) => settings[key]);
  return {
    field: field.key,
    names:
      kind === "option"
        ? input.names
        : [variables.find((variable) => variable.input === input && kind === "variable")?.name ?? input.key],
    aliases: settings.aliases ?? [],
    description: language.localize(input.description),
    kind: input.mode,
    types: input.converters.map(({ name, kind }) => (field.secret && kind === "union" ? "value" : name)),
    shape: field.shape,
    nargs: [input.least, input.most === Infinity ? null : input.most],
    required: isRequired(route, level, input),
    default: defaultOf(level, input),
    choices: choicesOfInput(input),
    ...describedRules(input),
    env: [...variables.map(({ name }) => name), ...files],
    position: input.position || undefined,
    heading: language.localize(settings.heading) || undefined,
    hidden: settings.hidden === true,
    secret: field.secret,
    deprecated: flagOrText(settings.deprecated, language),
    defaultText: language.localize(settings.defaultText) || (isParameter ? defaultWords(level, input)?.[0] : undefined),
    prompt: flagOrText(promptOf(route, level, field), language) || undefined,
    implies: impliedBy(level, input),
    place: level.model.leading.includes(input) ? "leading" : place,
    numeric: settings.numeric || undefined,
    implicitValue: field.secret ? undefined : field.map?.implicit,
  };
}

function describeCommand(node: CommandNode, locale: string | undefined): CommandDescription {
  const { run, children } = node;
  const language = languageOf(run, locale);
  const page = pageOf(run, language, { defaultRoute: undefined });
  const level = run.route.last;
  const { handler } = run.route;
  const { fields } = level.model;
  const settings: CommandSettings = handler ? {} : level.settings;
  const places = handler ? [] : discoveryPlaces(run);
  const declared = choicesOf(run.route).at(-1)?.subcommand.settings;
  const inputs = fields.flatMap((field) => field.inputs);
  const described = (some: readonly Input[]) => some.map((input) => describeInput(run.route, input, language));
  return {
    name: commandPath(run).at(-1) as string,
    aliases: declared?.aliases ?? [],
    version: settings.version,
    description: page.description,
    usage: usageLines(pageOf(run, language, { defaultRoute: defaultRouteOf(node) })),
    examples: page.examples,
    epilog: page.epilog,
    options: described(inputs.filter(({ kind }) => kind === "option")),
    positionals: described(inputs.filter(({ kind }) => kind === "positional")),
    variables: described(inputs.filter(({ field }) => field.inputs.every(({ kind }) => kind === "variable"))),
    constraints: rulesInForce(run.route, level).map((rule) => ({
      kind: rule.kind,
      fields: rule.fields.map(({ key }) => key),
    })),
    subcommands: children.map((child) => describeCommand(child, locale)),
    default: declared?.default === true,
    hidden: declared?.hidden === true,
    deprecated: flagOrText(deprecationOf(level), language),
    external: settings.external ? true : undefined,
    clusters: settings.clusters === true ? undefined : settings.clusters,
    configFiles: places.length > 0 ? places : undefined,
    envFiles: settings.envFiles,
  };
}

/** The round trip leaves out what is undefined, and shares no array with the model. */
export const describeTree = (root: CommandNode, locale: string | undefined): ProgramDescription =>
  JSON.parse(JSON.stringify({ formatVersion: 1, ...describeCommand(root, locale) }));
