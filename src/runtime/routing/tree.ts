// Loads and checks a whole tree of commands, for `--help=all` and the generated documents. No instance is bound or reset.

import { targetKind } from "../../declare/subcommands.js";
import type { Subcommand } from "../../model/declared/command.js";
import type { DefinitionProblem } from "../../model/declared/definition-problems.js";
import type { CommandSource, Handler } from "../../model/env.js";
import { MAX_TREE_DEPTH } from "../../model/limits.js";
import type { Choice, Level } from "../../model/run/route.js";
import type { CommandNode } from "../../present/docs/node.js";
import { runSteps, type Steps } from "../../values/async.js";
import { checkDefinition, definitionError } from "../errors.js";
import { type Entering, instanceFor, settleLeading, withHandler } from "./enter.js";
import { tryRoute } from "./levels.js";

/** What a command has in common with itself further down, even as a new instance of a class made anew. */
function likenessOf({ model }: Level): string {
  return [model.where, ...model.subcommands.map(({ name }) => name)].join(" ");
}

/** Thrown from the depth at which a branch counts as endless, to the level that begins to repeat. */
class Endless {
  constructor(readonly from: Level) {}
}

/**
 * Only depth distinguishes a command that contains itself from two that merely look alike. So a branch is followed to the
 * limit, and then cut at the first repeat of a command that is still repeating in its lower half.
 */
function endless(levels: readonly Level[], where: string): Endless {
  const all = levels.map(likenessOf);
  const lower = all.slice(levels.length / 2);
  const from = levels[all.findIndex((likeness, depth) => all.indexOf(likeness) < depth && lower.includes(likeness))];
  if (!from) throw definitionError(where, "treeTooDeep", MAX_TREE_DEPTH);
  return new Endless(from);
}

function* childOf(run: Entering, subcommand: Subcommand, problems: DefinitionProblem[]): Steps<CommandNode[]> {
  const choice: Choice = { subcommand, by: "word" };
  const above = run.route;
  const target = subcommand.target(above.lastClass.instance);
  const kind = targetKind(target);
  if (!kind) return [];
  if (kind === "handler")
    return [{ run: { ...run, route: withHandler(above, choice, target as Handler) }, children: [], recurs: false }];
  const route = tryRoute(yield* instanceFor(run, subcommand, target), { above, choice }, problems);
  try {
    if (above.levels.length > MAX_TREE_DEPTH) throw endless(route.levels, subcommand.where);
    return [yield* nodeOf({ ...run, route }, problems)];
  } catch (error) {
    if (error instanceof Endless && error.from === route.lastClass)
      return [{ run: { ...run, route }, children: [], recurs: true }];
    throw error;
  }
}

function* nodeOf(run: Entering, problems: DefinitionProblem[]): Steps<CommandNode> {
  const children: CommandNode[] = [];
  yield* settleLeading(run);
  for (const subcommand of run.route.lastClass.model.subcommands)
    children.push(...(yield* childOf(run, subcommand, problems)));
  return { run, children, recurs: false };
}

/** The tree below the last command of a run. Throws if any definition in it is wrong. */
export function* treeBelow(run: Entering, problems: DefinitionProblem[] = []): Steps<CommandNode> {
  const node = run.route.handler ? { run, children: [], recurs: false } : yield* nodeOf(run, problems);
  checkDefinition(problems);
  return node;
}

/** The whole tree of a root command. */
export async function loadTree(source: CommandSource): Promise<CommandNode> {
  const problems: DefinitionProblem[] = [];
  const route = tryRoute(typeof source === "function" ? new source() : source, {}, problems);
  // Without environment variables, the documents are the same on every machine.
  return runSteps(treeBelow({ host: { env: {} }, route, canWait: true }, problems));
}
