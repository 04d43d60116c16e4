import { Command, DefinitionError, Env, lazy, Option, Positional, SubCommand } from "clibind";
import { describe, expect, test, vi } from "vitest";
import { feed, host, parse, refusal } from "../support.js";

const output = async (Tool, argv, world?) => (await feed(Tool, argv, world)).stdout;

test("passes the whole command line to a default subcommand", async () => {
  class Serve extends Env {
    @Option() name = "";
    @Option() port = 80;
    @Option() open = false;
  }
  class Tool extends Env {
    @Option() port = 1;
    @Option({ local: true }) quiet = false;
    @SubCommand({ default: true }) serve = Serve;
    @SubCommand() build() {}
  }
  const tool = parse(Tool, "--port 8 --name build --quiet");
  expect([tool.cli.path, tool.port, tool.quiet, { ...tool.cli.selected }]).toEqual([
    ["serve"],
    1,
    true,
    { name: "build", port: 8, open: false },
  ]);
  expect(refusal(Tool, "biuld")).toMatch(/^unknown-command: .*'build'/);
  expect(refusal(Tool, "--open build")).toBe("unknown-option: unknown option '--open'");
  expect(refusal(Tool, "--zebra build")).toBe("unknown-option: unknown option '--zebra'");
  for (const argv of ["--help", "--open --help", "--open build --help", "help"])
    expect(await output(Tool, argv)).toMatch(/^Usage: tool \[options\] \[command\]/);
});

test("a lazy default subcommand needs feed, but not for the parent's help", () => {
  class Tool extends Env {
    @SubCommand({ default: true }) serve = lazy(async () => Env);
  }
  expect(new Tool().parse("--help", host()).cli.request).toBe("help");
  expect(() => parse(Tool)).toThrow(DefinitionError);
});

@Command({ ignore: ["unknown-option", "unexpected-argument"] })
class Pull extends Env {
  @Option("-h", "the server") host = "";
  @Option() version = "";
  @Positional("what to fetch") table = "";
}
@Command({ name: "db", version: "9" })
class Db extends Env {
  @SubCommand({ default: true }) pull = Pull;
  @SubCommand() build() {}
}

test.each(["-h db1 --version 23", "-h build", "help", "--zzz a b", "--version 1 t"])(
  "a default or linked subcommand reads %s as when it is named",
  (line) => {
    const read = (words, world?) => {
      const { cli } = parse(Db, words, world);
      return [{ ...cli.selected }, cli.request, cli.unknown, cli.path];
    };
    expect(read(line)).toEqual(read(`pull ${line}`));
    expect(read(line, { program: "pull" })).toEqual(read(`pull ${line}`));
  },
);

test("the parent's help shows what its default subcommand takes", async () => {
  expect((await feed(Db, "--help")).stdout).toMatch(
    /^Usage: db \[options\] \[command\]\n {7}db \[options\] \[table\].*Arguments of 'db pull':.*Options of 'db pull':\n {2}-h, --host/s,
  );
  expect((await feed(Db, "help build")).stdout).toMatch(/^Usage: db build/);
});

test("an option of the default subcommand, before another subcommand's name, is reported for the named subcommand", async () => {
  class Log extends Env {
    @Option("-a") all = false;
    @Option("-n", { numeric: true }) lines = 10;
    @Option({ secret: true, nargs: 2, type: String }) login: string[] = [];
  }
  class Copy extends Env {
    @Option("-a") archive = false;
  }
  @Command({ name: "tool" })
  class Tool extends Env {
    @SubCommand({ default: true }) log = Log;
    @SubCommand() copy = Copy;
    @SubCommand() later = lazy(async () => ({ default: Copy }));
  }
  expect((await feed(Tool, "-a copy")).stderr).toBe(
    "tool: option '-a' must come after 'copy'\nTry 'tool copy --help'.\n",
  );
  expect(refusal(Tool, "-n 5 copy")).toBe("unknown-option: unknown option '-n'");
  expect(refusal(Tool, "--login me hunter2 copy")).toBe("unknown-option: unknown option '--login'");
  expect(refusal(Tool, "-a later")).toBe("unknown-option: unknown option '-a'");
  expect((await feed(Tool, "-a later")).stderr).toMatch(/^tool: option '-a' must come after 'later'/);
});

test("a built-in option before another subcommand's name does not load the lazy default subcommand", async () => {
  const load = vi.fn(async () => ({ default: class extends Env {} }));
  class Tool extends Env {
    @SubCommand({ default: true }) serve = lazy(load);
    @SubCommand() build() {}
  }
  expect((await feed(Tool, "--config c.ini build", { files: { "c.ini": "" } })).code).toBe(0);
  expect(load).not.toHaveBeenCalled();
});

describe("a default subcommand", () => {
  const toolWith = (settings) => {
    class Serve extends Env {
      @Option("-p") port = "0";
      @Option("-x") extra = false;
      @Positional({ passthrough: true }) rest: string[] = [];
      run() {}
    }
    @Command({ name: "tool", ...settings })
    class Tool extends Env {
      @SubCommand({ default: true }) serve = Serve;
      @SubCommand() build() {}
    }
    return Tool;
  };

  test.each([
    {},
    { ignore: ["unknown-option"] },
    { undeclared: true },
    { ignore: ["unknown-option"], external: () => 0 },
  ])("gets the value of its option, whatever it looks like, under %o", (settings) => {
    for (const word of ["build", "serve", "80"])
      expect(parse(toolWith(settings), ["-p", word]).cli.selected.port).toBe(word);
  });

  test("does not take another subcommand's name after an ignored flag", () => {
    expect(parse(toolWith({ ignore: ["unknown-option"] }), "-x build").cli.path).toEqual(["build"]);
  });

  test("does not run after the word help", async () => {
    expect((await feed(toolWith({}), "help -h build")).stdout).toMatch(/^Usage: tool build/);
  });

  test("leaves a leading positional its argument", () => {
    class Tool extends toolWith({}) {
      @Positional({ leading: true }) site = "";
    }
    expect(parse(Tool, "-p 1 build").site).toBe("build");
  });
});
