import { spawnSync } from "node:child_process";
import Ajv from "ajv";
import { Command, DefinitionError, Env, lazy, Option, Positional, SubCommand } from "clibind";
import { describe, toJsonSchema, toMan, toMarkdown } from "clibind/docs";
import { expect, test } from "vitest";
import { Ship } from "../sources/ship.js";
import { config, feed, lacks } from "../support.js";

const NASTY = ".SH 'q' \\fBx\\n \"<b>\" *a* _b_ `c` [d](e) |f| &amp; é北\n'tick\n# h\n- i\n1. j\n\n    k";

class Prune extends Env {
  @Option("--keep", { description: { en: "copies to keep", fr: "copies à garder" }, min: 1 }) keep = 3;
}
@Command({
  name: "vault",
  version: "1.0",
  description: "Keep copies.",
  epilog: "See the manual.",
  examples: [["vault src", "copy src"]],
})
class Vault extends Env {
  @Option("-m", "what to copy", { choices: ["full", "diff"] }) @Env("VAULT_MODE") mode = "full";
  @Option({ hidden: true }) debug = false;
  @Positional("the sources") paths: string[] = [];
  @SubCommand("prune", "drop old copies") prune = lazy(async () => Prune);
  @SubCommand({ hidden: true }) internal() {}
  override run() {}
}
@Command({
  description: NASTY,
  epilog: NASTY,
  examples: [".x `y` \\z", ["a", NASTY]],
  constraints: [{ atMostOne: ["odd", "mode"] }],
})
class Nasty extends Vault {
  @Option("--odd", `${NASTY} ${"word ".repeat(40)}`, { heading: '"Odd" \\ things', placeholder: "a`b" }) odd = "\\fB.";
  @SubCommand("sub", NASTY) sub = Ship;
}

test("writes Markdown", async () => {
  expect(await toMarkdown(Vault)).toMatchInlineSnapshot(`
    "# vault

    Keep copies.

    \`\`\`text
    vault [options] [paths...]
    vault [options] <command>
    \`\`\`

    ## Arguments

    - \`paths\`: the sources

    ## Commands

    - \`prune\`: drop old copies

    ## Options

    - \`-m, --mode <mode>\`: what to copy \\[choices: full, diff\\] \\[default: full\\] \\[env: VAULT\\_MODE\\]

    ## General

    - \`-h, --help\`: show this help
    - \`--version\`: show the version
    - \`--config <file>\`: read settings from a file
    - \`--show-config\`: show the settings in effect
    - \`--completion [shell]\`: print a completion script

    ## Examples

    copy src

    \`\`\`text
    vault src
    \`\`\`

    See the manual.

    ## vault prune

    drop old copies

    \`\`\`text
    vault prune [options]
    \`\`\`

    ### Options

    - \`--keep <number>\`: copies to keep \\[min: 1\\] \\[default: 3\\]
    "
  `);
  expect(await toMarkdown(new Vault(), { locale: "fr" })).toContain("copies à garder");
});

test("escapes text that Markdown would read as markup", async () => {
  expect(await toMarkdown(Nasty)).toContain(String.raw`\\fBx\\n "\<b\>" \*a\* \_b\_ \`c\` \[d\](e) \|f\| \&amp; é北\
'tick\
\# h\
\- i\
1\. j`);
});

test.skipIf(lacks("mandoc", ["-Tlint", "-man", "/dev/null"], 2))(
  "writes a man page that mandoc finds clean, and escapes text that roff would read as markup",
  async () => {
    for (const Tool of [Vault, Nasty, Ship, Env]) {
      const input = await toMan(Tool, { date: new Date("2024-01-31") });
      expect(spawnSync("mandoc", ["-Tlint"], { input, encoding: "utf8" })).toMatchObject({
        status: 0,
        stdout: "",
        stderr: "",
      });
    }
    const { stdout } = spawnSync("mandoc", ["-Tutf8"], { input: await toMan(Nasty), encoding: "utf8" });
    const text = stdout.replace(/.[\b]/g, "").replace(/\s+/g, " ");
    for (const part of [NASTY.replace(/\s+/g, " "), "-m, --mode <mode> what to copy", "vault prune", "copies to keep"])
      expect(text).toContain(part);
  },
);

test("describes the tree as plain JSON", async () => {
  const description = await describe(Vault);
  expect(description).toEqual(JSON.parse(JSON.stringify(description)));
  expect(description).toMatchObject({
    formatVersion: 1,
    name: "vault",
    options: [
      { names: ["-m", "--mode"], default: "full", choices: ["full", "diff"], env: ["VAULT_MODE"] },
      { hidden: true },
    ],
    positionals: [{ names: ["paths"], nargs: [0, null] }],
    subcommands: [
      { name: "prune", options: [{ default: 3, min: 1 }] },
      { name: "internal", hidden: true },
    ],
  });
});

