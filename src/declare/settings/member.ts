// The settings of the decorators on members. Of two names that are equally near a misspelt one, the earlier is suggested.

import type { DecoratorsTaking, MemberSettingDescriptor } from "../../model/declared/setting-descriptor.js";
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
const FIELDS_AND_SUBCOMMAND = [...FIELDS, "SubCommand"] as const;

export const MEMBER_SETTINGS = {
  type: { mustBe: ANYTHING, takenBy: FIELDS, sharedBy: FIELDS },
  ...VALUE_RULES,
  validate: { mustBe: FUNCTION, takenBy: FIELDS },
  required: { mustBe: BOOLEAN, takenBy: FIELDS },
  // An environment variable's separator, such as the colon of PATH, must not split command-line arguments.
  separator: { mustBe: NAME, takenBy: FIELDS, sharedBy: ARGUMENTS, needsValue: true },
  merge: { mustBe: oneOf("replace", "append"), takenBy: FIELDS, sharedBy: FIELDS },
  conflicts: { mustBe: STRINGS, takenBy: FIELDS },
  requires: { mustBe: STRINGS, takenBy: FIELDS },
  standalone: { mustBe: oneOf(true, false, "repair"), takenBy: FIELDS_AND_SUBCOMMAND },
  secret: { mustBe: BOOLEAN, takenBy: FIELDS },
  defaultText: { mustBe: DESCRIPTION, takenBy: FIELDS, sharedBy: FIELDS },
  implies: { mustBe: OBJECT, takenBy: FIELDS },
  description: { mustBe: DESCRIPTION, takenBy: FIELDS_AND_SUBCOMMAND },
  heading: { mustBe: DESCRIPTION, takenBy: [...FIELDS_AND_SUBCOMMAND, "Group"] },
  hidden: { mustBe: BOOLEAN, takenBy: FIELDS_AND_SUBCOMMAND },
  deprecated: { mustBe: BOOLEAN_OR_DESCRIPTION, takenBy: FIELDS_AND_SUBCOMMAND },
  nargs: { mustBe: NARGS, takenBy: [...ARGUMENTS, "SubCommand"], needsValue: true },
  placeholder: { mustBe: STRING_OR_STRINGS, takenBy: ARGUMENTS, needsValue: true },
  complete: { mustBe: COMPLETION, takenBy: ARGUMENTS, sharedBy: FIELDS, needsValue: true },
  env: { mustBe: VARIABLE_OR_FALSE, takenBy: ARGUMENTS },
  prompt: { mustBe: BOOLEAN_OR_DESCRIPTION, takenBy: ARGUMENTS },
  aliases: { mustBe: STRINGS, takenBy: ["Option", "SubCommand"] },
  implicit: { mustBe: ANYTHING, takenBy: OPTION, needsValue: true },
  value: { mustBe: ANYTHING, takenBy: OPTION },
  count: { mustBe: BOOLEAN, takenBy: OPTION },
  names: { mustBe: STRINGS, takenBy: OPTION },
  local: { mustBe: BOOLEAN, takenBy: OPTION },
  numeric: { mustBe: BOOLEAN, takenBy: OPTION, needsValue: true },
  passthrough: { mustBe: BOOLEAN, takenBy: POSITIONAL },
  leading: { mustBe: BOOLEAN, takenBy: POSITIONAL },
  afterDashes: { mustBe: BOOLEAN, takenBy: POSITIONAL },
  last: { mustBe: BOOLEAN, takenBy: POSITIONAL },
  default: { mustBe: BOOLEAN, takenBy: SUBCOMMAND },
  parameters: { mustBe: PARAMETERS, takenBy: SUBCOMMAND },
  schema: { mustBe: SCHEMA, takenBy: SUBCOMMAND },
  // Only the methods of `cli` take it.
  field: { mustBe: NAME, takenBy: [] },
} satisfies { [Name in keyof Settings]-?: MemberSettingDescriptor<DecoratorsTaking<Name>> };

/** The names of the settings whose descriptors pass the test. */
export function settingsWhere(test: (descriptor: MemberSettingDescriptor) => unknown): (keyof Settings)[] {
  return (Object.keys(MEMBER_SETTINGS) as (keyof Settings)[]).filter((name) => test(MEMBER_SETTINGS[name]));
}
