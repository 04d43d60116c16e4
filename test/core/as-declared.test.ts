// What was declared is what is bound.
import { Command, DefinitionError, Env, Group, lazy, Option, Positional, SubCommand, types } from "clibind";
import { expect, test } from "vitest";
import { codes, config, fault, feed, host, parse, refusal } from "../support.js";

test("--no-x stores false on a field that starts true or also has --x, unless the field is noX", () => {
  class Log {
    @Option("--no-wrap") wraps = true;
  }
  class Tool extends Env {
    @Option("--no-color", { value: false }) color = true;
    @Option("--no-cache") useCache = true;
    @Option("--sort") @Option("--no-sort") sorted = false;
    @Option("--no-index") noIndex = false;
    @Option("--no-verify") skipChecks = false;
    @Group("log") log = new Log();
  }
  expect(parse(Tool, "--no-color --no-cache --sort --no-sort --no-index --no-verify --no-log.wrap")).toMatchObject({
    color: false,
    useCache: false,
    sorted: false,
    noIndex: true,
    skipChecks: true,
    log: { wraps: false },
  });
  expect(parse(Tool, "--log.no-wrap").log.wraps).toBe(false);
  expect(parse(Tool, ...config("color = false\ncache = off"))).toMatchObject({ color: false, useCache: false });
});

test("any NO_COLOR that is not empty turns colour off, however it is declared", () => {
  class Tool extends Env {
    @Option("--no-color $NO_COLOR") color = true;
    @Option("--paint") @Env("NO_COLOR") paint = true;
    @Env("NO_COLOR") plain = false;
  }
  for (const NO_COLOR of ["1", "0", "false", "please"]) {
    expect({ ...parse(Tool, "", { env: { NO_COLOR } }) }).toEqual({ color: false, paint: false, plain: true });
  }
  expect({ ...parse(Tool, "", { env: { NO_COLOR: "" } }) }).toEqual({ color: true, paint: true, plain: false });
});

test("the choices of a custom type match by their format, and a range holds beside choices", () => {
  class Version {
    constructor(readonly text) {}
  }
  const type = { name: "version", parse: (text) => new Version(text.replace(/^v/, "")), format: ({ text }) => text };
  const [one, two] = [new Version("1"), new Version("2")];
  class Tool extends Env {
    @Option({ type, choices: [one, two] }) api = new Version("1");
    @Option({ choices: [1, 5, 9], max: 5 }) size = 1;
  }
  expect(parse(Tool, "--api v2").api).toBe(two);
  expect(refusal(Tool, "--api 3")).toMatch(/not one of 1, 2/);
  expect(codes(Tool, "--size 9")).toEqual(["invalid-value"]);
});

test("@Command is refused on a member, and declares constraints on a group", () => {
  class OnMethod extends Env {
    @Command({ description: "x" }) status() {}
  }
  expect(fault(OnMethod)).toMatch(/OnMethod.status: .*@SubCommand/);
  @Command({ constraints: [{ allOrNone: ["cert", "key"] }] })
  class Tls {
    @Option() cert = "";
    @Option() key = "";
  }
  class Tool extends Env {
    @Group("tls") tls = new Tls();
  }
  expect(refusal(Tool, "--tls.cert c")).toBe("missing-dependency: --tls.cert needs --tls.key");
});

