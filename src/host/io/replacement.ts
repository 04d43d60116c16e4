// Writing a file so that it is either whole and new, or as it was.
import type { Stats } from "node:fs";
import { codeOf } from "../streams.js";

const fs = () => process.getBuiltinModule("node:fs");
const paths = () => process.getBuiltinModule("node:path");

/** Linux gives up after this many symbolic links too. */
const MAX_LINKS = 40;

/** Whether the path names an open descriptor. That is the caller's own file, even where it leads to a regular one. */
const isDescriptor = (path: string): boolean => /^\/dev\/(std(out|err)$|fd\/)|^\/proc\/[^/]+\/fd\//.test(path);

/** Where data for a path ends up: at the end of its symbolic links, of which the last may lead to no file yet. */
export function targetOf(path: string): string {
  let target = path;
  for (let links = 0; links < MAX_LINKS && !isDescriptor(target); links++) {
    const folder = fs().realpathSync(paths().dirname(target));
    target = paths().join(folder, paths().basename(target));
    if (!fs().lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    target = paths().resolve(folder, fs().readlinkSync(target));
  }
  return target;
}

const statsOf = (target: string): Stats | undefined => fs().statSync(target, { throwIfNoEntry: false });

/** Devices and pipes cannot be replaced. */
const isWrittenDirectly = (target: string, old: Stats | undefined): boolean =>
  isDescriptor(target) || (!!old && !old.isFile());

/** Whether a temporary file would be written, to take the target's place. */
export const isReplaced = (target: string): boolean => !isWrittenDirectly(target, statsOf(target));

/** Throws the system's error if the file could not be written. */
export function checkWritable(path: string): void {
  const { accessSync, constants } = fs();
  const target = targetOf(path);
  const old = statsOf(target);
  if (old) accessSync(target, constants.W_OK);
  if (!isWrittenDirectly(target, old)) accessSync(paths().dirname(target), constants.W_OK | constants.X_OK);
}

/** Throws the system's error if the file could not be read. */
export function checkReadable(path: string): void {
  fs().accessSync(path, fs().constants.R_OK);
}

/** A run may write more files than a process can hold open. Beyond this many, the oldest is closed until its next use. */
const MAX_OPEN = 32;
const open = new Set<Replacement>();

/** An open file that will take the place of another. Its calls block, so that it can be finished while the process exits. */
export class Replacement {
  #descriptor: number | undefined;
  /** Absent for a device or pipe, and once the file has been replaced or given up. */
  #temporary: string | undefined;
  readonly #old: Stats | undefined;

  constructor(readonly target: string) {
    const old = statsOf(target);
    this.#old = old;
    if (isWrittenDirectly(target, old)) {
      this.#descriptor = fs().openSync(target, "a");
      return;
    }
    // The name is cut, so that it stays within the system's limit.
    const name = `.${paths().basename(target).slice(0, 40)}.${Math.random().toString(36).slice(2, 10)}.tmp`;
    const temporary = paths().join(paths().dirname(target), name);
    this.#open(temporary, "wx");
    this.#temporary = temporary;
  }

  #open(temporary: string, flags: string | number): number {
    const [oldest] = open;
    if (oldest && open.size >= MAX_OPEN) oldest.#close();
    this.#descriptor = fs().openSync(temporary, flags, this.#old ? 0o600 : 0o666);
    open.add(this);
    return this.#descriptor;
  }

  get #openDescriptor(): number {
    const { O_WRONLY, O_APPEND } = fs().constants;
    return this.#descriptor ?? this.#open(this.#temporary ?? "", O_WRONLY | O_APPEND);
  }

  #copyPermissions(descriptor: number, { uid, gid, mode }: Stats): void {
    // Only root may give a file away, and some file systems have no owners or modes.
    const changes = [
      () => fs().fchownSync(descriptor, -1, gid),
      () => fs().fchownSync(descriptor, uid, -1),
      () => fs().fchmodSync(descriptor, mode & 0o7777),
    ];
    for (const change of changes) {
      try {
        change();
      } catch {
        // The new file keeps what it was made with.
      }
    }
  }

  /** Whether a temporary file exists, which must be renamed or removed. */
  get isPending(): boolean {
    return this.#temporary !== undefined;
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) done += fs().writeSync(this.#openDescriptor, bytes, done);
  }

  /** Brings the data to the disk. A full disk may show only now. */
  sync(): void {
    if (!this.#temporary) return;
    const descriptor = this.#openDescriptor;
    if (this.#old) this.#copyPermissions(descriptor, this.#old);
    try {
      fs().fsyncSync(descriptor);
    } catch (error) {
      if (codeOf(error) !== "EINVAL" && codeOf(error) !== "ENOTSUP") throw error;
    }
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    open.delete(this);
    if (descriptor !== undefined) fs().closeSync(descriptor);
  }

  /** Puts the new file in the old one's place. */
  commit(): void {
    this.#close();
    if (this.#temporary) fs().renameSync(this.#temporary, this.target);
    this.#temporary = undefined;
  }

  /** Leaves the old file as it was. */
  discard(): void {
    try {
      this.#close();
    } catch {
      // The data is not wanted anyway.
    }
    if (this.#temporary) fs().rmSync(this.#temporary, { force: true });
    this.#temporary = undefined;
  }
}
