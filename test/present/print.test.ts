// cli.print: what people and programs get.
import { Command, Env } from "clibind";
import fc from "fast-check";
import { expect, test } from "vitest";
import { feed } from "../support.js";

async function printed(value, { json = false, isTTY = false, columns = undefined, write = () => {} } = {}) {
  @Command({ json: true })
  class Tool extends Env {
    run() {
      this.cli.print(value, { columns });
    }
  }
  return (await feed(Tool, json ? ["--json"] : [], { env: { NO_COLOR: "1" }, stdout: { isTTY, write } })).stdout;
}

const ROWS = [
  { id: 1, title: "日本語", tags: ["a"] },
  { id: 20, title: "two\nlines", due: new Date(0), note: null },
];

test("a list of objects is a table on a terminal, and rows in a pipe", async () => {
  expect(await printed(ROWS, { isTTY: true })).toMatchInlineSnapshot(`
    "id  title       tags   due                       note
    1   日本語      ["a"]
    20  two\\nlines         1970-01-01T00:00:00.000Z
    "
  `);
  expect(await printed(ROWS)).toBe('1\t日本語\t["a"]\t\t\n20\ttwo\\nlines\t\t1970-01-01T00:00:00.000Z\t\n');
});

test("columns picks and orders keys, a getter's too, and JSON has them all", async () => {
  class Note {
    id = 1;
    get size() {
      return 7;
    }
  }
  const columns = ["size", "none", "id", "size"];
  expect(await printed([new Note()], { columns })).toBe("7\t\t1\n");
  expect(await printed({ a: 1, b: 2 }, { columns: ["b"] })).toBe("b\t2\n");
  expect(await printed([new Note()], { columns, json: true })).toBe('[{"id":1,"size":7}]\n');
});

test.each([
  ["text", "a\tb", "a\\tb\n", '"a\\tb"'],
  ["an empty text", "", "\n", '""'],
  ["false", false, "false\n", "false"],
  ["nothing", undefined, "", "null"],
  ["an empty list", [], "", "[]"],
  ["an empty object", {}, "", "{}"],
  ["a mixed list", [1, null, { a: 1 }, [2]], "1\n\n1\n[2]\n", '[1,null,{"a":1},[2]]'],
  ["a Set", new Set([1, 2]), "1\n2\n", "[1,2]"],
  [
    "a Map",
    new Map([
      ["__proto__", 1],
      [2, [3n]],
    ]),
    '__proto__\t1\n2\t["3"]\n',
    '{"__proto__":1,"2":["3"]}',
  ],
  ["numbers that JSON lacks", [NaN, -Infinity], "NaN\n-Infinity\n", '["NaN","-Infinity"]'],
  ["a pattern and a URL", [/a/i, new URL("http://a/")], "/a/i\nhttp://a/\n", '["/a/i","http://a/"]'],
  ["an error", new RangeError("no"), "name\tRangeError\nmessage\tno\n", '{"name":"RangeError","message":"no"}'],
  ["bytes", new Uint8Array([1]), "1\n", "[1]"],
  ["what turns a terminal's text around", "\x9b\u202e", "\\x9b\\u202e\n", '"\\u009b\\u202e"'],
])("%s", async (_what, value, text, json) => {
  expect([await printed(value), await printed(value, { json: true })]).toEqual([text, `${json}\n`]);
});

test("an object is aligned on a terminal, and an iterator is a list", async () => {
  expect(await printed({ a: 1, 名前: "b" }, { isTTY: true })).toBe("a     1\n名前  b\n");
  expect(await printed(ROWS.values(), { columns: ["id"] })).toBe("1\n20\n");
});

const loop = { rows: [{ "a b": {} }] };
loop.rows[0]["a b"].back = loop.rows;

test.each([
  [loop, 'value.rows[0]["a b"].back refers to itself'],
  [[1, Promise.resolve(1)], "value[1] is a promise. Await it"],
  [[{ a: new WeakMap() }], "value[0].a has no data to print. Give it a toJSON method"],
  [new (class Sealed {})(), "value has no data to print. Give it a toJSON method"],
  [
    new (class {
      id = undefined;
      get size() {
        return 1;
      }
    })(),
    "value has no data to print",
  ],
  [Object.defineProperty({}, "a", { value: 1 }), "value has no data to print"],
  [[() => 1], "value[0] is a function"],
  [
    new Map([
      [1, 1],
      ["1", 2],
    ]),
    "value has two keys that are the same text",
  ],
])("refuses, before it writes: %#", async (value, message) => {
  for (const json of [false, true])
    await expect(printed(value, { json, write: () => expect.unreachable() })).rejects.toThrow(`cli.print: ${message}`);
});

test("a key keeps its column whatever its value, and an item that is missing is an empty row", async () => {
  expect(await printed([{ a: 1, b: undefined, c: 3 }])).toBe("1\t\t3\n");
  expect(await printed([{ a: 1, b: 2, c: 3 }, undefined], { columns: ["a", "c"] })).toBe("1\t3\n\t\n");
  expect(await printed([{ a: [1].values() }, "x"])).toBe("[1]\nx\n");
});

test("a value may stand in two places", async () => {
  const shared = { a: 1 };
  expect(await printed([shared, { b: shared, c: shared }])).toBe('1\t\t\n\t{"a":1}\t{"a":1}\n');
});

const CONTROL = /[\p{Cc}\u2028\u2029]/u;
const nasty = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..."\t\n\r\v\f\x1b\x85\x9b\u2028[2J \\") }),
);

test("any value's JSON is one line that parses, and JSON's own values come back", async () => {
  const every = { withBigInt: true, withDate: true, withSet: true, withBoxedValues: true, withTypedArray: true };
  const anything = fc.anything({ ...every, withNullPrototype: true, withSparseArray: true, stringUnit: "binary" });
  const property = fc.asyncProperty(
    anything,
    fc.jsonValue(),
    fc.dictionary(nasty, nasty),
    async (any, plain, texts) => {
      const line = await printed([any, plain, new Map(Object.entries(texts))], { json: true });
      expect(line.slice(0, -1)).not.toMatch(CONTROL);
      expect(JSON.parse(line).slice(1)).toEqual(JSON.parse(JSON.stringify([plain, texts])));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("no string in a cell or a key adds a row, a column or an escape sequence", async () => {
  const cell = fc.oneof(nasty, fc.array(nasty), fc.dictionary(nasty, nasty));
  const property = fc.asyncProperty(nasty, fc.array(fc.tuple(cell, cell), { minLength: 1 }), async (key, cells) => {
    const rows = cells.map(([one, two]) => ({ [`a${key}`]: one, b: two, end: "|" }));
    const piped = (await printed(rows))
      .split("\n")
      .slice(0, -1)
      .map((line) => line.split("\t"));
    const shown = (await printed(rows, { isTTY: true })).split("\n").slice(0, -1);
    expect([piped.map(({ length }) => length), shown.length]).toEqual([rows.map(() => 3), rows.length + 1]);
    expect([...piped.flat(), ...shown].join("")).not.toMatch(CONTROL);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
