// From an instance to its place in a route.

import type { Declaration } from "../../declare/decorators/registry.js";
import { settingsUnder } from "../../declare/inherit.js";
import { type Extras, type Prepared, prepare } from "../../declare/prepare.js";
import { isCommand } from "../../declare/subcommands.js";
import type { Field, Model } from "../../model/declared/command.js";
import { type DefinitionProblem, rejectorFor } from "../../model/declared/definition-problems.js";
import { mainInput } from "../../model/declared/queries.js";
import type { Env } from "../../model/env.js";
import {
  type Choice,
  type Level,
  levelUnder,
  type Route,
  rootOf,
  routeTo,
  slotOf,
  visibleLevels,
} from "../../model/run/route.js";
import { asJson } from "../../values/rules/choices.js";
import { checkDefinition } from "../errors.js";
import { stateOf } from "../instance/state.js";
import { currentValues, writeValues } from "../running/bind.js";

/** Prepares an instance whose fields may be bound already, from the initial values that it had at first. */
function prepareAgain(
  instance: Env,
  extras: Extras | undefined,
  before: Prepared,
  problems: DefinitionProblem[],
): Prepared {
  const current = currentValues({ instance, ...before });
  writeValues({ instance, ...before }, before.initials);
  const prepared = prepare(instance, extras, problems);
  writeValues({ instance, ...before }, current);
  return prepared;
}

/** Whether both are instances of one subclass of `Env`. */
function haveCommonBase(a: Env, b: Env): boolean {
  let base = Object.getPrototypeOf(a);
  while (base && !Object.prototype.isPrototypeOf.call(base, b)) base = Object.getPrototypeOf(base);
  return isCommand(base && Object.getPrototypeOf(base));
}

/** Whether a field of a subcommand and one of a command above it are one declaration. */
function isOneDeclaration(child: Env, own: Field, parent: Env, other: Field): boolean {
  const a = own.lineage.at(-1) as Declaration;
  const b = other.lineage.at(-1) as Declaration;
  if (a !== b && !a.isCall) return false;
  const isInherited =
    own.lineage.length === other.lineage.length && own.lineage.every((part, at) => part === other.lineage[at]);
  const isSameObject = a === b && !!own.owner && own.owner(child) === other.owner?.(parent);
  // The constructor of a common base class makes the same call to `cli` on both.
  const isSameCall =
    !!a.isCall && !!b.isCall && own.key === other.key && asJson(a) === asJson(b) && haveCommonBase(child, parent);
  const typesOf = (field: Field) => `${field.shape} ${mainInput(field).converters.map(({ name }) => name)}`;
  return (isInherited || isSameObject || isSameCall) && typesOf(own) === typesOf(other);
}

function sharedSlots(instance: Env, model: Model, above: Route): Level["shared"] {
  let shared: Map<number, number> | undefined;
  for (const own of model.fields) {
    for (const level of visibleLevels(above.lastClass).reverse()) {
      const other = level.model.fields.find((field) => isOneDeclaration(instance, own, level.instance, field));
      if (other) shared = (shared ?? new Map()).set(own.index, slotOf(level, other));
    }
  }
  return shared;
}

function preparedOf(instance: Env, problems: DefinitionProblem[], { remember }: { remember: boolean }): Prepared {
  const state = stateOf(instance);
  if (state.prepared && !state.stale) return state.prepared;
  const known = problems.length;
  const prepared = state.prepared
    ? prepareAgain(instance, state.extras, state.prepared, problems)
    : prepare(instance, state.extras, problems);
  if (remember && problems.length === known) {
    state.prepared = prepared;
    state.stale = false;
  }
  return prepared;
}

/** The place of a command in the tree. */
export interface RouteOptions {
  /** The route to its parent, and how it was chosen there. Both are absent for the root. */
  readonly above?: Route | undefined;
  readonly choice?: Choice | undefined;
  /** Set where the instance's fields may not all be initialised yet, so that their values must not be kept as the initial ones. */
  readonly isTentative?: boolean;
}

/** The route to an instance. What is wrong with its definition is added to `problems`. */
export function tryRoute(
  instance: Env,
  { above, choice, isTentative }: RouteOptions,
  problems: DefinitionProblem[],
): Route {
  const { model, initials } = preparedOf(instance, problems, { remember: !isTentative });
  const parent = above?.lastClass;
  const { rewrite } = model.settings;
  if (above && rewrite && rewrite !== rootOf(above).settings.rewrite) rejectorFor(problems, model.where)("notRoot");
  const settings = parent ? settingsUnder(parent.settings, model.settings) : model.settings;
  const shared = above && sharedSlots(instance, model, above);
  return routeTo(levelUnder(parent, { instance, model, initials, choice, settings, shared }));
}

/** The route to an instance. Throws if its definition is wrong. */
export function routeOf(instance: Env, options: RouteOptions = {}): Route {
  const problems: DefinitionProblem[] = [];
  const route = tryRoute(instance, options, problems);
  checkDefinition(problems);
  return route;
}
