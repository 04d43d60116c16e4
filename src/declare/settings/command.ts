// The settings of `@Command`. Of two names that are equally near a misspelt one, the earlier is suggested.

import type { CommandSettings, ConfigSettings } from "../../model/command-settings.js";
import type { Expectation, SettingDescriptor } from "../../model/declared/setting-descriptor.js";
import {
  BOOLEAN,
  BOOLEAN_OR_FUNCTION,
  CONFIG_PLACES,
  CONSTRAINTS,
  DESCRIPTION,
  EXAMPLES,
  EXIT_CODE,
  FUNCTION,
  NAME,
  OBJECT,
  oneOf,
  PARSERS,
  SOURCES,
  STRING,
  STRINGS,
  TRANSLATIONS,
} from "./expectations.js";

interface CommandSettingDescriptor extends SettingDescriptor {
  /** Whether subcommands inherit it. Subclasses inherit every setting. */
  readonly isInherited: boolean;
}

function inherited(mustBe: Expectation): CommandSettingDescriptor {
  return { mustBe, isInherited: true };
}

function notInherited(mustBe: Expectation): CommandSettingDescriptor {
  return { mustBe, isInherited: false };
}

export const COMMAND_SETTINGS: Readonly<Record<string, CommandSettingDescriptor>> = {
  name: notInherited(NAME),
  version: notInherited(STRING),
  description: notInherited(DESCRIPTION),
  usage: notInherited(DESCRIPTION),
  epilog: notInherited(DESCRIPTION),
  examples: notInherited(EXAMPLES),
  constraints: notInherited(CONSTRAINTS),
  subcommandRequired: notInherited(BOOLEAN),
  external: notInherited(BOOLEAN_OR_FUNCTION),
  rewrite: notInherited(FUNCTION),
  envPrefix: inherited(STRING),
  envFiles: inherited(STRINGS),
  secretFiles: inherited(BOOLEAN),
  create: inherited(FUNCTION),
  clusters: inherited(oneOf(true, false, "letters")),
  config: inherited(OBJECT),
  sources: inherited(SOURCES),
  precedence: inherited(oneOf("env", "config")),
  builtins: inherited(OBJECT),
  order: inherited(oneOf("mixed", "options-first")),
  repeat: inherited(oneOf("last", "first", "error")),
  merge: inherited(oneOf("replace", "append")),
  abbreviations: inherited(BOOLEAN),
  greedy: inherited(BOOLEAN),
  assign: inherited(STRING),
  bare: inherited(BOOLEAN),
  undeclared: inherited(oneOf(true, false, "positional")),
  responseFiles: inherited(BOOLEAN_OR_FUNCTION),
  ignore: inherited(STRINGS),
  json: inherited(BOOLEAN),
  prompter: inherited(FUNCTION),
  onError: inherited(FUNCTION),
  usageExitCode: inherited(EXIT_CODE),
  sortHelp: inherited(BOOLEAN),
  locale: inherited(STRING),
  messages: inherited(TRANSLATIONS),
} satisfies Record<keyof CommandSettings, CommandSettingDescriptor>;

export const CONFIG_SETTINGS = {
  discover: { mustBe: CONFIG_PLACES },
  formats: { mustBe: PARSERS },
} satisfies Record<keyof ConfigSettings, SettingDescriptor>;
