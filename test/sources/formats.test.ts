import { Command, Env } from "clibind";
import { parse as parseToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { config, parse, refusal } from "../support.js";
import { from, Ship, why } from "./ship.js";

describe("JSON", () => {
  test("reads objects as sections or maps, arrays as lists and null as unset", () => {
    const json = {
      $schema: "s.json",
      config: "gone",
      port: null,
      dryRun: true,
      host: [],
      peer: ["h", 1],
      point: [[1, 2]],
      define: { "a=b": 1 },
      log: { level: "warn" },
      data: { a: [null] },
      down: { nope: 1 },
      "--": ["x"],
    };
    expect(from(JSON.stringify(json), "c.JSON")).toMatchObject({
      port: 80,
      dryRun: true,
      host: [],
      peer: ["h", 1],
      point: [[1, 2]],
      define: new Map([["a=b", 1]]),
      log: { level: "warn" },
      data: { a: [null] },
      files: ["x"],
    });
  });

  test("takes a number as a value, exactly, and a string as if typed", () => {
    expect(from('{"mask": 255, "wait": 1.5e3, "big": 9007199254740993, "name": 1.10}', "c.json")).toMatchObject({
      mask: 255,
      wait: 1500,
      big: 9007199254740993n,
      name: "1.10",
    });
    expect(from('{"mask": "10", "wait": "1s", "peer": "h 1", "host": "a,b"}', "c.json")).toMatchObject({
      mask: 16,
      wait: 1000,
      peer: ["h", 1],
      host: ["a,b"],
    });
  });

  test("takes true as an option without its optional value", () => {
    expect(from('{"trace": true, "no-color": true}', "c.json")).toMatchObject({ trace: "on", color: false });
  });

  test("records the line number of each value", () => {
    expect(from('{\r\n\r\n"port": 1}', "c.json").cli.origin("port")).toEqual({
      source: "config",
      file: "c.json",
      line: 3,
    });
  });

  test.each([
    ['{"port": 9007199254740993}', /^invalid-value: c.json:1: port: .* held exactly/],
    ['{"data": [9007199254740993]}', /^invalid-value: .* held exactly/],
    ['{"mask": 1.5}', /^invalid-value: .*not a whole number/],
    ['{"since": 2030}', /^invalid-value: .*not an ISO 8601 date/],
    ['{"port": [1]}', /^invalid-value: .*takes a single value/],
    ['{"port": {"a": 1}}', /^invalid-value: .*takes a single value/],
    ['{"host": [["a"]]}', /^invalid-value: .*a list of plain values/],
    ['{"host": [null]}', /^invalid-value: .*a list of plain values/],
    ['{"peer": ["h"]}', /^invalid-value: .*takes 2 values at a time, and got 1/],
    ['{"point": [[1, 2],\n[3, "x"]]}', /^invalid-value: c.json:2: /],
    ['{"point": [[1], [2, 3, 4]]}', /^invalid-value: .*takes 2 values/],
    ['{"log": {"levl": 1}}', /^unknown-key: .*'log.levl'. Did you mean 'log.level'/],
    ['{"port": 1,,}', /^config-invalid: c.json:1: .*a comma must follow a value/],
    ["{\n# note\n}", /^config-invalid: c.json:2: .*a comment starts with/],
    ['{"out": "C:\\Users"}', /^config-invalid: .*bad escape at column 13/],
    ["{'port': 1}", /^config-invalid: .*expected a "key" at column 2/],
    ['{"port": 01}', /^config-invalid: .*expected ',' or '}'/],
    ['{"port":', /^config-invalid: .*ends too early/],
    ["```json\n{}\n```", /^config-invalid: c.json:1: .*at column 1/],
    ['{"port": NaN}', /^config-invalid: .*at column 10/],
    ['{"port": " 5 "}', /^invalid-value: .*' 5 ' is not a number/],
    ["{} {}", /^config-invalid: .*expected the end of the file/],
    ["[1]", /^config-invalid: .*must hold keys with values/],
  ])("refuses %s", (text, expected) => {
    expect(why(text, "c.json")).toMatch(expected);
  });
});

describe(".properties", () => {
  test.each([
    ["name = a # b ; c ", "a # b ; c "],
    ['name:"q"', '"q"'],
    ["name \t value", "value"],
    ["name == x", "= x"],
    ["name", ""],
    [String.raw`name = \ caf\u00E9\t\q\\`, " café\tq\\"],
    ["name = a\\\n   b\\\r\n\t#c", "ab#c"],
    ["na\\\n  me = a\\\\\nport = 1", "a\\"],
    ["! a comment is not continued \\\nname = a\\", "a"],
    ["name = a\\\n\nport = 1", "a"],
  ])("reads %j", (text, name) => {
    expect(from(text, "c.properties").name).toBe(name);
  });

  test("reads dotted keys and bare flags, and refuses a broken escape", () => {
    expect(from("log.level=warn\ndryRun", "c.properties")).toMatchObject({ log: { level: "warn" }, dryRun: true });
    expect(why("\nout = C:\\users", "c.properties")).toMatch(/^config-invalid: c.properties:2: \\u needs four/);
  });
});

describe("plugged-in formats", () => {
  test("reads TOML, with its kinds of date", () => {
    expect(from('host = ["a"]\nmask = 0xff\n[log]\nlevel = "warn"', "c.toml")).toMatchObject({
      host: ["a"],
      mask: 255,
      log: { level: "warn" },
    });
    const dates = ["2030-01-31", "2030-01-31T09:30:00", "2030-01-31 09:30:00+02:00"].map(
      (text) => from(`since = ${text}`, "c.toml").since,
    );
    expect(dates).toEqual([
      new Date(Date.UTC(2030, 0, 31)),
      new Date(2030, 0, 31, 9, 30),
      new Date(Date.UTC(2030, 0, 31, 7, 30)),
    ]);
    expect(from("name = 2030-01-31", "c.toml").name).toBe("2030-01-31");
    expect(why("since = 09:30:00", "c.toml")).toMatch(/^invalid-value/);
  });

  test("reads YAML, with empty sections and dates as strings", () => {
    expect(from("# note\nlog:\nup:\nsince: 2030-01-31\ndry-run: yes\nhost:\n  - a", "c.yaml")).toMatchObject({
      since: new Date("2030-01-31"),
      dryRun: true,
      host: ["a"],
    });
    expect(from("# only a comment", "c.yaml").port).toBe(80);
    expect(why("port: .inf", "c.yaml")).toMatch(/^invalid-value/);
  });

  test("takes a big integer only from a parser that keeps it exact", () => {
    expect(why("big: 9007199254740993", "c.yaml")).toMatch(/^invalid-value: c.yaml: big: .*may have been rounded/);
    expect(why("big = 9007199254740993", "c.toml")).toMatch(/^config-invalid: c.toml:1: /);
    const formats = {
      ".toml": (text) => parseToml(text, { integersAsBigInt: "asNeeded" }),
      ".yaml": (text) => parseYaml(text, { intAsBigInt: true }),
    };
    @Command({ config: { formats } })
    class Exact extends Ship {}
    expect(parse(Exact, ...config("big = 9007199254740993\nport = 1", "c.toml"))).toMatchObject({
      big: 9007199254740993n,
      port: 1,
    });
    expect(parse(Exact, ...config("big: 9007199254740993\nport: 1", "c.yaml"))).toMatchObject({
      big: 9007199254740993n,
      port: 1,
    });
  });

  test("reports a parser's error with its line", () => {
    expect(why("port: 1\nport: 2", "c.yaml")).toBe(
      "config-invalid: c.yaml:2: not a valid .yaml file: Map keys must be unique",
    );
    expect(why("port = 1\nname = ", "c.toml")).toMatch(
      /^config-invalid: c.toml:2: not a valid .toml file: Invalid TOML/,
    );
  });

  test("says which formats it can read, and how to add one", () => {
    @Command({ config: { formats: { ".toml": () => ({}) } } })
    class Tool extends Env {}
    expect(refusal(Tool, ...config("", "c.yaml"))).toContain(
      'Use one of .json, .ini, .properties, .toml, or ask its author to add config: { formats: { ".yaml": parse } }',
    );
  });

  test("does not read TOML or YAML as INI", () => {
    class Plain extends Env {}
    for (const file of ["c.toml", "c.yaml", "c.YML"])
      expect(refusal(Plain, ...config("", file))).toMatch(/^config-invalid: .*cannot read \.(toml|yaml|yml) files/);
  });
});
