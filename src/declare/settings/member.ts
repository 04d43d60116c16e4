// The settings of the decorators on members. Of two names that are equally near a misspelt one, the earlier is suggested.

import type {
  DecoratorsTaking,
  Expectation,
  MemberSettingDescriptor,
} from "../../model/declared/setting-descriptor.js";
import type { Settings } from "../../model/field-settings.js";
import { VALUE_RULES } from "../../values/rules/value-rules.js";
import {
  ANYTHING,
  BOOLEAN,
  BOOLEAN_OR_DESCRIPTION,
  COMPLETION,
  DESCRIPTION,
  FUNCTION,
  NAME,
  NARGS,
  OBJECT,
  oneOf,
  PARAMETERS,
  SCHEMA,
  STRING_OR_STRINGS,
  STRINGS,
  VARIABLE_OR_FALSE,
} from "./expectations.js";

const OPTION = ["Option"] as const;
const POSITIONAL = ["Positional"] as const;
const SUBCOMMAND = ["SubCommand"] as const;
const ARGUMENTS = ["Option", "Positional"] as const;
const FIELDS = [...ARGUMENTS, "Env"] as const;
/** All but `@Group`. */
const MEMBERS = [...FIELDS, "SubCommand"] as const;

function setting<const Decorators extends readonly string[]>(
  mustBe: Expectation,
  takenBy: Decorators,
  traits?: Pick<MemberSettingDescriptor, "sharedBy" | "needsValue">,
): MemberSettingDescriptor<Decorators> {
  return { mustBe, takenBy, ...traits };
}

export const MEMBER_SETTINGS = {
  type: setting(ANYTHING, FIELDS, { sharedBy: FIELDS }),
  ...VALUE_RULES,
  validate: setting(FUNCTION, FIELDS),
  required: setting(BOOLEAN, FIELDS),
  // An environment variable's separator, such as the colon of PATH, must not split command-line arguments.
  separator: setting(NAME, FIELDS, { sharedBy: ARGUMENTS, needsValue: true }),
  merge: setting(oneOf("replace", "append"), FIELDS, { sharedBy: FIELDS }),
  conflicts: setting(STRINGS, FIELDS),
  requires: setting(STRINGS, FIELDS),
  standalone: setting(oneOf(true, false, "repair"), MEMBERS),
  secret: setting(BOOLEAN, FIELDS),
  defaultText: setting(DESCRIPTION, FIELDS, { sharedBy: FIELDS }),
  implies: setting(OBJECT, FIELDS),
  description: setting(DESCRIPTION, MEMBERS),
  heading: setting(DESCRIPTION, [...MEMBERS, "Group"]),
  hidden: setting(BOOLEAN, MEMBERS),
  deprecated: setting(BOOLEAN_OR_DESCRIPTION, MEMBERS),
  nargs: setting(NARGS, [...ARGUMENTS, "SubCommand"], { needsValue: true }),
  placeholder: setting(STRING_OR_STRINGS, ARGUMENTS, { needsValue: true }),
  complete: setting(COMPLETION, ARGUMENTS, { sharedBy: FIELDS, needsValue: true }),
  env: setting(VARIABLE_OR_FALSE, ARGUMENTS),
  prompt: setting(BOOLEAN_OR_DESCRIPTION, ARGUMENTS),
  aliases: setting(STRINGS, ["Option", "SubCommand"]),
  implicit: setting(ANYTHING, OPTION, { needsValue: true }),
  value: setting(ANYTHING, OPTION),
  count: setting(BOOLEAN, OPTION),
  names: setting(STRINGS, OPTION),
  local: setting(BOOLEAN, OPTION),
  numeric: setting(BOOLEAN, OPTION, { needsValue: true }),
  passthrough: setting(BOOLEAN, POSITIONAL),
  leading: setting(BOOLEAN, POSITIONAL),
  afterDashes: setting(BOOLEAN, POSITIONAL),
  last: setting(BOOLEAN, POSITIONAL),
  default: setting(BOOLEAN, SUBCOMMAND),
  parameters: setting(PARAMETERS, SUBCOMMAND),
  schema: setting(SCHEMA, SUBCOMMAND),
  // Only the methods of `cli` take it.
  field: setting(NAME, []),
} satisfies { [Name in keyof Settings]-?: MemberSettingDescriptor<DecoratorsTaking<Name>> };

/** The names of the settings whose descriptors pass the test. */
export function settingsWhere(test: (descriptor: MemberSettingDescriptor) => unknown): (keyof Settings)[] {
  return (Object.keys(MEMBER_SETTINGS) as (keyof Settings)[]).filter((name) => test(MEMBER_SETTINGS[name]));
}
