import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";

/** Starts a command on a real pseudo-terminal, which `script` provides. `cwd` must be the test's own folder. */
export function terminal(command, { cwd, env }) {
  const child = spawn("script", ["-qfc", `echo $$ > pid; stty cols 120 rows 40; ${command}`, "/dev/null"], {
    cwd,
    env: { SHELL: "/bin/sh", TERM: "xterm", LANG: "C.UTF-8", ...env },
  });
  const closed = once(child, "close");
  let screen = "";
  child.stdout.setEncoding("utf8").on("data", (data) => {
    screen += data;
    // The line editors of Nushell and PowerShell ask where the cursor is, and wait for the answer.
    for (const _query of data.split("\x1b[6n").slice(1)) child.stdin.write("\x1b[1;1R");
  });
  // Kill the shell, and `script` ends after it. The other way round, the shell would outlive the test and save its
  // history in a folder that is being removed.
  onTestFinished(async () => {
    try {
      process.kill(Number(readFileSync(join(cwd, "pid"), "utf8")), "SIGKILL");
    } catch {
      // It has ended by itself.
    }
    await closed;
  });
  return {
    screen: () => screen,
    press: (keys) => child.stdin.write(keys),
    shows: (pattern) => vi.waitFor(() => expect(screen).toMatch(pattern), { timeout: 20_000, interval: 10 }),
  };
}
