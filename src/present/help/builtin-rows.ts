// The rows of the built-in options.

import { BUILTINS } from "../../model/declared/builtins.js";
import type { Builtin } from "../../model/declared/command.js";
import { isLong } from "../../model/names.js";
import type { RunState } from "../../model/run/results.js";
import { type Route, rootOf, routeUpTo } from "../../model/run/route.js";
import { builtinsIn } from "../../scan/scope.js";
import type { Language } from "../language.js";
import { isRequired } from "./requirements.js";
import type { Row } from "./rows.js";
import { builtinName, isShown, namesTerm, valueTerm } from "./terms.js";

/** The row of a built-in option, if the run's last command has it under some name. */
function builtinRow(run: RunState, running: Route, builtin: Builtin, language: Language): Row | undefined {
  const { builtinText } = language;
  const input = builtinsIn(run.route).find((one) => one.builtin === builtin);
  const names = input ? namesTerm(run, input, undefined) : [];
  if (!input || names.length === 0) return undefined;
  const { specDefault, variables } = input.field;
  const notes = [
    ...(isRequired(running, run.route.lastClass, input) ? [builtinText("requiredNote")] : []),
    ...(specDefault === undefined ? [] : [builtinText("defaultNote", { value: specDefault })]),
    ...variables.map(({ name }) => builtinText("variableNote", { names: name })),
  ];
  return { names, value: valueTerm(run, input, language), text: builtinText(`${builtin.name}Option`), notes };
}

/** The row of `--help=all`, for a command that has subcommands. */
function helpAllRows(run: RunState, { builtinText }: Language): Row[] {
  const { handler, lastClass } = run.route;
  const { assign = "=" } = lastClass.settings;
  const name = builtinName(run, "help");
  if (handler || !lastClass.model.subcommands.some(isShown) || !name || !isLong(name) || assign === "") return [];
  return [{ names: [`${name}${assign.charAt(0)}all`], value: "", text: builtinText("helpAllOption"), notes: [] }];
}

/** Whether the option is `--version` and a subcommand on the route has a version of its own. */
const hasOwnVersion = ({ levels }: Route, { name }: Builtin): boolean =>
  name === "version" && levels.slice(1).some(({ settings }) => settings.version !== undefined);

/**
 * The rows of a page's built-in options, including those of its default subcommand, whose route is `below`. Unless
 * `isComplete` is set, a subcommand's page leaves out the rows that only repeat the root's page.
 */
export function builtinRows(
  run: RunState,
  { running, below, isComplete }: { running: Route; below: Route | undefined; isComplete: boolean },
  language: Language,
): Row[] {
  const root = routeUpTo(run.route, rootOf(run.route));
  return BUILTINS.flatMap((builtin) => {
    const rowOn = (route: Route, deciding: Route) => builtinRow({ ...run, route }, deciding, builtin, language);
    const ofDefault = below && rowOn(below, running);
    // The default subcommand reads the whole command line. The parent's names for the option work only before another
    // subcommand's name, so they are left out if there is no other.
    const own = below && run.route.lastClass.model.subcommands.length === 1 ? undefined : rowOn(run.route, running);
    const isCovered = own?.names.some((name) => ofDefault?.names.includes(name));
    const rows = [isCovered ? undefined : own, ofDefault].filter((row) => row !== undefined);
    if (builtin.name === "help" && !isComplete) return [...rows, ...helpAllRows(run, language)];
    if (isComplete || root === run.route || builtin.isOnEveryPage || hasOwnVersion(running, builtin)) return rows;
    const ofRoot = JSON.stringify(rowOn(root, root));
    return rows.filter(
      (row) => JSON.stringify(row) !== ofRoot || row.notes.includes(language.builtinText("requiredNote")),
    );
  });
}
