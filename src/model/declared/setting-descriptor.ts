// The facts about a setting that its TypeScript type cannot give at run time.

import type {
  GroupSettings,
  OptionSettings,
  PositionalSettings,
  SubCommandSettings,
  VariableSettings,
} from "../field-settings.js";

/** What a setting's value must be. */
export interface Expectation {
  /** Ends the sentence "the setting must be ...". */
  readonly phrase: string;
  test(value: unknown): boolean;
}

/** What is known of any setting. */
export interface SettingDescriptor {
  readonly mustBe: Expectation;
}

/** What is known of a setting of a member's decorator. */
export interface MemberSettingDescriptor<Decorators = readonly string[]> extends SettingDescriptor {
  readonly takenBy: Decorators;
  /** Written on one of these decorators, it also holds for the others that are stacked on the same field. */
  readonly sharedBy?: readonly ("Option" | "Positional" | "Env")[];
  /** Set if only an option that takes a value can use it, and a flag cannot. */
  readonly needsValue?: boolean;
}

type IfIn<Name, Settings, Decorator> = Name extends keyof Settings ? [Decorator] : [];

/** The decorators whose public settings type has the setting, in a fixed order. */
export type DecoratorsTaking<Name> = readonly [
  ...IfIn<Name, OptionSettings, "Option">,
  ...IfIn<Name, PositionalSettings, "Positional">,
  ...IfIn<Name, VariableSettings, "Env">,
  ...IfIn<Name, SubCommandSettings, "SubCommand">,
  ...IfIn<Name, GroupSettings, "Group">,
];
