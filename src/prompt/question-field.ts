// Declares the settings of `cli.ask` as an option of its own, so that they are checked and applied as an option's are.

import { declaration, isRecord, nameOfClass } from "../declare/decorators/registry.js";
import { prepare } from "../declare/prepare.js";
import type { Field } from "../model/declared/command.js";
import { type DefinitionProblem, type Reject, rejectorFor } from "../model/declared/definition-problems.js";
import { mainInput } from "../model/declared/queries.js";
import { DefinitionError } from "../model/errors.js";
import type { AskSettings } from "../model/questions.js";
import { type Level, levelUnder } from "../model/run/route.js";
import { excerpt } from "../present/escape.js";
import { converterNamed, kindOfValue } from "../values/converters.js";
import { knownDefault } from "../values/schema.js";
import { shapeOf, typeOf } from "../values/types.js";
import type { Subject } from "./dialogue.js";

const SETTING_NAMES: readonly string[] = [
  "default",
  "choices",
  "many",
  "type",
  "secret",
  "min",
  "max",
  "pattern",
  "validate",
] satisfies (keyof AskSettings)[];

/** Checks what the checks of an option do not know about. */
function checkCall(text: unknown, settings: AskSettings, reject: Reject): void {
  if (typeof text !== "string" || !isRecord(settings))
    return reject("needs", "it", "a string, and then at most a settings object");
  const facts = { owner: "cli.ask", known: SETTING_NAMES, settings } as const;
  for (const [name, value] of Object.entries(settings))
    if (!SETTING_NAMES.includes(name)) reject("unknownSetting", { about: "setting", name, value, ...facts });
  const { many = false, default: byDefault, type } = settings;
  if (typeof many !== "boolean") reject("badSetting", "many", "true or false");
  const isCollectionType = type !== undefined && shapeOf(type)?.shape !== "single";
  if (many === true && !isCollectionType && !Array.isArray(byDefault ?? []))
    reject("needs", "'many'", "an array as the default");
}

/** The option's `type`: the one that was set or that the choices or the default imply, as a list if need be. */
function typeFor({ type, choices, default: byDefault, many }: AskSettings, reject: Reject): unknown {
  if (type !== undefined) return many && shapeOf(type)?.shape === "single" ? [type] : type;
  const kind = kindOfValue([choices, byDefault].flat().find((value) => value !== undefined && value !== null) ?? "");
  if (!kind) reject("needs", "a default or a choice of this kind", "a 'type'");
  const itemType = typeOf(converterNamed(kind ?? "text"));
  return many || Array.isArray(byDefault) ? [itemType] : itemType;
}

/** The command that asks, and the runtime's way to word a mistake in a question's settings. */
export interface AskingCommand {
  readonly level: Level;
  definitionText(problems: readonly DefinitionProblem[]): string;
}

/** A question of `cli.ask`. Without a default, it cannot be answered for an absent user. */
export interface DeclaredQuestion extends Subject {
  readonly default: unknown;
}

/** Declares a question of the command at that level. Throws a `DefinitionError` if the settings are wrong. */
export function declareQuestion(
  { level: { instance }, definitionText }: AskingCommand,
  text: string,
  settings: AskSettings,
): DeclaredQuestion {
  const where = `${nameOfClass(instance.constructor)}.cli.ask('${excerpt(String(text), 80)}')`;
  const problems: DefinitionProblem[] = [];
  const reject = rejectorFor(problems, where);
  function throwIfAny(): void {
    if (problems.length === 0) return;
    const message = definitionText(problems.map((problem) => ({ ...problem, where })));
    throw new DefinitionError(message.replaceAll("the initial value", "the default"));
  }
  checkCall(text, settings, reject);
  throwIfAny();

  const { default: written, many: _many, ...optionSettings } = settings;
  const type = typeFor(settings, reject);
  throwIfAny();
  const shape = shapeOf(type);
  const byDefault = written ?? (shape?.shape === "single" ? knownDefault(shape.converters) : undefined);
  // An empty answer to a list means that it has no items.
  const required = byDefault === undefined && (shape?.shape !== "list" || shape.converters.length > 1);
  const option = declaration("Option", ["--answer=", { ...optionSettings, type, required, field: "answer" }]);
  const extras = { declarations: [{ declaration: option }], commands: [] };
  const { model, initials } = prepare({ answer: byDefault }, extras, problems);
  throwIfAny();

  const level = levelUnder(undefined, {
    instance,
    model,
    initials,
    settings: {},
    choice: undefined,
    shared: undefined,
  });
  return { level, input: mainInput(model.fields[0] as Field), text, default: byDefault };
}