test("stacking @Env changes nothing about the command line", () => {
  class Tool extends Env {
    calls = 0;
    @Option("-d") @Env("DEBUG") debug() {
      this.calls++;
    }
    @Option() @Env("URLS", { separator: ":" }) url: string[] = [];
    @Positional() files: string[] = [];
  }
  expect(parse(Tool, "-d a --url http://x")).toMatchObject({ calls: 1, url: ["http://x"], files: ["a"] });
  expect(["1", "0"].map((DEBUG) => parse(Tool, "", { env: { DEBUG } }).calls)).toEqual([1, 0]);
  expect(parse(Tool, "", { env: { URLS: "a:b" } }).url).toEqual(["a", "b"]);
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

test("cli may be used while the fields are being initialised", async () => {
  class Child extends Env {
    root = this.cli.parent(Tool);
    out = this.cli.stdout;
    @Option() depth = 1;
    override run() {
      this.out.write(`${this.root.label} ${this.root.tags} ${this.depth}`);
    }
  }
  @Command({ name: "early" })
  class Tool extends Env {
    label = this.cli.program;
    seen = [this.has("tag"), this.get("tag"), this.cli.path, this.cli.options.size, this.cli.origin("tags").source];
    @Option("--tag=") tags: string[] = [];
    @Option() #size = 2;
    @SubCommand() child = Child;
  }
  const { stdout, env } = await feed(Tool, "--tag a --tag b child");
  expect([stdout, env.seen]).toEqual(["early a,b 1", [false, undefined, [], 0, "default"]]);
});

test("initial paths are expanded, need not exist, and show as written", async () => {
  class Tool extends Env {
    @Option({ type: types.file }) cache = "~/.cache/t";
    @Option({ type: [types.path] }) more = ["a", "-", ""];
  }
  const world = { env: { HOME: "/home/u" }, cwd: "/w" };
  expect({ ...parse(Tool, "", world) }).toEqual({ cache: "/home/u/.cache/t", more: ["/w/a", "-", ""] });
  expect((await feed(Tool, "--help", world)).stdout).toContain("[default: ~/.cache/t]");
});

test("acronyms and dashed prefixes make natural names, and the former ones still work", () => {
  class End {
    @Option() port = 80;
  }
  @Command({ envPrefix: "T" })
  class Tool extends Env {
    @Option() allowedIPs: string[] = [];
    @Group("from-") from = new End();
    @SubCommand() listIDs() {}
  }
  expect(new Tool().usage()).toMatch(/list-ids.*--allowed-ips .*--from-port/s);
  expect(parse(Tool, "--allowed-i-ps a --from-.port 1 list-i-ds")).toMatchObject({
    allowedIPs: ["a"],
    from: { port: 1 },
  });
  expect(parse(Tool, "list-ids", { env: { T_ALLOWED_I_PS: "a", T_FROM__PORT: "2" } })).toMatchObject({
    allowedIPs: ["a"],
    from: { port: 2 },
  });
});

test("a flag that stores false counts as set, one that is turned off lets a lower source through, and a count of 0 is not set", () => {
  class Tool extends Env {
    @Option("--json", { value: "json" }) @Option("--yaml", { value: "yaml" }) format = "text";
    @Option("--drop", { value: false, requires: ["force"] }) keep = true;
    @Option() force = false;
    @Option("-v", { count: true, conflicts: ["force"] }) @Env("V") verbose = 0;
  }
  const files = { y: "yaml", j: "json" };
  expect(["y", "j"].map((file) => parse(Tool, `--json=false --config ${file}`, { files }).format)).toEqual([
    "yaml",
    "text",
  ]);
  expect(codes(Tool, "--drop")).toEqual(["missing-dependency"]);
  expect(parse(Tool, "--force --verbose=00").force).toBe(true);
  expect(parse(Tool, "--config f", { files: { f: "force" }, env: { V: "0" } }).force).toBe(true);
});

test("commander's spec, env, enums and records need no plug-in", () => {
  enum Level {
    Debug,
    VeryQuiet,
  }
  class Tool extends Env {
    @Option("-p, --port <n>", { env: "PORT" }) port = 80;
    @Option("--tag <tags...>") tags: string[] = [];
    @Option("--at <x> <y>", { type: [Number, Number] }) at;
    @Option({ type: types.enum(Level) }) level = Level.Debug;
    @Option({ type: types.record(Number) }) limit = {};
  }
  const tool = parse(Tool, "--tag a b --at 1 2 --level very-quiet --limit __proto__=1", { env: { PORT: "9" } });
  expect(tool).toMatchObject({ port: 9, tags: ["a", "b"], at: [1, 2], level: Level.VeryQuiet });
  expect(Object.entries(tool.limit)).toEqual([["__proto__", 1]]);
  expect(tool.usage()).toMatch(
    /--port <n>.*--tag <tags...>.*--at <x> <y>.*choices: debug, very-quiet\] \[default: debug/s,
  );
});

test.each([
  [{ short: "p" }, '@Option("-p")'],
  [{ alias: "p" }, '@Option("-p")'],
  [{ alias: "listen" }, 'aliases: ["--listen"]'],
  [{ flags: "-p, --port" }, '@Option("-p, --port")'],
  [{ help: "the port" }, 'description: "the port"'],
  [{ default: 80 }, "= 80"],
  [{ parse: Number }, "type: yourFunction"],
  [{ enum: [1, 2] }, "choices: [1, 2]"],
  [{ type: "number" }, "type: Number"],
])("another library's setting %j is refused with clibind's equivalent", (settings, ours) => {
  class Tool extends Env {
    @Option(settings) port = 80;
  }
  expect(fault(Tool)).toContain(ours);
});

test.each([
  [{}],
  [{ min: 1 }],
  [{ choices: ["a"] }],
  [{ nargs: 2 }],
  [{ pattern: /a/ }],
  [{ separator: "," }],
  [{ implicit: "x" }],
  [{ max: 5n }],
])("every declaration that the error suggests for %o works", (settings) => {
  const made = (decorator) => {
    class Tool extends Env {}
    decorator(Tool.prototype, "value");
    return Tool;
  };
  const offers = [...fault(made(Option(settings))).matchAll(/^ {2}@(Option\(.*\)) value/gm)];
  expect(offers.length).toBeGreaterThan(0);
  for (const [, call] of offers)
    expect(parse(made(new Function("Option", `return ${call}`)(Option))).value).toBeUndefined();
});

test("a lazy default subcommand needs feed, but not for the parent's help", () => {
  class Tool extends Env {
    @SubCommand({ default: true }) serve = lazy(async () => Env);
  }
  expect(new Tool().parse("--help", host()).cli.request).toBe("help");
  expect(() => parse(Tool)).toThrow(DefinitionError);
});

test("a spec that repeats a name 100,000 times is refused with a short message", () => {
  const env = new Env();
  env.cli.option(" +q".repeat(100_000));
  expect(() => env.parse([], host())).toThrow(/^.{1,300}$/);
});
