import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind";
import { describe as describeTree } from "clibind/docs";
import { expect, test } from "vitest";
import { feed, parse, refusal } from "../support.js";

const help = async (Tool, argv = "--help", world = {}) => (await feed(Tool, argv, world)).stdout;

test("lays out a simple tool", async () => {
  @Command({ name: "pack", version: "1.2.0", description: "Bundle source files." })
  class Pack extends Env {
    @Option("-v", "say what is done") verbose = false;
    @Option("-o --output=", "where to write") output?: string;
    @Option("-j", "parallel jobs", { type: types.integer, min: 1 }) @Env("PACK_JOBS") jobs = 4;
    @Positional("the module to start from") entry!: string;
    @Positional("more modules") files: string[] = [];
  }
  expect(await help(Pack, "-j 8 -h", { env: { PACK_JOBS: "9" } })).toMatchInlineSnapshot(`
    "Usage: pack [options] <entry> [files...]

    Bundle source files.

    Arguments:
      entry                  the module to start from
      files                  more modules

    Options:
      -v, --verbose          say what is done
      -o, --output <output>  where to write
      -j, --jobs <integer>   parallel jobs [min: 1] [default: 4] [env: PACK_JOBS]

    General:
      -h, --help                show this help
          --version             show the version
          --config <file>       read settings from a file
          --show-config         show the settings in effect
          --completion [shell]  print a completion script
    "
  `);
});

class Network {
  @Option("-p", "the port") port = 80;
}
@Command({ description: "Drop old copies.\nThe long story." })
class Prune extends Env {
  @Option("-k", "copies to keep") keep = 3;
  @Option("--level", "a nearer level") level = 0;
}
@Command({
  name: "vault",
  description: "Keep copies. 設定を保存します、そして戻します。 🎉👩‍👩‍👧 \x1b[31mred\x1b[0m e\u0301",
  epilog: "See the manual:\n  https://example.com/a/very/long/address/that/cannot/be/broken/at/a/space",
  examples: ["vault --key k src", ["vault prune -k 1", "keep only the newest"]],
  constraints: [{ atMostOne: ["size", "peer"] }],
})
class Vault extends Env {
  @Option("-l", "how hard to squeeze", { min: 1, max: 9, placeholder: "N", heading: "Packing" }) level = 6;
  @Option("--key=?", "first line\nsecond line") key!: string;
  @Option("--color", "paint the output") color = true;
  @Option("--mode", "what to copy", { choices: ["full", "diff"], implicit: "diff", local: true }) mode = "full";
  @Option({ type: [String, Number], placeholder: ["host", "port"] }) peer?: [string, number];
  @Option({ type: types.bytes, conflicts: ["fast"] }) size = 4096;
  @Option({ nargs: "+" }) also: string[] = [];
  @Option("-D", { type: types.map() }) define = new Map([["a", "b"]]);
  @Option("--a-name-that-is-far-too-long=", "gets a line of its own") long?: string;
  @Option({ deprecated: "use --level", aliases: ["--quick"] }) fast = false;
  @Option({ hidden: true }) debug = false;
  @Env("VAULT_TOKEN", "the access token", { secret: true }) token = "s3cret";
  @Group({ heading: "Network" }) net = new Network();
  @Positional("what to copy") paths: string[] = [];
  @SubCommand() prune = Prune;
  @SubCommand("check", "verify copies", { aliases: ["c"], heading: "Care" }) check() {}
  @SubCommand({ hidden: true }) internal() {}
  override run() {}
}

test("shows all that the parser knows", async () => {
  expect((await help(Vault)).replaceAll("\x1b", "^")).toMatchInlineSnapshot(`
    "Usage: vault [options] --key <key> [paths...]
           vault [options] --key <key> <command>

    Keep copies. 設定を保存します、そして戻します。 🎉👩‍👩‍👧 ^[31mred^[0m é

    Arguments:
      paths                     what to copy

    Commands:
      prune                     Drop old copies.

    Care:
      check                     verify copies [aliases: c]

    Options:
          --key <key>           first line
                                second line [required]
          --[no-]color          paint the output
          --mode[=<mode>]       what to copy [choices: full, diff]
                                [without a value: diff] [default: full]
          --peer <host> <port>
          --size <size>         [default: 4KiB] [not with: --fast]
          --also <also...>
      -D, --define <key=value>  [repeatable] [default: a=b]
          --a-name-that-is-far-too-long <long>
                                gets a line of its own
          --fast                [deprecated: use --level]

    Packing:
      -l, --level <N>           how hard to squeeze [min: 1] [max: 9] [default: 6]

    Network:
      -p, --port <number>       the port [default: 80]

    Environment:
      VAULT_TOKEN               the access token

    Constraints:
      at most one of --size, --peer

    General:
      -h, --help                show this help
          --help=all            show the help of every command
          --config <file>       read settings from a file
          --show-config         show the settings in effect
          --completion [shell]  print a completion script

    Examples:
      vault --key k src
      vault prune -k 1
          keep only the newest

    See the manual:
      https://example.com/a/very/long/address/that/cannot/be/broken/at/a/space
    "
  `);
});

