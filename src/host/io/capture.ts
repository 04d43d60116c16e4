// The streams of `invoke`.
import type { Writable } from "node:stream";
import type { Stream } from "../../model/env.js";
import { isNodeStream } from "../streams.js";

/** A stream that keeps what is written, and passes it on to the host's if there is one. A Node stream gets the very bytes. */
export function capturing(target: Stream | undefined): { stream: Stream; text(): string } {
  const decoder = new (process.getBuiltinModule("node:string_decoder").StringDecoder)();

  let text = "";
  const stream: Writable = new (process.getBuiltinModule("node:stream").Writable)({
    decodeStrings: false,
    // Nothing ever waits in it.
    highWaterMark: Number.MAX_SAFE_INTEGER,
    write(chunk: string | Buffer, encoding, done) {
      const data = typeof chunk === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk;
      const piece = typeof data === "string" ? decoder.end() + data : decoder.write(data);
      text += piece;
      if (target && isNodeStream(target)) {
        (target as Writable).write(data, (error) => error && stream.destroy(error));
        return done(target.errored);
      }
      if (piece) target?.write(piece);
      done();
    },
  });
  return {
    stream: Object.assign(stream, { isTTY: target?.isTTY, columns: target?.columns }),
    text: () => text + decoder.end(),
  };
}

/** Calls `work`, and tells whether `console.log` was called meanwhile. A test that has mocked it has seen to its output. */
export async function noticingConsole<T>(work: () => Promise<T>): Promise<{ result: T; hasLogged: boolean }> {
  const { log } = console;
  let hasLogged = false;
  function noticing(this: Console, ...values: unknown[]): void {
    hasLogged = true;
    log.apply(this, values);
  }
  if (!("mock" in log)) Reflect.set(console, "log", noticing);
  try {
    return { result: await work(), hasLogged };
  } finally {
    if (console.log === noticing) console.log = log;
  }
}
