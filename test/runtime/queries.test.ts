import { Command, Env, Option, Positional, presets, SubCommand, types, UsageError } from "clibind";
import { expect, test } from "vitest";
import { feed, host, parse } from "../support.js";

class Tool extends Env {
  @Option("-v") verbose = false;
  @Option() color = true;
  @Option("-j") @Env("JOBS") jobs = 4;
  @Option("-I --include") dirs: string[] = [];
  @Option({ names: ["-d"], count: true }) debug = 0;
  @Option({ type: types.duration }) wait = 1500;
  @Option("#1 --input=") input?: string;
  @Positional() rest: string[] = [];
}

test("has reports what the command line or a file set, by any name", () => {
  const tool = parse(Tool, "-I a --no-color --config c.ini", { env: { JOBS: "2" }, files: { "c.ini": "verbose" } });
  for (const name of ["I", "include", "dirs", "color", "v", "config"]) expect(tool.has(name)).toBe(true);
  for (const name of ["jobs", "input", "nope"]) expect(tool.has(name)).toBe(false);
});

test("get returns the winning string, defaults included", () => {
  const tool = parse(Tool, "in -I 1 -I 2 -dd --no-color x y", { env: { JOBS: "0x10" } });
  const names = ["jobs", "include", "verbose", "color", "d", "wait", "input", "nope", 1, 3, "--"];
  expect(names.map((name) => tool.get(name))).toEqual([
    "0x10",
    ["1", "2"],
    undefined,
    undefined,
    "2",
    "1s500ms",
    "in",
    undefined,
    "x",
    undefined,
    ["x", "y"],
  ]);
  expect(new Tool().get("color")).toBe("true");
});

test("get converts on request, and refuses what does not fit", () => {
  const tool = parse(Tool, "in -I 1 -I 2 -j 0x10 k=3");
  expect([
    tool.get("jobs", Number),
    tool.get("I", [Number]),
    tool.get("I", [String, BigInt]),
    tool.get("--", types.map(Number)),
  ]).toEqual([16, [1, 2], ["1", 2n], new Map([["k", 3]])]);
  expect(() => tool.get("input", Number)).toThrow(
    new UsageError([{ code: "invalid-value", message: "--input: 'in' is not a number", origin: { source: "argv" } }]),
  );
});

test("cli lists the options, occurrences and positionals", () => {
  const { cli } = parse(Tool, "-vj 2 in -dI a x --include=b --verbose=no");
  expect(Object.fromEntries(cli.options)).toEqual({
    verbose: "false",
    jobs: "2",
    d: "1",
    include: ["a", "b"],
    input: "in",
  });
  expect(cli.occurrences.map(({ name, values }) => [name, ...values].join(" "))).toEqual([
    "verbose",
    "jobs 2",
    "d",
    "include a",
    "include b",
    "verbose no",
  ]);
  expect([cli.positionals, cli.program, cli.origin("input"), cli.origin("color")]).toEqual([
    ["x"],
    "tool",
    { source: "argv" },
    { source: "default" },
  ]);
});

test("a plain Env keeps every option and positional, as cliop does", () => {
  const files = { "tool.ini": "size = 9\nloose\n--level\n3\n-xy\n[db]\nhost = h\nhost = later\n[--]\n-last" };
  const env = parse(Env, "-ab one --size 4 --size=5 user=ann --next -b =x -- k=v", { files });
  expect(Object.fromEntries(env.cli.options)).toEqual({
    a: "true",
    b: "true",
    size: "4",
    user: "ann",
    next: "-b",
    level: "3",
    x: "true",
    y: "true",
    "db.host": "h",
  });
  expect(env.cli.positionals).toEqual(["one", "=x", "k=v", "loose", "-last"]);
  expect([env.has("h"), env.get("level", Number), env.cli.origin("db.host")]).toEqual([
    false,
    3,
    { source: "config", file: "tool.ini", line: 7 },
  ]);
  expect(parse(Env, "-h --config gone").has("h")).toBe(true);
});

test("under presets.cliop, files beat environment variables, lists add up, and run takes a word that names no subcommand", async () => {
  @Command({ ...presets.cliop })
  class Forgiving extends Env {
    @Option("$WHO") user = "";
    @Option() expr: string[] = [];
    @SubCommand() sub() {}
    override run() {
      return this.get("--").length;
    }
  }
  const { env, code } = await feed(Forgiving, "a b expr=1", {
    env: { WHO: "ann" },
    files: { "tool.ini": "user = bob\nexpr = 2" },
  });
  expect([env.user, env.expr, code]).toEqual(["bob", ["1", "2"], 2]);
});

test("the config option can be promoted to a positional and read from an environment variable", () => {
  const make = () => {
    const env = new Env();
    env.cli.command({ builtins: { config: "-c #1 $MY_CONFIG --config=" } }).option("#2 --out=");
    return env;
  };
  const files = { "a.ini": "n = 1", "b.ini": "n = 2", "tool.ini": "n = 3" };
  const n = (argv, env = {}) => make().parse(argv, host({ files, env })).get("n");
  expect([n("a.ini"), n("", { MY_CONFIG: "b.ini" }), n(""), n("-c NONE")]).toEqual(["1", "2", "3", undefined]);
  expect(make().parse("a.ini o", host({ files })).get("out")).toBe("o");
});
