// What help says is required, for the kinds of value and rule that the random trees do not have.
import { Command, Env, Option, Positional, SubCommand } from "clibind/auto";
import { describe as describeTree, toMarkdown } from "clibind/docs";
import { expect, test } from "vitest";
import { feed } from "../support.js";

const help = async (Tool, path = "") => (await feed(Tool, `${path} --help`, { columns: 200 })).stdout;
const usage = async (Tool, path = "") => (await help(Tool, path)).split("\n\n")[0];

test("a parent's positional is optional for a standalone method, unless a required one follows it", async () => {
  class Tool extends Env {
    @Positional({ prompt: true }) file!: string;
    @SubCommand() show() {}
    @SubCommand({ standalone: true }) init() {}
    @SubCommand({ standalone: true }) login(_user: string) {}
  }
  expect(await help(Tool, "show")).toMatch(/show \[options\] <file>\n.*asked for/s);
  expect(await usage(Tool, "init")).toBe("Usage: tool init [options] [file]");
  expect(await help(Tool, "init")).not.toContain("asked for");
  expect((await feed(Tool, "init")).code).toBe(0);
  expect(await usage(Tool, "login")).toMatch(/<file> <\w*user>/);
  expect((await feed(Tool, "login ann")).code).toBe(2);
});

test("a leading positional is optional for a standalone subcommand", async () => {
  class Tool extends Env {
    @Positional({ leading: true }) machine!: string;
    @SubCommand() stop() {}
    @SubCommand({ standalone: true }) list() {}
  }
  expect(await usage(Tool, "stop")).toBe("Usage: tool <machine> stop [options]");
  expect(await usage(Tool, "list")).toBe("Usage: tool [machine] list [options]");
  expect((await feed(Tool, "list")).code).toBe(0);
});

test.each([
  ["exactlyOne", "at most one of"],
  ["atMostOne", "at most one of"],
  ["atLeastOne", undefined],
  ["allOrNone", undefined],
])("of a parent's %s, a standalone subcommand's help keeps what is still checked", async (kind, kept) => {
  @Command({ constraints: [{ [kind]: ["red", "blue"] }] })
  class Tool extends Env {
    @Option() red = false;
    @Option() blue = false;
    @SubCommand() paint() {}
    @SubCommand({ standalone: true }) login() {}
  }
  expect(await help(Tool, "paint")).toContain("Constraints:");
  expect(/Constraints:\n {2}(.*) --red/.exec(await help(Tool, "login"))?.[1]).toBe(kept);
  const codes = [];
  for (const line of ["login", "login --red", "login --red --blue"]) codes.push((await feed(Tool, line)).code);
  expect(codes).toEqual([0, 0, kept ? 2 : 0]);
});

test("a parent's option needs nothing under a standalone subcommand, but still conflicts", async () => {
  class Tool extends Env {
    @Option({ requires: ["key"], conflicts: ["plain"] }) cert?: string;
    @Option() key?: string;
    @Option() plain = false;
    @SubCommand() serve() {}
    @SubCommand({ standalone: true }) login() {}
  }
  expect(await help(Tool, "serve")).toContain("[not with: --plain] [needs: --key]");
  expect(await help(Tool, "login")).toContain("[not with: --plain]\n");
  expect((await feed(Tool, "login --cert c")).code).toBe(0);
  expect((await feed(Tool, "login --cert c --plain")).code).toBe(2);
});

test("a choice between options, of which one is local, stands before the subcommand's name", async () => {
  @Command({ constraints: [{ exactlyOne: ["here", "host"] }] })
  class Tool extends Env {
    @Option({ local: true }) here = false;
    @Option() host?: string;
    @SubCommand() up() {}
  }
  expect(await usage(Tool, "up")).toBe("Usage: tool (--here | --host <host>) up [options]");
});

test("a parent's promoted option is an ordinary required option for a subcommand that is a class", async () => {
  class Up extends Env {}
  class Tool extends Env {
    @Option() @Positional() host!: string;
    @SubCommand() up = Up;
    override run() {}
  }
  expect(await usage(Tool, "up")).toBe("Usage: tool up [options] --host <host>");
  expect((await feed(Tool, "up")).code).toBe(2);
});

test("a standalone default subcommand has its own form of the usage line", async () => {
  class Tool extends Env {
    @Option() token!: string;
    @SubCommand({ default: true, standalone: true }) status() {}
    @SubCommand() deploy() {}
  }
  expect(await usage(Tool)).toBe("Usage: tool [options] --token <token> <command>\n       tool [options]");
  expect((await describeTree(Tool)).options[0].required).toBe(true);
});

test("the manual repeats an inherited option only where it differs, however many there are", async () => {
  @Command({ name: "tool" })
  class Tool extends Env {
    @Option() token!: string;
    @SubCommand() deploy() {}
    @SubCommand({ standalone: true }) login() {}
    constructor() {
      super();
      for (const letter of "abcdefghijklm") this.cli.option(`--flag-${letter}`);
    }
  }
  const [, deploy, login] = (await toMarkdown(Tool)).split("## tool ");
  expect(deploy.match(/^- .*/gm)).toBeNull();
  expect(login.match(/^- .*/gm)).toEqual(["- `--token <token>`"]);
});

test.each([
  ["nothing else", {}, {}, " --token <token>"],
  ["an environment variable", { env: "TOKEN" }, {}, ""],
  ["envPrefix", {}, { envPrefix: "TOOL" }, ""],
  ["a prompt", { prompt: true }, {}, ""],
  ["a discovered config file", {}, { config: { discover: true } }, ""],
  ["a source", {}, { sources: [{ name: "vault", read: () => ({}) }] }, ""],
])("a parent's required option that %s can set, in the usage line of a subcommand", async (_, own, settings, term) => {
  class Base extends Env {
    @Option(own) token!: string;
  }
  class Shared extends Base {}
  class Apart extends Env {
    @Option({ env: "KEY" }) key!: string;
  }
  @Command(settings)
  class Tool extends Base {
    @SubCommand() method() {}
    @SubCommand() shared = Shared;
    @SubCommand() apart = Apart;
  }
  expect(await usage(Tool)).toBe("Usage: tool [options] --token <token> <command>");
  expect(await usage(Tool, "method")).toBe(`Usage: tool method [options]${term}`);
  expect(await usage(Tool, "shared")).toBe(`Usage: tool shared [options]${term}`);
  expect(await usage(Tool, "apart")).toBe(`Usage: tool apart [options]${term} --key <key>`);
  expect(await help(Tool, "method")).toMatch(/--token <token> +\[required\]/);
});
