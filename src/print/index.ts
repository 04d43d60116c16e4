// `cli.print`. It needs nothing of the core, so it is a small part of its own.

import type { Host, Stream } from "../model/env.js";
import type { PrintSettings } from "../model/print-settings.js";
import type { UserMessage } from "../model/run/diagnostics.js";
import type { QuestionResources } from "../model/run/results.js";
import { destinationOf } from "../present/escape.js";
import { hasColors, terminalWidth } from "../present/text/terminal.js";
import { Columns, keysNamedBy } from "./columns.js";
import { dataOf, jsonOfData, Trail } from "./data.js";
import { inChunks, type ListFormat } from "./format.js";
import { JsonArray } from "./json-array.js";
import { RowStream } from "./row-stream.js";
import { linesOfValue, Table, type TableOptions } from "./table.js";

/** What printing needs from the run. */
export interface PrintContext {
  readonly stdout: Stream;
  readonly json: boolean;
  readonly host: Host;
  /** The run's signal, if it has one by now. Calling this must not start listening for signals. */
  readonly signal: () => AbortSignal | undefined;
  readonly warn: (warning: UserMessage) => void;
  readonly resources: QuestionResources;
}

/** An object that is iterable in both ways is printed at once, like any other iterable. */
function isOnlyAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value && !(Symbol.iterator in value);
}

/** Reads the whole value first, so that one that cannot be printed throws before anything is written. */
function chunksOfValue(value: unknown, format: ListFormat, json: boolean, options: TableOptions): Iterable<string> {
  const { trail } = options.columns;
  const data = dataOf(value, trail);
  if (!Array.isArray(data))
    return inChunks(json ? [jsonOfData(data, value, trail), "\n"] : linesOfValue(value, data, options));
  for (const row of data) format.add(row);
  return inChunks(format.take(), [format.ending("whole")]);
}

/** Writes a result. It returns a promise for an async iterable, and for nothing else. */
export function print(
  value: unknown,
  settings: PrintSettings<unknown> | undefined,
  { stdout, json, host, signal, warn, resources }: PrintContext,
): Promise<void> | undefined {
  const trail = new Trail(keysNamedBy(settings?.columns), destinationOf(stdout));
  const options: TableOptions = {
    columns: new Columns(settings?.columns, trail, hasColors(host, stdout)),
    maxWidth: settings?.fit ? terminalWidth(host, stdout) : undefined,
    onLateKey: (name) => warn({ text: "lateKey", blanks: { name } }),
  };
  const format = json ? new JsonArray(value, trail) : new Table(value, options);
  if (isOnlyAsyncIterable(value)) return new RowStream(format, stdout, signal).print(value, resources);
  for (const chunk of chunksOfValue(value, format, json, options)) stdout.write(chunk);
  return undefined;
}
