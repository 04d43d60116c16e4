// Tab in real Nushell and PowerShell. Each is asked through the command that its Tab key calls. The first candidate is put
// into the line, the line is run, and the test looks at the words that the tool then gets. What depends on the line editor
// is tested by pressing keys on a terminal.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { tabbedTool } from "../process/tabbed.js";
import { terminal } from "../process/terminal.js";
import { must } from "./commands.js";
import { bin } from "./installed.js";

const hasPowerShell = spawnSync("pwsh", ["--version"]).status === 0;
if (!hasPowerShell) console.warn("Skipping the tests that need PowerShell: pwsh is not installed.");

const { OLDEST_NUSHELL } = process.env;
if (!OLDEST_NUSHELL) console.warn("Skipping the tests that need Nushell 0.111: OLDEST_NUSHELL is not set.");

/** `ask` prints, for each of lines.json, the candidates and where they start. */
const SHELLS = {
  nushell: {
    start: [bin("nu"), "--no-config-file"],
    extension: "nu",
    ask: `open lines.json | each {|line| $line | commandline complete --detailed | each {|one|
      { text: $one.value, start: ($line | encode utf8 | first $one.span.start | decode | str length --grapheme-clusters), tip: $one.description? } } } | to json`,
    own: [
      ['--pick "say \\"', ["--pick", 'say "hi"']],
      ["--pick `two w", ["--pick", "two words"]],
      ["--files log,my", ["--files", "log,my file.txt"]],
      ["--pick 007 --pick 1kb rem", ["--pick", "007", "--pick", "1kb", "remote"]],
    ],
  },
  powershell: {
    start: ["pwsh", "-NoProfile", "-File"],
    extension: "ps1",
    ask: `$all = [Collections.ArrayList]::new()
      foreach ($line in Get-Content lines.json | ConvertFrom-Json) {
        $found = TabExpansion2 $line $line.Length
        [void]$all.Add(@($found.CompletionMatches | Where-Object { $_ } | ForEach-Object { @{ text = $_.CompletionText; start = $found.ReplacementIndex; tip = $_.ToolTip } }))
      }
      ConvertTo-Json -Depth 3 $all`,
    own: [
      ["> out rem", ["remote"]],
      ["--pick 'it''", ["--pick", "it's"]],
      ["--pick two` w", ["--pick", "two words"]],
      ["--files 'log,my", ["--files", "log,my file.txt"]],
      ["-fdot", ["-fdot.txt"]],
      ["--file 'docs'/", ["--file", "docs/a"]],
      ["--pick='two 'w", ["--pick=two words"]],
      ["--pick 'x'rem", ["--pick", "x", "rem"]],
    ],
  },
};

const CASES = [
  ["rem", ["remote"]],
  ["remote a", ["remote", "add"]],
  ["remote ", ["remote", "add"]],
  ["--col", ["--color"]],
  ["--cove", ["--cove"]],
  ["--color=ne", ["--color=never"]],
  ["--color ", ["--color", "always"]],
  ["--color 'always' db:u", ["--color", "always", "db:up"]],
  ["--color '' db:u", ["--color", "", "db:up"]],
  ["--color d", ["--color", "d"]],
  ["--pick k", ["--pick", "key="]],
  ["--pick tw", ["--pick", "two words"]],
  ["--pick 'two w", ["--pick", "two words"]],
  ['--pick="two w', ["--pick=two words"]],
  ['--pick "sa', ["--pick", 'say "hi"']],
  ["--pick 'it", ["--pick", "it's"]],
  ["--pick=it", ["--pick=it's"]],
  ["--pick '$", ["--pick", "$HOME"]],
  ["--pick '`", ["--pick", "`touch pwned`"]],
  ["--pick a", ["--pick", "a$(touch pwned)"]],
  ['--pick "a', ["--pick", "a$(touch pwned)"]],
  ["--pick b", ["--pick", "b\\c"]],
  ["--pick c", ["--pick", "c!d"]],
  ["--pick=db:", ["--pick=db:up"]],
  ["--pick e", ["--pick", "e*;&|"]],
  ["--pick Z", ["--pick", "Zoë"]],
  ["--pick Zoë rem", ["--pick", "Zoë", "remote"]],
  ["--file my", ["--file", "my file.txt"]],
  ["--file=my", ["--file=my file.txt"]],
  ["--file docs/", ["--file", "docs/a"]],
  ["-fmy", ["-fmy file.txt"]],
  ["--files=log,docs/", ["--files=log,docs/a"]],
  ["-ddo", ["-ddocs/"]],
  ["--dir=do", ["--dir=docs/"]],
];

