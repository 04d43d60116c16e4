// A member's declarations, checked one by one and merged where they are stacked.

import type { AnnotatedParameter, Annotation } from "../../model/declared/annotation.js";
import type { Arity } from "../../model/declared/command.js";
import type { Reject } from "../../model/declared/definition-problems.js";
import { canBeBoolean } from "../../model/declared/queries.js";
import type { MemberSettingDescriptor } from "../../model/declared/setting-descriptor.js";
import type { Nargs, Settings } from "../../model/field-settings.js";
import { isVariableName } from "../../model/names.js";
import { shapeOf } from "../../values/types.js";
import { checkedSettings } from "../checks/settings.js";
import { annotatedType, containedType, refinedType } from "../decorators/annotations.js";
import { type Declaration, type DecoratorName, type Member, STRINGS } from "../decorators/registry.js";
import { MEMBER_SETTINGS } from "../settings/member.js";
import { parseSpec, type Spec } from "./spec.js";

/** One declaration whose arguments have been checked. */
export interface Draft {
  readonly decorator: DecoratorName;
  /** A variable's or subcommand's name, or a group's prefix. */
  readonly text: string | undefined;
  readonly spec: Spec;
  readonly description: Settings["description"];
  /** The settings written on this declaration. */
  readonly own: Settings;
  /** The settings in effect: its own, then those shared by the member's other declarations, then its annotation's. */
  readonly settings: Settings;
  /** Set for an option that is stacked with a positional. */
  readonly stacked: boolean;
  /** Whether that positional is hidden. */
  readonly isPositionHidden?: boolean;
}

/** What `<name>` and `<names...>` in a spec say. */
function settingsInSpec({ placeholders, isVariadic }: Spec): Settings {
  const several = placeholders.length > 1 ? placeholders.length : undefined;
  return {
    placeholder: several ? placeholders : placeholders[0],
    nargs: isVariadic ? [placeholders.length, Infinity] : several,
  };
}

function draftOf(declaration: Declaration, member: Member, reject: Reject): Draft {
  const { decorator, text } = declaration;
  if (declaration.malformed) reject("arguments", decorator, STRINGS[decorator]);
  const takesField = member.style === "call" || declaration.settings.field === member.name;
  const checked = checkedSettings(declaration, { takesField }, reject);
  // Only a method's positional can have a spec.
  const spec = parseSpec(decorator === "Option" || decorator === "Positional" ? text : undefined, reject);
  if (decorator === "Positional" && (spec.names.length > 0 || spec.position))
    reject("needs", `'${text}'`, "an option, and this is a positional. Move it into an object as the last parameter");
  const own = spec.placeholders.length > 0 ? { ...settingsInSpec(spec), ...checked } : checked;
  if (own.env && !isVariableName(own.env)) reject("badName", own.env);
  if (own.env) spec.variables.push(own.env);
  const description = own.description ?? declaration.description;
  return { decorator, text, spec, description, own, settings: own, stacked: false };
}

/** Folds a positional into the first option of the same field, which makes that a promoted option. */
function promote(drafts: readonly Draft[], positional: Draft, option: Draft): Draft[] {
  const { nargs, hidden = false, ...rest } = positional.own;
  const own = { ...rest, nargs: nargs === "?" ? undefined : nargs, ...option.own };
  const spec = { ...option.spec, variables: [...option.spec.variables, ...positional.spec.variables] };
  const description = option.description ?? positional.description;
  const promoted = { ...option, spec, own, description, stacked: true, isPositionHidden: hidden };
  return drafts.filter((draft) => draft !== positional).map((draft) => (draft === option ? promoted : draft));
}

