// Makes the compiler's message for another library's setting name the fix. Such a setting gets a sentence as its type,
// but only in a call that has it. So the editor never offers it, and a misspelt name keeps the compiler's suggestion.

import type { FOREIGN_SETTINGS, Place } from "./foreign-settings.js";

type Row = (typeof FOREIGN_SETTINGS)[number];

type Replaced<Text, Old extends string, New extends string> = Text extends `${infer Head}${Old}${infer Tail}`
  ? `${Head}${New}${Replaced<Tail, Old, New>}`
  : Text;

/** The fix in each row that has the word, and applies to this place with these settings. */
type FixIn<Candidate, Word extends string, Here, Known> = Candidate extends {
  readonly words: infer Words extends string;
}
  ? ` ${Words} ` extends `${string} ${Word} ${string}`
    ? Here extends (Candidate extends { readonly on: readonly (infer Places)[] } ? Places : Place)
      ? Candidate extends {
          readonly setting: infer Ours extends Known & string;
          readonly example: infer Value extends string;
        }
        ? `Write \`${Ours}: ${Value}\``
        : Candidate extends { readonly fix: infer Fix }
          ? Fix
          : never
      : never
    : never
  : never;

/** The first of the homes that has the setting. Each is a decorator's name with the names of its settings. */
type HomeOf<Name, Homes> = Homes extends readonly [readonly [infer Home extends string, infer Names], ...infer Others]
  ? Name extends Names
    ? `This is a setting of ${Home}`
    : HomeOf<Name, Others>
  : never;

/** The compiler would show double quotes with backslashes. */
type FixFor<
  Name extends string,
  Here,
  Known,
  Homes,
  Fix = FixIn<Row, Lowercase<Replaced<Replaced<Name, "_", "">, "-", "">>, Here, Known>,
> = [Fix] extends [never] ? HomeOf<Name, Homes> : Replaced<Fix, '"', "'">;

type WithFix<Name, Here, Known, Homes> = Name extends string
  ? [FixFor<Name, Here, Known, Homes>] extends [never]
    ? never
    : Name
  : never;

/** So many names mean a variable whose type is that of some settings, and most of whose properties are not set. */
type NamesOfWideType = "heading" | "hidden" | "deprecated" | "standalone";

type FixesFor<
  Written,
  Here,
  Known,
  Homes,
  Wrong extends string = WithFix<Exclude<Written, Known>, Here, Known, Homes>,
> = [Wrong] extends [never] ? unknown : { readonly [Name in Wrong]?: FixFor<Name, Here, Known, Homes> };

/**
 * To be intersected with `Settings`. The last branch is never taken. It is there for the compiler to infer `Written`,
 * the names in the argument. Those of a string do not meet the constraint `string`, and so count as a wide type's.
 */
export type Advice<Written extends PropertyKey, Here extends Place, Settings, Homes = []> = [Written] extends [
  PropertyKey,
]
  ? [NamesOfWideType] extends [Written]
    ? unknown
    : FixesFor<Written, Here, keyof Settings, Homes>
  : string | { [Name in Written]?: unknown };