describe.each(Object.keys(SHELLS))("%s", (shell) => {
  const { start, extension, ask, own } = SHELLS[shell];
  const skip = shell === "powershell" && !hasPowerShell;

  function open(options?) {
    const tool = tabbedTool(shell, options);
    const run = (text) => {
      writeFileSync(join(tool.cwd, `t.${extension}`), `${options?.profile ?? ""}\n${tool.script}\n${text}\n`);
      return must(tool.cwd, [...start, `t.${extension}`], tool.env);
    };
    const offers = (lines) => {
      writeFileSync(join(tool.cwd, "lines.json"), JSON.stringify(lines));
      return JSON.parse(run(ask));
    };
    return { ...tool, run, offers };
  }

  test.skipIf(skip)("completes to exactly the word, and runs none of it", () => {
    const { run, offers, logged, isPwned } = open();
    const cases = [...CASES, ...own];
    const lines = cases.map(([typed]) => `tool ${typed}`);
    const completed = offers(lines).map(([first], at) =>
      first ? lines[at].slice(0, first.start) + first.text : lines[at],
    );
    run(completed.join("\n"));
    expect(logged()).toEqual(cases.map(([, words]) => words));
    expect(isPwned()).toBe(false);
  });

  test.skipIf(skip)("lists the candidates with their descriptions, and does not run what is typed", () => {
    const { offers, isPwned } = open();
    const [found] = offers([
      "tool --co",
      "tool (touch pwned) ",
      'tool "$(touch pwned)" r',
      "tool --pick $(touch pwned)",
    ]);
    expect(found.map(({ text }) => text)).toEqual(["--color", "--config", "--completion"]);
    expect([found[0].tip, isPwned()]).toEqual(["$(touch pwned) `touch pwned` it's: [x]", false]);
  });

  test.skipIf(skip)("a path under the home folder names its file, in quotes too", () => {
    const { offers, cwd } = open();
    const [[quoted], [bare]] = offers(["tool --file ~/my", "tool --file ~/dot"]);
    expect([quoted.text.slice(1, -1), bare.text]).toEqual([`${cwd}/my file.txt`, "~/dot.txt"]);
  });

  test.skipIf(skip)("does not run the program's name", () => {
    const { offers, isPwned } = open({ name: `x'; touch pwned; "(touch pwned)$(touch pwned)’; touch pwned \\` });
    expect([offers(["tool rem"])[0][0].text, isPwned()]).toEqual(["remote", false]);
  });

  if (shell === "powershell") {
    test.skipIf(skip)("offers the same under Set-StrictMode, and leaves that on", () => {
      const lines = ["", "rem", "remote ", "--color ", "--color d", "--file ", "--file zzz", "--dir do"].map(
        (typed) => `tool ${typed}`,
      );
      const strict = open({ profile: "Set-StrictMode -Version Latest; $ErrorActionPreference = 'Stop'" });
      const found = strict.offers(lines);
      expect(found[1][0].text).toBe("remote");
      expect(found).toEqual(open().offers(lines));
      expect(strict.run("$null = TabExpansion2 'tool r' 6; try { $unset } catch { 'strict' }")).toBe("strict\n");
    });
  }

  test.skipIf(skip)("works under a second bin name", () => {
    const found = open({ bin: "second" }).offers(["second rem", "tool rem"]);
    expect(found.map(([{ text }]) => text)).toEqual(["remote", "remote"]);
  });
});

/** Starts a shell on a terminal. `enter` types a line, and returns the words that the tool gets from it. */
function openOnTerminal(shell, start) {
  const { cwd, env, script, logged } = tabbedTool(shell);
  mkdirSync(join(cwd, "two words/sub"), { recursive: true });
  for (const file of ["two words/index.txt", "two words/sub/deep.txt"]) writeFileSync(join(cwd, file), "");
  writeFileSync(join(cwd, `script.${SHELLS[shell].extension}`), script);
  const { press, screen } = terminal(`exec ${start}`, { cwd, env: { ...env, DOTNET_ROOT: process.env.DOTNET_ROOT } });
  const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
  let shownBefore = 0;
  return async function enter(keys) {
    // Keys that come before the prompt would be read by the terminal, and not by the line editor.
    await until(() => expect(screen().slice(shownBefore)).toContain("ready>"));
    const count = logged().length;
    press(`tool ${keys}; echo ("fini" + "shed")\r`);
    await until(() => expect(screen().split("finished").length, screen().slice(-500)).toBe(count + 2));
    shownBefore = screen().lastIndexOf("finished");
    return logged()[count];
  };
}

test.skipIf(!hasPowerShell)("in PowerShell, typing goes on after Tab has completed a folder with a space", async () => {
  const enter = openOnTerminal(
    "powershell",
    `pwsh -NoProfile -NoExit -Command '. ./script.ps1; function prompt { "ready>" }'`,
  );
  const END = "\x05";
  expect(await enter(`--file tw\tin\t${END}`)).toEqual(["--file", "two words/index.txt"]);
  expect(await enter(`--file tw\ts\td\t${END}`)).toEqual(["--file", "two words/sub/deep.txt"]);
  expect(await enter(`-ftw\tin\t${END}`)).toEqual(["-ftwo words/index.txt"]);
  expect(await enter(`--dir=tw\tnew${END}`)).toEqual(["--dir=two words/new"]);
});

describe.each([
  ["the newest Nushell", bin("nu")],
  ["Nushell 0.111", OLDEST_NUSHELL],
])("%s", (_, nu) => {
  test.skipIf(!nu)("loads the script, and then passes words on as they were typed", () => {
    const { cwd, env, script, logged } = tabbedTool("nushell");
    const words = ["007", "1kb", "1.50", "0x10", "true", "null", "1..3", "--pick=007", "-12", "-h", "--help"];
    must(cwd, [nu, "--no-config-file", "--commands", `${script}\ntool ${words.join(" ")}`], env);
    expect(logged()).toEqual([words]);
  });

  test.skipIf(!nu)("completes at Tab", async () => {
    const setup = 'source script.nu; $env.PROMPT_COMMAND = "ready>"';
    const enter = openOnTerminal("nushell", `"${nu}" --no-config-file --execute '${setup}'`);
    expect(await enter("rem\t")).toEqual(["remote"]);
    expect(await enter("--pick 007 --color=ne\t")).toEqual(["--pick", "007", "--color=never"]);
    expect(await enter("--file tw\tin\t")).toEqual(["--file", "two words/index.txt"]);
  });
});
