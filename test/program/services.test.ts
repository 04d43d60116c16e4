import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { Command, Env, ExitError, lazy, SubCommand } from "clibind";
import { describe } from "clibind/docs";
import { expect, test } from "vitest";
import { feed, parse } from "../support.js";

const running = (run) => Object.assign(new (class extends Env {})(), { run });

test("an ExitError is one line and an exit code, and passes through around", async () => {
  const cause = new Error("why");
  expect(
    await feed(
      running(() => {
        throw new ExitError("it is down", { cause });
      }),
    ),
  ).toMatchObject({ code: 1, stderr: "tool: it is down\n" });
  expect(await feed(running(() => Promise.reject(new ExitError("", { code: 69 }))))).toMatchObject({
    code: 69,
    stderr: "",
  });
  expect(new ExitError("x", { cause }).cause).toBe(cause);
});

test.each([
  [256, 255],
  [512, 255],
  [0.5, 255],
  [Number.NaN, 255],
  [7, 7],
])("when run returns %s, the exit code is %s", async (returned, code) => {
  expect((await feed(running(() => returned))).code).toBe(code);
});

test("stdin comes from the host, and is one stream however often it is asked for", async () => {
  const tool = running(async function () {
    const first = this.cli.stdin;
    this.cli.stdout.write(`${await text(first)}${this.cli.stdin === first}`);
  });
  expect([(await feed(tool, "", { stdin: "é " })).stdout, (await feed(tool)).stdout]).toEqual(["é true", "true"]);
});

test("the host's signal aborts the run quietly, also when a field took it early", async () => {
  class Tool extends Env {
    signal = this.cli.signal;
    override run() {
      return setTimeout(60_000, 0, { signal: this.signal });
    }
  }
  const listeners = process.listenerCount("SIGINT");
  expect(await feed(Tool, "", { signal: AbortSignal.timeout(5) })).toMatchObject({ code: 130, stderr: "" });
  expect(process.listenerCount("SIGINT")).toBe(listeners);
  await expect(
    feed(
      running(() => Promise.reject(new RangeError())),
      "",
      { signal: AbortSignal.abort() },
    ),
  ).rejects.toThrow(RangeError);
});

test("create makes every subcommand below, lazy ones too, and may be async", async () => {
  class Up extends Env {
    constructor(readonly db) {
      super();
    }
    override run() {
      return this.db.size;
    }
  }
  class Schema extends Env {
    @SubCommand() up = lazy(async () => Up);
  }
  @Command({ create: async (Class) => new Class({ size: 4 }) })
  class Tool extends Env {
    @SubCommand() schema = Schema;
  }
  expect((await feed(Tool, "schema up")).code).toBe(4);
  expect((await describe(Tool)).subcommands[0].subcommands[0].name).toBe("up");
  expect(() => parse(Tool, "schema")).toThrow(/async 'create' needs feed/);
  @Command({ create: () => ({}) })
  class Wrong extends Tool {}
  await expect(feed(Wrong, "schema")).rejects.toThrow(/must give an instance of Env/);
});
