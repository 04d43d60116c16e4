import { capturing, noticingConsole } from "./host/io/capture.js";
import { warnOnce } from "./host/process.js";
import type { Argv, Env, Host } from "./model/env.js";

/**
 * What one run did.
 *
 * @example
 * const { code, stdout, env }: Invocation<Tool> = await invoke(Tool, "--port 8080");
 */
export interface Invocation<T extends Env> {
  /** The exit code. */
  readonly code: number;
  /** What went to `cli.stdout`, help included. */
  readonly stdout: string;
  /** What went to `cli.stderr`, usage errors included. */
  readonly stderr: string;
  /** The root instance, with its fields bound. */
  readonly env: T;
}

/**
 * Runs a command and captures what it writes to `cli.stdout` and `cli.stderr`. The process's exit code is left alone.
 * Unless `host` says otherwise, there are no environment variables, standard input is empty, and the program's file is
 * named `program`.
 *
 * @example
 * const { code, stdout } = await invoke(Tool, "--port 8080", { env: { TOKEN: "test" } });
 */
export async function invoke<T extends Env>(
  command: T | (new () => T),
  argv: Argv = [],
  host: Host = {},
): Promise<Invocation<T>> {
  const env = typeof command === "function" ? new command() : command;
  const stdout = capturing(host.stdout);
  const stderr = capturing(host.stderr);
  const words = typeof argv === "string" ? argv : [...argv];
  const world = {
    ...host,
    env: host.env ?? {},
    program: host.program ?? "program",
    stdin: host.stdin ?? "",
    stdout: stdout.stream,
    stderr: stderr.stream,
  };
  const { result: code, hasLogged } = await noticingConsole(() => env.feed(words, world));
  const printed = stdout.text();
  if (hasLogged && printed === "")
    warnOnce(
      "CLIBIND_CONSOLE_NOT_CAPTURED",
      "invoke does not capture console.log, so its stdout is empty. In the command, call this.cli.print or this.cli.stdout.write",
    );
  return { code, stdout: printed, stderr: stderr.text(), env };
}
