// The features of the C++ libraries that clibind descends from, each in clibind's spelling.
import {
  Command,
  DefinitionError,
  Env,
  Group,
  Option,
  Positional,
  presets,
  SubCommand,
  types,
  UsageError,
} from "clibind";
import { describe } from "clibind/docs";
import { expect, test } from "vitest";
import { codes, fault, feed, host, parse, refusal } from "../support.js";

test("cliop: specs, promotion, environment variables, files, subcommands, links and error handlers", async () => {
  const env = new Env();
  env.cli.option("-u #1 --user=? $WHO").option("--jobs= [2]").option("-v --verbose");
  const files = { "tool.ini": "[db]\nhost = h\n[--]\nlast" };
  env.parse("ann -v size=3 one", host({ files }));
  expect([
    env.get("user"),
    env.get("jobs", Number),
    env.has("v"),
    env.cli.options.get("db.host"),
    env.cli.positionals,
    env.cli.program,
  ]).toEqual(["ann", 2, true, "h", ["one", "last"], "tool"]);
  expect(env.parse("--config NONE", host({ files, env: { WHO: "bob" } })).get("--")).toEqual([]);

  const seen = [];
  @Command({ ...presets.cliop, subcommandRequired: true, onError: ({ problems }) => seen.push(problems[0].code) })
  class Tool extends Env {
    @SubCommand() add = (words) => words.length;
    @SubCommand() nested = new (class extends Env {
      @SubCommand() deep() {
        return 9;
      }
    })();
  }
  expect([
    (await feed(Tool, "a b", { program: "add" })).code,
    (await feed(Tool, "nested deep")).code,
    (await feed(Tool)).code,
    seen,
  ]).toEqual([2, 9, 2, ["missing-command"]]);
});

test("cmdline: range, one-of, regex, introduction, footer, -? and the last value", async () => {
  @Command({ description: "An introduction.", usage: "tool [options] files", builtins: { help: "-? --help" } })
  class Tool extends Env {
    @Option({ min: 1, max: 9 }) port = 1;
    @Option({ choices: ["http", "ssh"] }) type = "http";
    @Option({ pattern: /^\w+$/ }) host = "";
  }
  expect(codes(Tool, "--port 10 --type ftp --host a.b")).toHaveLength(3);
  expect(new Tool().parseOrExit("--port 2 --port 3", host()).port).toBe(3);
  expect((await feed(Tool, ["-?"])).stdout).toMatch(/^Usage: tool \[options\] files\n\nAn introduction/);
});

test("xgetopt: getopt_long, optional arguments, order, short-only names and handing on the rest", () => {
  @Command({ ...presets.gnu, order: "options-first" })
  class Tool extends Env {
    @Option({ implicit: "all" }) level = "";
    @Option({ names: ["-s"] }) short = false;
    @Positional({ passthrough: true }) rest: string[] = [];
  }
  const tool = parse(Tool, "-s --lev --other -s");
  expect([tool.level, tool.rest, tool.cli.occurrences.map(({ name }) => name)]).toEqual([
    "all",
    ["--other", "-s"],
    ["s", "level"],
  ]);
});

test("cxxopts: implicit values, --flag=false, vectors, counts, unmatched words, help groups and parsers", () => {
  @Command({ ignore: ["unknown-option"] })
  class Tool extends Env {
    @Option("-d", { heading: "Debugging" }) debug = true;
    @Option({ type: [Number], separator: "," }) list: number[] = [];
    @Option({ type: (text) => text.toUpperCase(), implicit: "a" }) name = "";
  }
  const tool = parse(Tool, "-d --debug=false --list 1,2 --name --odd");
  expect([{ ...tool }, tool.cli.unknown, tool.cli.occurrences.filter(({ name }) => name === "debug").length]).toEqual([
    { debug: false, list: [1, 2], name: "A" },
    ["--odd"],
    2,
  ]);
  expect([tool.usage().includes("Debugging:"), DefinitionError.prototype instanceof UsageError]).toEqual([true, false]);
});

test("options: mandatory options, validators and positionals after --", () => {
  class Tool extends Env {
    @Option("--mode=?", { validate: (mode) => (mode === "x" ? "not x" : undefined) }) mode!: string;
    @Positional() rest: string[] = [];
  }
  expect([codes(Tool, ""), codes(Tool, "--mode x"), parse(Tool, "--mode a -- --mode").rest]).toEqual([
    ["missing-required"],
    ["invalid-value"],
    ["--mode"],
  ]);
});

