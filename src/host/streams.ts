// The standard streams. Touching one of the process's takes milliseconds, so each is fetched only on use.

import type { Writable } from "node:stream";
import type { Host, Stream } from "../model/env.js";
import { processWide } from "./process.js";
import { asQuietEnd, isQuietEnd } from "./quiet-end.js";

export type StreamName = "stdout" | "stderr";

/** The code of a system error. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null | undefined)?.code;
}

/** Whether a write failed because nobody reads any more. */
function isClosedPipe(error: unknown): boolean {
  return codeOf(error) === "EPIPE" || codeOf(error) === "ECONNRESET";
}

/** Blocks, by default for as long as suits a non-blocking pipe that is not ready. */
export function pause(milliseconds = 2) {
  return Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** What is known of a stream that clibind writes to. */
export interface Watch {
  /** The first error of a write. Nothing can be written after it. */
  failure?: Error;
  /** Tells the user of a failure such as a full disk. A reader that has gone away is none. */
  report?: (failure: Error) => void;
  /** The stream as the program gets it. */
  writable?: Writable;
}

/** The watches are the process's, so that each copy of the package does not listen to stdout again. */
function watches(): WeakMap<Stream, Watch> {
  return processWide("watches", new WeakMap<Stream, Watch>());
}

/** Whether it is one of Node's streams, and not a host's plain `{ write }`. */
export function isNodeStream(stream: Stream): stream is Stream & Writable {
  return "on" in stream && "writableLength" in stream;
}

/** Notes that a write has failed. Whatever then rejects with that error ends the run without another message. */
export function noteFailure(watch: Watch, error: Error | null): void {
  if (!error || isQuietEnd(error)) return;
  const isFirst = !watch.failure;
  asQuietEnd(error, isClosedPipe(error) ? 0 : 1);
  watch.failure ??= error;
  if (isFirst && !isClosedPipe(error)) watch.report?.(error);
}

/** Starts to watch a stream for failures, unless that has been done. */
export function watchOf(stream: Stream): Watch {
  const known = watches().get(stream);
  if (known) return known;
  const watch: Watch = {};
  watches().set(stream, watch);
  if (isNodeStream(stream))
    stream.prependListener("error", (error) => {
      const isUnheard = !watch.report && stream.listenerCount("error") === 1;
      if (isUnheard && !isClosedPipe(error) && !isQuietEnd(error)) throw error;
      noteFailure(watch, error);
    });
  return watch;
}

/** The host's stream. On the process's own, a reader that has gone away is no error. */
export function streamOf(host: Host, name: StreamName): Stream {
  if (!host[name]) watchOf(process[name]);
  return host[name] ?? process[name];
}

let hasTouchedStdout = false;

/** The host's stdout, whose failure is from now on told by `report`. */
export function watchedStdout(host: Host, report: (failure: Error) => void): Stream {
  const stream = streamOf(host, "stdout");
  hasTouchedStdout ||= !host.stdout;
  watchOf(stream).report = report;
  return stream;
}

/** The error that has stopped writes to the host's stdout, if any. */
export function stdoutFailure({ stdout }: Host): Error | undefined {
  const stream = stdout ?? (hasTouchedStdout ? process.stdout : undefined);
  return stream && watches().get(stream)?.failure;
}

/** The host's standard input, as a stream. */
export function stdinOf({ stdin }: Host): NodeJS.ReadableStream {
  if (typeof stdin !== "string") return stdin ?? process.stdin;
  return process
    .getBuiltinModule("node:stream")
    .Readable.from(stdin ? [Buffer.from(stdin)] : [], { objectMode: false });
}

/** What went wrong in a call to the system, in its own words: `no space left on device`. */
export function describeSystemError(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error);
  const errno = "errno" in error && typeof error.errno === "number" ? error.errno : 0;
  return (
    process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ??
    ("message" in error ? String(error.message) : String(error))
  );
}
