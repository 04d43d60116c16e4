// A member's declarations, checked one by one and merged where they are stacked.
import type { Arity } from "../model/command.js";
import type { Blame } from "../model/faults.js";
import type { Nargs, Settings } from "../model/field-settings.js";
import { type Declaration, type DecoratorName, type Member, NO_SETTINGS } from "./registry.js";
import { checkedSettings } from "./setting-checks.js";
import { parseSpec, type Spec } from "./spec.js";

export interface Draft {
  readonly decorator: DecoratorName;
  /** A variable's or subcommand's name, or a group's prefix. */
  readonly text: string | undefined;
  readonly spec: Spec;
  readonly description: Settings["description"];
  /** The settings written on this declaration. */
  readonly own: Settings;
  /** Those, over the ones that it shares with the member's other declarations. */
  readonly settings: Settings;
  /** Set for an option that is stacked with a positional. */
  readonly stacked: boolean;
}

/** The settings that are about the field's values, whichever of its declarations carries them. */
const SHARED = ["type", "choices", "min", "max", "pattern", "separator", "merge", "complete"] as const;

function draftOf(declaration: Declaration, member: Member, blame: Blame): Draft {
  const { decorator, text } = declaration;
  if (declaration.malformed) blame("arguments", decorator, decorator === "Positional" || decorator === "Group" ? 1 : 2);
  const own =
    declaration.settings === NO_SETTINGS
      ? NO_SETTINGS
      : checkedSettings(declaration, member.style === "call" || declaration.settings.field === member.name, blame);
  const spec = parseSpec(decorator === "Option" ? text : undefined, blame);
  const description = own.description ?? declaration.description;
  return { decorator, text, spec, description, own, settings: own, stacked: false };
}

/** Folds a positional into the first option of the same field, which makes that a promoted option. */
function promote(drafts: readonly Draft[], positional: Draft, option: Draft): Draft[] {
  const { nargs, ...rest } = positional.own;
  const own = { ...rest, nargs: nargs === "?" ? undefined : nargs, ...option.own };
  const promoted = { ...option, own, description: option.description ?? positional.description, stacked: true };
  return drafts.filter((draft) => draft !== positional).map((draft) => (draft === option ? promoted : draft));
}

function mergeStacked(drafts: Draft[], blame: Blame): Draft[] {
  const loner = drafts.find(({ decorator }) => decorator === "SubCommand" || decorator === "Group");
  const [positional, second] = drafts.filter(({ decorator }) => decorator === "Positional");
  const clash = loner ?? second;
  if (clash) {
    blame("stacked", clash.decorator, drafts.find((draft) => draft !== clash)?.decorator as string);
    return [clash];
  }
  const option = drafts.find(({ decorator }) => decorator === "Option");
  const merged = positional && option ? promote(drafts, positional, option) : drafts;
  return merged.map((draft) => {
    const settings: Record<string, unknown> = { ...draft.own };
    for (const key of SHARED) settings[key] ??= merged.find(({ own }) => own[key] !== undefined)?.own[key];
    return { ...draft, settings };
  });
}

export function draftsOf(member: Member, blame: Blame): Draft[] {
  const drafts = member.declarations.map((declaration) => draftOf(declaration, member, blame));
  return drafts.length > 1 ? mergeStacked(drafts, blame) : drafts;
}

export function arityOf(nargs: Nargs): Arity {
  if (typeof nargs === "number") return { least: nargs, most: nargs };
  if (typeof nargs === "object") return { least: nargs[0], most: nargs[1] };
  return { least: nargs === "+" ? 1 : 0, most: nargs === "?" ? 1 : Infinity };
}
