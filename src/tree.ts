// Loads and checks a whole tree of commands, for the generated documents. No instance is bound or reset.
import { instanceOf, targetKind } from "./declare/subcommands.js";
import { handlerChoice, load } from "./dispatch.js";
import type { Subcommand } from "./model/command.js";
import type { CommandSource, Handler, Lazy } from "./model/env.js";
import { DefinitionError } from "./model/errors.js";
import type { Fault } from "./model/faults.js";
import { MAX_TREE_DEPTH } from "./model/limits.js";
import { type Choice, type Level, newRun, type Run } from "./model/run.js";
import { leafOf } from "./model/run-queries.js";
import type { CommandNode } from "./present/docs/node.js";
import { faultText } from "./present/index.js";
import { definitionError, tryLevel } from "./state.js";

/** What a command has in common with itself further down, even as a new instance of a class made anew. */
const likenessOf = ({ model }: Level): string => [model.where, ...model.subcommands.map(({ name }) => name)].join(" ");

/** Thrown from the depth at which a branch counts as endless, to the level that begins to repeat. */
class Endless {
  constructor(readonly from: Level) {}
}

/**
 * Only depth tells a command that contains itself from two that merely look alike. So a branch is followed to the
 * limit, and then cut at the first repeat of a command that is still repeating in its lower half.
 */
function endless(levels: readonly Level[], where: string): Endless {
  const all = levels.map(likenessOf);
  const lower = all.slice(levels.length / 2);
  const from = levels[all.findIndex((likeness, depth) => all.indexOf(likeness) < depth && lower.includes(likeness))];
  if (!from) throw definitionError(where, "treeTooDeep", MAX_TREE_DEPTH);
  return new Endless(from);
}

async function childOf(run: Run, subcommand: Subcommand, faults: Fault[]): Promise<CommandNode[]> {
  const choice: Choice = { subcommand, by: "word" };
  const target = subcommand.target(leafOf(run).instance);
  const kind = targetKind(target);
  if (!kind) return [];
  if (kind === "handler")
    return [{ run: { ...run, handler: handlerChoice(choice, target as Handler) }, children: [], recurs: false }];
  const source = kind === "lazy" ? await load(choice, target as Lazy) : (target as CommandSource);
  const level = tryLevel(instanceOf(source), leafOf(run), choice, faults);
  const below = { ...run, levels: [...run.levels, level] };
  try {
    if (run.levels.length > MAX_TREE_DEPTH) throw endless(below.levels, subcommand.where);
    return [await nodeOf(below, faults)];
  } catch (error) {
    if (error instanceof Endless && error.from === level) return [{ run: below, children: [], recurs: true }];
    throw error;
  }
}

async function nodeOf(run: Run, faults: Fault[]): Promise<CommandNode> {
  const children: CommandNode[] = [];
  for (const subcommand of leafOf(run).model.subcommands) children.push(...(await childOf(run, subcommand, faults)));
  return { run, children, recurs: false };
}

export async function loadTree(source: CommandSource): Promise<CommandNode> {
  const faults: Fault[] = [];
  // Without variables, the documents are the same on every machine.
  const run = newRun([], { env: {} }, true);
  run.levels.push(tryLevel(instanceOf(source), undefined, undefined, faults));
  const root = await nodeOf(run, faults);
  if (faults.length > 0) throw new DefinitionError(faultText(faults));
  return root;
}
