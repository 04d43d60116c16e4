// `cli.stdout` and `cli.stderr`: a Node stream in front of the host's. `pipeline` ends or destroys its last stream, and
// that must not reach the host's, which outlives any one pipeline.
import type { Writable } from "node:stream";
import type { Host, Stream } from "../model/env.js";
import { isQuietEnd, quietCodeOf, quietEnd, readerHasGone } from "./quiet-end.js";
import { isNodeStream, noteFailure, type Watch, watchOf } from "./streams.js";

type Write = (chunk: unknown, ...rest: unknown[]) => boolean;

/** After a failure, a write throws only this often, so that a `finally` block can print and still finish. */
const GRACE = 100;

/** Only a stream with that descriptor is compared, because touching `process.stdout` has a cost. */
function isProcessStdout(stream: Stream): boolean {
  return "fd" in stream && stream.fd === 1 && stream === process.stdout;
}

/** A write from a timer or an event handler has no run to catch what it throws. */
function endOnQuietError(error: unknown): void {
  if (isQuietEnd(error)) process.exit();
  process.off("uncaughtException", endOnQuietError);
  if (process.listenerCount("uncaughtException") === 0) throw error;
}

/** Writes to a Node stream. Once that has failed, it throws, so that the program stops producing output. */
function writeToNode(target: Stream & Writable, watch: Watch): Write {
  let lostWrites = 0;
  return (...args) => {
    if (!watch.failure) {
      const hasRoom: boolean = Reflect.apply(target.write, target, args);
      noteFailure(watch, target.errored);
      return hasRoom;
    }
    const code = quietCodeOf(watch.failure) ?? 0;
    const error = code ? quietEnd(watch.failure.message, code) : readerHasGone();
    if (lostWrites === 0 && isProcessStdout(target)) {
      process.on("uncaughtException", endOnQuietError);
      // An input that never ends would keep the process alive.
      process.stdin.on("error", () => {}).destroy(error);
    }
    if (lostWrites++ % GRACE === 0) throw error;
    callBack(args, error);
    return true;
  };
}

/** Writes to a plain `{ write }`, which takes only strings. A character's bytes may come in several chunks. */
function writeToPlain(target: Stream): Write {
  const decoder = new (process.getBuiltinModule("node:string_decoder").StringDecoder)();
  return (chunk, ...rest) => {
    const bytes =
      typeof rest[0] === "string" && typeof chunk === "string" ? Buffer.from(chunk, rest[0] as "hex") : chunk;
    const text = ArrayBuffer.isView(bytes) ? decoder.write(bytes as Buffer) : decoder.end() + String(bytes);
    if (text) target.write(text);
    callBack(rest);
    return true;
  };
}

/** Calls the callback that may end the arguments of `write` or `end`. */
function callBack(args: readonly unknown[], error?: Error | null): void {
  const callback = args.at(-1);
  if (typeof callback === "function") process.nextTick(callback, error);
}

function streamInFrontOf(target: Stream, watch: Watch): Writable {
  const node = isNodeStream(target) ? target : undefined;
  const write = node ? writeToNode(node, watch) : writeToPlain(target);
  const own = new (process.getBuiltinModule("node:stream").Writable)({ autoDestroy: false, emitClose: false });
  const emitError = (error: Error) => own.listenerCount("error") > 0 && own.emit("error", error);
  // Each pipeline leaves its listeners behind.
  own.setMaxListeners(0);
  for (const event of ["drain", "resize"]) node?.on(event, () => own.emit(event));
  node?.on("error", emitError).on("close", () => {
    // The process's own streams come back to life after they are destroyed.
    if (!node.destroyed || watch.failure) return;
    watch.failure = readerHasGone();
    emitError(watch.failure);
  });

  function end(...args: unknown[]): Writable {
    if (args[0] !== undefined && args[0] !== null && typeof args[0] !== "function")
      write(args[0], typeof args[1] === "string" ? args[1] : undefined);
    const finish = () => {
      if (watch.failure) emitError(watch.failure);
      else own.emit("finish");
      callBack(args, watch.failure);
    };
    if (node?.writableLength) node.write("", finish);
    else process.nextTick(finish);
    return stream;
  }
  function destroy(error?: Error): Writable {
    process.nextTick(() => (error ? emitError(error) : own.emit("close")));
    return stream;
  }
  function setDefaultEncoding(encoding: BufferEncoding): Writable {
    node?.setDefaultEncoding(encoding);
    return stream;
  }
  // All else, such as a terminal's `columns` and `cursorTo`, is the host's.
  const isOwn = (key: string | symbol) => key in own && !(node && /^writable(Length|NeedDrain)$/.test(String(key)));
  const stream: Writable = new Proxy(Object.assign(own, { write, end, destroy, setDefaultEncoding }), {
    has: (_, key) => key in own || key in target,
    get: (_, key) => Reflect.get(isOwn(key) ? own : target, key),
  });
  return stream;
}

/** The Node stream that writes to one of the host's. */
export function writableFor(target: Stream): Writable {
  const watch = watchOf(target);
  if (watch.writable) return watch.writable;
  // Otherwise Node queues what a full pipe cannot take, and a loop that never waits would not learn of the reader's end.
  if (isProcessStdout(target))
    (target as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
  watch.writable = streamInFrontOf(target, watch);
  return watch.writable;
}

/** The host's stderr as a Node stream. `pipeline` never ends the process's own. */
export function stderrFor({ stderr }: Host): Writable {
  if (stderr) return writableFor(stderr);
  watchOf(process.stderr);
  return process.stderr;
}
