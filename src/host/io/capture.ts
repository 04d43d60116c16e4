// The streams of `invoke`.
import type { Stream } from "../../model/env.js";

/** A stream that keeps what is written, and passes it on to the host's if there is one. A Node stream gets the very bytes. */
export function capturing(target: Stream | undefined): { stream: Stream; text(): string } {
  const decoder = new (process.getBuiltinModule("node:string_decoder").StringDecoder)();
  const takesBytes = target !== undefined && "writableLength" in target;
  let text = "";
  const stream = new (process.getBuiltinModule("node:stream").Writable)({
    decodeStrings: false,
    // Nothing ever waits in it.
    highWaterMark: Number.MAX_SAFE_INTEGER,
    write(chunk: string | Buffer, encoding, done) {
      const data = typeof chunk === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk;
      const piece = typeof data === "string" ? decoder.end() + data : decoder.write(data);
      text += piece;
      if (takesBytes) Reflect.apply(target.write, target, [data]);
      else if (piece) target?.write(piece);
      done();
    },
  });
  return {
    stream: Object.assign(stream, { isTTY: target?.isTTY, columns: target?.columns }),
    text: () => text + decoder.end(),
  };
}
