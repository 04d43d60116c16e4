// Reading a file or the standard input as text, in constant memory.
import type { Readable } from "node:stream";

const fs = () => process.getBuiltinModule("node:fs");

/** Lets the event loop turn twice. A signal that has already arrived is heard within that time. */
export async function letSignalsArrive(): Promise<void> {
  for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
}

/** Any readable stream as one of Node's current class. */
export function asReadable(stream: NodeJS.ReadableStream): Readable {
  const { Readable } = process.getBuiltinModule("node:stream");
  return stream instanceof Readable ? stream : new Readable().wrap(stream);
}

/**
 * Ctrl-C reaches every program of a pipeline, so the end of the input may be seen just before this process's own signal.
 * Holding the end back until that has been heard keeps half an input from passing for whole.
 */
export function holdEndForSignals(stream: Readable): void {
  if (Object.hasOwn(stream, "push")) return;
  const push = stream.push.bind(stream);
  stream.push = (chunk, encoding) => {
    if (chunk !== null) return push(chunk, encoding);
    void letSignalsArrive().then(() => stream.destroyed || push(null));
    return false;
  };
}

export function openFile(path: string): Readable {
  return fs().createReadStream(path);
}

export function isPipe(path: string): boolean {
  return fs().statSync(path, { throwIfNoEntry: false })?.isFIFO() === true;
}

/** The size of a regular file, or without a path that of the process's standard input if it is one. */
export function sizeOf(path: string | undefined): number | undefined {
  try {
    const stats = path === undefined ? fs().fstatSync(0) : fs().statSync(path);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

/** The decoder that a text's first two bytes call for. It is UTF-8, unless they are the byte-order mark of UTF-16. */
function decoderFor(start: Uint8Array): { write(bytes: Buffer): string; end(): string } {
  const encoding = { 65534: "utf-16le", 65279: "utf-16be" }[((start[0] ?? 0) << 8) | (start[1] ?? 0)];
  if (!encoding) return new (process.getBuiltinModule("node:string_decoder").StringDecoder)();
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

/** The text of some chunks, piece by piece and without a byte-order mark. */
export async function* decoded(chunks: AsyncIterable<Buffer | string>): AsyncGenerator<string> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  let unread: Buffer = Buffer.alloc(0);
  let isAtStart = true;
  for await (const chunk of chunks) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    unread = decoder ? bytes : Buffer.concat([unread, bytes]);
    // One byte does not tell whether a mark follows.
    if (!decoder && (unread.length === 0 || (unread.length === 1 && (unread[0] ?? 0) >= 0xfe))) continue;
    decoder ??= decoderFor(unread);
    const text = decoder.write(unread);
    yield isAtStart ? text.replace(/^\ufeff/, "") : text;
    isAtStart &&= text === "";
  }
  yield decoder?.end() ?? unread.toString();
}

const withoutCarriageReturn = (line: string): string => (line.endsWith("\r") ? line.slice(0, -1) : line);

/** The whole lines that each piece of text completes. */
async function* linesByPiece(pieces: AsyncIterable<string>): AsyncGenerator<string[]> {
  let unfinished = "";
  for await (const piece of pieces) {
    const lines = piece.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() as string;
    if (lines.length > 0) yield lines.map(withoutCarriageReturn);
  }
  if (unfinished !== "") yield [unfinished];
}

/** The lines of a text. This is written by hand, because an async generator costs several promises for each line. */
export function linesOf(pieces: AsyncIterable<string>, throwIfAborted: () => void): AsyncIterableIterator<string> {
  const batches = linesByPiece(pieces);
  let lines: string[] = [];
  let at = 0;
  let refilling: Promise<boolean> | undefined;

  async function refill(): Promise<boolean> {
    try {
      const { done, value } = await batches.next();
      if (!done) [lines, at] = [value, 0];
      return !done;
    } finally {
      refilling = undefined;
    }
  }
  const iterator: AsyncIterableIterator<string> = {
    [Symbol.asyncIterator]: () => iterator,
    async next() {
      while (at >= lines.length) {
        refilling ??= refill();
        if (!(await refilling)) return { done: true, value: undefined };
      }
      throwIfAborted();
      return { done: false, value: lines[at++] as string };
    },
    async return() {
      at = lines.length;
      await batches.return(undefined);
      return { done: true, value: undefined };
    },
  };
  return iterator;
}
