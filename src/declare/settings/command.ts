// The settings of `@Command`. Of two names that are equally near a misspelt one, the earlier is suggested.

import type { CommandSettings, ConfigSettings } from "../../model/command-settings.js";
import type { SettingDescriptor } from "../../model/declared/setting-descriptor.js";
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

export const COMMAND_SETTINGS: Readonly<Record<string, CommandSettingDescriptor>> = {
  name: { mustBe: NAME, isInherited: false },
  version: { mustBe: STRING, isInherited: false },
  description: { mustBe: DESCRIPTION, isInherited: false },
  usage: { mustBe: DESCRIPTION, isInherited: false },
  epilog: { mustBe: DESCRIPTION, isInherited: false },
  examples: { mustBe: EXAMPLES, isInherited: false },
  constraints: { mustBe: CONSTRAINTS, isInherited: false },
  subcommandRequired: { mustBe: BOOLEAN, isInherited: false },
  external: { mustBe: BOOLEAN_OR_FUNCTION, isInherited: false },
  rewrite: { mustBe: FUNCTION, isInherited: false },
  envPrefix: { mustBe: STRING, isInherited: true },
  envFiles: { mustBe: STRINGS, isInherited: true },
  secretFiles: { mustBe: BOOLEAN, isInherited: true },
  create: { mustBe: FUNCTION, isInherited: true },
  clusters: { mustBe: oneOf(true, false, "letters"), isInherited: true },
  config: { mustBe: OBJECT, isInherited: true },
  sources: { mustBe: SOURCES, isInherited: true },
  precedence: { mustBe: oneOf("env", "config"), isInherited: true },
  builtins: { mustBe: OBJECT, isInherited: true },
  order: { mustBe: oneOf("mixed", "options-first"), isInherited: true },
  repeat: { mustBe: oneOf("last", "first", "error"), isInherited: true },
  merge: { mustBe: oneOf("replace", "append"), isInherited: true },
  abbreviations: { mustBe: BOOLEAN, isInherited: true },
  greedy: { mustBe: BOOLEAN, isInherited: true },
  assign: { mustBe: STRING, isInherited: true },
  bare: { mustBe: BOOLEAN, isInherited: true },
  undeclared: { mustBe: oneOf(true, false, "positional"), isInherited: true },
  responseFiles: { mustBe: BOOLEAN_OR_FUNCTION, isInherited: true },
  ignore: { mustBe: STRINGS, isInherited: true },
  json: { mustBe: BOOLEAN, isInherited: true },
  onError: { mustBe: FUNCTION, isInherited: true },
  usageExitCode: { mustBe: EXIT_CODE, isInherited: true },
  sortHelp: { mustBe: BOOLEAN, isInherited: true },
  locale: { mustBe: STRING, isInherited: true },
  messages: { mustBe: TRANSLATIONS, isInherited: true },
} satisfies Record<keyof CommandSettings, CommandSettingDescriptor>;

export const CONFIG_SETTINGS = {
  discover: { mustBe: CONFIG_PLACES },
  formats: { mustBe: PARSERS },
} satisfies Record<keyof ConfigSettings, SettingDescriptor>;
