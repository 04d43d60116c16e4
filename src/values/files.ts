// `InputFile` and `OutputFile`. They only name a file. What reads and writes it is loaded when one is used.

import type { Readable, Writable } from "node:stream";
import { currentRun } from "../host/current-run.js";
import { absolutePath } from "../host/paths.js";
import type { WordContext } from "../model/declared/command.js";
import type { Host } from "../model/env.js";
import type { RunState } from "../model/run/results.js";
import { propertyOf } from "./objects.js";

/** What `OutputFile.write` takes. */
export type OutputData = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** The names of the two converters. */
export type FileKind = "inputFile" | "outputFile";

/** What a file is beyond its name. */
export interface FileFacts {
  readonly kind: FileKind;
  readonly name: string;
  /** Absolute, or `-`. */
  readonly path: string;
  /** The run whose streams `-` stands for, and whose end decides whether an output is kept. */
  readonly run: RunState | undefined;
  /** Set for one that a run has made of an argument or of a default. */
  readonly isBound: boolean;
}

/** The code that checks, reads and writes files. */
export interface FileOperations {
  /** Refuses a file that cannot be read or written. */
  check(file: FileFacts): void;
  size(file: FileFacts): number | undefined;
  readable(file: FileFacts): Readable;
  text(file: FileFacts): Promise<string>;
  lines(file: FileFacts): AsyncIterableIterator<string>;
  writable(file: FileFacts): Writable;
  write(file: FileFacts, data: OutputData): Promise<void>;
  close(file: FileFacts): Promise<void>;
}

let operations: () => FileOperations;

/** Lets the runtime, which comes later in the order of imports, say how the operations are loaded. */
export function connectFiles(load: () => FileOperations): void {
  operations = load;
}

const FACTS = Symbol.for("clibind.file");

/** The facts of an `InputFile` or `OutputFile` from any copy of the package; `undefined` for any other value. */
export function fileFactsOf(value: unknown): FileFacts | undefined {
  return propertyOf(value, FACTS) as FileFacts | undefined;
}

function locate<File extends object>(file: File, kind: FileKind, name: string, context?: WordContext): File {
  const run = currentRun();
  const path = name === "-" ? name : absolutePath(name, context ?? { host: run?.host ?? {} });
  return Object.defineProperty(file, FACTS, {
    value: { kind, name, path, run, isBound: !!context },
    configurable: true,
  });
}

const factsOf = (file: object) => fileFactsOf(file) as FileFacts;

/**
 * A file to read, or with the name `-` the standard input. As the type of a field, it is checked before the run.
 *
 * @example
 * ```@Positional({ type: InputFile }) input = InputFile.stdin;```
 *
 * ```for await (const line of this.input.lines()) console.log(line);```
 */
export class InputFile {
  /** The standard input, for use as a default. */
  static get stdin(): InputFile {
    return new InputFile("-");
  }

  /** `name` is the path as the user wrote it, or `-`. It is absolute if it came from a file or starts with `~`. */
  constructor(readonly name: string) {
    locate(this, "inputFile", name);
  }

  /** The size in bytes, if it is known. That of a pipe or a terminal is not. */
  get size(): number | undefined {
    return operations().size(factsOf(this));
  }

  /** The bytes, as a Node stream. */
  stream(): Readable {
    return operations().readable(factsOf(this));
  }

  /** All of the text, without a byte-order mark. */
  text(): Promise<string> {
    return operations().text(factsOf(this));
  }

  /** The lines, one at a time and without their LF or CRLF. */
  lines(): AsyncIterableIterator<string> {
    return operations().lines(factsOf(this));
  }

  toString(): string {
    return this.name;
  }
}

/**
 * A file to write, or with the name `-` the standard output. An existing file is replaced only once the run has
 * succeeded.
 *
 * @example
 * ```@Option("-o", { type: OutputFile }) output = OutputFile.stdout;```
 *
 * ```await this.output.write("done\n");```
 */
export class OutputFile {
  /** The standard output, for use as a default. */
  static get stdout(): OutputFile {
    return new OutputFile("-");
  }

  /** `name` is the path as the user wrote it, or `-`. It is absolute if it came from a file or starts with `~`. */
  constructor(readonly name: string) {
    locate(this, "outputFile", name);
  }

  /** A Node stream that adds to the output. Ending it does not close the file. */
  stream(): Writable {
    return operations().writable(factsOf(this));
  }

  /** Adds a string, bytes, or all that a sync or async iterable of those yields. */
  write(data: OutputData): Promise<void> {
    return operations().write(factsOf(this), data);
  }

  /** Replaces the file now, with what has been written. Otherwise that happens when the run ends with code 0. */
  close(): Promise<void> {
    return operations().close(factsOf(this));
  }

  toString(): string {
    return this.name;
  }
}

/** A file of the current run. Its name is absolute wherever it would not lead to the file from the working folder. */
export function boundFile(kind: FileKind, text: string, context: WordContext): InputFile | OutputFile {
  const name = text !== "-" && (context.folder || text[0] === "~") ? absolutePath(text, context) : text;
  return locate(kind === "inputFile" ? new InputFile(name) : new OutputFile(name), kind, name, context);
}

/** A file that the author wrote into a declaration, as one of the current run. Any other value stays as it is. */
export function rebound(value: unknown, host: Host): unknown {
  const file = fileFactsOf(value);
  return file ? boundFile(file.kind, file.name, { host }) : value;
}

/** The converter's work: a file that has been checked. */
export function parseFile(kind: FileKind, text: string, context: WordContext): InputFile | OutputFile {
  const file = boundFile(kind, text, context);
  operations().check(factsOf(file));
  return file;
}

/** A default is shown by its name. Any other is written with its whole path, which means the same in any config file. */
export function formatFile(file: unknown): string {
  const facts = fileFactsOf(file);
  return facts?.isBound ? facts.path : String(file);
}
