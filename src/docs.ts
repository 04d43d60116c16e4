import { variable } from "./host/process.js";
import type { Env } from "./model/env.js";
import { describeTree, type ProgramDescription } from "./present/docs/describe.js";
import { type JsonSchema, schemaOf } from "./present/docs/json-schema.js";
import { manPage } from "./present/docs/man.js";
import { markdownPage } from "./present/docs/markdown.js";
import { skillText } from "./present/docs/skill.js";
import { loadTree } from "./runtime/routing/tree.js";

export type { CommandDescription, InputDescription, ProgramDescription } from "./present/docs/describe.js";

/**
 * The settings of a generated document.
 *
 * @example
 * await toMarkdown(Tool, { locale: "fr" });
 */
export interface DocumentSettings {
  /** The language to write in. By default the command's `locale`, else the first of each description. */
  readonly locale?: string;
}

/**
 * The settings of a man page.
 *
 * @example
 * await toMan(Tool, { date: new Date("2030-01-31") });
 */
export interface ManSettings extends DocumentSettings {
  /** The date at its foot. By default `SOURCE_DATE_EPOCH`, else today. */
  readonly date?: Date;
}

/**
 * The whole tree of commands as plain JSON, without the defaults of secrets.
 *
 * @example
 * const { options, subcommands } = await describe(Tool);
 */
export async function describe(
  command: Env | (new () => Env),
  settings: DocumentSettings = {},
): Promise<ProgramDescription> {
  return describeTree(await loadTree(command), settings.locale);
}

/**
 * A Markdown manual of the whole tree of commands.
 *
 * @example
 * await writeFile("manual.md", await toMarkdown(Tool));
 */
export async function toMarkdown(command: Env | (new () => Env), settings: DocumentSettings = {}): Promise<string> {
  return markdownPage(await loadTree(command), settings.locale);
}

/**
 * A man page, for section 1, of the whole tree of commands.
 *
 * @example
 * await writeFile("tool.1", await toMan(Tool));
 */
export async function toMan(command: Env | (new () => Env), settings: ManSettings = {}): Promise<string> {
  const epoch = Number(variable({}, "SOURCE_DATE_EPOCH"));
  const date = settings.date ?? new Date(Number.isFinite(epoch) ? epoch * 1000 : Date.now());
  return manPage(await loadTree(command), date, settings.locale);
}

/**
 * A JSON Schema (draft 7) of the config file, for editors and validators.
 *
 * @example
 * await writeFile("tool.schema.json", JSON.stringify(await toJsonSchema(Tool)));
 */
export async function toJsonSchema(
  command: Env | (new () => Env),
  settings: DocumentSettings = {},
): Promise<JsonSchema> {
  return schemaOf(await loadTree(command), settings.locale);
}

/**
 * A `SKILL.md` in the Agent Skills format, which tells an AI agent what the tool is for and how to call it.
 * Save it in a folder that has the skill's name.
 *
 * @example
 * await writeFile("skills/hub/SKILL.md", await toSkill(Hub));
 */
export async function toSkill(command: Env | (new () => Env), settings: DocumentSettings = {}): Promise<string> {
  return skillText(await loadTree(command), settings.locale);
}
