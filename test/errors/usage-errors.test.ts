import { Command, Env, Option, Positional, UsageError } from "clibind";
import { expect, test } from "vitest";
import { codes, feed, parse, problems, refusal } from "../support.js";

@Command({ name: "pack" })
class Pack extends Env {
  @Option("-v") verbose = false;
  @Option("-o --output=") output?: string;
  @Option("-j") @Env("JOBS") jobs = 4;
  @Option({ hidden: true }) internal = false;
  @Positional() entry!: string;
}

test("reports all problems at once, on stderr", async () => {
  const { code, stdout, stderr } = await feed(Pack, "--ouput=x --config pack.ini", {
    files: { "pack.ini": "\n\njobs = many" },
  });
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatchInlineSnapshot(`
    "pack: unknown option '--ouput'. Did you mean '--output'?
    pack: pack.ini:3: jobs: 'many' is not a number
    pack: <entry> is required
    Try 'pack --help'.
    "
  `);
});

test("records the origin of each problem", () => {
  expect(problems(Pack, "a", { env: { JOBS: "x" } })).toEqual([
    { code: "invalid-value", message: "JOBS: 'x' is not a number", origin: { source: "env", name: "JOBS" } },
  ]);
});

test("leaves out what only follows from another problem", () => {
  for (const argv of ["a --ouput x", "--verbos a", "--ouput x a"])
    expect(codes(Pack, argv)).toEqual(["unknown-option"]);
  class Needs extends Env {
    @Option("--host=?") host!: string;
  }
  expect(codes(Needs, "--hots=h")).toEqual(["unknown-option"]);
  expect(codes(Needs, "--host")).toEqual(["missing-value"]);
  expect(codes(Needs, "--config gone.ini")).toEqual(["config-unreadable"]);
});

test("never echoes the value of an unknown name", () => {
  class Numbers extends Env {
    @Positional({ type: Number }) n!: number;
  }
  for (const argv of [
    ["--pass=hunter2"],
    ["--pass", "hunter2"],
    ["-phunter2"],
    ["--pass:hunter2"],
    ["--pass hunter2"],
  ]) {
    expect(refusal(Numbers, argv)).not.toMatch(/unter2/);
  }
});

test("suggests only what is close and not hidden", () => {
  expect(refusal(Pack, "a -verbose")).toBe("unknown-option: unknown option '-verbose'. Did you mean '--verbose'?");
  expect(refusal(Pack, "a --verb")).toMatch(/Did you mean '--verbose'/);
  for (const argv of ["--internl", "--zebra", "-x"]) expect(refusal(Pack, `a ${argv}`)).not.toMatch(/Did you mean/);
});

test("escapes control characters, cuts long values and prints at most 20 problems", async () => {
  expect(refusal(Pack, ["a", "-j", "\x1b[2J\n\u202e"])).toBe(
    "invalid-value: --jobs: '\\x1b[2J\\n\\u202e' is not a number",
  );
  expect(refusal(Pack, ["a", "-j", "x".repeat(9999)]).length).toBeLessThan(150);
  const many = ["a", ...Array.from({ length: 30 }, (_, index) => `--nope${index}=`)];
  expect(problems(Pack, many)).toHaveLength(30);
  expect((await feed(Pack, many)).stderr.split("\n").slice(20)).toEqual([
    "pack: and 10 more",
    "Try 'pack --help'.",
    "",
  ]);
});

test("prints a UsageError from run, and passes any other exception on", async () => {
  class Tool extends Env {
    @Option() crash = false;
    override run() {
      throw this.crash ? new RangeError("boom") : new UsageError("pick another day");
    }
  }
  expect(await feed(Tool)).toMatchObject({ code: 2, stderr: "tool: pick another day\nTry 'tool --help'.\n" });
  await expect(feed(Tool, "--crash")).rejects.toThrow(RangeError);
  expect(new UsageError("x").problems).toEqual([{ code: "invalid-usage", message: "x" }]);
});

test("keeps instanceof exact for subclasses of UsageError", () => {
  class Own extends UsageError {}
  expect([
    new Own("x") instanceof UsageError,
    new UsageError("x") instanceof Own,
    new Error() instanceof UsageError,
  ]).toEqual([true, false, false]);
});

test("lets the author replace the printing and the exit code", async () => {
  const seen = [];
  @Command({ usageExitCode: 64, onError: async (error) => seen.push(await error.problems[0].code) })
  class Tool extends Env {}
  expect(await feed(Tool, "-x")).toMatchObject({ code: 64, stderr: "" });
  expect(seen).toEqual(["unknown-option"]);
});

test("lets ignored problems pass", () => {
  @Command({
    ignore: [
      "unknown-option",
      "unexpected-argument",
      "invalid-value",
      "missing-value",
      "unknown-key",
      "config-unreadable",
    ],
  })
  class Lenient extends Pack {
    @Option("--size [7]") size = 0;
  }
  const tool = parse(Lenient, "--x=1 a b -vzy c -j many --size big --config gone --config c.ini -o", {
    files: { "c.ini": "nope = 1" },
  });
  expect(tool).toMatchObject({ entry: "a", verbose: true, jobs: 4, size: 7, output: undefined });
  expect(tool.cli.unknown).toEqual(["--x=1", "b", "-zy", "c"]);
});

test("still reports a required value as missing when its invalid value was ignored", () => {
  @Command({ ignore: ["invalid-value"] })
  class Tool extends Env {
    @Option({ type: Number, required: true }) n!: number;
  }
  expect(codes(Tool, "-n x")).toEqual(["missing-required"]);
});

test("keeps the initial value when a spec's default is invalid and that problem is ignored", async () => {
  @Command({ ignore: ["invalid-value"] })
  class Tool extends Env {
    @Option("-n [gone]", { nargs: "?", type: () => Promise.reject(new Error("no")) }) name = "first";
  }
  const { code, env } = await feed(Tool, "");
  expect([code, env.name]).toEqual([0, "first"]);
});

test("two problems do not contradict each other", () => {
  class Tool extends Env {
    @Option({ conflicts: ["quiet"], requires: ["level"] }) verbose = false;
    @Option() quiet = false;
    @Option() level = 0;
  }
  expect(codes(Tool, "--verbose --quiet")).toEqual(["conflict"]);
});

test("problems keep declaration order, however async checks finish", async () => {
  const after = (ms) => (value) => new Promise((done) => setTimeout(() => done(`no ${value}`), ms));
  class Tool extends Env {
    @Option({ validate: after(20) }) one = "";
    @Option({ validate: after(1) }) two = "";
    @Option() three = 0;
  }
  expect((await feed(Tool, "--three x --two b --one a")).stderr).toMatch(/--one.*--two.*--three/s);
});
