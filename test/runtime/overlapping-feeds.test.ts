// A feed touches only the instances that it uses.
import { getEventListeners } from "node:events";
import { Command, Env, lazy, Option, SubCommand } from "clibind";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { feed, host } from "../support.js";

// These tests overlap feeds on purpose. The warning about that is tested in test/process/overlapping-runs.test.ts.
beforeAll(() => void vi.spyOn(process, "emitWarning").mockImplementation(() => {}));
afterAll(() => vi.mocked(process.emitWarning).mockRestore());

const quiet = (rest = {}) => host({ stdout: { write() {} }, stderr: { write() {} }, ...rest });

/** A tree in which each way to have a subcommand leads to a `Job`, which runs until `finish` is called. */
function tree() {
  const jobs = [];
  let finish: () => void;
  const finished = new Promise<void>((resolve) => {
    finish = resolve;
  });
  class Job extends Env {
    @Option() table = "all";
    override run() {
      jobs.push(this);
      return finished;
    }
  }
  class Holder extends Env {
    @SubCommand() job = new Job();
  }
  class Maker extends Env {
    @SubCommand() job = Job;
  }
  @Command({ create: async (Class) => new (await Class)() })
  class Creator extends Maker {}
  @Command({ json: true, ignore: ["unknown-option"] })
  class Root extends Env {
    @SubCommand() made = Job;
    @SubCommand() loaded = lazy(async () => ({ default: Job }));
    @SubCommand() creator = new Creator();
    @SubCommand() maker = new Maker();
    @SubCommand() madeHolder = Holder;
    @SubCommand() held = new Job();
    @SubCommand({ default: true }) usual = new Job();
    @SubCommand() holder = new Holder();
    @SubCommand() status() {}
    @SubCommand() slow() {
      return finished;
    }
  }
  return { root: new Root(), jobs, finish };
}

const settle = () => new Promise(setImmediate);
const answersOf = (job) => [job.table, job.get("table"), job.has("table"), job.cli.json, job.cli.path.join(" ")];

const MADE = ["made", "loaded", "creator job", "maker job", "made-holder job"];
const HELD = ["held", "usual", "holder job"];

describe.each([
  ["a feed that has ended", (root) => root.feed("status", quiet())],
  ["a feed that is still running", (root) => void root.feed("slow", quiet())],
  ["a feed that tries the default subcommand first", (root) => void root.feed("--unknown slow", quiet())],
  ["a usage error", (root) => root.feed("status extra", quiet())],
  ["help", (root) => root.feed("status --help", quiet())],
  ["Tab", (root) => root.feed(["--completion", "__complete", "fish", "status", ""], quiet())],
  ["parse", (root) => root.parse("status", quiet())],
])("beside %s", (_other, disturb) => {
  test.each([...MADE, ...HELD])("the running '%s' keeps its fields and its query results", async (path) => {
    const { root, jobs, finish } = tree();
    const running = root.feed(`${path} --table logs --json`, quiet());
    await settle();
    await disturb(root);
    await settle();
    expect(answersOf(jobs[0])).toEqual(["logs", "logs", true, true, path]);
    finish();
    await running;
  });

  test.each(MADE)(
    "'%s', which was made for its run, keeps its fields and its query results afterwards",
    async (path) => {
      const { root, jobs, finish } = tree();
      finish();
      await root.feed(`${path} --table logs --json`, quiet());
      await disturb(root);
      await settle();
      expect(answersOf(jobs[0])).toEqual(["logs", "logs", true, true, path]);
    },
  );
});

test.each(HELD)("the next feed resets '%s', which the root holds, once its run has ended", async (path) => {
  const { root, jobs, finish } = tree();
  finish();
  await root.feed(`${path} --table logs`, quiet());
  await root.feed("status", quiet());
  expect([jobs[0].table, jobs[0].has("table")]).toEqual(["all", false]);
});

test("a feed that ends releases only the instances that it used", async () => {
  const { root, finish } = tree();
  const running = [root.feed("held --table first", quiet()), root.held.feed("--table second", quiet())];
  await root.feed("status", quiet());
  expect(root.held.table).toBe("second");
  finish();
  await Promise.all(running);
});

test("after a nested feed of a held subcommand, the subcommand and the root have the outer values", async () => {
  class Sub extends Env {
    @Option() depth = 0;
    override async run() {
      if (this.depth === 1) await root.feed("--name inner sub --depth 2", quiet());
      seen.push(`${root.name} ${this.depth}`);
    }
  }
  class Root extends Env {
    @Option() name = "";
    @SubCommand() sub = new Sub();
  }
  const [root, seen] = [new Root(), []];
  await root.feed("--name outer sub --depth 1", quiet());
  expect(seen).toEqual(["inner 2", "outer 1"]);
});

test("a run has one listener on the host's signal however often it is resumed, and none once it has ended", async () => {
  const { signal } = new AbortController();
  const counts = [];
  class Tool extends Env {
    early = this.cli.signal;
    @SubCommand() inner() {}
    @SubCommand() async outer() {
      for (let turn = 0; turn < 3; turn++) await this.feed("inner", quiet({ signal }));
      counts.push(getEventListeners(signal, "abort").length);
    }
  }
  await new Tool().feed("outer", quiet({ signal }));
  expect([...counts, getEventListeners(signal, "abort").length]).toEqual([1, 0]);
});

test("overlapping feeds each start with their own values, through async callbacks and around", async () => {
  const seen = [];
  const tick = () => new Promise((done) => setTimeout(done, 1));
  class Tool extends Env {
    @Option() force = false;
    @Option({ validate: tick }) target = "";
    @Option() async slow() {
      await tick();
    }
    override async around(next) {
      await tick();
      return next();
    }
    override run() {
      seen.push(`${this.target} ${this.force} ${this.get("target")}`);
    }
  }
  const tool = new Tool();
  await Promise.all(
    ["--target a --force --slow", "--target b", "--bad", "--target c --slow"].map((line) =>
      tool.feed(line, host({ stderr: { write() {} } })),
    ),
  );
  expect(seen.sort()).toEqual(["a true a", "b false b", "c false c"]);
});

test("after a feed from inside run, the outer values are back, even if it failed", async () => {
  class Tool extends Env {
    @Option() tags: string[] = [];
    @SubCommand() build() {}
    @SubCommand() async release() {
      this.tags.push("added");
      for (const line of ["build --tags x", "--bad"]) await this.feed(line, host({ stderr: { write() {} } }));
      this.cli.stdout.write(`${this.tags} ${this.cli.path}`);
    }
  }
  expect((await feed(Tool, "release --tags a")).stdout).toBe("a,added release");
});
