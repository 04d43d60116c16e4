// Checks each setting on its own: that it exists, and holds the right kind of value.

import type { Place } from "../../model/advice/foreign-settings.js";
import type { CommandSettings } from "../../model/command-settings.js";
import { BUILTINS } from "../../model/declared/builtins.js";
import type { Reject } from "../../model/declared/definition-problems.js";
import type {
  Expectation,
  MemberSettingDescriptor,
  SettingDescriptor,
} from "../../model/declared/setting-descriptor.js";
import { IGNORABLE } from "../../model/errors.js";
import type { Settings } from "../../model/field-settings.js";
import { type Declaration, isRecord } from "../decorators/registry.js";
import { COMMAND_SETTINGS, CONFIG_SETTINGS } from "../settings/command.js";
import { oneOf, SPEC_OR_FALSE, STRINGS } from "../settings/expectations.js";
import { MEMBER_SETTINGS } from "../settings/member.js";

/** Returns the settings with each invalid one unset, so that later checks can trust them. `applies` narrows the table. */
function checked<T extends object, Descriptor extends SettingDescriptor>(
  settings: T,
  table: Readonly<Record<string, Descriptor>>,
  owner: Place,
  reject: Reject,
  applies: (descriptor: Descriptor) => boolean = () => true,
): T {
  function expectationOf(name: string): Expectation | undefined {
    const descriptor = Object.hasOwn(table, name) ? table[name] : undefined;
    return descriptor && applies(descriptor) ? descriptor.mustBe : undefined;
  }

  let valid = settings;
  for (const name of Object.keys(settings)) {
    const value: unknown = settings[name as keyof T];
    const expected = expectationOf(name);
    if (expected && (value === undefined || expected.test(value))) continue;
    const known = Object.keys(table).filter(expectationOf);
    const facts = { name, value, owner, known, settings, mustBe: expected?.phrase };
    reject(expected ? "badSetting" : "unknownSetting", { about: "setting", ...facts });
    valid = { ...valid, [name]: undefined };
  }
  return valid;
}

/** A declaration's valid settings. `takesField` is set if it was made through `cli`, where `field` exists. */
export function checkedSettings(
  { decorator, settings, annotation }: Declaration,
  { takesField }: { takesField: boolean },
  reject: Reject,
): Settings {
  const applies = (descriptor: MemberSettingDescriptor) =>
    descriptor === MEMBER_SETTINGS.field ? takesField : descriptor.takenBy.includes(decorator);
  const owner = annotation && "name" in annotation ? "this parameter" : (`@${decorator}` as const);
  return checked<Settings, MemberSettingDescriptor>(settings, MEMBER_SETTINGS, owner, reject, applies);
}

/** A table of settings that all take the same kind of value. */
function tableOf(names: readonly string[], mustBe: Expectation): Record<string, SettingDescriptor> {
  return Object.fromEntries(names.map((name) => [name, { mustBe }]));
}

/** A constraint's valid lists of field names. */
export function checkedConstraint(constraint: object, reject: Reject): Record<string, readonly string[] | undefined> {
  const table = tableOf(["exactlyOne", "atMostOne", "atLeastOne", "allOrNone"], STRINGS);
  return checked({ ...constraint }, table, "a constraint", reject);
}

function checkedNested({ config, builtins, ignore, sources }: CommandSettings, reject: Reject): CommandSettings {
  for (const { above } of sources ?? [])
    checked({ above }, tableOf(["above"], oneOf("config", "env")), "a source", reject);
  if (ignore?.some((code) => !IGNORABLE.includes(code)))
    reject("badSetting", "ignore", `a list from ${IGNORABLE.join(", ")}`);
  const builtinNames = BUILTINS.map(({ name }) => name);
  return {
    ...(config && { config: checked(config, CONFIG_SETTINGS, "'config'", reject) }),
    ...(builtins && { builtins: checked(builtins, tableOf(builtinNames, SPEC_OR_FALSE), "'builtins'", reject) }),
  };
}

/** The valid command settings. */
export function checkedCommand(settings: CommandSettings, reject: Reject): CommandSettings {
  if (!isRecord(settings)) {
    if (typeof settings === "string") reject("arguments", { about: "commandName", name: settings });
    else reject("arguments", "Command", 0);
    return {};
  }
  const valid = checked(settings, COMMAND_SETTINGS, "@Command", reject);
  const hasNested = valid.config || valid.builtins || valid.ignore || valid.sources;
  return hasNested ? { ...valid, ...checkedNested(valid, reject) } : valid;
}
