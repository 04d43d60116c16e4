import { Command, DefinitionError, Env, lazy, Option, Positional, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { codes, feed, host, parse, refusal } from "../support.js";
import { Ship } from "./shared-base.js";

const say = (env, text) => void env.cli.stdout.write(text);

class Add extends Env {
  @Option("-f") fetch = false;
  @Option() depth = 1;
  @Positional() name!: string;
  override run() {
    say(this, `add ${this.name} at ${this.depth} in ${this.cli.parent(Git).directory}`);
  }
}
class Remote extends Env {
  @SubCommand() add = Add;
}
class Gc extends Env {
  override run() {
    say(this, "gc");
  }
}
@Command({ name: "git", version: "2" })
class Git extends Env {
  loads = 0;
  @Option("-C") directory = ".";
  @Option() depth = 0;
  @Option({ local: true }) bare = false;
  @SubCommand("stage", "stage files", { aliases: ["st"] }) stage(words: string[]) {
    say(this, `stage ${words} in ${this.directory}`);
  }
  @SubCommand() showRef() {
    return 3;
  }
  @SubCommand({ nargs: 2 }) move = (words: string[]) => say(this, words.join(">"));
  @SubCommand() remote = new Remote();
  @SubCommand("gc", "clean up") gc = lazy(async () => {
    this.loads++;
    return { default: Gc };
  });
  @SubCommand({ deprecated: "use stage", hidden: true }) old() {}
}

const output = async (Tool, argv, world?) => (await feed(Tool, argv, world)).stdout;

test("runs methods, functions, classes, instances and lazy modules", async () => {
  expect(await output(Git, "st a -C d b")).toBe("stage a,b in d");
  expect((await feed(Git, "show-ref")).code).toBe(3);
  expect(await output(Git, "move a b")).toBe("a>b");
  expect(await output(Git, "remote add origin")).toBe("add origin at 1 in .");
  expect(await output(Git, "gc")).toBe("gc");
});

test("binds a parent's options before and after the name, and the nearest declaration wins", async () => {
  const { env, stdout } = await feed(Git, "--depth 2 remote -C d add o --depth 7");
  expect([stdout, env.depth, env.cli.path]).toEqual(["add o at 7 in d", 2, ["remote", "add"]]);
  expect(env.cli.selected).toBeInstanceOf(Add);
  expect([env.cli.selected.get("depth"), env.get("depth"), env.cli.selected.get("C")]).toEqual(["7", "2", "d"]);
  expect(() => env.cli.parent(Add)).toThrow(DefinitionError);
});

test("keeps a local option from subcommands", () => {
  expect(parse(Git, "--bare stage").bare).toBe(true);
  for (const argv of ["stage --bare", "remote add o --bare"]) expect(codes(Git, argv)).toEqual(["unknown-option"]);
});

test("counts a handler's arguments", () => {
  expect(refusal(Git, "move a")).toBe("missing-required: move: needs 2 values, and got 1");
  for (const argv of ["move a b c", "show-ref x"]) expect(codes(Git, argv)).toEqual(["unexpected-argument"]);
});

test("builds and loads only what is chosen", async () => {
  class Costly extends Env {
    constructor() {
      super();
      expect.unreachable();
    }
  }
  class Tool extends Git {
    @SubCommand() costly = Costly;
  }
  for (const argv of ["stage", "--help", "nope", ""]) expect((await feed(Tool, argv)).env.loads).toBe(0);
  expect((await feed(Tool, "help gc")).env.loads).toBe(1);
});

test("unbinds a subcommand's instance at the next feed", () => {
  class Tool extends Env {
    @SubCommand() add = new Add();
    override run() {}
  }
  const tool = parse(Tool, "add o -f");
  expect(tool.add.fetch).toBe(true);
  expect(tool.parse([], host()).add.fetch).toBe(false);
});

test("reports a missing or unknown command", async () => {
  expect(await feed(Git, "remote")).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/^Usage: git remote .*git: a command is needed\n$/s),
  });
  expect(refusal(Git, "remoet add --fetch")).toBe("unknown-command: unknown command 'remoet'. Did you mean 'remote'?");
  expect(refusal(Git, "olt")).not.toMatch(/Did you mean/);
  expect(refusal(Git, "-- stage")).toBe("unknown-command: 'stage' is not read as a command after '--'");
});

test("suggests a command even where positionals could take the word", () => {
  class Calc extends Env {
    @Positional({ type: [Number] }) numbers: number[] = [];
    @SubCommand() add() {}
  }
  expect(refusal(Calc, "ad 1")).toBe("missing-command: unknown command 'ad'. Did you mean 'add'?");
});

