import { Command, Env, Option, Positional } from "clibind";
import { expect, test } from "vitest";
import { codes, feed, host, parse, refusal } from "../support.js";

@Command({ name: "pack", version: "1.2.0" })
class Pack extends Env {
  @Option("-v") verbose = false;
  @Option() dryRun = false;
  @Option("-o --output=") output?: string;
  @Option("-j") @Env("PACK_JOBS") jobs = 4;
  @Option("-I") include: string[] = ["lib"];
  @Positional() entry!: string;
  @Positional() files: string[] = [];

  override async run() {
    this.include.push("added by run");
    return this.jobs;
  }
}

test("binds the fields, and resolves to what run returns", async () => {
  const { env, code, stdout, stderr } = await feed(Pack, "main.ts -vj9 --dry-run more.ts -Isrc");
  expect(env).toMatchObject({ verbose: true, dryRun: true, jobs: 9, entry: "main.ts", files: ["more.ts"] });
  expect([code, stdout, stderr]).toEqual([9, "", ""]);
});

test("keeps its own state out of sight", () => {
  const pack = parse(Pack, "a");
  expect(pack.cli.path).toEqual([]);
  expect(Reflect.ownKeys({ ...pack })).toEqual(["verbose", "dryRun", "output", "jobs", "include", "entry", "files"]);
  expect(JSON.stringify(pack)).toBe(
    '{"verbose":false,"dryRun":false,"jobs":4,"include":["lib"],"entry":"a","files":[]}',
  );
});

test("starts each feed from the initial values, which even run cannot change", async () => {
  const pack = new Pack();
  const initial = pack.include;
  await pack.feed("a b -v -o x", host());
  pack.parse("c", host());
  expect(pack).toMatchObject({ verbose: false, output: undefined, include: ["lib"], files: [] });
  expect(initial).toEqual(["lib"]);
});

test("takes initial values from each instance", () => {
  class Tool extends Env {
    @Option() value;
    constructor(value) {
      super();
      this.value = value;
    }
  }
  const values = [1, "a", 2].map((initial) => new Tool(initial).parse("--value 007", host()).value);
  expect(values).toEqual([7, "007", 7]);
  expect(new Tool(5).parse([], host()).value).toBe(5);
});

test("binds nothing after a usage error", async () => {
  const pack = new Pack().parse("a -j 8", host());
  const { code } = await feed(pack, "b -v -j many");
  expect([code, pack.entry, pack.verbose, pack.jobs]).toEqual([2, undefined, false, 4]);
});

test.each(["-o x", "-ox", "-o=x", "--output x", "--output=x", "-vox", "-vo x", "-vo=x", "-o y -o x"])(
  "reads %s",
  (argv) => {
    expect(parse(Pack, `a ${argv}`).output).toBe("x");
  },
);

test("treats the empty word, a dash and all after -- as positionals", () => {
  expect(parse(Pack, ["", "-", "--", "-v", "--"])).toMatchObject({
    entry: "",
    files: ["-", "-v", "--"],
    verbose: false,
  });
});

test("a flag does not take the next word, and can be turned off", () => {
  expect(parse(Pack, "-v false")).toMatchObject({ verbose: true, entry: "false" });
  for (const off of ["--no-verbose", "--verbose=No", "-v=0"]) expect(parse(Pack, `a -v ${off}`).verbose).toBe(false);
  expect(refusal(Pack, "a --no-verbose=true")).toBe("invalid-value: --no-verbose: takes no value");
  expect(codes(Pack, "a --verbose=maybe --verbose")).toEqual(["invalid-value"]);
  expect(codes(Pack, "a --no-jobs")).toEqual(["unknown-option"]);
});

test("takes any next word as a value that must follow, except a declared option", () => {
  for (const value of ["-5", "-zzz", "--nope", "-value", "-"])
    expect(parse(Pack, ["a", "-o", value]).output).toBe(value);
  for (const word of ["--verbose", "--no-verbose", "--jobs=4", "-j4", "-vv", "--", "--config=x"]) {
    expect(codes(Pack, ["a", "-o", word, "b"].slice(0, 3), { files: { x: "" } })).toEqual(["missing-value"]);
  }
  expect(refusal(Pack, "a -o -v")).toBe("missing-value: -o: needs a value. If that is '-v', write '--output=-v'");
});

test("reads negative numbers as values, unless a digit is a name", () => {
  expect(parse(Pack, "-1 -.5 -2e3 -0x1f")).toMatchObject({ entry: "-1", files: ["-.5", "-2e3", "-0x1f"] });
  class Digits extends Pack {
    @Option("-1") single = false;
  }
  expect(parse(Digits, "a -1").single).toBe(true);
  expect(codes(Digits, "a -2")).toEqual(["unknown-option"]);
});

test("splits a string as a shell would", () => {
  expect(parse(Pack, String.raw`a\ b 'c "d' "e\"f\g" '' $HOME *`).cli.positionals).toEqual([
    "a b",
    'c "d',
    'e"f\\g',
    "",
    "$HOME",
    "*",
  ]);
  expect(refusal(Pack, "a 'b")).toBe("invalid-usage: a quote is not closed");
  expect(() => parse(Pack, ["a", 5])).toThrow(TypeError);
});

test("converts only the value that wins", () => {
  expect(parse(Pack, "a -j many -j 2", { env: { PACK_JOBS: "lots" } }).jobs).toBe(2);
});

test("under parse, a built-in option binds nothing and sets the request", () => {
  const requests = ["-h", "--version", "--show-config", "--completion bash", "--version -h"].map((argv) =>
    parse(Pack, `-v ${argv}`),
  );
  expect(requests.map(({ cli }) => cli.request)).toEqual(["help", "version", "show-config", "completion", "help"]);
  expect(requests.some(({ verbose }) => verbose)).toBe(false);
});

test("lets help and version win over errors, before files are read or values converted", async () => {
  class Tool extends Pack {
    @Option({ type: () => expect.unreachable() }) never = "";
  }
  expect(await feed(Tool, "--nope --never x --config gone --version")).toMatchObject({
    code: 0,
    stdout: "pack 1.2.0\n",
    stderr: "",
  });
  expect((await feed(Tool, "--never x -o --help")).stdout).toMatch(/^Usage: pack/);
});