test("p-ranav/argparse: values inside a cluster, ranges, shapes, prefixes, parents, exclusive groups and hooks", async () => {
  class Parent {
    @Option("-V", { count: true }) verbose = 0;
  }
  @Command({ clusters: "letters", assign: "=:", constraints: [{ atMostOne: ["first", "hex"] }] })
  class Tool extends Env {
    @Option("-a") first = false;
    @Option("-c", { type: Number, nargs: [1, 2] }) coords: number[] = [];
    @Option("-n") name = "";
    @Option("+x /X", { type: types.hex, hidden: true, aliases: ["--mask"] }) hex = 0;
    @Group() parent = new Parent();
    override async around(next) {
      return (await next()) + this.cli.path.length;
    }
  }
  const tool = new Tool();
  tool.cli.subCommand("plugged", "from another library", () => 4);
  expect((await feed(tool, "-ancVV joe -1.5 2 plugged")).code).toBe(5);
  expect([tool.name, tool.coords, tool.parent.verbose, tool.has("hex"), tool.cli.origin("name").source]).toEqual([
    "joe",
    [-1.5, 2],
    2,
    false,
    "argv",
  ]);
  expect([parse(Tool, "/X:ff").hex, codes(Tool, "-a +x 1")]).toEqual([255, ["conflict"]]);
});

test("rue-ryuzaki/argparse: actions, abbreviations, @file, operands, maps, languages and overriding", async () => {
  class Base extends Env {
    @Option("--old") level = 1;
  }
  @Command({
    abbreviations: true,
    bare: true,
    responseFiles: (line) => line.split(" "),
    description: { en: "Hello.", de: "Hallo." },
  })
  class Tool extends Base {
    @Option("--level") level = 2;
    @Option("--str", { value: "s" }) kinds: string[] = [];
    @Option({ type: types.map(Number) }) map = new Map();
    @Option({ type: [String, Number], placeholder: ["name", "age"] }) pair;
    @SubCommand({ aliases: ["co"] }) checkout() {}
  }
  expect({ ...parse(Tool, "@args --str 'level=5' co", { files: { args: "--ma a=1 --pa x 2" } }) }).toEqual({
    level: 5,
    kinds: ["s"],
    map: new Map([["a", 1]]),
    pair: ["x", 2],
  });
  expect((await feed(Tool, "-h", { env: { LANG: "de" } })).stdout).toMatch(/Hallo.*<name> <age>/s);
});

test("cpp-argparse: a subclass's defaults, and reading a default", async () => {
  class Base extends Env {
    @Option() level = 1;
  }
  class Tool extends Base {
    level = 7;
  }
  expect([parse(Tool).level, (await describe(Tool)).options[0].default]).toEqual([7, 7]);
});

test("junstar92/argparse: custom actions, and errors as exceptions", () => {
  class Tool extends Env {
    total = 0;
    @Option({ type: Number }) add(amount) {
      this.total += amount;
    }
  }
  expect(parse(Tool, "--add 1 --add 2").total).toBe(3);
  expect(() => parse(Tool, "--add x")).toThrow(UsageError);
});

test("hbristow/argparse: fixed and open counts, and a final argument", () => {
  class Tool extends Env {
    @Option({ nargs: 2 }) two: string[] = [];
    @Option({ nargs: "*" }) any: string[] = [];
    @Option({ nargs: "+" }) some: string[] = [];
    @Positional({ last: true }) out!: string;
  }
  expect({ ...parse(Tool, "--two a b --any --some c d e") }).toEqual({
    two: ["a", "b"],
    any: [],
    some: ["c", "d"],
    out: "e",
  });
});

test("libargparse: a converter with a printer and choices, and wrapping at 80", () => {
  const onOff = {
    name: "on|off",
    parse: (text) => text === "on",
    format: (on) => (on ? "on" : "off"),
    choices: ["on", "off"],
  };
  class Tool extends Env {
    @Option("--foo", "word ".repeat(40), { type: onOff }) foo = false;
  }
  const help = parse(Tool).usage();
  expect([
    parse(Tool, "--foo on").foo,
    help.includes("[default: off]"),
    help.split("\n").every(({ length }) => length <= 80),
  ]).toEqual([true, true, true]);
});

