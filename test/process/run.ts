import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

/** The clibind command. */
export const CLIBIND = resolve(ROOT, "dist/bin.js");

export const fixture = (name) => resolve(import.meta.dirname, "fixtures", name);

/** Runs a program with few variables, and gives its exit code and output. */
export function run(program, args, { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 2 ** 27,
    env: { PATH: process.env.PATH, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}

export const node = (args, options?) => run(process.execPath, args, options);

export const shell = (script, options?) => run("bash", ["--norc", "-c", script], options);