test("checks the whole tree, and ends where a command contains itself", async () => {
  class Broken extends Env {
    @Option() port!: number;
  }
  class Root extends Env {
    @SubCommand() broken = lazy(async () => Broken);
  }
  await expect(describe(Root)).rejects.toThrow(DefinitionError);
  class Loop extends Env {
    @SubCommand() again = lazy(async () => Loop);
  }
  expect((await describe(Loop)).subcommands).toMatchObject([{ name: "again", subcommands: [] }]);
});

const outline = ({ name, subcommands }) => (subcommands.length > 0 ? `${name}(${subcommands.map(outline)})` : name);

class Menu extends Env {
  @SubCommand() next;
  constructor(next) {
    super();
    this.next = next;
  }
}

function plain(name, handler) {
  const env = new Env();
  env.cli.subCommand(name, "", handler);
  return env;
}

const endlessMenu = () => new Menu(lazy(endlessMenu));
const ping = () => plain("pong", lazy(pong));
const pong = () => plain("ping", lazy(ping));

test.each([
  ["instances that look alike", () => new Menu(new Menu(new Menu(() => {}))), "next(next(next))"],
  ["lazy ones that look alike", () => new Menu(lazy(() => new Menu(() => {}))), "next(next)"],
  ["a new instance at each level", endlessMenu, "next"],
  ["two commands that hold each other", ping, "pong(ping)"],
  ["a loop below look-alikes", () => new Menu(new Menu(ping())), "next(next(pong(ping)))"],
])("the described tree is complete and finite with %s", async (_what, make, expected) => {
  expect((await describe(make())).subcommands.map(outline).join()).toBe(expected);
});

test("refuses an endless tree in which nothing repeats", async () => {
  const from = (count) =>
    plain(
      `n${count}`,
      lazy(() => from(count + 1)),
    );
  await expect(describe(from(0))).rejects.toThrow(/n64.*nested more than 64 deep/);
});

test.each([
  [true, {}],
  [true, { $schema: "s.json", name: "n", port: 1.5, "dry-run": true, verbose: 2, color: false, out: null }],
  [true, { dryRun: true, dry_run: false, p: 1, "no-color": true, "log.level": "warn", config: "x", "--": ["a"] }],
  [true, { host: ["a"], peer: ["h", 1], point: [[1, 2]], define: { a: 1 }, log: { level: "warn" }, data: [{}] }],
  [true, { host: "a", mask: "ff", wait: "1h30m", big: "9007199254740993", since: "2030-01-31" }],
  [true, { mask: 255, wait: 100, big: 1, up: { steps: 2, port: 1 }, u: { steps: 3 } }],
  [false, { port: "many" }],
  [false, { port: [1] }],
  [false, { "dry-run": "perhaps" }],
  [false, { verbose: -1 }],
  [false, { host: [["a"]] }],
  [false, { peer: ["h", "x"] }],
  [false, { peer: ["h", 1, 2] }],
  [false, { define: { a: "x" } }],
  [false, { wait: "soon" }],
  [false, { since: "yesterday" }],
  [false, { nope: 1 }],
  [false, { log: { nope: 1 } }],
  [false, { up: { steps: "x" } }],
])("schema and parser agree (%s) on %j", async (isValid, settings) => {
  const validate = new Ajv({ strict: true }).compile(await toJsonSchema(Ship));
  const [argv, world] = config(JSON.stringify(settings), "c.json");
  const { code } = await feed(Ship, "up" in settings ? ["up", ...argv] : argv, world);
  expect([validate(settings), code === 0]).toEqual([isValid, isValid]);
});

const EXAMPLE = `tool --name 'a  b' -x "~/c" ${"--long-option ".repeat(8)}end`;

@Command({
  name: "tool",
  description: "See https://example.com/a_b?x=1&y=2#top.",
  examples: [[EXAMPLE, "does it"]],
  epilog: "Codes:\n  0   fine\n  70  broken",
})
class Laid extends Env {}

test("Markdown keeps links and layout", async () => {
  expect(await toMarkdown(Laid)).toMatch(
    /See <https:\/\/example.com\/a_b\?x=1&y=2#top>\.\n.*```text\nCodes:\n {2}0 {3}fine/s,
  );
});

test.skipIf(lacks("mandoc", ["-Tlint", "-man", "/dev/null"], 2))(
  "a man page's examples can be pasted, and its layout is kept",
  async () => {
    const { stdout } = spawnSync("mandoc", ["-T", "utf8"], { input: await toMan(Laid), encoding: "utf8" });
    expect(stdout).toContain(` ${EXAMPLE}\n`);
    expect(stdout).toMatch(/( +)Codes:\n\1 {2}0 {3}fine\n/);
  },
);
