// This file is itself compiled by clibind/vite.
import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind/auto";
import { describe as describeTree } from "clibind/docs";
import { expect, test } from "vitest";
import { z } from "zod";
import { codes, fault, feed, parse, refusal } from "../support.js";

enum Level {
  Debug,
  VeryQuiet,
}

test("a field marked ! must get a value from a source or a default, and one marked ? need not", () => {
  class Tool extends Env {
    @Option() name!: string;
    @Option() force!: boolean;
    @Option("-v", { count: true }) verbose!: number;
    @Option("--jobs [4]") jobs!: number;
    @Option({ type: z.number().default(1) }) tries!: number;
    @Option() tags!: string[];
    @Option() maybe: number | undefined;
    @Positional() file?: string;
  }
  expect(refusal(Tool, "")).toBe("missing-required: --name is required\nmissing-required: --tags is required");
  expect({ ...parse(Tool, "--name n --tags t") }).toEqual({
    name: "n",
    force: false,
    verbose: 0,
    jobs: 4,
    tries: 1,
    tags: ["t"],
  });
});

test("a setting wins over the annotation, even when the settings are in a constant, and the annotation fills in the rest", () => {
  const shared = { type: types.duration };
  class Tool extends Env {
    @Option(shared) wait?: number;
    @Option({ type: types.hex }) masks?: number[];
    @Option({ type: types.integer }) size?: 1 | 2;
    @Option({ choices: ["a"] }) mode?: "a" | "b";
    @Option("--fast", { value: "fast" }) @Env("SPEED") speed: "fast" | "slow" = "slow";
  }
  expect(parse(Tool, "--wait 1s --masks f --masks 10 --fast")).toMatchObject({
    wait: 1000,
    masks: [15, 16],
    speed: "fast",
  });
  expect(codes(Tool, "--size 3 --mode b", { env: { SPEED: "x" } })).toEqual([
    "invalid-value",
    "invalid-value",
    "invalid-value",
  ]);
});

test("a type that cannot be read, beside settings that cannot be seen, is refused at first use", () => {
  const shared = { hidden: true };
  class Tool extends Env {
    @Option(shared) filter?: () => void;
  }
  expect(fault(Tool)).toMatch(/Tool.filter: .*'\(\) => void'.*Add 'type'/);
});

test("private and accessor fields, setters, callbacks, groups and class expressions", () => {
  const seen = [];
  class Log {
    @Option() level?: Level;
  }
  const Tool = class extends Env {
    @Option() #hidden?: number;
    @Option() accessor port: number | undefined;
    @Option() set size(value: bigint) {
      seen.push(value);
    }
    @Option() at(point: [number, number]) {
      seen.push(point);
    }
    @Option() loud(on: boolean) {
      seen.push(on);
    }
    @Positional() each(id: number) {
      seen.push(id, this.#hidden);
    }
    @Group("log") log = new Log();
  };
  const tool = parse(Tool, "--hidden 1 --port 2 --size 3 --at 4 5 --loud 6 --log.level very-quiet");
  expect([tool.port, tool.log.level, seen]).toEqual([2, Level.VeryQuiet, [3n, [4, 5], true, 6, 1]]);
});

test("a method's parameters are its positionals, after the command's own, in help, completion and the description", async () => {
  class Tool extends Env {
    got: unknown;
    /**
     * Copy things.
     * @param to - where they go
     * @example tool copy here
     */
    @SubCommand({ default: true }) copy(to: "here" | "there", level = Level.VeryQuiet, ...ids: number[]) {
      this.got = [to, level, ids];
    }
    @SubCommand() add = (a: number, b?: number) => a + (b ?? 10);
  }
  expect([(await feed(Tool, "copy here")).env.got, (await feed(Tool, "there debug 1 2")).env.got]).toEqual([
    ["here", 1, []],
    ["there", 0, [1, 2]],
  ]);
  expect([(await feed(Tool, "add 1")).code, codes(Tool, "add 1 2 3"), codes(Tool, "add")]).toEqual([
    11,
    ["unexpected-argument"],
    ["missing-required"],
  ]);
  expect((await feed(Tool, "copy -h")).stdout).toMatch(
    /copy \[options\] <to> \[level\] \[ids...\].*where they go.*default: very-quiet.*tool copy here/s,
  );
  expect((await feed(Tool, "--completion __complete fish copy th")).stdout).toBe("words\n\nthere\n");
  const { positionals, subcommands } = await describeTree(Tool);
  expect([positionals, subcommands[0].positionals.map(({ names }) => names[0])]).toEqual([[], ["to", "level", "ids"]]);
});

test("a doc comment becomes the description, and its special characters are kept", async () => {
  /** Go up. */
  class Up extends Env {}
  /**
   * A tool that is
   * wrapped.
   *
   * - one
   * - two
   * @see elsewhere
   */
  @Command({ name: "t" })
  class Tool extends Env {
    /** `a` "b" \n ${c} me@example.com, an @file, {@link Up} */
    @Option() odd = "";
    @Option()
    /** After its decorator. @deprecated use --odd */
    old = "";
    @SubCommand() up = Up;
  }
  const { description, options, subcommands } = await describeTree(Tool);
  expect([description, subcommands[0].description]).toEqual(["A tool that is wrapped.\n\n- one\n- two", "Go up."]);
  expect(options).toMatchObject([
    { description: `\`a\` "b" \\n $\{c} me@example.com, an @file, Up` },
    { description: "After its decorator.", deprecated: "use --odd" },
  ]);
});

test("prompt, numeric, implies, leading and afterDashes work with annotations", async () => {
  class Tool extends Env {
    @Option({ prompt: true }) port!: number;
    @Option({ numeric: true, env: "LINES" }) lines?: number;
    @Option({ implies: { lines: 1 } }) short?: boolean;
    @Positional({ leading: true }) id!: number;
    @Positional({ afterDashes: true }) rest?: number[];
  }
  expect({ ...(await feed(Tool, "7 --short -- 1 2", { ask: () => "80" })).env }).toEqual({
    port: 80,
    lines: 1,
    short: true,
    id: 7,
    rest: [1, 2],
  });
});
