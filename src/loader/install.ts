// Makes this thread load TypeScript.

import Module from "node:module";
import { isMainThread } from "node:worker_threads";
import { loadAtOnce, resolve } from "./import-hooks.js";
import { hookRequire } from "./require-hooks.js";
import { reportMistake } from "./uncaught.js";

let isInstalled = false;

export function installHooks(): void {
  if (isInstalled) return;
  isInstalled = true;
  process.setSourceMapsEnabled(true);
  if (isMainThread) process.on("uncaughtExceptionMonitor", reportMistake);
  hookRequire();
  if ("registerHooks" in Module && typeof Module.registerHooks === "function")
    Module.registerHooks({ resolve, load: loadAtOnce });
  else Module.register("./hooks.js", import.meta.url);
}