test("shows on a subcommand's page the inherited names that still reach the parent", async () => {
  const page = await help(Vault, "prune -h");
  expect(page).toMatch(
    /^Usage: vault prune \[options\] --key <key>\n\nDrop old copies.\nThe long story.\n\nOptions:\n/,
  );
  expect(page).toMatch(/Options of 'vault':\n {2}-l <N> /);
  expect(page).not.toMatch(/--mode|--config|Examples/);
});

/** An independent measure of the test's own wide characters. */
const cells = (line) =>
  line
    .replaceAll("👩‍👩‍👧", "xx")
    .replace(/[\u3000-\u9fff]|🎉/gu, "xx")
    .replaceAll("\u0301", "")
    .replaceAll("\x1b", "")
    .replace(/\[\d+m/g, "").length;

test("wraps to every width from 20 to 200, losing no character", async () => {
  const squeezed = (page) => page.replace(/\s/g, "");
  const whole = squeezed(await help(Vault, "-h", { columns: 1000 }));
  for (let columns = 20; columns <= 200; columns++) {
    const page = await help(Vault, "-h", { columns });
    expect(squeezed(page)).toBe(whole);
    expect(page.split("\n").filter((line) => cells(line) > columns || line.endsWith(" "))).toEqual([]);
    expect(page).toContain("👩‍👩‍👧");
  }
});

test("takes the width from the host, the terminal, COLUMNS, or 80", async () => {
  const at = (columns) => help(Vault, "-h", { columns });
  const env = { COLUMNS: "50" };
  expect(await help(Vault, "-h", { columns: undefined, env, stdout: { columns: 60, write() {} } })).toBe(await at(60));
  expect(await help(Vault, "-h", { columns: undefined, env })).toBe(await at(50));
  expect(await at(undefined)).toBe(await at(80));
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { TERM: "dumb" }, false],
  [true, { FORCE_COLOR: "0" }, false],
  [false, { FORCE_COLOR: "1" }, true],
])("on a terminal: %s, with %j, colours: %s", async (isTTY, env, isColored) => {
  const page = await help(Prune, "-h", { env, stdout: { isTTY, write() {} } });
  expect(page.includes("\x1b[")).toBe(isColored);
  expect(page.replaceAll("\x1b", "").replace(/\[\d+m/g, "")).toBe(await help(Prune));
});

test("sorts by name, replaces the usage line, and prints an overridden usage()", async () => {
  @Command({ sortHelp: true, usage: "tool FILE\ntool --list" })
  class Tool extends Env {
    @Option() zebra = false;
    @Option("-z") apple = false;
    override usage() {
      return `Hello.\n${super.usage().trimEnd()}`;
    }
  }
  expect(await help(Tool)).toMatch(/^Hello.\nUsage: tool FILE\n {7}tool --list\n.*--apple.*--zebra.*script\n$/s);
});

test("defaultText replaces the default in help, and --config can be required", async () => {
  @Command({ builtins: { config: "--config=?" } })
  class Tool extends Env {
    @Option({ defaultText: "the number of cores" }) jobs = 64;
  }
  expect(new Tool().usage()).toMatch(/^Usage: .* --config <file>.*\[default: the number of cores\]/s);
  expect(JSON.stringify(await describeTree(Tool))).not.toContain("64");
  expect(refusal(Tool, "")).toBe("missing-required: --config is required");
  expect((await feed(Tool, "--show-config")).code).toBe(0);
});

test.each([
  [{}, "-O[=<number>]", "-O=2"],
  [{ greedy: true }, "-O[<number>]", "-O2"],
  [{ assign: ":" }, "-O[:<number>]", "-O:2"],
  [{ assign: "" }, "-O[<number>]", "-O2"],
])("under %j, help shows %s", (settings, shown, typed) => {
  @Command(settings)
  class Tool extends Env {
    @Option({ names: ["-O"], implicit: 1 }) level = 0;
  }
  expect([new Tool().usage().includes(shown), parse(Tool, typed).level]).toEqual([true, 2]);
});

test("the colour environment variables mean what they mean to Node", async () => {
  const isColored = async (env, isTTY) =>
    (await feed(Env, "--help", { env, stdout: { isTTY, write() {} } })).stdout.includes("\x1b[");
  const on = [[{ FORCE_COLOR: "" }], [{ FORCE_COLOR: "3", NO_COLOR: "1" }], [{ NO_COLOR: "" }, true]];
  const off = [
    [{ FORCE_COLOR: "no" }, true],
    [{ NODE_DISABLE_COLORS: "1" }, true],
    [{ NO_COLOR: "0" }, true],
  ];
  expect(await Promise.all([...on, ...off].map((one) => isColored(...one)))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});
