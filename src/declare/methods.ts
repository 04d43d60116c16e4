// The parameters of a method subcommand, as the members of a class that would take the same line.

import type { AnnotatedParameter } from "../model/declared/annotation.js";
import type { Model } from "../model/declared/command.js";
import { type DefinitionProblem, rejecting } from "../model/declared/definition-problems.js";
import { declaration, type Member } from "./decorators/registry.js";
import { annotationOf } from "./fields/drafts.js";
import type { Site } from "./fields/field.js";

/** A member for each positional and option. What `parameters` says of it stands where a decorator's arguments would. */
export function membersOfMethod({ member, drafts: [{ settings }], reject }: Site): Member[] {
  const parameters = annotationOf(member)?.parameters ?? [];
  const given = settings.parameters ?? {};

  function memberOf(decorator: "Option" | "Positional", annotation: AnnotatedParameter): Member {
    const { name, initial, defaultText, isLone } = annotation;
    const own = Object.hasOwn(given, name) ? given[name] : undefined;
    const inherited = { defaultText, nargs: isLone ? settings.nargs : undefined };
    const made = declaration(decorator, [
      { ...inherited, ...(typeof own === "object" && own) },
      { $annotation: annotation },
    ]);
    const declarations = [{ ...made, text: typeof own === "string" ? own : undefined }];
    const access = { get: () => initial, set() {} };
    return { ...member, name, role: "field", style: "standard", designType: undefined, access, declarations };
  }

  const members = parameters.flatMap((parameter) => {
    if (parameter.options) return parameter.options.map((option) => memberOf("Option", option));
    return parameter.isCommand ? [] : memberOf("Positional", parameter);
  });
  const names = members.map(({ name }) => name);
  const unknown = Object.keys(given).filter((name) => !names.includes(name));
  if (unknown.length > 0 && parameters.length === 0)
    reject("needs", "'parameters'", "a method that has some, with @SubCommand from 'clibind/auto'");
  else for (const name of unknown) reject("noSuchParameter", name, names);
  if (parameters.length > 0 && settings.nargs !== undefined && !parameters.some(({ isLone }) => isLone))
    reject("contradiction", "'nargs'", "annotated parameters");
  return members;
}

/** Checks that a method's positionals can follow those of its command. */
export function checkMethod(command: Model, method: Model, problems: DefinitionProblem[]): void {
  for (const { field, settings } of [...method.leading, ...method.promoted])
    rejecting(problems, field.where)(
      "needs",
      settings.leading ? "'leading'" : "a position",
      "a class, and this is a method",
    );
  if (command.afterDashes && method.afterDashes)
    rejecting(problems, method.afterDashes.field.where)("nameTwice", "afterDashes", command.afterDashes.field.where);
}
