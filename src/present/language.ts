import { variable } from "../host/process.js";
import { variablesOf } from "../model/declared/variables.js";
import type { Description } from "../model/field-settings.js";
import { type Blanks, ENGLISH, type MessageKey } from "../model/messages.js";
import { slotOfEntry } from "../model/run/layer.js";
import { entriesOf, type RunState } from "../model/run/results.js";
import { slotOf } from "../model/run/route.js";

/** The messages and descriptions of one run, in the user's language. */
export interface Language {
  builtinText(key: MessageKey, blanks?: Blanks): string;
  /** One of the author's descriptions. */
  localize(description: Description | undefined): string;
}

/**
 * The language tag in the field that `locale` names, or `false` if there is no such field. It reads the raw entries,
 * because help is printed before any field is bound.
 */
function tagInField(run: RunState, name: string): string | undefined | false {
  for (const level of run.route.levels.toReversed()) {
    const field = level.model.fields.find(({ key }) => key === name);
    if (!field) continue;
    const entries = entriesOf(run)
      .filter((entry) => slotOfEntry(entry) === slotOf(level, field))
      .sort((a, b) => a.source.rank - b.source.rank);
    const fromVariable = variablesOf(field, level.settings.envPrefix)
      .map(({ name }) => variable(run.host, name))
      .find(Boolean);
    const last = entries.at(-1);
    const tag =
      last?.input?.settings.value ??
      last?.values[0] ??
      fromVariable ??
      field.specDefault ??
      level.initials[field.index];
    return typeof tag === "string" ? tag : undefined;
  }
  return false;
}

function localeTagOf(run: RunState): string {
  const { locale } = run.route.lastClass.settings;
  const inField = locale ? tagInField(run, locale) : undefined;
  const chosen = inField === false ? locale : inField;
  return chosen || (["LC_ALL", "LC_MESSAGES", "LANG"].map((name) => variable(run.host, name)).find(Boolean) ?? "");
}

/** `fr_CA.UTF-8` as `fr-ca`. */
const normalized = (tag: string): string => (tag.split(/[.@]/, 1)[0] as string).replaceAll("_", "-").toLowerCase();

/** Whether a tag means Traditional Chinese. If the tag names no script, its region decides. */
const isTraditional = (tag: string): boolean => /^zh-(hant|tw|hk|mo)\b/.test(tag);

/** The entries that suit a tag, best first: the tag itself, shorter forms of it, then other regions of its language. */
function bestMatches<T>(byTag: Readonly<Record<string, T>>, tag: string): T[] {
  const entries = Object.entries(byTag).map(([key, value]) => ({ key: normalized(key), value }));
  const broader = entries
    .filter(({ key }) => `${tag}-`.startsWith(`${key}-`))
    .sort((a, b) => b.key.length - a.key.length);
  const sameLanguage = entries.filter(({ key }) => key.split("-")[0] === tag.split("-")[0]);
  const all = [...broader, ...sameLanguage];
  return [...all.filter(({ key }) => isTraditional(key) === isTraditional(tag)), ...all].map(({ value }) => value);
}

/** Replaces each `{name}` in a template. A list is joined with commas. */
export const fill = (template: string, blanks: Blanks = {}): string =>
  template.replace(/\{(\w+)\}/g, (whole, name: string) => {
    const value = Object.hasOwn(blanks, name) ? blanks[name] : undefined;
    return value === undefined ? whole : [value].flat().join(", ");
  });

/** `locale` overrides what the run would choose. */
export function languageOf(run: RunState, locale?: string): Language {
  const tag = normalized(locale ?? localeTagOf(run));
  const tables = bestMatches(run.route.lastClass.settings.messages ?? {}, tag);
  // The author's English messages apply wherever the built-in ones would: under LANG=C, or in a language without a
  // translation.
  tables.push(...bestMatches(run.route.lastClass.settings.messages ?? {}, "en"));
  return {
    builtinText: (key, blanks) => fill(tables.find((table) => table[key] !== undefined)?.[key] ?? ENGLISH[key], blanks),
    localize: (description = "") =>
      typeof description === "string"
        ? description
        : (bestMatches(description, tag)[0] ?? Object.values(description)[0] ?? ""),
  };
}