test("argparse.h: counts, joined values, contradictions and the exit code", async () => {
  @Command({ usageExitCode: 1 })
  class Tool extends Env {
    @Option("-v", { count: true }) verbose = 0;
    @Option({ separator: "," }) tag: string[] = [];
  }
  class Wrong extends Env {
    @Option("--n=? [1]") n = 0;
  }
  expect([{ ...parse(Tool, "-vv --tag a,b --tag c") }, (await feed(Tool, "-x")).code]).toEqual([
    { verbose: 2, tag: ["a", "b", "c"] },
    1,
  ]);
  expect(fault(Wrong)).toMatch(/cannot go with/);
});

test("ArgsParser: a chosen separator, strict numbers and the word help", () => {
  class Tool extends Env {
    @Option({ type: [types.integer], separator: ";" }) ids: number[] = [];
  }
  expect([parse(Tool, ["--ids", "1;2"]).ids, codes(Tool, "--ids 1x"), parse(Tool, "help").cli.request]).toEqual([
    [1, 2],
    ["invalid-value"],
    "help",
  ]);
});

test("CPP-Argument-Parser: callbacks, bash completion, sections, colour and arguments from a file", async () => {
  @Command({ responseFiles: true })
  class Tool extends Env {
    calls = [];
    @Option("--log=", { choices: ["debug", "info"], heading: "Logging" }) log(level) {
      this.calls.push(level);
    }
  }
  expect(parse(Tool, "@args", { files: { args: "--log\ninfo" } }).calls).toEqual(["info"]);
  expect((await feed(Tool, ["--completion", "__complete", "bash", "tool --log d", "d"])).stdout).toBe(
    "words\n\ndebug\n",
  );
  expect((await feed(Tool, "-h", { env: { FORCE_COLOR: "1" } })).stdout).toContain("\x1b[1mLogging:");
});

test("Argengine: any word as a name, conflicts, groups, unknown options as positionals, and sorted or removed help", () => {
  @Command({
    undeclared: "positional",
    sortHelp: true,
    builtins: { help: false },
    constraints: [{ allOrNone: ["zoo", "bar"] }],
  })
  class Tool extends Env {
    @Option({ names: ["zoo"] }) zoo = false;
    @Option({ conflicts: ["foo"] }) bar = false;
    @Option() foo = false;
    @Positional() rest: string[] = [];
  }
  expect({ ...parse(Tool, "a --help zoo --bar -x") }).toEqual({
    zoo: true,
    bar: true,
    foo: false,
    rest: ["a", "--help", "-x"],
  });
  expect([codes(Tool, "zoo"), codes(Tool, "zoo --bar --foo")]).toEqual([["missing-dependency"], ["conflict"]]);
  expect(new Tool().usage()).toMatch(/--bar.*--foo.*zoo/s);
});

test("nonsugar: flags that waive the rest, many names, any script, and strict order", () => {
  @Command({ order: "options-first" })
  class Tool extends Env {
    @Option({ standalone: true }) license = false;
    @Option("-出 --出力 --out=?") out!: string;
    @Positional() rest: string[] = [];
  }
  expect([parse(Tool, "--license").license, { ...parse(Tool, "-出 a b --license") }]).toEqual([
    true,
    { license: false, out: "a", rest: ["b", "--license"] },
  ]);
});

test("ns_getopt: optional, default and multi-word arguments, aligned descriptions, intro and outro", () => {
  @Command({ description: "Intro.", epilog: "Outro." })
  class Tool extends Env {
    @Option("--opt [dflt]", "one\ntwo", { nargs: "?", implicit: "bare" }) opt = "";
    @Option({ nargs: "+" }) multi: string[] = [];
  }
  expect(["", "--opt", "--opt x --multi a b"].map((line) => parse(Tool, line).opt)).toEqual(["dflt", "bare", "x"]);
  expect(new Tool().usage()).toMatch(/Intro.*\n(?=(.{20,}?)one\n) {2}--opt.*\n {20,}two.*Outro/s);
});

test("getoptmm: a handler for each option and for non-options, in order", () => {
  class Tool extends Env {
    seen = [];
    @Option("-I=") include(folder) {
      this.seen.push(`-I${folder}`);
    }
    @Positional() file(name) {
      this.seen.push(name);
    }
  }
  expect(parse(Tool, "a -I x b c -Iy").seen).toEqual(["a", "-Ix", "b", "c", "-Iy"]);
  expect(refusal(Tool, "-I")).toBe("missing-value: -I: needs a value");
});
