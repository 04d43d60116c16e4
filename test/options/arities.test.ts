import { Command, Env, Option, Positional, SubCommand, types } from "clibind";
import { expect, test } from "vitest";
import { codes, parse, refusal } from "../support.js";

class Tool extends Env {
  @Option({ type: [Number], nargs: 2 }) size: number[] = [];
  @Option({ nargs: [1, 3] }) some: string[] = [];
  @Option({ nargs: "*" }) any: string[] = ["initial"];
  @Option({ nargs: "?", implicit: "auto" }) mode = "off";
  @Option("-c", { implicit: "always" }) color = "never";
  @Option({ implicit: 3 }) level = 0;
  @Option({ type: Boolean, nargs: 1 }) cache = false;
  @Option("-v", { count: true, max: 3 }) @Option("-q", { value: 0 }) verbose = 1;
  @Option("--json", { value: "json" }) @Option("--yaml", { value: "yaml" }) format = "text";
  @Option("--one", { value: 1 }) @Option("--add=") numbers: number[] = [];
  @Option({ type: [Number], separator: ":" }) ports: number[] = [];
  @Option({ type: [String, Number] }) peer?: [string, number];
  @Option({ type: [[Number, Number]] }) point: [number, number][] = [];
  @Option("-D", { type: types.map(Number) }) define = new Map([["initial", 0]]);
  @Positional() rest: string[] = [];
}

test.each([
  ["--size 1 -2 x --size=3 4", { size: [1, -2, 3, 4], rest: ["x"] }],
  ["--some a b c d", { some: ["a", "b", "c"], rest: ["d"] }],
  ["--some a --cache yes b", { some: ["a"], cache: true, rest: ["b"] }],
  ["--some=a b", { some: ["a"], rest: ["b"] }],
  ["--any -- a", { any: [], rest: ["a"] }],
  ["--any a -1 -", { any: ["a", "-1", "-"] }],
  ["--mode x", { mode: "x" }],
  ["--mode -v", { mode: "auto" }],
  ["--color x --level", { color: "always", level: 3, rest: ["x"] }],
  ["-cauto --level=5", { color: "auto", level: 5 }],
  ["-v", { verbose: 1 }],
  ["-vv -v", { verbose: 3 }],
  ["-v=2 -v", { verbose: 3 }],
  ["-vvvv -qv", { verbose: 1 }],
  ["--json --yaml", { format: "yaml" }],
  ["--json --yaml --yaml=false", { format: "json" }],
  ["--json=no", { format: "text" }],
  ["--one --add 5 --one", { numbers: [1, 5, 1] }],
  ["--ports 1:2 --ports 3", { ports: [1, 2, 3] }],
  ["--peer a 1 --peer b 2", { peer: ["b", 2] }],
  [
    "--point 1 2 --point 3 4",
    {
      point: [
        [1, 2],
        [3, 4],
      ],
    },
  ],
  [
    "-Da=1 -D b=2 -Da=3",
    {
      define: new Map([
        ["a", 3],
        ["b", 2],
      ]),
    },
  ],
])("reads %s", (argv, expected) => {
  expect(parse(Tool, argv)).toMatchObject(expected);
});

test.each([
  ["--size 1", "missing-value: --size: needs 2 values, and got 1"],
  ["--some --any", "missing-value: --some: needs a value. If that is '--any', write '--some=--any'"],
  ["--any a --nope", "unknown-option: unknown option '--nope'"],
  ["-vvvv", "invalid-value: -v: '4' is above the maximum, 3"],
  ["-v=-1", "invalid-value: -v: '-1' is not a count: 0, 1, 2 and so on"],
  ["--peer a b", "invalid-value: --peer: 'b' is not a number"],
  ["-D a", "invalid-value: --define: 'a' is not key=value"],
  ["--ports 1::2", "invalid-value: --ports: '' is not a number"],
])("refuses %s", (argv, expected) => {
  expect(refusal(Tool, argv)).toBe(expected);
});

test("stops optional values at a subcommand's name", () => {
  class Parent extends Tool {
    @SubCommand() go() {}
  }
  const parent = parse(Parent, "--any a go --some go");
  expect([parent.any, parent.some, parent.cli.path]).toEqual([["a"], ["go"], ["go"]]);
});

test("each positional gets its minimum, and the earliest gets the rest", () => {
  class Copy extends Env {
    @Positional({ required: false }) mode?: string;
    @Positional({ required: true }) sources: string[] = [];
    @Positional() target!: string;
  }
  expect(parse(Copy, "a dir")).toMatchObject({ mode: undefined, sources: ["a"], target: "dir" });
  expect(parse(Copy, "m a b dir")).toMatchObject({ mode: "m", sources: ["a", "b"], target: "dir" });
  expect(refusal(Copy, "a")).toBe("missing-required: <target> is required");
});

test("fills a positional tuple whole or not at all", () => {
  class Plot extends Env {
    @Positional({ type: [[Number, Number]] }) points: [number, number][] = [];
  }
  expect(parse(Plot, "1 2 3 4").points).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect(refusal(Plot, "1 2 3")).toBe("missing-required: <points>: needs 4 values, and got 3");
});

test("lets an environment variable stand in for a positional", () => {
  class Push extends Env {
    @Positional() @Env("REMOTE") remote!: string;
    @Positional() branch!: string;
  }
  expect(parse(Push, "main", { env: { REMOTE: "origin" } })).toMatchObject({ remote: "origin", branch: "main" });
  expect(parse(Push, "up main", { env: { REMOTE: "origin" } }).remote).toBe("up");
});

test("promotes the first positionals, up to an option that is passed by name", () => {
  class Convert extends Env {
    @Option("#2") to = "";
    @Option() @Positional() from?: string;
    @Positional() rest: string[] = [];
  }
  expect(parse(Convert, "a b c")).toMatchObject({ from: "a", to: "b", rest: ["c"] });
  expect(parse(Convert, "a c --to b")).toMatchObject({ from: "a", to: "b", rest: ["c"] });
  expect(parse(Convert, "--from a c")).toMatchObject({ from: "a", to: "", rest: ["c"] });
  expect(parse(Convert, "--config c.ini", { files: { "c.ini": "[--]\nc" } })).toMatchObject({
    from: undefined,
    rest: ["c"],
  });
});

test("keeps the rest verbatim for a passthrough field", () => {
  class Wrap extends Env {
    @Option("-q") quiet = false;
    @Positional() program!: string;
    @Positional({ passthrough: true }) args: string[] = [];
  }
  expect(parse(Wrap, "-q cc -q --help -- x")).toMatchObject({
    quiet: true,
    program: "cc",
    args: ["-q", "--help", "--", "x"],
  });
  for (const argv of ["cc -- -- x", "-- cc -- x"]) expect(parse(Wrap, argv).args).toEqual(["--", "x"]);
  expect(codes(Wrap, "--quite cc")).toEqual(["unknown-option"]);
  class Format extends Env {
    @Option("-q") quiet = false;
    @Positional({ passthrough: true }) args: string[] = [];
  }
  expect(parse(Format, "-qx -q")).toMatchObject({ quiet: false, args: ["-qx", "-q"] });
});

test("ends the options at the first positional, where the order says so", () => {
  @Command({ order: "options-first" })
  class Posix extends Tool {}
  expect(parse(Posix, "--json a --yaml -- b")).toMatchObject({ format: "json", rest: ["a", "--yaml", "--", "b"] });
});
