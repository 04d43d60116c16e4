// What to write in place of a setting that does not exist. It may be another library's, misplaced or misspelt.

import { COMMAND_SETTINGS, CONFIG_SETTINGS } from "../../declare/settings/command.js";
import { MEMBER_SETTINGS } from "../../declare/settings/member.js";
import { FOREIGN_SETTINGS, type ForeignSetting } from "../../model/advice/foreign-settings.js";
import type { WrongSetting } from "../../model/declared/definition-problems.js";
import type { MemberSettingDescriptor } from "../../model/declared/setting-descriptor.js";
import { asSourceCode } from "../../values/source-text.js";

/** Finds the name that a misspelt one is close to, if any. */
export type Suggest = (typo: string, names: readonly string[]) => string | undefined;

/** An option's name with its dashes, which other libraries leave out. */
export function dashed(name: string): string {
  return name.startsWith("-") ? name : `${name.length === 1 ? "-" : "--"}${name}`;
}

function memberSetting(name: string): MemberSettingDescriptor | undefined {
  const table: Readonly<Record<string, MemberSettingDescriptor>> = MEMBER_SETTINGS;
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Whether a message can repeat the value as code. */
function isLiteral(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isLiteral);
  return ["string", "number", "boolean", "bigint"].includes(typeof value) || value instanceof RegExp;
}

/** A name as the table has it. */
const wordOf = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

/** Whether the settings mark a secret, in our word or in another library's. */
export function marksSecret({ settings, owner }: WrongSetting): boolean {
  const words = FOREIGN_SETTINGS.flatMap((row: ForeignSetting) =>
    "setting" in row && row.setting === "secret" && (row.on?.includes(owner) ?? true) ? row.words.split(" ") : [],
  );
  const isMark = (name: unknown) => typeof name === "string" && ["secret", ...words].includes(wordOf(name));
  return Object.entries(settings).some(
    ([name, value]) => isMark(name) || (/^(type|kind)$/.test(name) && isMark(value)),
  );
}

/** The settings that hold a value of the field, or tell of one. */
const REVEALING = ["choices", "implicit", "default", "defaultText", "value"];

/** The author's value as code, if our setting takes it. A secret's values are not repeated. */
export function valueAsCode(setting: string, mistake: WrongSetting): string | undefined {
  const { value, owner } = mistake;
  if (!isLiteral(value) || (REVEALING.includes(setting) && marksSecret(mistake))) return undefined;
  const commandSetting = owner === "@Command" ? COMMAND_SETTINGS[setting] : undefined;
  const descriptor = setting === "discover" ? CONFIG_SETTINGS.discover : (commandSetting ?? memberSetting(setting));
  const isAnswer = owner === "cli.ask" && setting === "default";
  return isAnswer || descriptor?.mustBe.test(value) ? asSourceCode(value) : undefined;
}

/** For a setting that names a member, the fix with the author's own names. */
function fixWithNames(word: string, { owner, value }: WrongSetting): string | undefined {
  const names = [value].flat();
  if (names.length === 0 || !names.every((name) => typeof name === "string")) return undefined;
  const isLetters = owner === "@Option" && names.every((name) => dashed(name).length === 2);
  if (word === "alias" && !isLetters && (owner === "@Option" || owner === "@SubCommand"))
    return `Write \`aliases: ${asSourceCode(owner === "@Option" ? names.map(dashed) : names)}\``;
  if (owner === "@Option" && ["name", "long", "short", "char", "flag", "flags", "alias"].includes(word))
    return `Write it in the first argument: \`@Option(${asSourceCode(names.map(dashed).join(" "))})\``;
  if (word === "name" && ["@SubCommand", "@Env", "@Group"].includes(owner))
    return `Write it as the first argument: \`${owner}(${asSourceCode(names[0])})\``;
  return undefined;
}

/** A fix in which the author's value, if it fits alone or as a list, replaces the example for a setting. */
export function withOwnValue(fix: string, setting: string, mistake: WrongSetting): string {
  const asList = typeof mistake.value === "string" ? { ...mistake, value: [mistake.value] } : mistake;
  const code = valueAsCode(setting, mistake) ?? valueAsCode(setting, asList);
  return code ? fix.replace(new RegExp(`\\b${setting}: (\\[.*?\\]|".*?")`), () => `${setting}: ${code}`) : fix;
}

/** A default may have come from the environment without any mark, so only a short and plain one is repeated. */
function withOwnDefault(fix: string, mistake: WrongSetting, where: string): string {
  const field = /\.(#?\w+)$/.exec(where)?.[1];
  const isPlain = [mistake.value].flat().every((item) => isLiteral(item) && /^[\w./ -]{0,20}$/.test(String(item)));
  if (!field || !isPlain || marksSecret(mistake) || /pass|secret|token|key|auth|credential|pin/i.test(field))
    return fix;
  return fix.replace(/`.*`/, () => `\`${field} = ${asSourceCode(mistake.value)}\``);
}

function fixOf(row: ForeignSetting, word: string, mistake: WrongSetting, where: string): string {
  if ("setting" in row) return `Write \`${row.setting}: ${valueAsCode(row.setting, mistake) ?? row.example}\``;
  if (row.keeps === "default") return withOwnDefault(row.fix, mistake, where);
  return row.keeps ? withOwnValue(row.fix, row.keeps, mistake) : (fixWithNames(word, mistake) ?? row.fix);
}

/** The rows that apply where the setting was written, by each of their words. */
function rowsFor({ owner, known }: WrongSetting): Map<string, ForeignSetting> {
  const rows = FOREIGN_SETTINGS.filter(
    (row: ForeignSetting) => (row.on?.includes(owner) ?? true) && (!("setting" in row) || known.includes(row.setting)),
  );
  return new Map(rows.flatMap((row) => row.words.split(" ").map((word) => [word, row] as const)));
}

/** Where a setting of this name does exist. */
function homeOf(name: string): string | undefined {
  if (name === "field") return "cli.option, cli.positional and cli.env";
  const homes = (memberSetting(name)?.takenBy ?? []).map((decorator) => `@${decorator}`);
  if (Object.hasOwn(COMMAND_SETTINGS, name)) homes.push("@Command");
  return homes.length > 1 ? `${homes.slice(0, -1).join(", ")} and ${homes.at(-1)}` : homes[0];
}

/** The sentence that follows "... is not a setting of ...". */
export function adviceOnUnknownSetting(mistake: WrongSetting, where: string, suggest: Suggest): string {
  const { name, known } = mistake;
  const word = wordOf(name);
  const rows = rowsFor(mistake);
  const row = rows.get(word);
  if (row) return fixOf(row, word, mistake, where);
  const home = homeOf(name);
  if (home) return `It is a setting of ${home}`;
  const meant = suggest(name, known);
  if (meant) return `Did you mean '${meant}'?`;
  return `Its settings are: ${known.toSorted().join(", ")}`;
}
