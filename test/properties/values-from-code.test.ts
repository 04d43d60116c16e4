import { runInNewContext } from "node:vm";
import { Command, Env, Option, Positional, SubCommand, types } from "clibind/auto";
import { parse as parseToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { config, parse, refusal } from "../support.js";
import { casesOf, itemsOf, TYPE_NAMES } from "./typed-tools.js";

test.each(TYPE_NAMES)("%s has the same value from every origin, and an object from code is kept", async (name) => {
  for (const { run, title, value, origin } of await casesOf(name)) {
    const got = await run();
    expect.soft([got.stderr, got.value], title).toEqual(["", value]);
    if (/Date|URL|RegExp/.test(name) && /source|plugged|implies/.test(origin))
      expect.soft(itemsOf(got.value)[0], title).toBe(itemsOf(value)[0]);
  }
});

const from = (settings) => ({ sources: [{ name: "code", read: () => settings }] });

function toolWith(value, settings, command = {}) {
  @Command({ ...from({ x: value }), ...command })
  class Tool extends Env {
    @Option(settings) x?: string;
  }
  return Tool;
}

class Version {
  toString() {
    return "1";
  }
}

const NO_DATA = {
  Version: new Version(),
  String: new String("1"),
  Buffer: Buffer.from("1"),
  Error: new Error("1"),
  Symbol: Symbol("1"),
  Function: () => 1,
  Promise: Promise.resolve(1),
  "Date that is invalid": new Date(Number.NaN),
  Object: Object.create({ inherited: 1 }),
};

const WORD_TYPES = [String, Number, Boolean, BigInt, Date, URL, RegExp, types.path, types.json, String.raw, z.any()];

describe.each(Object.entries(NO_DATA))("a %s", (name, value) => {
  test("is refused for every type, in every container", () => {
    for (const type of WORD_TYPES) {
      const containers = [
        [type, value],
        [[type], [value]],
        [
          [type, type],
          [value, value],
        ],
        [types.set(type), new Set([value])],
        [types.map(type), new Map([["k", value]])],
        [types.json, { deep: [value] }],
      ];
      for (const [shaped, given] of containers)
        expect(refusal(toolWith(given, { type: shaped }))).toMatch(
          new RegExp(`^config-invalid: code: 'x' holds a ${name},`),
        );
    }
  });

  test("is refused among the positionals, and for an undeclared option", () => {
    @Command(from({ "--": ["a", value] }))
    class Copy extends Env {
      @Positional() files: string[] = [];
    }
    @Command({ ...from({ y: [value] }), undeclared: true })
    class Open extends Env {}
    expect(refusal(Copy)).toContain(`config-invalid: code: '--' holds a ${name},`);
    expect(refusal(Open)).toContain(`config-invalid: code: 'y' holds a ${name},`);
  });

  test("does no harm under a key that the run does not use", () => {
    @Command({ ...from({ up: { x: value }, down: value, plugins: [value] }), ignore: ["unknown-key"] })
    class Tool extends Env {
      @SubCommand() up(_options: { x?: string }) {}
      @SubCommand() down() {}
      @SubCommand() status() {}
    }
    expect(() => parse(Tool, "status")).not.toThrow();
    expect(refusal(Tool, "up")).toContain(`'up.x' holds a ${name},`);
    expect(refusal(Tool, "down")).toContain(`'down' holds a ${name},`);
  });
});

test("an object is refused as the key of a Map", () => {
  expect(refusal(toolWith(new Map([[/a/, "b"]]), { type: types.map() }))).toBe(
    "config-invalid: code: 'x' has a RegExp as a key. Use a string",
  );
  expect(parse(toolWith(new Map([[1, "b"]]), { type: types.map() })).x).toEqual(new Map([["1", "b"]]));
});

test("a RegExp, Date or URL is refused for a field of another built-in type", () => {
  for (const value of [/1/, new Date(0), new URL("x:1")]) {
    const others = [String, Number, Boolean, Date, URL, RegExp, types.path].filter(
      (type) => type !== value.constructor,
    );
    for (const type of others)
      expect(refusal(toolWith(value, { type }))).toBe(
        `invalid-value: code: x: cannot take a ${value.constructor.name}`,
      );
  }
  expect(refusal(toolWith(/true/, { value: "on" }))).toContain("cannot take a RegExp");
  expect(refusal(toolWith([/a=b/], { type: types.map(RegExp) }))).toContain("is not key=value");
});

test("choices, limits and a pattern hold for an object", () => {
  const pattern = /a/i;
  expect(parse(toolWith(pattern, { type: RegExp, choices: [/a/i] })).x).toBe(pattern);
  expect(refusal(toolWith(/a/, { type: RegExp, choices: [/a/i] }))).toContain("is not one of");
  expect(refusal(toolWith(new Date(0), { type: Date, min: new Date(1) }))).toContain("below the minimum");
  expect(refusal(toolWith(new URL("x:y"), { type: URL, pattern: /^https/ }))).toContain("does not match");
});

test("a function gets a string that loses nothing, and so does a schema that wants one", () => {
  for (const type of [(text) => text, z.string(), z.coerce.string()]) {
    const texts = [new Date(0), new URL("x:y"), /a/].map((value) => parse(toolWith(value, { type })).x);
    expect(texts).toEqual(["1970-01-01T00:00:00.000Z", "x:y", "a"]);
    expect(refusal(toolWith(/a/i, { type }))).toMatch(/^invalid-value: code: x: /);
  }
});

test("types.json takes a Date or URL as JSON would, and no RegExp", () => {
  const json = { type: types.json };
  expect(parse(toolWith({ at: [new Date(0)] }, json)).x).toEqual({ at: ["1970-01-01T00:00:00.000Z"] });
  expect(parse(toolWith(new URL("x:y"), json)).x).toBe("x:y");
  for (const value of [/a/, { deep: [/a/] }]) expect(refusal(toolWith(value, json))).toContain("cannot take a RegExp");
});

test("a TOML date keeps the string that was written", () => {
  @Command({ config: { formats: { ".toml": parseToml } } })
  class Tool extends Env {
    @Option() at: string[] = [];
  }
  const { at } = parse(Tool, ...config("at = [2030-01-31, 2030-01-31T09:30:00.000Z]", "c.toml"));
  expect(at).toEqual(["2030-01-31", "2030-01-31T09:30:00.000Z"]);
});

test("values from another realm are recognised", () => {
  const settings = runInNewContext(`({
    pattern: /a/i, days: new Set([new Date(5), new Date(5)]), limits: new Map([["a", 1]]) })`);
  const toolFrom = (min) => {
    @Command(from(settings))
    class Tool extends Env {
      @Option({ choices: [/a/i] }) pattern?: RegExp;
      @Option({ min }) days?: Set<Date>;
      @Option() limits?: Map<string, number>;
      @Option({ implies: runInNewContext(`({ limits: new Map([["b", 2]]) })`) }) preset = false;
    }
    return Tool;
  };
  const { pattern, days, limits } = parse(toolFrom(new Date(0)));
  expect(pattern).toBe(settings.pattern);
  expect([[...days].map(Number), limits]).toEqual([[5], new Map([["a", 1]])]);
  expect(parse(toolFrom(new Date(0)), "--preset").limits).toEqual(new Map([["b", 2]]));
  expect(refusal(toolFrom(new Date(9)))).toContain("below the minimum");
});
