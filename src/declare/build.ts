// The one step from records to a checked model.

import type { Method, Model } from "../model/declared/command.js";
import { type DefinitionProblem, rejectorFor } from "../model/declared/definition-problems.js";
import { checkBuiltins } from "./builtins.js";
import { checkInitials } from "./checks/inputs.js";
import { checkNumeric, checkPositionals, inferLeading, orderPromoted } from "./checks/positionals.js";
import { checkedCommand } from "./checks/settings.js";
import { deprecationOfClass, nameOfClass, type Records } from "./decorators/registry.js";
import type { DeclaredMember } from "./fields/declared-member.js";
import { initialsOf } from "./fields/field.js";
import { addImplications } from "./implications.js";
import { overlay } from "./inherit.js";
import { addMembers } from "./members.js";
import { checkMethod, membersOfMethod } from "./methods.js";
import { parametersOf } from "./overrides.js";
import { addRules } from "./rules.js";

/** A model without fields. */
export function emptyModel(where: string, settings: Model["settings"] = {}, deprecated?: Model["deprecated"]): Model {
  return {
    where,
    settings,
    deprecated,
    fields: [],
    options: new Map(),
    hasWordNames: false,
    positionals: [],
    leading: [],
    isLeadingUndecided: false,
    afterDashes: undefined,
    numeric: undefined,
    hasPrompts: false,
    hasFiles: false,
    hasCallbacks: false,
    implications: [],
    promoted: [],
    subcommands: [],
    commandNames: new Map(),
    defaultCommand: undefined,
    rules: [],
    groups: [],
  };
}

function buildMethod(
  command: Model,
  declared: DeclaredMember,
  instance: object,
  parameters: Method["parameters"],
  problems: DefinitionProblem[],
): Method {
  const model = buildModel(
    instance,
    {
      members: membersOfMethod({ ...declared, reject: rejectorFor(problems, declared.where) }, parameters),
      commands: [],
    },
    problems,
    declared.member.name,
  );
  checkInitials(model, initialsOf(model, instance), problems);
  const method = { model, parameters };
  checkMethod(command, method, problems);
  return method;
}

/**
 * Builds the model of a command, or of the method that `parameterOf` names, adding to `problems` all that is wrong.
 * The instance gives the initial values.
 */
export function buildModel(
  instance: object,
  { members, commands }: Records,
  problems: DefinitionProblem[],
  parameterOf?: string,
): Model {
  const where = nameOfClass(instance.constructor);
  const reject = rejectorFor(problems, where);
  const settings = commands.map((own) => checkedCommand(own, reject)).reduce(overlay, {});
  const model = emptyModel(where, settings, parameterOf ? undefined : deprecationOfClass(instance.constructor));
  const { constraints, methods } = addMembers(model, members, { instance, parameterOf }, problems);
  for (const { subcommand, declared } of methods) {
    const build: Method["rebuild"] = (parameters, found) => buildMethod(model, declared, instance, parameters, found);
    subcommand.method = {
      ...build(parametersOf(declared, instance), problems),
      rebuild: subcommand.settings.schema && build,
    };
  }
  if (model.subcommands.length > 0) inferLeading(model, instance);
  const config = model.settings.builtins && checkBuiltins(model.settings.builtins, reject);
  if (config?.position || model.promoted.length > 0) orderPromoted(model, config, problems);
  checkPositionals(model, problems);
  if (model.numeric) checkNumeric(model, model.numeric, problems);
  const inputs = model.fields.flatMap((field) => field.inputs);
  if (constraints.length > 0 || inputs.some(({ settings }) => settings.conflicts ?? settings.requires)) {
    addRules(model, constraints, problems);
  }
  if (inputs.some(({ settings }) => settings.implies)) addImplications(model, problems);
  return model;
}
