// Tab in real Nushell and PowerShell. Each is asked through the command that its Tab key calls. The first candidate is put
// into the line, the line is run, and the test looks at the words that the tool then gets.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tabbedTool } from "../process/tabbed.js";
import { must } from "./commands.js";
import { bin } from "./installed.js";

const hasPowerShell = spawnSync("pwsh", ["--version"]).status === 0;
if (!hasPowerShell) console.warn("Skipping the tests that need PowerShell: pwsh is not installed.");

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
      writeFileSync(join(tool.cwd, `t.${extension}`), `${tool.script}\n${text}\n`);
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

  test.skipIf(skip)("works under a second bin name", () => {
    const found = open({ bin: "second" }).offers(["second rem", "tool rem"]);
    expect(found.map(([{ text }]) => text)).toEqual(["remote", "remote"]);
  });
});
