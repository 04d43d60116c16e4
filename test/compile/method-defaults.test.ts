// A parameter that is not set gets the default of the method that runs, and help says which that is.
import { Env, SubCommand } from "clibind/auto";
import { describe, expect, test, vi } from "vitest";
import { feed } from "../support.js";
import { compiled, IMPORT } from "./support.js";

/** For each type: its annotation, its settings, and two defaults, each as source, as a value and as help shows it. */
const TYPES = {
  string: ["string", "{}", ['"prod"', "prod", "prod"], ['"staging"', "staging", "staging"]],
  number: ["number", "{}", ["55", 55, "55"], ["2 * 11", 22, "22"]],
  choice: ['"aa" | "bb"', "{}", ['"aa"', "aa", "aa"], ['"bb"', "bb", "bb"]],
  list: ["string[]", "{}", ['["one"]', ["one"], "one"], ['["two"]', ["two"], "two"]],
  path: ["string", "{ type: types.path }", ['"dist"', "/work/dist", "dist"], ['"out"', "/work/out", "out"]],
  computed: ["number", "{}", ["55", 55, "55"], ['Number("22")', 22, undefined]],
  schema: ["number", "{ type: z.number().default(99) }", ['Number("55")', 55, undefined], ["22", 22, "22"]],
};

/** The ways to write a parameter `value` with a default, and the expression that then reads it. */
const PARAMETERS = {
  positional: (type, initial) => [`value: ${type} = ${initial}`, "value"],
  option: (type, initial) => [`{ value = ${initial} }: { value?: ${type} }`, "value"],
  "whole object": (type, initial) => [`options: { value?: ${type} } = { value: ${initial} }`, "options.value"],
};

const METHODS = {
  method: (parameters, body) => `deploy(${parameters}) { ${body} }`,
  "arrow function": (parameters, body) => `deploy = (${parameters}) => { ${body} };`,
};

const pairs = (table, others) => Object.keys(table).flatMap((one) => Object.keys(others).map((other) => [one, other]));

describe.each(pairs(PARAMETERS, METHODS))("a %s of a %s", (place, form) => {
  const names = Object.keys(TYPES).filter((name) => place !== "whole object" || !/computed|schema/.test(name));
  const classesOf = (name) => {
    const [type, settings, ...defaults] = TYPES[name];
    const [base, own] = defaults.map(([initial]) => PARAMETERS[place](type, initial));
    const method = ([parameters, value]) => METHODS[form](parameters, `this.got = ${value};`);
    const passOn = form === "method" ? "override deploy(...all: [never]) { super.deploy(...all); }" : "";
    return `export const ${name}_ = (() => {
      class Base extends Env { got: unknown; @SubCommand({ parameters: { value: ${settings} } }) ${method(base)} }
      abstract class Between extends Base { override ${method(own)} }
      class Overriding extends Between {}
      class PassingOn extends Base { ${passOn} }
      return { Base, Overriding, PassingOn };
    })();`;
  };

  test("gets the default of the method that runs, and help and --show-config agree", async () => {
    const source = `${IMPORT} import { z } from "zod"; ${names.map(classesOf).join("\n")}`;
    const all = await compiled({ "main.ts": source }, ["zod"]);
    for (const name of names) {
      const [, , base, own] = TYPES[name];
      for (const [Class, [, value, shown]] of Object.entries({ Base: base, Overriding: own, PassingOn: base })) {
        const run = (line) => feed(all[`${name}_`][Class], line, { cwd: "/work" });
        const label = `${name} in ${Class}`;
        expect((await run("deploy")).env.got, label).toEqual(value);
        expect(/\[default: (.*?)\]/.exec((await run("deploy --help")).stdout)?.[1], label).toBe(shown);
        if (place === "positional") continue;
        expect((await run("deploy --show-config")).stdout, label).toContain(
          `# value =${shown ? ` ${shown}` : ""}  # default`,
        );
      }
    }
  });
});

test("a default in an override makes a required parameter optional, and turns a flag on", async () => {
  class Base extends Env {
    got;
    @SubCommand() deploy(target: string, { force }: { force: boolean }) {
      this.got = [target, force];
    }
  }
  class Bold extends Base {
    override deploy(target = "prod", { force = true }: { force?: boolean }) {
      super.deploy(target, { force });
    }
  }
  expect((await feed(Base, "deploy")).code).toBe(2);
  expect((await feed(Bold, "deploy")).env.got).toEqual(["prod", true]);
  expect((await feed(Bold, "deploy test --no-force")).env.got).toEqual(["test", false]);
});

test("an override in a file that does not import clibind/auto gets its own defaults, and help shows none", async () => {
  const { Staging } = await compiled({
    "base.ts": `${IMPORT} export class Base extends Env {
      got: unknown;
      @SubCommand() deploy(region = "north", target = "prod", { replicas = 5 }: { replicas?: number } = {}) {}
    }`,
    "main.ts": `import { Base } from "./base.js"; export class Staging extends Base {
      override deploy(region: string, target = "staging", { replicas = 1 } = {}) { this.got = [region, target, replicas]; }
    }`,
  });
  expect((await feed(Staging, "deploy")).env.got).toEqual(["north", "staging", 1]);
  expect((await feed(Staging, "deploy --help")).stdout.match(/default: \w+/g)).toEqual(["default: north"]);
});

test("an object of defaults is read when the command runs, and a spy sees the constants", async () => {
  const defaults: { jobs: number; tag?: string } = { jobs: 1 };
  class Tool extends Env {
    @SubCommand() build(target = "all", options: { jobs: number; tag?: string } = defaults) {
      this.cli.print(JSON.stringify([target, options]));
    }
  }
  expect((await feed(Tool, "build")).stdout).toBe('["all",{"jobs":1}]\n');
  Object.assign(defaults, { jobs: 4, tag: "new" });
  expect((await feed(Tool, "build")).stdout).toBe('["all",{"jobs":4,"tag":"new"}]\n');
  expect((await feed(Tool, "build --help")).stdout).toContain("[default: 4]");
  const spy = vi.spyOn(Tool.prototype, "build");
  await feed(Tool, "build --jobs 2");
  expect(spy).toHaveBeenCalledWith("all", { jobs: 2, tag: "new" });
});

test("an override's computed object of defaults applies when no option is set, as in JavaScript", async () => {
  class Base extends Env {
    got;
    @SubCommand() build({ jobs = 1, tag = "base" }: { jobs?: number; tag?: string }) {
      this.got = { jobs, tag };
    }
  }
  class Tool extends Base {
    override build(options: { jobs?: number; tag?: string } = { jobs: Math.max(1, 2) }) {
      this.got = options;
    }
  }
  expect((await feed(Tool, "build")).env.got).toEqual({ jobs: 2 });
  expect((await feed(Tool, "build --tag x")).env.got).toEqual({ tag: "x" });
  expect((await feed(Tool, "build --help")).stdout).not.toContain("default");
});

test("an override is found in a subclass that has the name of its base class", async () => {
  const Base = class Tool extends Env {
    @SubCommand() build(_target = "base") {}
  };
  class Tool extends Base {
    override build(_target = "own") {}
  }
  expect((await feed(Tool, "build --help")).stdout).toContain("[default: own]");
});
