// --json, beside the other features.
import { Command, Env, ExitError, lazy, Option, Positional, SubCommand, UsageError } from "clibind";
import { describe, expect, test } from "vitest";
import { codes, feed, parse, refusal } from "../support.js";

const lines = (text) =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));

class Sync extends Env {
  @Option({ prompt: true }) host = "here";
  @Option({ deprecated: "use --host" }) old = false;
  @Option({ secret: true }) token = "";
  @Option({ choices: ["exit", "usage", "quiet", "ask"], type: String }) fail?: string;
  async run() {
    if (this.fail === "exit") throw new ExitError(`no ${this.token}\nat all`, { code: 256 });
    if (this.fail === "usage") throw new UsageError(`no ${this.token}`);
    if (this.fail === "quiet") throw new ExitError("", { code: 3 });
    this.cli.print(this.fail ? await this.cli.confirm("Sure?") : { json: this.cli.json });
  }
}

@Command({ json: true, responseFiles: true, usageExitCode: 64 })
class Tool extends Env {
  @SubCommand() sync = Sync;
  @SubCommand() later = lazy(async () => Sync);
  @SubCommand() list() {
    this.cli.print(this.cli.json);
  }
}

const world = { ask: () => expect.unreachable("asked") };

test.each(["--json sync", "sync --json", "later --json"])("%s prints JSON, and does not prompt", async (line) => {
  expect(await feed(Tool, line, world)).toMatchObject({ code: 0, stdout: '{"json":true}\n', stderr: "" });
});

test("a method and parse see --json, and its last use wins", async () => {
  expect((await feed(Tool, "list --json")).stdout).toBe("true\n");
  expect([
    parse(Tool, "--json list").cli.json,
    parse(Tool, "--json list --json=no").cli.json,
    new Tool().cli.json,
  ]).toEqual([true, false, false]);
});

test.each([
  ["--json", "missing-command"],
  ["snyc --json", "unknown-command"],
  ["help snyc --json", "unknown-command"],
  ["sync --nope --json", "unknown-option"],
  ["sync --host --json", "missing-value"],
  ["sync @none --json", "config-unreadable"],
  ["--completion csh --json", "invalid-value"],
  ["sync --json --fail ask", "invalid-usage"],
])("%s is one line of JSON with %s", async (line, code) => {
  const { stdout, stderr } = await feed(Tool, line, world);
  expect([stdout, lines(stderr)]).toMatchObject(["", [{ error: { exitCode: 64, problems: [{ code }] } }]]);
});

test("warnings and the program's own errors are JSON, without secrets", async () => {
  const told = async (words) => lines((await feed(Tool, `sync --json --token hunter2 ${words}`)).stderr);
  expect(await told("--old --fail exit")).toEqual([
    { warning: "'--old' is deprecated: use --host" },
    { error: { message: "no ***\nat all", exitCode: 255, problems: [] } },
  ]);
  expect(await told("--fail usage")).toEqual([
    { error: { message: "no ***", exitCode: 64, problems: [{ code: "invalid-usage", message: "no ***" }] } },
  ]);
  expect(await told("--fail quiet")).toEqual([{ error: { message: "", exitCode: 3, problems: [] } }]);
  expect((await told("--config hunter2"))[0].error.problems[0].origin).toEqual({ source: "config", file: "***" });
});

test("what is thrown while the command line is parsed is JSON too", async () => {
  const fail = () => {
    throw new ExitError("no");
  };
  for (const settings of [{ create: fail }, { rewrite: fail }]) {
    const tool = new Tool();
    tool.cli.command(settings);
    expect(lines((await feed(tool, "sync --json")).stderr)).toMatchObject([{ error: { message: "no" } }]);
  }
});

test("onError takes precedence over --json", async () => {
  const tool = new Tool();
  tool.cli.command({ onError: () => tool.cli.stderr.write(`mine ${tool.cli.json}`) });
  expect((await feed(tool, "snyc --json")).stderr).toBe("mine true");
});

test("help and completion offer --json on every page, and --show-config follows it", async () => {
  expect((await feed(Tool, "sync --help")).stdout).toMatch(/--json +write results and errors as JSON/);
  expect((await feed(Tool, "--completion __complete fish list --js")).stdout).toContain("--json\t");
  expect(JSON.parse((await feed(Tool, "sync --host h --show-config --json")).stdout)).toMatchObject({
    sync: { host: "h" },
  });
});

describe("where only some commands have --json", () => {
  @Command({ json: true })
  class With extends Env {}
  @Command({ json: false })
  class Without extends Env {}
  class Own extends Env {
    @Option() json = false;
  }

  test.each([false, true])(
    "--json follows that command's name, as its other options do; beside a default: %s",
    async (isDefault) => {
      class Root extends Env {
        @SubCommand() with = With;
        @SubCommand({ default: isDefault }) own = Own;
      }
      expect([parse(Root, "with --json").cli.json, parse(Root, "own --json").cli.json]).toEqual([true, false]);
      expect(lines((await feed(Root, "--json with")).stderr)[0].error.message).toBe(
        "option '--json' must come after 'with'",
      );
      if (isDefault) expect(parse(Root, "--json").cli.selected.json).toBe(true);
    },
  );

  test.each([false, true])("a subcommand's own --json is never left unset or echoed; json: %s", (json) => {
    class Send extends Env {
      @Option({ secret: true }) json = "";
    }
    @Command({ json })
    class Root extends Env {
      @SubCommand() own = Own;
      @SubCommand() send = Send;
    }
    for (const line of ["--json own", ...(json ? [] : ["--json hunter2 send"])])
      expect(refusal(Root, line)).toBe(`unknown-option: option '--json' must come after '${line.split(" ").at(-1)}'`);
  });

  test("a subcommand can turn --json off", () => {
    @Command({ json: true })
    class Root extends Env {
      @SubCommand() plain = Without;
    }
    for (const line of ["--json plain", "plain --json"]) expect(codes(Root, line)).toEqual(["unknown-option"]);
  });

  test("a --json that is passed through, or follows --, is not the tool's", async () => {
    @Command({ json: true })
    class Exec extends Env {
      @Positional({ passthrough: true }) words: string[] = [];
      run() {
        throw new ExitError("failed");
      }
    }
    for (const line of ["other --json", "-- --json", "--config none other --json"])
      expect((await feed(Exec, line)).stderr).toMatch(/^tool: /);
  });
});
