// The one step from records to a checked model.
import type { Model } from "../model/command.js";
import type { CommandSettings } from "../model/command-settings.js";
import { blaming, type Fault } from "../model/faults.js";
import { checkBuiltins } from "./builtins.js";
import { overlay } from "./inherit.js";
import { addMembers } from "./members.js";
import { checkPositionals, orderPromoted } from "./positional-checks.js";
import type { Member } from "./registry.js";
import { addRules } from "./rules.js";
import { checkedCommand } from "./setting-checks.js";

/** Whether it holds only these three, as texts. Most do, and then need no further check. */
function isLabel(settings: CommandSettings): boolean {
  for (const key in settings) {
    const value = settings[key as keyof CommandSettings];
    if (typeof value !== "string" || !value || (key !== "name" && key !== "version" && key !== "description"))
      return false;
  }
  return typeof settings === "object" && settings !== null;
}

function mergedSettings(commands: readonly CommandSettings[], where: string, faults: Fault[]): CommandSettings {
  return commands.map((own) => checkedCommand(own, blaming(faults, where))).reduce(overlay, {});
}

/** The checks that look at several members at once. */
function checkTogether(model: Model, faults: Fault[]): void {
  const config = model.settings.builtins && checkBuiltins(model.settings.builtins, blaming(faults, model.where));
  if (config?.position || model.promoted.length > 0) orderPromoted(model, config, faults);
  checkPositionals(model, faults);
  const hasRules = model.fields.some(({ inputs }) =>
    inputs.some(({ settings }) => settings.conflicts ?? settings.requires),
  );
  if (hasRules || model.settings.constraints) addRules(model, faults);
}

/** Builds the model of a command, adding to `faults` all that is wrong. The instance gives the initial values. */
export function buildModel(
  instance: object,
  members: readonly Member[],
  commands: readonly CommandSettings[],
  faults: Fault[],
): Model {
  const where = instance.constructor.name || "(anonymous class)";
  const own = commands.length > 0 ? (commands[0] as CommandSettings) : {};
  const isPlain = commands.length < 2 && isLabel(own);
  const model: Model = {
    where,
    settings: isPlain ? own : mergedSettings(commands, where, faults),
    fields: [],
    options: new Map(),
    isPlain,
    hasWordNames: false,
    positionals: [],
    promoted: [],
    subcommands: [],
    commandNames: new Map(),
    defaultCommand: undefined,
    rules: [],
    groups: [],
  };
  addMembers(model, members, instance, faults);
  if (!model.isPlain || model.positionals.length > 1) checkTogether(model, faults);
  return model;
}
