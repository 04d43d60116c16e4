// Help says what to type, and no more.
import { Command, Env, Option, Positional, SubCommand, types } from "clibind/auto";
import { toMan, toMarkdown } from "clibind/docs";
import { expect, test } from "vitest";
import { feed } from "../support.js";

const help = async (Tool, path = "") => (await feed(Tool, `${path} --help`)).stdout.replace(/\nGeneral:.*/s, "");

test("a placeholder names the type, unless the author chose one or it is a positional's", async () => {
  class Tool extends Env {
    @Option() age?: number;
    @Option() big?: bigint;
    @Option() since?: Date;
    @Option() home?: URL;
    @Option({ type: types.duration }) wait?: number;
    @Option({ type: types.bytes }) limit?: number;
    @Option({ type: types.path }) out?: string;
    @Option({ type: [types.file], nargs: "+" }) from?: string[];
    @Option({ type: types.directory }) under?: string;
    @Option() at?: [string, number];
    @Option("--port <n>") port?: number;
    @Positional() count = 1;
  }
  expect(await help(Tool)).toMatchInlineSnapshot(`
    "Usage: tool [options] [count]

    Arguments:
      count                [default: 1]

    Options:
      --age <number>
      --big <integer>
      --since <date>
      --home <url>
      --wait <duration>
      --limit <size>
      --out <path>
      --from <file...>
      --under <directory>
      --at <at> <number>
      --port <n>
    "
  `);
});

test("the list of commands shows a method's arguments and a first paragraph", async () => {
  class Tool extends Env {
    /**
     * Copy files.
     *
     * At length.
     */
    @SubCommand() copy(_to: string, ..._from: string[]) {}
    @SubCommand() wait(_seconds = 1, _options: { quiet: boolean }) {}
  }
  expect(await help(Tool)).toMatchInlineSnapshot(`
    "Usage: tool [options] <command>

    Commands:
      copy <to> [from...]  Copy files.
      wait [seconds]
    "
  `);
  expect(await help(Tool, "copy")).toContain("At length.");
});

test.each([12, 13])("with %i inherited options, help lists them all or points to the parents' pages", async (count) => {
  class Db extends Env {
    @Option() url = "";
    @SubCommand() stop() {}
  }
  class Tool extends Env {
    @Option() token!: string;
    @Option({ hidden: true }) trace = false;
    @SubCommand() db = Db;
  }
  const tool = new Tool();
  for (let index = 2; index < count; index++) tool.cli.option(`--global${index}`);
  const page = await help(tool, "db stop");
  expect(page).toMatch(/--token <token> +\[required\]/);
  expect([
    page.includes("--global7"),
    page.includes("See 'tool db --help', 'tool --help' for 12 more options."),
  ]).toEqual([count === 12, count === 13]);
});

test("a hidden default subcommand is part of the command above", async () => {
  class Start extends Env {
    @Option() port = 1;
    @Positional() root = ".";
  }
  @Command({ name: "site" })
  class Site extends Env {
    @Option() quiet = false;
    @SubCommand({ default: true, hidden: true }) start = Start;
  }
  expect(await help(Site)).toMatchInlineSnapshot(`
    "Usage: site [options] [root]

    Arguments:
      root             [default: .]

    Options:
      --quiet
      --port <number>  [default: 1]
    "
  `);
  const { stderr } = await feed(Site, "--port x");
  expect(stderr).toContain("Try 'site --help'.");
  for (const text of [await help(Site, "start"), await toMan(Site), await toMarkdown(Site)]) {
    expect(text).toContain("port");
    expect(text).not.toContain("start");
  }
});

test("the description, environment variables, rules and subcommands of a hidden default subcommand are shown with its parent", async () => {
  /** Serve a folder. */
  @Command({ epilog: "The end.", constraints: [{ atLeastOne: ["tcp", "unix"] }] })
  class Inner extends Env {
    @Option() tcp?: number;
    @Option() unix?: string;
    @Env("API_KEY") key!: string;
    @SubCommand() add() {}
  }
  @Command({ name: "site" })
  class Site extends Env {
    @SubCommand({ default: true, hidden: true }) inner = Inner;
  }
  for (const text of [await help(Site, ""), await toMarkdown(Site)]) {
    for (const part of [/site \[options\] <command>/, /Serve a folder/, /API_KEY/, /at least one of/, /add/])
      expect(text).toMatch(part);
    expect(text).not.toContain("inner");
  }
  expect(new Site().usage()).toMatch(/The end.\n$/);
});

test("a stacked option and positional are each hidden by themselves", async () => {
  class Tool extends Env {
    @Option() @Positional({ hidden: true }) mode = "a";
    /** What to test. */
    @Option("--old-name", { hidden: true }) @Positional() spec: string[] = [];
  }
  expect(await help(Tool)).toMatchInlineSnapshot(`
    "Usage: tool [options] [spec...]

    Arguments:
      spec           What to test. [repeatable]

    Options:
      --mode <mode>  [default: a]
    "
  `);
});

test("a list with a separator shows it in its placeholder, and has notes only where that cannot be done", async () => {
  class Tool extends Env {
    @Option({ separator: ",", prompt: true }) tags: string[] = [];
    @Option({ separator: " " }) flags: string[] = [];
    @Option({ separator: ":", nargs: "+" }) paths: string[] = [];
  }
  const { stdout } = await feed(Tool, "--help");
  expect(stdout.split("\n").filter((line) => /--(tags|flags|paths)/.test(line))).toEqual([
    "  --tags <tags,...>   [asked for]",
    '  --flags <flags>     [repeatable] [split at: " "]',
    '  --paths <paths...>  [split at: ":"]',
  ]);
});
