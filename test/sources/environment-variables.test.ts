import { Env, Option, Positional } from "clibind";
import { expect, test } from "vitest";
import { parse } from "../support.js";
import { Tool } from "./handwritten.js";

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

test.each([
  [{ T_HOST: " a , b," }, { host: ["a", "b"] }],
  [{ T_HOST: '["a,b", " c"]' }, { host: ["a,b", " c"] }],
  [{ T_HOST: "[::1],[::2]" }, { host: ["[::1]", "[::2]"] }],
  [{ T_IDS: "[12345678901234567890]" }, { ids: [12345678901234567890n] }],
  [{ T_RAW: " a, b," }, { raw: [" a", " b", ""] }],
])("reads a list from the environment variable %j", (env, fields) =>
  expect(parse(Tool, "", { env })).toMatchObject(fields),
);
