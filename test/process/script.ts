// Small tools in plain JavaScript, to be started as real processes.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { project } from "../compile/support.js";

/** A folder whose t.mjs feeds a command with these members. */
export const tool = (members, rest = "await new T().feed();", files = {}) =>
  project({
    "t.mjs": `import { Env, types } from "clibind"; import { setTimeout as sleep } from "node:timers/promises"; class T extends Env { ${members} } ${rest}`,
    ...files,
  });

/** Starts t.mjs, sends each signal once it has printed another line, and gives its output and end. */
export async function signalled(cwd, signals, args = [], env = {}) {
  const child = spawn(process.execPath, ["t.mjs", ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    detached: true,
  });
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
    if (signals.length > 0) child.kill(signals.shift());
  });
  const [code, signal] = await once(child, "close");
  return [output, code ?? signal];
}
