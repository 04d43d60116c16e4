// The one module that touches `process` and the file system. Built-in modules and the standard streams are
// fetched on use, because importing or touching them costs a short run more than all of its parsing.
import type { Place } from "./model/command.js";
import type { Host, Stream } from "./model/env.js";

type StreamName = "stdout" | "stderr";

const fs = () => process.getBuiltinModule("node:fs");
const path = () => process.getBuiltinModule("node:path");

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Blocks for a moment, for a non-blocking pipe that is not ready. */
const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);

/** Whether `argv` stands for the process's own arguments. */
export const isProcessArgv = (argv: unknown): boolean => argv === undefined || argv === process.argv;

export const processArguments = (): string[] => process.argv.slice(2);

export const getExitCode = (): unknown => process.exitCode;

export function setExitCode(code: number): void {
  process.exitCode = code;
}

export const exit = (code: number): never => process.exit(code);

/** A variable's value. An empty one counts as unset. */
export function variable(host: Host, name: string): string | undefined {
  const value = (host.env ?? process.env)[name];
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** The file name that the program was started under, without a script's extension. */
export function startedAs(host: Host): string {
  const file = host.program ?? process.argv[1] ?? "program";
  return file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1).replace(/\.[cm]?[jt]sx?$/, "");
}

/** An absolute path, with a leading `~` expanded. */
export function absolutePath(text: string, { host, folder }: Place): string {
  const start = folder ?? host.cwd ?? process.cwd();
  if (text !== "~" && !text.startsWith("~/") && !text.startsWith(`~${path().sep}`)) return path().resolve(start, text);
  const home = variable(host, "HOME") ?? process.getBuiltinModule("node:os").homedir();
  return path().resolve(start, home, `.${text.slice(1)}`);
}

/** What is at the path. Devices and pipes count as files. */
export function pathKind(file: string): "file" | "directory" | undefined {
  try {
    return fs().statSync(file).isDirectory() ? "directory" : "file";
  } catch {
    return undefined;
  }
}

/** The names in a folder; none if it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs().readdirSync(folder);
  } catch {
    return [];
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
    for (let count = -1; count !== 0 && length < buffer.length; length += Math.max(count, 0)) {
      try {
        count = fs().readSync(descriptor, buffer, length, buffer.length - length, null);
      } catch (error) {
        if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EOF") throw error;
        count = codeOf(error) === "EOF" ? 0 : -1;
        if (count) pause();
      }
    }
    const inFolder = stats.isFile() && !isStdin && !file.startsWith("/dev/fd/");
    return { bytes: buffer.subarray(0, length), folder: inFolder ? path().dirname(file) : undefined };
  } finally {
    if (!isStdin) fs().closeSync(descriptor);
  }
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
      if (codeOf(error) !== "EPIPE" && stream.listenerCount("error") === 1) throw error;
    });
  }
  return process[name];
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
      rest = rest.subarray(fs().writeSync(name === "stdout" ? 1 : 2, rest));
    } catch (error) {
      if (codeOf(error) === "EPIPE") return;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}
