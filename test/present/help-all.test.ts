// `--help=all` and `--help=json`: a whole tool in one call.
import { Command, Env, lazy, Option, Positional, SubCommand } from "clibind/auto";
import { describe } from "clibind/docs";
import { expect, test } from "vitest";
import { feed, host } from "../support.js";

class Shared extends Env {
  /** Say more. */
  @Option("-v") verbose = false;
}

/** Work with issues. */
class Issue extends Shared {
  /** The repository. */
  @Option() repo = ".";
  /**
   * List issues.
   * @example hub issue list --limit 5
   */
  @SubCommand({ aliases: ["ls"], default: true }) list({ limit = 30 }: { limit?: number }) {
    return limit;
  }
  /**
   * Close an issue.
   * @param id its number
   */
  @SubCommand() close(id: number) {
    return id;
  }
  @SubCommand({ hidden: true }) purge(_options: { force: boolean }) {}
}

/** Work with Hub. */
@Command({ name: "hub", json: true })
class Hub extends Shared {
  @Option({ secret: true, env: "HUB_TOKEN" }) token = "sesame";
  @SubCommand() issue = lazy(async () => Issue);
  /** Log in. */
  @SubCommand({ standalone: true }) login() {}
}

const help = async (Tool, argv, world?) => (await feed(Tool, argv, world)).stdout;

test("--help=all has each command once, and each shared option once", async () => {
  expect(await help(Hub, "--help=all")).toMatchInlineSnapshot(`
    "Usage: hub [options] <command>

    Work with Hub.

    Options:
      -v, --verbose        Say more.
          --token <token>  [env: HUB_TOKEN]

    General:
      -h, --help                show this help
          --config <file>       read settings from a file
          --show-config         show the settings in effect
          --completion [shell]  print a completion script
          --json                write results and errors as JSON

    hub issue [options] [command]
      Work with issues.
      --repo <repo>  The repository. [default: .]

    hub issue list [options]
      List issues. [aliases: ls] [default]
      --limit <number>  [default: 30]
      $ hub issue list --limit 5

    hub issue close [options] <id>
      Close an issue.
      id  its number

    hub login [options]
      Log in.
    "
  `);
});

test("after a subcommand's name, it starts there and has what that subcommand inherits", async () => {
  const text = await help(Hub, "issue --help=all");
  expect(text).toMatch(/^Usage: hub issue .*HUB_TOKEN.*\nhub issue close/s);
  expect(text).not.toContain("login");
  expect(await help(Hub, "issue purge --help=all")).toMatch(/^Usage: hub issue purge.*--force/s);
});

test("a subcommand's own option is listed although its parent has one that reads the same", async () => {
  class Remove extends Env {
    @Option() force = false;
  }
  class Tool extends Env {
    @Option({ local: true }) force = false;
    @SubCommand() remove = Remove;
  }
  expect((await help(Tool, "--help=all")).match(/--force/g)).toHaveLength(2);
});

test("a hidden default subcommand is shown as its parent, and a command that contains itself ends", async () => {
  class Serve extends Env {
    @Positional() folder = ".";
    @SubCommand() reload() {}
  }
  class Tool extends Env {
    @SubCommand({ hidden: true, default: true }) serve = Serve;
    @SubCommand() again = lazy(async () => Tool);
  }
  const text = await help(Tool, "--help=all");
  expect(text).toMatch(/\ntool reload /);
  expect(text).toMatch(/\ntool again .*\n {2}again/s);
  expect(text).not.toContain("serve");
});

test("--help=json is what describe gives, whatever the environment and the other arguments", async () => {
  const description = await describe(Hub);
  const world = { env: { HUB_TOKEN: "hunter2", LANG: "fr" } };
  expect(JSON.parse(await help(Hub, "--token x -v --help=JSON", world))).toEqual(description);
  expect(JSON.parse(await help(Hub, "issue --help=json"))).toEqual({ formatVersion: 1, ...description.subcommands[0] });
});

test("only the help of a command with subcommands mentions --help=all, by the option's own name", async () => {
  expect(await help(Hub, "issue --help")).toMatch(/\n +--help=all +show the help of every command\n/);
  expect(await help(Hub, "login --help")).not.toContain("=all");
  @Command({ builtins: { help: "--usage" } })
  class Renamed extends Hub {}
  expect(await help(Renamed, "--usage")).toContain("--usage=all");
  expect(await help(Renamed, "--usage=all")).toContain("hub issue close");
});

test("-h stays a flag, and another value is an error", async () => {
  const page = await help(Hub, "--help");
  for (const line of ["-hv", "--help=true", "--help all"]) expect(await help(Hub, line), line).toBe(page);
  expect((await feed(Hub, "issue --help=al")).stderr).toContain("Try 'hub issue --help'");
  expect(await feed(Hub, "--help=al")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--help: 'al' is not one of all, json"),
  });
});

test("parse only notes the request, and Tab offers the two values", async () => {
  expect(new Hub().parse("--help=all", host()).cli.request).toBe("help");
  expect(await help(Hub, ["--completion", "__complete", "fish", "--help="])).toMatch(/--help=all.*--help=json/s);
});

test("a subcommand's block names the parent's options that it does not take", async () => {
  @Command({ json: false })
  class Plain extends Env {}
  @Command({ json: true })
  class Tool extends Env {
    @Option("-C", { local: true }) folder = ".";
    @Option() color = true;
    @SubCommand() plain = Plain;
  }
  expect(await help(Tool, "--help=all")).toContain("tool plain [options]\n  [does not take: --folder, --json]\n");
});