test("answers help and version at any depth", async () => {
  for (const argv of ["help remote add", "remote help add", "remote add -h"])
    expect(await output(Git, argv)).toMatch(/^Usage: git remote add /);
  expect(await output(Git, "stage --help")).toMatch(/^Usage: git stage \[options\] \[args...\]\n\nstage files/);
  expect(await output(Git, "remote --version")).toBe("git 2\n");
  expect(await output(Git, "stage help")).toBe("stage help in .");
  expect(await output(Gc, "help")).toMatch(/^Usage: tool/);
});

test("warns of a deprecated subcommand", async () => {
  expect((await feed(Git, "old")).stderr).toBe("git: warning: 'old' is deprecated: use stage\n");
});

test("runs the subcommand that the program is linked as, unless an argument chooses another", async () => {
  const link = { program: "/usr/bin/stage" };
  expect(await output(Git, "-C d x", link)).toBe("stage x in d");
  expect(await output(Git, "gc", link)).toBe("gc");
  expect(await output(Git, "--help", link)).toMatch(/^Usage: git stage/);
  @Command({ name: "stage" })
  class Named extends Git {}
  expect(codes(Named, "", link)).toEqual(["missing-command"]);
});

test("falls back to the parent's run, whose positionals a class does not need", async () => {
  class Tool extends Env {
    @Positional() file!: string;
    @SubCommand() gc = Gc;
    override run() {
      say(this, this.file);
    }
  }
  expect([await output(Tool, "x"), await output(Tool, "gc"), await output(Tool, "-- gc")]).toEqual(["x", "gc", "gc"]);
  @Command({ subcommandRequired: true })
  class Only extends Tool {}
  expect(codes(Only, "")).toEqual(["missing-command"]);
});

test("passes settings down, except those about the parent alone", async () => {
  @Command({ description: "The parent.", abbreviations: true, usageExitCode: 9 })
  class Tool extends Env {
    @SubCommand() add = Add;
  }
  expect(parse(Tool, "add o --fe").cli.selected.fetch).toBe(true);
  expect((await feed(Tool, "add")).code).toBe(9);
  expect(await output(Tool, "add -h")).not.toMatch(/The parent/);
});

test("wraps the run in each around, outermost first", async () => {
  class Inner extends Env {
    override async around(next) {
      say(this, "(");
      await next();
      say(this, ")");
    }
    override run() {
      return 4;
    }
  }
  class Outer extends Env {
    @SubCommand() inner = Inner;
    override async around(next) {
      say(this, "[");
      return (await next()) + 1;
    }
  }
  expect(await feed(Outer, "inner")).toMatchObject({ code: 5, stdout: "[()" });
  expect((await feed(Outer, "inner -h")).stdout).toMatch(/^Usage/);
});

test("blames a loader that returns no command", async () => {
  class Tool extends Env {
    @SubCommand() broken = lazy(async () => ({}));
  }
  await expect(feed(Tool, "broken")).rejects.toThrow(/^Tool.broken: its loader must return/);
});

test("a method takes arguments if it declares a parameter of any kind", async () => {
  class Tool extends Env {
    @SubCommand() fallback(files = []) {
      return files.length;
    }
    @SubCommand() rest(...args) {
      return args[0].length;
    }
    @SubCommand() none(/* (nothing) */) {}
  }
  expect([(await feed(Tool, "fallback a b c")).code, (await feed(Tool, "rest a")).code]).toEqual([3, 1]);
  expect(codes(Tool, "none a")).toEqual(["unexpected-argument"]);
});

test("a function that returns a command fails with an error that suggests lazy", async () => {
  class Up extends Env {}
  class Tool extends Env {
    @SubCommand() made = () => new Up();
    @SubCommand() named = () => Up;
    @SubCommand() imported = async () => ({ default: Up });
    @SubCommand() chained() {
      return this;
    }
  }
  for (const name of ["made", "named", "imported"]) await expect(feed(Tool, name)).rejects.toThrow(/lazy\(/);
  expect((await feed(Tool, "chained")).code).toBe(0);
});

test("help for no such command is an error, unless --help is there too", async () => {
  expect(refusal(Ship, "help deplyo")).toBe("unknown-command: unknown command 'deplyo'. Did you mean 'deploy'?");
  expect((await feed(Ship, "help deplyo --help")).code).toBe(0);
});

test("under a standalone subcommand, the parents' required options are neither missing nor prompted for", async () => {
  class Login extends Env {
    @Option({ type: String, required: true }) user;
    run() {}
  }
  class Tool extends Env {
    @Option({ type: String, required: true, prompt: true }) token;
    @SubCommand({ standalone: true }) login = Login;
    @SubCommand() list() {}
  }
  expect((await feed(Tool, "login --user me", { ask: () => expect.unreachable() })).code).toBe(0);
  expect([codes(Tool, "login"), codes(Tool, "list")]).toEqual([["missing-required"], ["missing-required"]]);
});
