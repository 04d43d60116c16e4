// The one step from records to a checked model.

import type { Model } from "../model/declared/command.js";
import { type DefinitionProblem, rejecting } from "../model/declared/definition-problems.js";
import { checkBuiltins } from "./builtins.js";
import { checkNumeric, checkPositionals, inferLeading, orderPromoted } from "./checks/positionals.js";
import { checkedCommand } from "./checks/settings.js";
import type { Records } from "./decorators/registry.js";
import { addImplications } from "./implications.js";
import { overlay } from "./inherit.js";
import { addMembers } from "./members.js";
import { addRules } from "./rules.js";

/** Builds the model of a command, adding to `problems` all that is wrong. The instance gives the initial values. */
export function buildModel(instance: object, { members, commands }: Records, problems: DefinitionProblem[]): Model {
  const where = instance.constructor.name || "(anonymous class)";
  const reject = rejecting(problems, where);
  const model: Model = {
    where,
    settings: commands.map((own) => checkedCommand(own, reject)).reduce(overlay, {}),
    fields: [],
    options: new Map(),
    hasWordNames: false,
    positionals: [],
    leading: [],
    afterDashes: undefined,
    numeric: undefined,
    hasPrompts: false,
    hasCallbacks: false,
    implications: [],
    promoted: [],
    subcommands: [],
    commandNames: new Map(),
    defaultCommand: undefined,
    rules: [],
    groups: [],
  };
  const constraints = addMembers(model, members, instance, problems);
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
