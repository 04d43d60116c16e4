// Parents, children and defaults, and runs that overlap.
import { Command, Env, Group, lazy, Option, Positional, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { codes, config, feed, folder, host, parse, refusal } from "../support.js";

class Base extends Env {
  notes: string[] = [];
  @Option() dryRun = false;
  @Option("--token=? $TOKEN") token!: string;
  @Option("-v", { count: true }) verbose = 0;
  @Option("--note=") note(text: string) {
    this.notes.push(text);
  }
}
class Deploy extends Base {}
class Ship extends Base {
  @SubCommand() deploy = Deploy;
  @SubCommand() later = lazy(async () => Deploy);
}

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

test("a required positional that could not otherwise be filled comes before the subcommand", () => {
  class Vm extends Env {
    @Positional() id!: string;
    @SubCommand() stop = class extends Env {};
  }
  expect([parse(Vm, "web1 stop").id, parse(Vm, "stop stop").id]).toEqual(["web1", "stop"]);
  expect(refusal(Vm, "stop")).toBe("missing-required: <id> is required");

  class WithFile extends Env {
    @Positional() file!: string;
  }
  class Tool extends WithFile {
    @SubCommand() cat = class extends WithFile {};
  }
  const tool = parse(Tool, "cat f");
  expect([tool.file, tool.cli.selected.file]).toEqual(["f", "f"]);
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

test("help for no such command is an error, unless --help is there too", async () => {
  expect(refusal(Ship, "help deplyo")).toBe("unknown-command: unknown command 'deplyo'. Did you mean 'deploy'?");
  expect((await feed(Ship, "help deplyo --help")).code).toBe(0);
});

test("the error for an option on the wrong side of a subcommand says where it belongs, and does not also call it missing", () => {
  class Get extends Env {
    @Option("--output=?") output!: string;
  }
  class Tool extends Env {
    @Option("-D", { local: true }) debug = false;
    @SubCommand() fetch = Get;
  }
  expect(refusal(Tool, "fetch -D --output x")).toBe("unknown-option: option '-D' must come before 'fetch'");
  expect(refusal(Tool, "--output json fetch")).toBe("unknown-option: option '--output' must come after 'fetch'");
});

test("a suggestion never means the opposite", () => {
  class Tool extends Env {
    @Option() jobsLimit = 1;
    @Option() enableCache = "";
    @Option() minSize = 1;
    @Option() color = true;
    @SubCommand() install() {}
    @SubCommand() encrypt() {}
  }
  for (const line of [
    "--no-jobs-limit install",
    "--disable-cache install",
    "--max-size install",
    "uninstall",
    "decrypt",
  ])
    expect(refusal(Tool, line), line).not.toMatch(/Did you mean/);
  expect(refusal(Tool, "--nocolor install")).toMatch(/Did you mean '--no-color'/);
  expect(refusal(Tool, "instal")).toMatch(/Did you mean 'install'/);
});

test("two problems do not contradict each other", () => {
  class Tool extends Env {
    @Option({ conflicts: ["quiet"], requires: ["level"] }) verbose = false;
    @Option() quiet = false;
    @Option() level = 0;
  }
  expect(codes(Tool, "--verbose --quiet")).toEqual(["conflict"]);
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

test("problems keep declaration order, however async checks finish", async () => {
  const after = (ms) => (value) => new Promise((done) => setTimeout(() => done(`no ${value}`), ms));
  class Tool extends Env {
    @Option({ validate: after(20) }) one = "";
    @Option({ validate: after(1) }) two = "";
    @Option() three = 0;
  }
  expect((await feed(Tool, "--three x --two b --one a")).stderr).toMatch(/--one.*--two.*--three/s);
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

test("the error for an unknown key in a known section does not suggest another section", async () => {
  class Log extends Env {
    @Option() lines = 10;
  }
  @Command({ name: "tool" })
  class Tool extends Env {
    @SubCommand() log = Log;
    @SubCommand() tag = Log;
  }
  const cwd = folder({ "c.ini": "[log]\ncolours = 1" });
  expect((await feed(Tool, "log --config c.ini", { cwd })).stderr).toMatch(/unknown key 'log.colours'\n/);
});
