// The standard streams. Touching one of the process's takes milliseconds, so each is fetched only on use.

import type { Host, Stream } from "../model/env.js";
import { isQuietEnd, quietEnd } from "./quiet-end.js";

type StreamName = "stdout" | "stderr";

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

const GUARDED = Symbol.for("clibind.guarded");

/** The host's stream. On the process's own, a reader that has gone away is no error. */
export function streamOf(host: Host, name: StreamName): Stream {
  const given = host[name];
  if (given) return given;
  const stream = process[name];
  if (!(GUARDED in stream)) {
    Object.defineProperty(stream, GUARDED, { value: true });
    stream.on("error", (error) => {
      if (!isClosedPipe(error) && !isQuietEnd(error) && stream.listenerCount("error") === 1) throw error;
    });
  }
  return process[name];
}

/** How many writes after a closed pipe are dropped, so that a `finally` block can print and still finish. */
const GRACE = 100;

/** A write from a timer or an event handler has no run to catch what it throws. */
function endOnQuietError(error: unknown): void {
  if (isQuietEnd(error)) process.exit();
  process.off("uncaughtException", endOnQuietError);
  if (process.listenerCount("uncaughtException") === 0) throw error;
}

let watchedStdout: Stream | undefined;

/** The process's stdout, except that a write throws once the reader has gone. */
export function stdoutThatEnds(): Stream {
  if (watchedStdout) return watchedStdout;
  const stream = streamOf({}, "stdout") as NodeJS.WriteStream & { _handle?: { setBlocking?(on: boolean): void } };
  let isClosed = false;
  let lost = 0;
  stream.on("error", (error) => {
    isClosed ||= isClosedPipe(error);
    if (!isClosed && stream.listenerCount("error") === 2) throw error;
  });
  // Otherwise Node queues what a full pipe cannot take, and a loop that never waits would not learn of the reader's end.
  stream._handle?.setBlocking?.(true);

  function write(...args: Parameters<typeof stream.write>): boolean {
    isClosed ||= isClosedPipe(stream.errored);
    if (!isClosed) return stream.write(...args);
    if (lost === 0) {
      process.on("uncaughtException", endOnQuietError);
      // An input that never ends would keep the process alive.
      process.stdin.destroy();
    }
    if (lost++ % GRACE === 0) throw quietEnd("The reader of stdout has gone", 0);
    return true;
  }
  watchedStdout = new Proxy<Stream>(process.stdout, {
    get: (target, key) => (key === "write" ? write : Reflect.get(target, key)),
  });
  return watchedStdout;
}

/** The host's standard input, as a stream. */
export function stdinOf({ stdin }: Host): NodeJS.ReadableStream {
  if (typeof stdin !== "string") return stdin ?? process.stdin;
  return process
    .getBuiltinModule("node:stream")
    .Readable.from(stdin ? [Buffer.from(stdin)] : [], { objectMode: false });
}

/** Writes, and resolves once the text has left the process, so that the caller may exit. */
export async function write(host: Host, name: StreamName, text: string): Promise<void> {
  const own = host[name] === undefined || host[name] === process[name];
  streamOf(own ? {} : host, name).write(text);
  if (own && process[name].writableLength > 0) await new Promise((done) => process[name].write("", done));
}

/** Writes all of the text before it returns. Node's streams would leave what a pipe cannot take for later. */
export function writeNow(host: Host, name: StreamName, text: string): void {
  const stream = streamOf(host, name);
  if (stream !== process[name] || stream.isTTY) return void stream.write(text);
  for (let rest = Buffer.from(text); rest.length > 0; ) {
    try {
      rest = rest.subarray(process.getBuiltinModule("node:fs").writeSync(name === "stdout" ? 1 : 2, rest));
    } catch (error) {
      if (isClosedPipe(error)) return;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}
