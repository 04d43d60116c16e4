import { Env, Option, types } from "clibind";
import { expect, test } from "vitest";
import { config, parse, refusal } from "../support.js";
import { Tool } from "./handwritten.js";

test.each([
  ["c.ini", 'name = "bob"#note', { name: "bob" }],
  ["c.ini", "name = 'a;b' ;note", { name: "a;b" }],
  [
    "c.ini",
    "host =\n  a\n\n  # note\n\thttp://b?c=d\n  force\nname = x",
    { host: ["a", "http://b?c=d"], force: true, name: "x" },
  ],
  [
    "c.ini",
    "set =\n  a=1\n  b=2",
    {
      set: new Map([
        ["a", "1"],
        ["b", "2"],
      ]),
    },
  ],
  ["c.jsonc", '/* a\n */ {"name": "/*x*/", // b\n "host": ["h",],}', { name: "/*x*/", host: ["h"] }],
  ["c.yaml", "mode: 0o644\nname: '0755'", { mode: 0o644 }],
  ["c.ini", "at = 2030-01-31 09:30 +0200", { at: new Date("2030-01-31T07:30Z") }],
  ["c.ini", "at = 2030/1/31", { at: new Date("2030-01-31") }],
  ["c.ini", "at = 1 September 2030", { at: new Date("2030-09-01") }],
])("reads %s holding %j", (name, text, fields) => expect(parse(Tool, ...config(text, name))).toMatchObject(fields));

test.each([
  ["c.js", "export default {}", /config-invalid: .*script/],
  ["c.config.mts", "", /config-invalid: .*script/],
  ["c.yaml", "mode: 0644", /invalid-value: .*in quotes/],
  ["c.ini", "at = 3/4/2030", /invalid-value/],
  ["c.ini", "at = 31 Feb 2030", /does not exist/],
  ["c.ini", "host =\n  - a", /stray-line|unknown-option/],
  ["c.ini", "host =\n  nmae = x", /unknown-key/],
  ["c.json", '{"name": "x" /* open', /config-invalid/],
])("%s holding %j is refused", (name, text, expected) =>
  expect(refusal(Tool, ...config(text, name))).toMatch(expected),
);

test("a JSON section may have the name of a map's letter", () => {
  class Mixed extends Env {
    @Option("-g", { type: types.map(Number) }) globals = new Map();
    @Option("--g.level") level = "";
  }
  expect({ ...parse(Mixed, ...config('{"g": {"level": "x", "a": 1}}', "c.json")) }).toEqual({
    globals: new Map([["a", 1]]),
    level: "x",
  });
});
