import { Command, Env, Option, Positional, SubCommand, types, UsageError } from "clibind";
import { expect, test } from "vitest";
import { feed, parse } from "../support.js";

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

test("cli may be used while the fields are being initialised", async () => {
  class Child extends Env {
    root = this.cli.parent(Tool);
    out = this.cli.stdout;
    @Option() depth = 1;
    override run() {
      this.out.write(`${this.root.label} ${this.root.tags} ${this.depth}`);
    }
  }
  @Command({ name: "early" })
  class Tool extends Env {
    label = this.cli.program;
    seen = [this.has("tag"), this.get("tag"), this.cli.path, this.cli.options.size, this.cli.origin("tags").source];
    @Option("--tag=") tags: string[] = [];
    @Option() #size = 2;
    @SubCommand() child = Child;
  }
  const { stdout, env } = await feed(Tool, "--tag a --tag b child");
  expect([stdout, env.seen]).toEqual(["early a,b 1", [false, undefined, [], 0, "default"]]);
});
