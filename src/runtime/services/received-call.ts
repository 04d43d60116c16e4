// In a process that an MCP server has started: the call, in place of a scanned command line.

import { readCall } from "../../host/calls/channel.js";
import { ExitError } from "../../model/errors.js";
import type { Call, CallEntry } from "../../model/run/call.js";
import type { Entry } from "../../model/run/layer.js";
import type { ParsedLine } from "../../model/run/results.js";
import type { Route } from "../../model/run/route.js";
import { ARGV, type Source } from "../../model/run/sources.js";
import { builtinsIn } from "../../scan/scope.js";
import type { Steps } from "../../values/async.js";
import { occupy } from "../instance/occupancy.js";
import { enter, settleLeading } from "../routing/enter.js";
import { lineOfEntries } from "../routing/untyped-line.js";
import type { Run } from "../run.js";

/** It ranks as the command line. But no scanner has counted its values, and messages name them by their keys. */
const CALL: Source = { ...ARGV, isCommandLine: false };

function changed(): never {
  throw new ExitError("the tool has changed since its MCP server started. Start the server again");
}

function entryOf({ depth, field, input: label, name, values, extra }: CallEntry, route: Route): Entry {
  if (label === undefined) return { source: CALL, line: 0, level: undefined, input: undefined, name, values };
  const level = depth === undefined ? undefined : (route.levels[depth] ?? changed());
  const input = level
    ? level.model.fields.find(({ key }) => key === field)?.inputs.find((one) => one.label === label)
    : builtinsIn(route).find(({ builtin }) => builtin?.name === label);
  return { source: CALL, line: 0, level, input: input ?? changed(), name, values, extra };
}

function* lineOf(run: Run, { path, entries, handlerWords }: Call): Steps<ParsedLine> {
  for (const { name, by } of path) {
    yield* settleLeading(run, name);
    const subcommand = (!run.route.handler && run.route.lastClass.model.commandNames.get(name)) || changed();
    run.route = yield* enter(run, { subcommand, by });
    occupy(run, [run.route.lastClass]);
  }
  return { ...lineOfEntries(entries.map((entry) => entryOf(entry, run.route))), handlerWords };
}

/** The steps that enter the called command and return its values, or `undefined` if no server has sent a call. */
export function receivedCall(run: Run): Steps<ParsedLine> | undefined {
  const call = readCall();
  // The program may first look at its arguments with another class.
  return call?.root === run.route.last.model.where ? lineOf(run, call) : undefined;
}
