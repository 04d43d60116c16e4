// The parameters of a method subcommand, as the members of a class that would take the same line.

import type { AnnotatedParameter } from "../model/declared/annotation.js";
import type { Input, Method, Model } from "../model/declared/command.js";
import { type DefinitionProblem, rejectorFor } from "../model/declared/definition-problems.js";
import { mainInput } from "../model/declared/queries.js";
import { canProduce } from "../values/converters.js";
import { shapeOf } from "../values/types.js";
import { annotatedType } from "./decorators/annotations.js";
import { declaration, type Member } from "./decorators/registry.js";
import type { DeclaredMember } from "./fields/declared-member.js";

/** A member for each positional and option. What `parameters` says of it stands where a decorator's arguments would. */
export function membersOfMethod(
  { member, drafts: [{ settings }], reject }: DeclaredMember,
  parameters: readonly AnnotatedParameter[],
): Member[] {
  const given = settings.parameters ?? {};

  function memberOf(
    decorator: "Option" | "Positional",
    annotation: AnnotatedParameter,
    readDefaults?: AnnotatedParameter["readDefaults"],
  ): Member {
    const { name, initial, defaultText, isLone } = annotation;
    const own = Object.hasOwn(given, name) ? given[name] : undefined;
    const inherited = { defaultText, nargs: isLone ? settings.nargs : undefined };
    const made = declaration(decorator, [
      { ...inherited, ...(typeof own === "object" && own) },
      { $annotation: annotation },
    ]);
    const declarations = [{ ...made, text: typeof own === "string" ? own : undefined }];
    const access = { get: () => readDefaults?.()[name] ?? initial, set() {} };
    return { ...member, name, role: "field", style: "standard", designType: undefined, access, declarations };
  }

  const members = parameters.flatMap((parameter) => {
    if (parameter.options) return parameter.options.map((option) => memberOf("Option", option, parameter.readDefaults));
    return parameter.isCommand ? [] : memberOf("Positional", parameter);
  });
  const names = members.map(({ name }) => name);
  const unknown = Object.keys(given).filter((name) => !names.includes(name));
  if (unknown.length > 0 && parameters.length === 0)
    reject("needs", "'parameters'", "a method that has some, with @SubCommand from 'clibind/auto'");
  else for (const name of unknown) reject("noSuchParameter", name, names);
  if (settings.schema && !parameters.some(({ options }) => options))
    reject(
      "needs",
      "'schema'",
      "a method whose last parameter holds its options, with @SubCommand from 'clibind/auto'",
    );
  if (parameters.length > 0 && settings.nargs !== undefined && !parameters.some(({ isLone }) => isLone))
    reject("contradiction", "'nargs'", "annotated parameters");
  return members;
}

/** The setting that would give a parameter what its type forbids. For a field, the compiler checks this. */
function misfitOf(input: Input, annotation: AnnotatedParameter): string | undefined {
  const { field, settings, mode } = input;
  const { type, choices } = annotatedType(annotation, undefined);
  const shape = shapeOf(type);
  const [converter] = shape?.converters ?? [];
  if (!shape || !converter) return undefined;
  const fits = (value: unknown) => canProduce(converter, value) && (choices?.includes(value) ?? true);
  if (shape.shape === "single" && field.shape !== "single") return "a list";
  if (mode === "count" && !(shape.shape === "single" && fits(0))) return "'count'";
  if (mode === "constant" && ![settings.value].flat().every(fits)) return "this 'value'";
  if (input.converters[0]?.kind !== "custom" && settings.choices?.some((choice) => !fits(choice)))
    return "these 'choices'";
  const mayBeUnset = !field.required && field.valueWhenUnset === undefined && field.specDefault === undefined;
  return annotation.required && mayBeUnset && settings.required === false ? "required: false" : undefined;
}

/** Checks that a method's settings fit its parameters, and that its positionals can follow those of its command. */
export function checkMethod(command: Model, { model, parameters }: Method, problems: DefinitionProblem[]): void {
  const annotations = parameters.flatMap((parameter) => parameter.options ?? (parameter.isCommand ? [] : parameter));
  for (const field of model.fields) {
    const misfit = misfitOf(mainInput(field), annotations[field.index] as AnnotatedParameter);
    if (misfit) rejectorFor(problems, field.where)("contradiction", misfit, "the parameter's type");
  }
  for (const { field, settings } of [...model.leading, ...model.promoted])
    rejectorFor(problems, field.where)(
      "needs",
      settings.leading ? "'leading'" : "a position",
      "a class, and this is a method",
    );
  if (command.afterDashes && model.afterDashes)
    rejectorFor(problems, model.afterDashes.field.where)("nameTwice", "afterDashes", command.afterDashes.field.where);
}
