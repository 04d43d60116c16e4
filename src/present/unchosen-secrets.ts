// The environment variables that hold the secrets of subcommands which the command line did not choose.
import { buildModel } from "../declare/build.js";
import type { Records } from "../declare/decorators/registry.js";
import { recordsOfTarget, targetKind } from "../declare/subcommands.js";
import type { Model } from "../model/declared/command.js";
import { variablesOf } from "../model/declared/variables.js";
import type { Route } from "../model/run/route.js";

const mayDeclareSecret = ({ members }: Records): boolean =>
  members.some(({ declarations }) => declarations.some(({ settings }) => settings.secret ?? settings.parameters));

/**
 * As much of a subcommand's model as can be built without running its constructor. That leaves out its groups, and any
 * subcommands that are not methods. Mistakes in its definition are reported only by a run that chooses it.
 */
function outlineOf(target: object): { model: Model; instance: object } | undefined {
  const records = recordsOfTarget(target);
  if (typeof target === "function" && !mayDeclareSecret(records)) return undefined;
  const instance: object = typeof target === "function" ? Object.create(target.prototype) : target;
  try {
    return { model: buildModel(instance, records, []), instance };
  } catch {
    // A getter may need what the constructor sets up.
    return undefined;
  }
}

function variablesBelow(model: Model, instance: object, envPrefix: string | undefined, seen: Set<unknown>): string[] {
  const secretVariables = ({ fields }: Model, prefix: string | undefined) =>
    fields.flatMap((field) => (field.secret ? variablesOf(field, prefix).map(({ name }) => name) : []));
  return model.subcommands.flatMap((subcommand) => {
    if (subcommand.method) return secretVariables(subcommand.method.model, envPrefix);
    const target = subcommand.target(instance);
    const isNew = targetKind(target) === "command" && !seen.has(target) && seen.add(target);
    const below = isNew ? outlineOf(target as object) : undefined;
    if (!below) return [];
    const prefix = below.model.settings.envPrefix ?? envPrefix;
    return [...secretVariables(below.model, prefix), ...variablesBelow(below.model, below.instance, prefix, seen)];
  });
}

/** The names of the environment variables that hold a secret of any subcommand of the chosen commands. */
export function secretVariablesBelow({ levels }: Route): string[] {
  const seen = new Set<unknown>(levels.map(({ instance }) => instance));
  return levels.flatMap(({ model, instance, settings }) => variablesBelow(model, instance, settings.envPrefix, seen));
}
