// Loads and checks a whole tree of commands, for the generated documents. No instance is bound or reset.
import { instanceOf, targetKind } from "./declare/subcommands.js";
import { handlerChoice, load } from "./dispatch.js";
import type { Subcommand } from "./model/command.js";
import type { CommandSource, Handler, Lazy } from "./model/env.js";
import { DefinitionError } from "./model/errors.js";
import type { Fault } from "./model/faults.js";
import { type Choice, type Level, newRun, type Run } from "./model/run.js";
import { leafOf } from "./model/run-queries.js";
import type { CommandNode } from "./present/docs/node.js";
import { faultText } from "./present/index.js";
import { tryLevel } from "./state.js";

const namesOf = ({ model }: Level): string => model.subcommands.map(({ name }) => name).join();

/** Whether a command is one of its own ancestors again, which would make the tree endless. */
const recurs = (level: Level, above: readonly Level[]): boolean =>
  above.some(
    (other) =>
      other.instance.constructor === level.instance.constructor &&
      namesOf(other) === namesOf(level) &&
      (other.instance === level.instance || level.model.where !== "Env"),
  );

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
  return [recurs(level, run.levels) ? { run: below, children: [], recurs: true } : await nodeOf(below, faults)];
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
