// Finding and running other programs, for external commands.

import type { ChildProcess } from "node:child_process";
import type { Host } from "../model/env.js";

import { namesIn, pathKind, realPath } from "./paths.js";
import { isWindows, variable } from "./process.js";
import { forwardSignals } from "./signals.js";
import { stdinOf } from "./streams.js";

const path = () => process.getBuiltinModule("node:path");

const extensions = (): readonly string[] => (isWindows() ? [".exe", ".com", ".cmd"] : [""]);

/** The folders of `PATH`. An empty or relative one would mean the working folder, and is skipped. */
const searchFolders = (host: Host): string[] =>
  (variable(host, "PATH") ?? variable(host, "Path") ?? "").split(path().delimiter).filter(path().isAbsolute);

function isProgram(file: string): boolean {
  const { accessSync, constants } = process.getBuiltinModule("node:fs");
  try {
    accessSync(file, constants.X_OK);
    return pathKind(file) === "file";
  } catch {
    return false;
  }
}

/** A file to start, and the words that come before the caller's. */
export type Program = readonly [file: string, ...words: string[]];

/**
 * What a package manager's `.cmd` file starts. That is started in its place, since cmd.exe would read `&` and `%PATH%`
 * in the words. For the same reason, any other batch file is no program.
 */
function behindShim(host: Host, file: string): Program | undefined {
  const text = process.getBuiltinModule("node:fs").readFileSync(file, "utf8");
  const [, runner, flags = "", target] =
    /(?:("%_prog%"|\bnode)( [^"\n]*))?"%~?dp0%?\\([^"]+)" +%\*\)?\s*\)?\s*$/.exec(text) ?? [];
  if (!target) return undefined;
  const script = path().join(file, "..", target);
  if (!runner) return [script];
  const name = /_prog=(\w+)"/.exec(text)?.[1] ?? "node";
  const found = [path().dirname(file), ...searchFolders(host)].map((folder) => path().join(folder, `${name}.exe`));
  return [found.find(isProgram) ?? name, ...(flags.match(/\S+/g) ?? []), script];
}

/** The program of that name on `PATH`. */
export function findProgram(host: Host, name: string): Program | undefined {
  for (const folder of searchFolders(host))
    for (const extension of extensions()) {
      const file = path().join(folder, name + extension);
      const program = isProgram(file) && (extension === ".cmd" ? behindShim(host, file) : ([file] as const));
      if (program) return program;
    }
  return undefined;
}

/** Whether that name, on `PATH`, leads to the running program. A host that names the program is believed. */
export function startsThisProgram(host: Host, name: string): boolean {
  const file = findProgram(host, name)?.at(-1);
  return file !== undefined && (host.program !== undefined || realPath(file) === realPath(process.argv[1] ?? ""));
}

/** What follows the prefix in the names of the programs on `PATH` that start with it. */
export function programsAfter(host: Host, prefix: string): string[] {
  const names = searchFolders(host)
    .flatMap(namesIn)
    .filter((name) => name.startsWith(prefix))
    .map((name) => (isWindows() ? name.replace(/\.(exe|com|cmd)$/i, "") : name));
  return [...new Set(names)].filter((name) => findProgram(host, name)).map((name) => name.slice(prefix.length));
}

/** Whether a terminal may have sent its Ctrl-C to the child too. A second would look to it like an urgent one. */
function isInForeground(): boolean {
  try {
    const stat = process.getBuiltinModule("node:fs").readFileSync("/proc/self/stat", "utf8");
    const [, , group, , , foreground] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return group === foreground;
  } catch {
    return [0, 1, 2].some(process.getBuiltinModule("node:tty").isatty);
  }
}

/** Starts a program without a shell, on the host's streams. */
function start([file, ...first]: Program, words: readonly string[], host: Host): ChildProcess {
  const child = process.getBuiltinModule("node:child_process").spawn(file, [...first, ...words], {
    cwd: host.cwd,
    env: host.env,
    stdio: [host.stdin, host.stdout, host.stderr].map((own) => (own === undefined ? "inherit" : "pipe")),
  });
  // The program need not read its input.
  if (child.stdin) stdinOf(host).pipe(child.stdin.on("error", () => {}));
  for (const name of ["stdout", "stderr"] as const)
    child[name]?.setEncoding("utf8").on("data", (text: string) => host[name]?.write(text));
  return child;
}

/** Runs a program, and passes signals on. Resolves to its exit code. */
export async function runProgram(program: Program, words: readonly string[], host: Host): Promise<number> {
  let child: ChildProcess | undefined;
  const stop = () => child?.kill("SIGTERM");
  // Listen first. A signal just after the start would otherwise end this process and leave the program running.
  const stopForwarding = forwardSignals((signal) => {
    if (!((signal === "SIGINT" || signal === "SIGQUIT") && isInForeground())) child?.kill(signal);
  });
  host.signal?.addEventListener("abort", stop);
  try {
    return await new Promise<number>((resolve, reject) => {
      const numbers = process.getBuiltinModule("node:os").constants.signals;
      child = start(program, words, host);
      if (host.signal?.aborted) stop();
      child.on("error", reject).on("close", (code, signal) => resolve(signal ? 128 + numbers[signal] : (code ?? 1)));
    });
  } finally {
    stopForwarding();
    host.signal?.removeEventListener("abort", stop);
  }
}
