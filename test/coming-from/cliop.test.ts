import { Command, Env, Option, presets, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { feed, host, parse } from "../support.js";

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
