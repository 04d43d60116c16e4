// The names of an option, and what a declared `--no-x` among them means.

import type { Field } from "../../model/declared/command.js";
import { formerKebabCase, formerName, isLong, isNegative, isShort, kebabCase } from "../../model/names.js";
import { parseBoolean } from "../../values/converters.js";
import type { DeclaredMember } from "./declared-member.js";
import type { Draft } from "./drafts.js";

function wantsFieldName({ decorator, spec, settings }: Draft): boolean {
  return decorator === "Option" && !settings.names && spec.names.every(isShort);
}

/** The names in the declaration, and one made from the field's name if it has only short ones. */
function writtenNames(draft: Draft, { member: { name: field }, drafts, scope }: DeclaredMember): readonly string[] {
  const names = draft.settings.names ?? draft.spec.names;
  if (!field || !wantsFieldName(draft)) return names;
  const name = isShort(`-${field}`) && !scope.namePrefix ? `-${field}` : `--${kebabCase(field)}`;
  const isTaken = drafts.some((other) => other.spec.names.includes(name) || (other !== draft && wantsFieldName(other)));
  return isTaken ? names : [...names, name];
}

/** Whether `--no-x` stores false: the field is `x`, starts true or also has `--x`, and is not itself called `noX`. */
function turnsOff(name: string, declared: DeclaredMember, field: Field): boolean {
  const stem = kebabCase(declared.member.name);
  if (!isNegative(name) || name === `--${stem}`) return false;
  if (name === `--no-${stem}` || name === `--no-${formerKebabCase(declared.member.name)}`) return true;
  const hasPositive = declared.drafts.some((draft) => writtenNames(draft, declared).includes(`--${name.slice(5)}`));
  return hasPositive || field.startsTrue === true || parseBoolean(field.specDefault ?? "") === true;
}

/** An option's names, as a group's prefix leaves them. */
export interface OptionNames {
  readonly names: readonly string[];
  readonly aliases: readonly string[] | undefined;
  readonly formerKey: string | undefined;
  /** For a flag that turns its field off: the key of what it turns off. */
  readonly positive: string | undefined;
}

/** Works out an option's names. `isBoolean` is set if it is a flag on a boolean field. */
export function namesOf(
  draft: Draft,
  declared: DeclaredMember,
  field: Field,
  { isBoolean }: { isBoolean: boolean },
): OptionNames {
  const {
    member,
    scope: { namePrefix },
    reject,
  } = declared;
  const written = writtenNames(draft, declared);
  if (written.length === 0) reject("noName");
  const negatives = isBoolean && !field.callback ? written.filter((name) => turnsOff(name, declared, field)) : [];
  // Beside `--color`, `--no-color` exists anyway.
  const redundant = negatives.filter((name) => written.includes(`--${name.slice(5)}`));
  const negative = negatives.find((name) => !redundant.includes(name));

  const plainly = (name: string) => (isLong(name) ? `--${namePrefix}${name.slice(2)}` : name);
  const isOwnNegative = (name: string) => name === `--no-${kebabCase(member.name)}`;
  const inGroup = (name: string) =>
    name === negative || isOwnNegative(name) ? `--no-${namePrefix}${name.slice(5)}` : plainly(name);
  const former = written === draft.spec.names || draft.settings.names ? undefined : formerName(member.name);
  const aliases = [
    ...(draft.settings.aliases?.map(inGroup) ?? []),
    ...(former ? [plainly(`--${former}`)] : []),
    ...(namePrefix && negative && !isOwnNegative(negative) ? [plainly(negative)] : []),
  ];
  return {
    names: written.filter((name) => !redundant.includes(name)).map(inGroup),
    aliases: aliases.length > 0 ? aliases : undefined,
    formerKey: former && namePrefix + former,
    positive: negative && namePrefix + negative.slice(5),
  };
}
