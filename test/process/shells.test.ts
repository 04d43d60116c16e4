// Presses Tab in real shells, on a terminal that `script` provides, and looks at the words that the tool then gets.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { lacks } from "../support.js";
import { tabbedTool } from "./tabbed.js";
import { terminal } from "./terminal.js";

const COMPINIT = "autoload -Uz compinit; compinit -u -D";

/** How to start each shell, load a script, and find one that is installed as `file`. */
const SHELLS = {
  bash: {
    start: "bash --norc --noprofile -i",
    sourced: "source ./script",
    file: "installed/second",
    // This is how bash-completion loads a file that is named after the command.
    installed: '_load() { source "installed/$1" && return 124; }; complete -D -F _load',
    alias: "alias tr='tool remote'; complete -F _clibind_tool tr",
  },
  zsh: {
    start: "zsh -f -i",
    sourced: `${COMPINIT}; source ./script`,
    file: "installed/_second",
    installed: `fpath=($PWD/installed $fpath); ${COMPINIT}`,
    alias: "alias tr='tool remote'",
  },
  fish: {
    start: "fish --no-config -i",
    sourced: "source ./script",
    file: "installed/second.fish",
    installed: "set -p fish_complete_path $PWD/installed",
    alias: "alias tr='tool remote'",
  },
};

/** Opens a shell with the script that `bin` prints, which is a link to `tool` unless it is that. */
async function open(shell, { name = "tool", bin = "tool", setup = SHELLS[shell].sourced } = {}) {
  const { cwd, env, script, logged, isPwned } = tabbedTool(shell, { name, bin });
  mkdirSync(join(cwd, dirname(SHELLS[shell].file)));
  for (const file of ["script", SHELLS[shell].file]) writeFileSync(join(cwd, file), script);

  const { press, screen, shows } = terminal(`exec ${SHELLS[shell].start}`, { cwd, env });
  async function enter(keys) {
    const count = logged().length;
    press(`${keys}\r`);
    await vi.waitFor(() => expect(logged(), screen().slice(-500)).toHaveLength(count + 1), {
      timeout: 20_000,
      interval: 10,
    });
    return logged().at(-1);
  }
  await shows(/[$#%>] /);
  await enter(`${setup}; tool ready`);
  return { enter, press, screen, isPwned };
}

const CASES = [
  ["> out rem\t", ["remote"]],
  ["2>out --color ne\t", ["--color", "never"]],
  ["remote < my\ta\t", ["remote", "add"]],
  ["--pick k\tv", ["--pick", "key=v"]],
  ["--pick s/\tx", ["--pick", "s/sub/x"]],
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
    const { isPwned } = await open(shell, { name: "x'$(touch pwned)'`touch pwned`\\'; touch pwned\ntouch pwned #" });
    expect(isPwned()).toBe(false);
  });

  test.skipIf(skip)("works as an installed file under a second bin name, at every press", async () => {
    const { enter } = await open(shell, { bin: "second", setup: SHELLS[shell].installed });
    for (const _ of [1, 2]) expect(await enter("second rem\ta\t")).toEqual(["remote", "add"]);
  });

  test.skipIf(skip)("works under an alias", async () => {
    const { enter } = await open(shell, { setup: `${SHELLS[shell].sourced}; ${SHELLS[shell].alias}` });
    expect(await enter("tr a\t")).toEqual(["remote", "add"]);
  });
});

test.skipIf(lacks("script"))("a bash without compopt, as 3.2 is, completes words and paths alike", async () => {
  const { enter } = await open("bash", { setup: 'enable -n compopt; eval "$(cat script)"' });
  const wanted = CASES.filter(([keys]) => /^(--file|--dir|-f|remote|--color|--pick [ks]\t)/.test(keys));
  for (const [keys, words] of wanted) expect.soft(await enter(`tool ${keys}`), keys).toEqual(words);
});
