// Makes this thread load TypeScript.

import { writeSync } from "node:fs";
import Module from "node:module";
import { isMainThread } from "node:worker_threads";
import { isObject } from "../compile/unknown-values.js";
import { loadAtOnce, resolve } from "./import-hooks.js";
import { hookRequire } from "./require-hooks.js";

/** A fault in a source or a manifest, whose stack is of no use. From the hooks' thread it comes as a plain error. */
function isBadInput({ name, code, message }: NodeJS.ErrnoException): boolean {
  return (
    (name === "CompileError" && /^.+:\d+:\d+: /.test(message)) ||
    name === "MissingPeer" ||
    code === "ERR_INVALID_PACKAGE_CONFIG" ||
    /^(Transform failed|Error parsing .*package\.json)/.test(message)
  );
}

/** Without esbuild's heading, and without the piece of a manifest that Node quotes. */
const messageOfError = ({ message }: Error): string =>
  message
    .replace(/^Transform failed.*\n/, "")
    .replace(/^(Error parsing .*?package\.json): .*/s, "$1: this is not valid JSON");

function reportBadInput(error: Error): void {
  // A program can throw anything, whatever the type says.
  if (!isObject(error) || !isBadInput(error) || process.listenerCount("uncaughtException") > 0) return;
  writeSync(2, `clibind: ${messageOfError(error)}\n`);
  process.exit(1);
}

let isInstalled = false;

export function installHooks(): void {
  if (isInstalled) return;
  isInstalled = true;
  process.setSourceMapsEnabled(true);
  if (isMainThread) process.on("uncaughtExceptionMonitor", reportBadInput);
  hookRequire();
  if ("registerHooks" in Module && typeof Module.registerHooks === "function")
    Module.registerHooks({ resolve, load: loadAtOnce });
  else Module.register("./hooks.js", import.meta.url);
}
