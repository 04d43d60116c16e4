import type { Place } from "../advice/foreign-settings.js";
import type { Settings } from "../field-settings.js";
import type { DEFINITION_TEXTS } from "./definition-texts.js";

/** A setting that does not exist, or that has the wrong kind of value. */
export interface WrongSetting {
  readonly about: "setting";
  readonly name: string;
  readonly value: unknown;
  /** What it was written on, such as `@Option`, and the settings that exist there. */
  readonly owner: Place;
  readonly known: readonly string[];
  /** All that was written beside it, which tells whether the value may be a secret. */
  readonly settings: object;
  /** What the value must be, if the setting exists. */
  readonly mustBe?: string | undefined;
}

/** The declaration of a field whose type cannot be known. */
export interface UntypedField {
  readonly about: "field";
  readonly name: string;
  readonly decorator: string;
  /** The strings that the decorator takes before its settings. */
  readonly strings: readonly unknown[];
  /** The settings written on the decorator, and those that are in effect. */
  readonly own: Settings;
  readonly settings: Settings;
  readonly specDefault: string | undefined;
  readonly isPromoted: boolean;
  readonly isList: boolean;
  /** Set for a legacy decorator that was compiled without `emitDecoratorMetadata`. */
  readonly lacksMetadata: boolean;
}

/** What the author wrote, from which the presenter works out what to write instead. */
export type Mistake =
  | WrongSetting
  | UntypedField
  | { readonly about: "type"; readonly type: unknown }
  | { readonly about: "commandName"; readonly name: string };

/** What fills a text's braces, except for a list: that holds what the misspelt name just before it may have meant. */
export type Detail = string | number | readonly string[];

/** One mistake in a definition, as data. */
export interface DefinitionProblem {
  /** The class, and the member if there is one. */
  readonly where: string;
  readonly kind: keyof typeof DEFINITION_TEXTS;
  readonly details: readonly (Detail | Mistake)[];
}

/** Records a problem of the member that is being checked. */
export type Reject = (kind: DefinitionProblem["kind"], ...details: DefinitionProblem["details"]) => void;

/** A `Reject` that adds to `problems`. */
export function rejectorFor(problems: DefinitionProblem[], where: string): Reject {
  return (kind, ...details) => {
    problems.push({ where, kind, details });
  };
}
