import { Command, DefinitionError, Env, Group, lazy, Option, Positional, SubCommand, types } from "clibind";
import { expect, test } from "vitest";
import { fault, host, parse } from "../support.js";

/** A class whose field `f` has that initial value and one option. */
function withOption(initial, ...args) {
  class Tool extends Env {
    @Option(...args) f = initial;
  }
  return Tool;
}

test.each([
  ["a word that is no name", "", ["say more"], /'say' in the spec/],
  ["commander's optional value", "", ["-o, --out [file]"], /'\[file\]' would be the default.*implicit/],
  ["two defaults", "", ["--f [a] [b]"], /more than one \[default\]/],
  ["an open default", "", ["--f [a"], /'\[a' in the spec/],
  ["#2 without #1", "", ["#2"], /#2 is promoted, but #1 is not/],
  ["a promoted flag", false, ["#1"], /a flag cannot go with a position/],
  ["required with a default", "", ["--f=? [x]"], /'required' cannot go with a \[default\]/],
  ["a default that does not convert", 0, ["--f [many]"], /the default 'many' would be refused/],
  ["a misspelt setting", "", [{ requried: true }], /'requried' is not a setting of @Option. Did you mean 'required'\?/],
  ["a setting of the wrong kind", "", [{ min: "1" }], /'min' must be a number, bigint or Date/],
  ["a setting of another decorator", "", [{ passthrough: true }], /'passthrough' is not a setting/],
  ["settings before a string", "", [{ hidden: true }, "text"], /takes up to 2 strings/],
  ["a malformed type", "", [{ type: "number" }], /'type' must be/],
  ["a class as type", "", [{ type: class Own {} }], /'type' must be/],
  [
    "an initial value outside choices",
    "c",
    [{ choices: ["a", "b"] }],
    /the initial value 'c' is not one of its choices/,
  ],
  ["choices of another type", 1, [{ choices: [1, "2"] }], /the choice 2 is not of the field's type/],
  ["no choices", "", [{ choices: [] }], /a list that is not empty/],
  ["an empty range", 1, [{ min: 2, max: 1 }], /'min' is above 'max'/],
  ["a range on text", "", [{ min: 1 }], /'min' needs a number field/],
  ["count on text", "", [{ count: true }], /'count' needs a number field/],
  ["count with a value", 0, ["--f=", { count: true }], /'count' cannot go with '='/],
  ["count with a constant", 0, [{ count: true, value: 1 }], /'count' cannot go with 'value'/],
  ["a constant with nargs", [], [{ value: "x", nargs: 2 }], /'value' cannot go with 'nargs'/],
  ["a constant outside choices", "a", [{ value: "z", choices: ["a"] }], /the constant 'z'/],
  ["implicit with a needed word", "", [{ implicit: "x", nargs: 1 }], /'implicit' cannot go with/],
  ["an implicit value that does not convert", 0, [{ implicit: "x" }], /the implicit value 'x'/],
  ["a reversed nargs", [], [{ nargs: [3, 1] }], /'nargs' must be/],
  ["an nargs of 0", "", [{ nargs: 0 }], /nargs of 0/],
  ["an nargs that does not fit a tuple", undefined, [{ type: [String, Number], nargs: 3 }], /a tuple cannot go with/],
  ["a list with a single initial value", "", [{ nargs: 2 }], /declared as a list/],
  ["a separator on a single value", "", [{ separator: "," }], /'separator' needs a list/],
  ["a pattern on a flag", false, [{ pattern: /x/ }], /a flag cannot go with 'pattern'/],
  ["a name with a space", "", [{ names: ["a b"] }], /'a b' cannot be a name/],
  ["no name", "", [{ names: [] }], /has no name/],
  ["a conflict with itself", "", [{ conflicts: ["f"] }], /itself/],
  ["a need of no field", "", [{ requires: ["g"] }], /'requires' names 'g'/],
  ["a Map without its type", new Map(), ["--f="], /type cannot be known/],
  ["a mixed array", ["a", 1], [], /type cannot be known/],
])("refuses %s", (_what, initial, args, message) => {
  const text = fault(withOption(initial, ...args));
  expect(text).toMatch(message);
  expect(text).toMatch(/^Tool\.f: /);
});

test.each([
  [{ verison: "1" }, /'verison' is not a setting of @Command. Did you mean 'version'/],
  [{ repeat: "all" }, /must be "last" or "first" or "error"/],
  [{ ignore: ["conflict"] }, /'ignore' must be a list from unknown-option/],
  [{ config: { discovr: true } }, /Did you mean 'discover'/],
  [{ config: { formats: { toml: String } } }, /parsers by extension/],
  [{ builtins: { help: "help me" } }, /'help' in the spec/],
  [{ builtins: { help: "-x", version: "-x" } }, /'-x' is used twice/],
  [{ constraints: [{ exactlyOne: ["a", "nope"] }] }, /'exactlyOne' names 'nope'/],
  [{ constraints: [{ onlyOne: ["a"] }] }, /'onlyOne' is not a setting of a constraint/],
  [{ constraints: [{ allOrNone: ["a", "b"] }, { atMostOne: ["a", "b"] }] }, /a conflict between the two/],
])("refuses the command settings %j", (settings, message) => {
  @Command(settings)
  class Tool extends Env {
    @Option() a = false;
    @Option() b = false;
  }
  expect(fault(Tool)).toMatch(message);
});

test("lists every fault, each with its class and field", () => {
  class Base extends Env {
    @Option("-x") one = false;
  }
  class Tool extends Base {
    @Option("-x") two = false;
    @Option() static shared = 1;
    @Option() has = false;
    @Positional() xs: string[] = [];
    @Positional() ys: string[] = [];
    @SubCommand() five = 5;
    @SubCommand({ default: true }) a() {}
    @SubCommand({ default: true, aliases: ["a"] }) b() {}
    @Group() empty = {};
  }
  expect(fault(Tool).split("\n").sort()).toMatchInlineSnapshot(`
    [
      "Tool.b: only one subcommand can be the default, and 'a' is already. Remove 'default' from one of them",
      "Tool.b: the name 'a' is used twice; Tool.a has it too. Change one of them",
      "Tool.empty: a group must hold an object whose class has decorated fields. Write @Group() db = new DatabaseOptions()",
      "Tool.five: a subcommand must be a method, a function, a subclass of Env, an instance of one, or lazy(...). For a class, write @SubCommand() build = Build",
      "Tool.has: Env has a member called 'has', so rename this one. Users can still type the name: @Option("--has") hasValue",
      "Tool.shared: a static member cannot be bound. Remove 'static'",
      "Tool.two: the name '-x' is used twice; Base.one has it too. Change one of them",
      "Tool.ys: only one positional can take any number of arguments, and Tool.xs does already. Make one of them an option, or limit it with 'nargs'",
    ]
  `);
});

test.each(["get", "has", "run", "parse", "usage"])("a subcommand called %s is shown how to keep its name", (name) => {
  class Tool extends Env {
    @SubCommand() [name]() {}
  }
  expect(() => Env.prototype.parse.call(new Tool(), [])).toThrow(`@SubCommand("${name}") ${name}Command`);
});

test("a subcommand's name with arguments in it is told where those go", () => {
  class Tool extends Env {
    @SubCommand("add <file>") add() {}
  }
  expect(fault(Tool)).toMatch(/'add <file>' cannot be a name.*method's parameters/);
});

test("shows the declaration to paste where a type cannot be known", () => {
  class Tool extends Env {
    @Option("-p", "the port", { min: 1 }) port!: number;
  }
  expect(fault(Tool)).toMatchInlineSnapshot(`
    "Tool.port: its type cannot be known when the program runs. Use one of these, with the type that you mean:
      @Option("-p", "the port", { min: 1, type: Number }) port?: number;
      or give it an initial value: port = 0"
  `);
});

test("feed and usage throw a DefinitionError too, even when help is requested", async () => {
  const Tool = withOption("", "say more");
  await expect(new Tool().feed(["--help"])).rejects.toThrow(DefinitionError);
  expect(() => new Tool().usage()).toThrow(DefinitionError);
});

test("refuses a decorator without its parentheses", () => {
  // Under another name, the compile step does not see it, and so does not warn of it first.
  const Uncalled = Option;
  expect(() => {
    class Tool extends Env {
      @Uncalled verbose = false;
    }
    return Tool;
  }).toThrow(/write @Option\(\)/);
});

test("checks the initial value of each instance against the choices", () => {
  class Tool extends Env {
    @Option({ choices: ["a"] }) mode = "a";
  }
  parse(Tool);
  expect(() => Object.assign(new Tool(), { mode: "b" }).parse([])).toThrow(/initial value 'b'/);
});

test("says that what is async needs feed", () => {
  class Tool extends Env {
    @Option({ type: async (text) => text }) a = "";
    @Option({ validate: async () => undefined }) b = "";
    @Option() async c() {}
    @Option({ type: types.integer }) d = 0;
    @SubCommand() later = lazy(() => expect.unreachable());
    override run() {}
  }
  for (const argv of ["-a x", "-b x", "-c", "later"])
    expect(fault(Tool, argv)).toMatch(/^Tool\.\w+: .* needs feed\(\)/);
  expect(parse(Tool, "-d 1").d).toBe(1);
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

test("a spec that repeats a name 100,000 times is refused with a short message", () => {
  const env = new Env();
  env.cli.option(" +q".repeat(100_000));
  expect(() => env.parse([], host())).toThrow(/^.{1,300}$/);
});

test("commander's brackets around an optional value are explained where they would be a bad default", () => {
  expect(fault(withOption(0, "--inspect [port]"))).toContain("For a value that may be left out, remove the brackets");
});
