// The process: its arguments, variables, name and exit code. Built-in modules are fetched on use, because importing
// one costs a short run more than all of its parsing.
import type { Host } from "../model/env.js";
import type { RunState } from "../model/run/results.js";
import { choicesOf, rootOf } from "../model/run/route.js";

/** Whether `argv` stands for the process's own arguments. */
export function isProcessArgv(argv: unknown): boolean {
  return argv === undefined || argv === process.argv;
}

/** Whether `process.argv` names a script. Under `node -e` and in a packaged Electron app, it does not. */
function hasScript(): boolean {
  if (process.versions.electron && !("defaultApp" in process) && !process.env.ELECTRON_RUN_AS_NODE) return false;
  return !process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag));
}

/** The words after the program's name. */
export function processArguments(): string[] {
  return process.argv.slice(hasScript() ? 2 : 1);
}

/** A failure must not end as status 0, which is what the system makes of 256 or of a fraction. */
export function exitCode(code: number): number {
  return code !== 0 && (!Number.isInteger(code) || code % 256 === 0) ? 255 : code;
}

/** Sets the status that the process will end with. */
export function setExitCode(code: number): void {
  process.exitCode = isWindows() ? code : Math.min(code, 255);
}

/** The status that the process would end with now, if one has been set. */
export function currentExitCode(): number | undefined {
  return Number(process.exitCode) || undefined;
}

/** Ends the process at once. */
export function exit(code: number): never {
  return process.exit(code);
}

/** A value that all copies of the package share. tsx, for one, makes a second copy when a part is loaded. */
export function processWide<T>(name: string, initial: T): T {
  const holder = globalThis as Record<symbol, T | undefined>;
  const key = Symbol.for(`clibind.${name}`);
  holder[key] ??= initial;
  return holder[key];
}

/** Emits a process warning, unless one with this code has been emitted already. */
export function warnOnce(code: string, message: string): void {
  const emitted = processWide("warnings", new Set<string>());
  if (!emitted.has(code)) process.emitWarning(message, { code });
  emitted.add(code);
}

export function isWindows(): boolean {
  return process.platform === "win32";
}

/** All of the host's variables. */
export function environmentOf(host: Host): NonNullable<Host["env"]> {
  return host.env ?? process.env;
}

/** A variable's value. An empty one counts as unset. */
export function variable(host: Host, name: string): string | undefined {
  const value = environmentOf(host)[name];
  return typeof value === "string" && value !== "" ? value : undefined;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** npm's Windows shims start the script itself, so the name that was typed is found in its package's `bin`. */
function nameBehindShim(file: string): string | undefined {
  const [, folder, name, script] = /^(.*\\node_modules\\(?:@[^\\]+\\)?([^\\.][^\\]*))\\(.+)$/.exec(file) ?? [];
  if (!script || !SCRIPT.test(script)) return undefined;
  try {
    const { bin } = JSON.parse(process.getBuiltinModule("node:fs").readFileSync(`${folder}\\package.json`, "utf8"));
    const isScript = (key: string) => String(bin[key]).replace(/^\.\//, "") === script.replaceAll("\\", "/");
    const names = typeof bin === "object" ? Object.keys(bin).filter(isScript) : [];
    return names.length === 1 ? names[0] : name;
  } catch {
    return name;
  }
}

/** The name that the program was started under, without a script's extension. */
export function startedAs(host: Host): string {
  const file = host.program ?? (hasScript() ? process.argv[1] : process.execPath) ?? "program";
  const name = file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
  return nameBehindShim(file) ?? name.replace(SCRIPT, "").replace(/\.exe$/i, "");
}

/** The root command's name, else the name of the file that was started. */
export function programName({ host, route }: RunState): string {
  return rootOf(route).settings.name ?? startedAs(host);
}

/** The program's name and those of the chosen subcommands. */
export function commandPath(run: RunState): string[] {
  return [programName(run), ...choicesOf(run.route).map(({ subcommand }) => subcommand.name)];
}
