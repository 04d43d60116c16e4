import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind";
import { expect, test } from "vitest";
import { codes, feed, host, parse, refusal } from "../support.js";

test("derives a name from the field where the spec has no long one", () => {
  class Tool extends Env {
    @Option() httpURLPath = "";
    @Option() max_size = 0;
    @Option() x = 0;
    @Option("-l") level = 0;
    @Option("--depth") renamed = 0;
    @Option("-a", { value: 1 }) @Option("-b", { value: 2 }) shared = 0;
  }
  expect(parse(Tool, "--http-url-path p --max-size 1 -x 2 --level 3 --depth 4 -b")).toMatchObject({
    httpURLPath: "p",
    max_size: 1,
    x: 2,
    level: 3,
    renamed: 4,
    shared: 2,
  });
  for (const name of ["--x", "--renamed", "--shared"]) expect(codes(Tool, `${name}=1`)).toEqual(["unknown-option"]);
});

test("reads the parts of a spec in any order", () => {
  class Tool extends Env {
    @Option("[a [b] c] $WHO --user= -u") user!: string;
    @Option("--tag=?+") tags!: string[];
    @Option("--size [0x10]") size = 0;
  }
  expect(parse(Tool, "--tag t")).toMatchObject({ user: "a [b] c", tags: ["t"], size: 16 });
  expect(parse(Tool, "--tag t", { env: { WHO: "ann" } }).user).toBe("ann");
  expect(refusal(Tool, "")).toBe("missing-required: --tag is required");
});

test("stores false for --no-x declared on the field x", () => {
  class Tool extends Env {
    @Option("-M --no-color $NO_COLOR") color = true;
    @Option("--no-verify") skipHooks = false;
  }
  expect(parse(Tool, "-M --no-verify")).toMatchObject({ color: false, skipHooks: true });
  expect(parse(Tool, "", { env: { NO_COLOR: "1" } }).color).toBe(false);
  expect(parse(Tool, "--no-color").cli.occurrences).toEqual([{ name: "color", values: ["false"] }]);
});

test("binds private, readonly, accessor and #private fields, in the order they are written", () => {
  class Tool extends Env {
    @Positional() private first!: string;
    @Positional() accessor second = "";
    @Positional() readonly third: string = "";
    @Option() #level = 1;
    level = () => this.#level;
  }
  const tool = parse(Tool, "a b c --level 2");
  expect([tool.first, tool.second, tool.third, tool.level()]).toEqual(["a", "b", "c", 2]);
});

test("keeps the order of fields under a decorator that was made earlier", () => {
  const file = Positional("a file");
  class Tool extends Env {
    @Positional() mode!: string;
    @file file!: string;
  }
  expect(parse(Tool, "r f")).toMatchObject({ mode: "r", file: "f" });
});

test("lets a subclass add, replace and change defaults without touching its base", () => {
  @Command({ name: "base", abbreviations: true })
  class Base extends Env {
    @Option() level = 1;
    @Option() quiet = false;
    @Positional() first!: string;
  }
  class Sub extends Base {
    @Option("--depth") override level = 2;
    override quiet = true;
    @Positional() second!: string;
  }
  expect(parse(Sub, "a b --dep 5")).toMatchObject({ level: 5, quiet: true, first: "a", second: "b" });
  expect(codes(Sub, "a b --level=1")).toEqual(["unknown-option"]);
  expect(parse(Base, "a --level 3")).toMatchObject({ level: 3, quiet: false });
});

test("leaves ordinary names free, and lets a declared name beat a built-in", async () => {
  class Tool extends Env {
    @Option() config = "";
    @Option() version = "";
    @Option("-h") host = "";
    @Option() parent = "";
  }
  expect(parse(Tool, "--config gone --version 2 -h x --parent p")).toMatchObject({
    config: "gone",
    version: "2",
    host: "x",
    parent: "p",
  });
  expect((await feed(Tool, "--help")).stdout).toMatch(/General:\n {2}--help /);
});

test("removes and respells built-ins", async () => {
  @Command({ version: "1", builtins: { help: "-? /?", version: "-V", config: false } })
  class Tool extends Env {}
  for (const word of ["-?", "/?"]) expect(parse(Tool, [word]).cli.request).toBe("help");
  expect((await feed(Tool, "-V")).stdout).toBe("tool 1\n");
  expect(codes(Tool, "--help --config=x")).toEqual(["unknown-option", "unknown-option"]);
  expect((await feed(Tool, "-x")).stderr).toMatch(/Try 'tool -\?'/);
});

test("declares on one instance, without decorators", async () => {
  class Tool extends Env {
    port = 80;
    seen = [];
    note(text) {
      this.seen.push(text);
    }
  }
  const tool = new Tool();
  tool.cli
    .command({ name: "plain" })
    .option("-p", "the port", { field: "port", max: 99 })
    .option("--note=", { field: "note" })
    .option("-q --quiet")
    .option("--mode= [fast]")
    .env("TOKEN")
    .positional("a word");
  tool.parse("--port 8 -q w --note n", host({ env: { TOKEN: "t" } }));
  expect([tool.port, tool.seen, tool.get("quiet"), tool.get("mode"), tool.get("TOKEN"), tool.get(1)]).toEqual([
    8,
    ["n"],
    "true",
    "fast",
    "t",
    "w",
  ]);
  expect((await feed(tool, "w -p 100")).stderr).toMatch(/^plain: --port: '100' is above/);
  expect(codes(Tool, "-q")).toEqual(["unknown-option"]);
});

test("lets a plug-in declare after a first parse, keeping the initial values", async () => {
  class Tool extends Env {
    @Option() jobs = 1;
    @SubCommand() build() {}
  }
  const tool = new Tool().parse("build --jobs 5", host());
  tool.cli.subCommand("extra", "from a plug-in", (words, env) => words.length + env.jobs);
  expect(tool.usage()).toMatch(/extra \[args...\] +from a plug-in.*default: 1/s);
  expect(tool.jobs).toBe(5);
  expect((await feed(tool, "extra a b")).code).toBe(3);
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
