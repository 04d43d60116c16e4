import type { Blame } from "../model/faults.js";
import { isLong, isShort, kebabCase } from "../model/names.js";
import type { Draft } from "./drafts.js";

const wantsFieldName = ({ decorator, spec, settings }: Draft): boolean =>
  decorator === "Option" && !settings.names && spec.names.every(isShort);

export function checkNames(names: readonly string[], blame: Blame): void {
  for (const name of names) if (/^-{0,2}$|\s/.test(name)) blame("badName", name);
}

/** The names that help shows for an option: the spec's, with the field's where it is due, behind a group's prefix. */
export function namesOf(
  draft: Draft,
  drafts: readonly Draft[],
  field: string,
  prefix: string,
  blame: Blame,
): readonly string[] {
  let names = draft.settings.names ?? draft.spec.names;
  if (field && wantsFieldName(draft)) {
    const stem = kebabCase(field);
    const name = isShort(`-${field}`) && !prefix ? `-${field}` : `--${stem}`;
    const isTaken = drafts.some(
      (other) => other.spec.names.includes(name) || (other !== draft && wantsFieldName(other)),
    );
    if (!isTaken) names = [...names, name];
  }
  if (names.length === 0) blame("noName");
  return prefix ? names.map((name) => behindPrefix(name, prefix, field)) : names;
}

/** `--level` as `--log.level`, and `--no-color` on the field `color` as `--no-log.color`. Short names stay. */
export function behindPrefix(name: string, prefix: string, field: string): string {
  if (name === `--no-${kebabCase(field)}`) return `--no-${prefix}${name.slice(5)}`;
  return isLong(name) ? `--${prefix}${name.slice(2)}` : name;
}
