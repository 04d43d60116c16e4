import { Env } from "clibind";
import { expect, test } from "vitest";
import { codes, config, feed, parse } from "../support.js";
import { from, Ship } from "./ship.js";

test.each(["__proto__", "constructor", "toString"])("treats %s as any other name", async (name) => {
  expect(codes(Ship, `--${name}=1 --${name}.x=1`)).toEqual(["unknown-option", "unknown-option"]);
  const files = {
    "c.ini": `[${name}]\nx = 1`,
    "c.json": `{"${name}": {"x": 1}}`,
    "c.yaml": `${name}:\n  x: 1`,
    "c.properties": `${name}.x=1`,
  };
  for (const [file, text] of Object.entries(files)) expect(codes(Ship, ...config(text, file))).toEqual(["unknown-key"]);
  expect(from(`{"define": {"${name}": 1}}`, "c.json").define.get(name)).toBe(1);
  expect([parse(Env, `--${name} v`).get(name), parse(Env).get(name), parse(Env).has(name)]).toEqual([
    "v",
    undefined,
    false,
  ]);
  expect((await feed(Env, `--${name}.x 1 --show-config=json`)).stdout).toContain(`"${name}": {`);
  expect({}.x).toBeUndefined();
});
