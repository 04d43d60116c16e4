// The one place where the bytes of a config or response file become text.

import type { ConfigFile } from "../gather/readers.js";
import { readBytes } from "../host/files.js";
import { absolutePath, realPath } from "../host/paths.js";
import type { Host } from "../model/env.js";
import type { ErrorCode } from "../model/errors.js";
import { MAX_FILE_MIB, MAX_WORDS } from "../model/limits.js";
import type { Blanks, MessageKey } from "../model/messages.js";
import { report, type StageContext } from "../model/run/diagnostics.js";
import type { Source } from "../model/run/sources.js";

/** A problem that ends the reading of a file. The line is 0 where none applies. */
export class BadFile {
  constructor(
    readonly code: ErrorCode,
    readonly text: MessageKey,
    readonly line = 0,
    readonly blanks?: Blanks,
  ) {}
}

/** What a file with more words than the limit throws. */
export const tooManyWords = (line = 0): BadFile =>
  new BadFile("limit-exceeded", "tooManyWords", line, { limit: MAX_WORDS });

/** Thrown to end the reading once the run has no room for another problem. */
export const ENOUGH_PROBLEMS = Symbol("enough problems");

/** Reports a `BadFile`, and throws any other error on. Returns whether no further file is worth reading. */
export function reportBadFile(
  context: Pick<StageContext, "route" | "collector">,
  source: Source,
  error: unknown,
): boolean {
  if (error === ENOUGH_PROBLEMS) return true;
  if (!(error instanceof BadFile)) throw error;
  const { code, text, blanks, line } = error;
  const isFatal = code === "limit-exceeded";
  report(context, { code, text, blanks, location: { source, line }, hidesInput: true, isFatal });
  return isFatal;
}

/** Calls `each` with every line, counted from 1, whichever of LF, CRLF and CR ends it. */
export function eachLine(text: string, each: (line: string, number: number) => void): void {
  let number = 1;
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== 10 && code !== 13) continue;
    each(text.slice(from, at), number++);
    if (code === 13 && text.charCodeAt(at + 1) === 10) at++;
    from = at + 1;
  }
  if (from < text.length) each(text.slice(from), number);
}

function lineAt(text: string, index: number): number {
  let last = 1;
  eachLine(`${text.slice(0, index)}.`, (_line, number) => {
    last = number;
  });
  return last;
}

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const BYTE_ORDER_MARKS: Readonly<Record<number, Encoding>> = { 65534: "utf-16le", 65279: "utf-16be" };

/** Where the first undecodable bytes are. A replacement character that the file really holds is skipped. */
function firstBadCharacter(bytes: Uint8Array, lossy: string, encoding: Encoding): number {
  const replacement = { "utf-8": [0xef, 0xbf, 0xbd], "utf-16le": [0xfd, 0xff], "utf-16be": [0xff, 0xfd] }[encoding];
  let offset = 0;
  let from = 0;
  for (let at = lossy.indexOf("\ufffd"); at >= 0; at = lossy.indexOf("\ufffd", at + 1)) {
    offset += Buffer.byteLength(lossy.slice(from, at), encoding === "utf-8" ? "utf8" : "utf16le");
    from = at;
    if (replacement.some((byte, index) => bytes[offset + index] !== byte)) return at;
  }
  return -1;
}

function decode(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const encoding = BYTE_ORDER_MARKS[mark] ?? "utf-8";
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new BadFile("config-invalid", "nulByte", lineAt(text, nul));
  const bad = firstBadCharacter(bytes, text, encoding);
  if (bad >= 0) throw new BadFile("config-invalid", encoding === "utf-8" ? "notUtf8" : "notUtf16", lineAt(text, bad));
  // Some tools add a second byte-order mark, and old DOS tools end a file with Ctrl-Z.
  const body = text.replace(/^\ufeff+/, "");
  return body.endsWith("\x1a") ? body.slice(0, -1) : body;
}

const REASONS: Readonly<Record<string, MessageKey>> = {
  ENOENT: "noSuchFile",
  ENOTDIR: "noSuchFile",
  EISDIR: "isDirectory",
  EACCES: "notPermitted",
  EPERM: "notPermitted",
};

/** Reads a file or pipe as text, and throws a `BadFile` if that cannot be done. */
export function readTextFile(file: string, host: Host): { text: string; folder: string | undefined } {
  const limit = MAX_FILE_MIB * 2 ** 20;
  let read: ReturnType<typeof readBytes>;
  try {
    read = readBytes(file === "" ? file : absolutePath(file, { host }), limit);
  } catch (error) {
    const reason = String((error as { code?: unknown }).code);
    throw new BadFile("config-unreadable", REASONS[reason] ?? "unreadable", 0, { reason });
  }
  if (read.bytes.length > limit) throw new BadFile("limit-exceeded", "fileTooLarge", 0, { limit: MAX_FILE_MIB });
  return { text: decode(read.bytes), folder: read.folder };
}

/** Removes duplicates, also where different paths lead to one file. The last mention of a file is kept. */
export function eachOnce<T extends ConfigFile>(files: readonly T[], host: Host): T[] {
  const identities = files.map(({ file, key }) =>
    files.length > 1 ? `${realPath(absolutePath(file, { host }))}\0${key}` : "",
  );
  const last = new Map(identities.map((identity, index) => [identity, index]));
  return files.filter((_, index) => last.get(identities[index] as string) === index);
}