/** A declaration's own settings, over those that the others on its field share with it. */
function withSharedSettings({ own }: Draft, stack: readonly Draft[]): Settings {
  const settings: Record<string, unknown> = { ...own };
  for (const other of stack) {
    for (const name of Object.keys(other.own) as (keyof Settings)[]) {
      const descriptor: MemberSettingDescriptor | undefined = MEMBER_SETTINGS[name];
      if (descriptor?.sharedBy?.some((decorator) => decorator === other.decorator)) settings[name] ??= other.own[name];
    }
  }
  return settings;
}

function mergeStacked(drafts: Draft[], reject: Reject): Draft[] {
  const unstackable = drafts.find(({ decorator }) => decorator === "SubCommand" || decorator === "Group");
  const [positional, second] = drafts.filter(({ decorator }) => decorator === "Positional");
  const clash = unstackable ?? second;
  if (clash) {
    reject("stacked", clash.decorator, drafts.find((draft) => draft !== clash)?.decorator ?? "");
    return [clash];
  }
  const option = drafts.find(({ decorator }) => decorator === "Option");
  const merged = positional && option ? promote(drafts, positional, option) : drafts;
  return merged.map((draft) => ({ ...draft, settings: withSharedSettings(draft, merged) }));
}

/** Fills in what the member's annotation and doc comment say, wherever no setting says it. */
function annotated(draft: Draft, drafts: readonly Draft[], annotation: Annotation): Draft {
  const { own, settings } = draft;
  const { type, choices } = annotatedType(annotation, settings.choices);
  const refined = "name" in annotation ? containedType : refinedType;
  const isCounter = drafts.some((other) => other.own.count);
  // The author's own type has its own idea of which words it takes.
  const takesChoices = own.value === undefined && (settings.type === undefined || !isCustomType(settings.type));
  const isDescribed = draft.decorator === "Env" && drafts.some((other) => other.decorator !== "Env");
  return {
    ...draft,
    description: draft.description ?? (isDescribed ? undefined : annotation.description),
    settings: {
      ...settings,
      type: settings.type ? refined(settings.type, annotation) : (settings.type ?? (isCounter ? undefined : type)),
      choices: settings.choices ?? (takesChoices ? choices : undefined),
      implicit: settings.implicit ?? (isFlagWithValue(draft, settings.type ?? type) || undefined),
      deprecated: settings.deprecated ?? annotation.deprecated,
    },
  };
}

/** `boolean | string` is true without a value, unless the declaration says what the option takes. */
function isFlagWithValue({ decorator, spec, settings, stacked }: Draft, type: unknown): boolean {
  const shape = shapeOf(type);
  const isPlain = !(stacked || spec.takesValue || spec.position || settings.numeric || settings.count);
  const isOpen = decorator === "Option" && isPlain && (settings.nargs ?? settings.value) === undefined;
  return isOpen && shape?.converters[0]?.kind === "union" && canBeBoolean(true, shape.converters, shape);
}

function isCustomType(type: unknown): boolean {
  return shapeOf(type)?.converters.some(({ kind }) => kind === "custom") !== false;
}

/** What the compile step read from a member. */
export function annotationOf({ declarations }: Member): Partial<AnnotatedParameter> | undefined {
  return declarations.find(({ annotation }) => annotation)?.annotation;
}

/** A member's declarations, ready to become inputs. There is at least one. */
export function draftsOf(member: Member, reject: Reject): readonly [Draft, ...Draft[]] {
  const written = member.declarations.map((declaration) => draftOf(declaration, member, reject));
  const merged = written.length > 1 ? mergeStacked(written, reject) : written;
  const annotation = annotationOf(member);
  return (annotation ? merged.map((draft) => annotated(draft, merged, annotation)) : merged) as [Draft];
}

/** The fewest and most words that an `nargs` stands for. */
export function arityOf(nargs: Nargs): Arity {
  if (typeof nargs === "number") return { least: nargs, most: nargs };
  if (typeof nargs === "object") return { least: nargs[0], most: nargs[1] };
  return { least: nargs === "+" ? 1 : 0, most: nargs === "?" ? 1 : Infinity };
}
