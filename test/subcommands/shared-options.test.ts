import { Env, Group, Option, SubCommand, types } from "clibind";
import { expect, test } from "vitest";
import { codes, config, feed, parse } from "../support.js";
import { Ship } from "./shared-base.js";

test("a declaration from a common base class is one option, wherever it is typed or set", async () => {
  const worlds = [
    ["--dry-run -v --token t --note n deploy -v"],
    ["-vv deploy --dry-run --note n", { env: { TOKEN: "t" } }],
    ["--config c.ini later -vv", config("token = t\nnote = n\n[later]\ndry-run")[1]],
  ];
  for (const [line, world] of worlds) {
    const { env } = await feed(Ship, line, world);
    for (const command of [env, env.cli.selected]) {
      expect(command).toMatchObject({ dryRun: true, token: "t", verbose: 2, notes: ["n"] });
      expect([command.has("dry-run"), command.get("token"), command.cli.options.get("verbose")]).toEqual([
        true,
        "t",
        "2",
      ]);
    }
  }
  expect(codes(Ship, "deploy")).toEqual(["missing-required"]);
  expect((await feed(Ship, "deploy --help")).stdout.match(/--dry-run/g)).toHaveLength(1);
  expect((await feed(Ship, "deploy --dry-run --show-config")).stdout.match(/dry-run/g)).toHaveLength(1);
});

test("a group object that two commands share is one set of options, and does not carry a run's values into the next", () => {
  class Log {
    calls = 0;
    @Option() level = "info";
    @Option() trace() {
      this.calls++;
    }
  }
  const log = new Log();
  class Up extends Env {
    @Group() shared = log;
  }
  class Tool extends Env {
    @Group("log") log = log;
    @SubCommand() up = Up;
  }
  parse(Tool, "--log.level warn up --trace");
  expect({ ...log }).toEqual({ level: "warn", calls: 1 });
  expect(parse(Tool, "up").log.level).toBe("info");
});

test("an option that a common base class declares through cli in its constructor is one option", () => {
  class Common extends Env {
    dryRun = false;
    constructor() {
      super();
      this.cli.option({ field: "dryRun" });
    }
  }
  class Tool extends Common {
    @SubCommand() up = class extends Common {};
  }
  expect(parse(Tool, "--dry-run up").cli.selected.dryRun).toBe(true);
});

test("--no-x turns off the nearest command's x, and an option without its value leaves a path absolute", () => {
  class Up extends Env {
    @Option() tag = ["up"];
    @Option({ type: types.path, nargs: "?" }) log = "up.log";
  }
  class Tool extends Env {
    @Option() tag = true;
    @SubCommand() up = Up;
  }
  const tool = parse(Tool, "up --no-tag --log", { cwd: "/" });
  expect([tool.tag, { ...tool.cli.selected }]).toEqual([true, { tag: [], log: "/up.log" }]);
});
