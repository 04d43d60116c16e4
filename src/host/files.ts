// Reading files.
import { codeOf, pause } from "./streams.js";

const fs = () => process.getBuiltinModule("node:fs");

/** Whether the path is a regular file that belongs to this user or to root. On Windows, any file does. */
export function isOwnFile(file: string): boolean {
  try {
    // A link that another user made could lead to any file of ours.
    const owners = [fs().lstatSync(file), fs().statSync(file)];
    const me = process.getuid?.();
    return owners[1]?.isFile() === true && owners.every(({ uid }) => me === undefined || uid === me || uid === 0);
  } catch {
    return false;
  }
}

/** Reads into the buffer from `offset` on, waiting for a non-blocking pipe. Gives 0 at the end. */
function readSome(descriptor: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return fs().readSync(descriptor, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}

/** Reads a file or pipe to its end, or until it has more than `limit` bytes. A pipe has no folder. */
export function readBytes(file: string, limit: number): { bytes: Uint8Array; folder: string | undefined } {
  // Standard input cannot be opened again by name when it is a socket.
  const isStdin = file === "/dev/stdin";
  const descriptor = isStdin ? 0 : fs().openSync(file, "r");
  try {
    const stats = fs().fstatSync(descriptor);
    const buffer = Buffer.allocUnsafe(stats.isFile() && stats.size ? Math.min(stats.size, limit) + 1 : limit + 1);
    let length = 0;
    for (let count = -1; count !== 0 && length < buffer.length; length += count)
      count = readSome(descriptor, buffer, length);
    const inFolder = stats.isFile() && !isStdin && !file.startsWith("/dev/fd/");
    const folder = inFolder ? process.getBuiltinModule("node:path").dirname(file) : undefined;
    return { bytes: buffer.subarray(0, length), folder };
  } finally {
    if (!isStdin) fs().closeSync(descriptor);
  }
}
