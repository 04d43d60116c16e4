// `clibind run`. The tool runs in this very process, so its streams, signals and exit code need no passing on.

import Module from "node:module";
import { pathToFileURL } from "node:url";
import threads, { type WorkerOptions } from "node:worker_threads";
import { setUpBun } from "../compile/hosts/bun.js";
import { fileAt } from "../compile/imports.js";
import { typeScriptFilesWith } from "../compile/lowering.js";
import { pathKind } from "../host/paths.js";
import { installHooks } from "../loader/install.js";

declare const Bun: { plugin(plugin: { name: string; setup: typeof setUpBun }): void };

/** Gives forks and workers the hooks, as if Node had been started with `--import clibind/register`. */
function passHooksOn(): void {
  const flag = `--import=${new URL("register.js", import.meta.url)}`;
  process.execArgv.push(flag);
  // A worker inherits the flags that Node really had, and rejects an `execArgv` with flags that apply to the whole process.
  threads.Worker = class Worker extends threads.Worker {
    constructor(file: string | URL, options: WorkerOptions = {}) {
      const inherited = process.execArgv.filter((one) =>
        /^--(import|require|conditions)=|^--(no-|experimental-)?(warnings|deprecation|vm-modules)/.test(one),
      );
      super(file, options.eval ? options : { ...options, execArgv: options.execArgv ?? inherited });
    }
  };
  Module.syncBuiltinESMExports();
}

/** The file at a path, which may be a folder or lack its extension. */
export const entryAt = (path: string): string | undefined => (pathKind(path) === "file" ? path : fileAt(path));

export const refusalOfEntry = (path: string): string | undefined =>
  entryAt(path) ? undefined : `'${path}' is not an existing file`;

/** Runs a file as if Node had been started with it and these words. */
export function runFile(file: string, words: readonly string[]): void {
  process.argv.splice(1, Infinity, file, ...words);
  // Where there is no Node, `bun run` starts this command with Bun.
  if (process.versions.bun) {
    Bun.plugin({ name: "clibind", setup: (build) => setUpBun(build, typeScriptFilesWith(file)) });
    return void import(pathToFileURL(file).href);
  }
  installHooks();
  passHooksOn();
  Module.runMain(file);
}
