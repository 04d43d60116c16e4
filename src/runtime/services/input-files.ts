// What a run reads: its standard input, and each `InputFile`.
import type { Readable } from "node:stream";
import {
  asReadable,
  decoded,
  holdEndForSignals,
  isPipe,
  letSignalsArrive,
  linesOf,
  openFile,
  sizeOf,
} from "../../host/io/reading.js";
import { codeOf, stdinOf } from "../../host/streams.js";
import { ExitError, UsageError } from "../../model/errors.js";
import type { FileFacts } from "../../values/files.js";
import type { Run } from "../run.js";
import { checkIfMadeByProgram, isStdin, labelOfFile } from "./file-checks.js";
import { fileError, messageOf, runOfFile } from "./file-errors.js";

/** The run's signal, if it has one yet. Asking for it would make the process listen. */
const signalSoFar = ({ services, host }: Run): AbortSignal | undefined => services.signal ?? host.signal;

const openStreams = new WeakMap<Run, Set<Readable>>();

/** Lets an abort of the run's signal destroy the stream, also if the program asks for that signal only later. */
function endAtAbort(run: Run, stream: Readable): Readable {
  const { services } = run;
  const streams = openStreams.get(run) ?? new Set();
  openStreams.set(run, streams.add(stream));
  stream.once("close", () => streams.delete(stream));
  services.abortReading = (signal) => {
    const abort = () => {
      // Nobody may be reading just now.
      for (const open of streams) open.on("error", () => {}).destroy(signal.reason);
    };
    if (!run.host.stdin && services.stdin) holdEndForSignals(services.stdin);
    services.signal = signal;
    services.forwarders ??= new Map();
    if (signal.aborted) abort();
    else if (!services.forwarders.has(streams)) {
      services.forwarders.set(streams, abort);
      signal.addEventListener("abort", abort);
    }
  };
  const signal = signalSoFar(run);
  if (signal) services.abortReading(signal);
  return stream;
}

/** `cli.stdin`. */
export function stdinOfRun(run: Run): Readable {
  if (run.services.stdin) return run.services.stdin;
  run.services.stdin = asReadable(stdinOf(run.host));
  return endAtAbort(run, run.services.stdin);
}

export function size(file: FileFacts): number | undefined {
  if (!isStdin(file)) return sizeOf(file.path);
  const { stdin } = runOfFile(file).host;
  if (typeof stdin === "string") return Buffer.byteLength(stdin);
  return stdin ? undefined : sizeOf(undefined);
}

/** For each run, the last reading of each of its pipes, by path. */
const pipesRead = new WeakMap<Run, Map<string, { readonly file: FileFacts; readonly stream: Readable }>>();

/** Refuses to read a pipe again where that would find it empty, or miss what the earlier reading had taken ahead. */
function refuseSecondReading(run: Run, file: FileFacts, earlier: { file: FileFacts; stream: Readable }): void {
  const [name, other] = [labelOfFile(run, earlier.file), labelOfFile(run, file)];
  if (isStdin(file) && name && other && name !== other)
    throw new UsageError(messageOf(run, "stdinTwice", { name, other }));
  // A list may repeat `-`, as in `cat - -`, and a named pipe may have a new writer.
  const isMeant = earlier.file !== file && (!isStdin(file) || (name !== undefined && name === other));
  if (!isMeant || !earlier.stream.readableEnded) throw new ExitError(messageOf(run, "readTwice", { name: file.name }));
}

export function readable(file: FileFacts): Readable {
  const run = runOfFile(file);
  checkIfMadeByProgram(file);
  if (!isStdin(file) && !isPipe(file.path)) return endAtAbort(run, openFile(file.path));
  const [pipes, path] = [pipesRead.get(run) ?? new Map(), isStdin(file) ? "-" : file.path];
  const earlier = pipes.get(path);
  if (earlier) refuseSecondReading(run, file, earlier);
  const stream = isStdin(file) ? stdinOfRun(run) : endAtAbort(run, openFile(path));
  pipesRead.set(run, pipes.set(path, { file, stream }));
  return stream;
}

async function* chunksOf(file: FileFacts): AsyncGenerator<Buffer | string> {
  const run = runOfFile(file);
  const stream = readable(file);
  try {
    if (!stream.readableEnded) yield* stream;
  } catch (error) {
    throw typeof codeOf(error) === "string" && "errno" in (error as Error)
      ? fileError(file, "cannotReadFile", error)
      : error;
  }
  // The writer of a pipe may have ended because of the same Ctrl-C.
  if (size(file) === undefined) await letSignalsArrive();
  signalSoFar(run)?.throwIfAborted();
}

export async function text(file: FileFacts): Promise<string> {
  let all = "";
  for await (const piece of decoded(chunksOf(file))) all += piece;
  return all;
}

export function lines(file: FileFacts): AsyncIterableIterator<string> {
  const run = runOfFile(file);
  return linesOf(decoded(chunksOf(file)), () => signalSoFar(run)?.throwIfAborted());
}
