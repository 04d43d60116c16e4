// Presses Tab in real shells, on a terminal that `script` provides, and looks at the words that the tool then gets.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, lacks } from "../support.js";
import { fixture, run } from "./run.js";

const SHELLS = {
  bash: { start: "bash --norc --noprofile -i", setup: "source ./script" },
  zsh: { start: "zsh -f -i", setup: "autoload -Uz compinit; compinit -u -D; source ./script" },
  fish: { start: "fish --no-config -i", setup: "source ./script" },
};

async function open(shell, name = "tool") {
  const cwd = folder({ "my file.txt": "", "docs/a": "", "dot.txt": "", log: "" });
  mkdirSync(join(cwd, "bin"));
  writeFileSync(join(cwd, "bin/tool"), `#!/bin/sh\nexec "${process.execPath}" "${fixture("tabbed.mjs")}" "$@"\n`, {
    mode: 0o755,
  });
  const env = {
    PATH: `${cwd}/bin:${process.env.PATH}`,
    HOME: cwd,
    TERM: "xterm",
    LANG: "C.UTF-8",
    NAME: name,
    SHELL: "/bin/sh",
  };
  writeFileSync(join(cwd, "script"), run("tool", ["--completion", shell], { cwd, env }).stdout);

  const start = `echo $$ > pid; stty cols 120 rows 40; exec ${SHELLS[shell].start}`;
  const child = spawn("script", ["-qfc", start, "/dev/null"], { cwd, env });
  const closed = once(child, "close");
  let screen = "";
  child.stdout.on("data", (data) => {
    screen += data;
  });
  // Kill the shell, and `script` ends after it. The other way round, the shell would outlive the test and save its
  // history in a folder that is being removed.
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(Number(readFileSync(join(cwd, "pid"), "utf8")), "SIGKILL");
    await closed;
  });

  const press = (keys) => child.stdin.write(keys);
  async function enter(keys) {
    const logged = () => readFileSync(join(cwd, "log"), "utf8").split("\n").slice(0, -1);
    const count = logged().length;
    press(`${keys}\r`);
    await vi.waitFor(() => expect(logged(), screen.slice(-500)).toHaveLength(count + 1), {
      timeout: 20_000,
      interval: 10,
    });
    return JSON.parse(logged().at(-1));
  }
  await vi.waitFor(() => expect(screen).toMatch(/[$#%>] /), { timeout: 20_000, interval: 10 });
  await enter(`${SHELLS[shell].setup}; tool ready`);
  return { enter, press, screen: () => screen, isPwned: () => existsSync(join(cwd, "pwned")) };
}

const CASES = [
  ["rem\t", ["remote"]],
  ["remote a\t", ["remote", "add"]],
  ["--col\t", ["--color"]],
  ["--cove\t", ["--cove"]],
  ["--color=ne\t", ["--color=never"]],
  ["--color al\tdb:u\t", ["--color", "always", "db:up"]],
  ["--pick tw\t", ["--pick", "two words"]],
  ["--pick two\\ w\t", ["--pick", "two words"]],
  ["--pick 'two w\t", ["--pick", "two words"]],
  ['--pick "sa\t', ["--pick", 'say "hi"']],
  ["--pick 'it\t", ["--pick", "it's"]],
  ["--pick=it\t", ["--pick=it's"]],
  ["--pick sa\t", ["--pick", 'say "hi"']],
  ["--pick \\$\t", ["--pick", "$HOME"]],
  ["--pick \\`\t", ["--pick", "`touch pwned`"]],
  ["--pick a\t", ["--pick", "a$(touch pwned)"]],
  ['--pick "a\t', ["--pick", "a$(touch pwned)"]],
  ["--pick b\t", ["--pick", "b\\c"]],
  ["--pick c\t", ["--pick", "c!d"]],
  ["--pick=db:\t", ["--pick=db:up"]],
  ["--pick e\t", ["--pick", "e*;&|"]],
  ["--pick Z\t", ["--pick", "Zoë"]],
  ["--pick Zoë rem\t", ["--pick", "Zoë", "remote"]],
  ["--file my\t", ["--file", "my file.txt"]],
  ["--file=my\t", ["--file=my file.txt"]],
  ["--file docs/\t", ["--file", "docs/a"]],
  ["-fmy\t", ["-fmy file.txt"]],
  ["-fdoc\t\t", ["-fdocs/a"]],
  ["--files log,my\t", ["--files", "log,my file.txt"]],
  ["--files=log,docs/\t", ["--files=log,docs/a"]],
  ["-ddo\tx", ["-ddocs/x"]],
  ["--dir do\tx", ["--dir", "docs/x"]],
  ["--dir=do\tx", ["--dir=docs/x"]],
];

describe.each(Object.keys(SHELLS))("%s", (shell) => {
  const skip = lacks(shell) || lacks("script");

  test.skipIf(skip)("completes to exactly the word, and runs none of it", async () => {
    const { enter, isPwned } = await open(shell);
    for (const [keys, words] of CASES) expect.soft(await enter(`tool ${keys}`), keys).toEqual(words);
    expect(isPwned()).toBe(false);
  });

  test.skipIf(skip)("lists the candidates", async () => {
    const { press, screen, isPwned } = await open(shell);
    press("tool --co\t\t");
    const wanted = shell === "bash" ? /--color.*--completion/s : /touch pwned.* it's: \[x\]/;
    await vi.waitFor(() => expect(screen()).toMatch(wanted), { timeout: 20_000 });
    expect([screen().includes("--covert"), isPwned()]).toEqual([false, false]);
  });

  test.skipIf(skip)("does not run the program's name", async () => {
    const { isPwned } = await open(shell, "x'$(touch pwned)'`touch pwned`\\'; touch pwned\ntouch pwned #");
    expect(isPwned()).toBe(false);
  });
});
