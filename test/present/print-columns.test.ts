// cli.print with titled columns, colour and `fit`.
import { Command, Env } from "clibind";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { host } from "../support.js";

@Command({ json: true })
class Tool extends Env {}

function printed(value, settings, { argv = [], isTTY = false, streamColumns = undefined, ...world } = {}) {
  let text = "";
  const stdout = { isTTY, columns: streamColumns, write: (more) => (text += more) };
  new Tool().parse(argv, host({ stdout, ...world })).cli.print(value, settings);
  return text;
}

const PLAIN = { isTTY: true, env: { NO_COLOR: "1" } };
const ROWS = [
  { id: 1, labels: ["bug", "p1"] },
  { id: 22, labels: [] },
];

describe("titled columns", () => {
  const columns = { ID: "id", LABELS: (row) => row.labels.join(", ") };

  test("take a key or a function, for a list and for one object", () => {
    expect(printed(ROWS, { columns }, PLAIN)).toBe("ID  LABELS\n1   bug, p1\n22\n");
    expect(printed(ROWS, { columns })).toBe("1\tbug, p1\n22\t\n");
    expect(printed(ROWS[0], { columns }, PLAIN)).toBe("ID      1\nLABELS  bug, p1\n");
    expect([printed(undefined, { columns }), printed([], { columns }, PLAIN)]).toEqual(["", ""]);
  });

  test("leave JSON as the data, with the getters that they name", () => {
    class Note {
      id = 1;
      get size() {
        return 7;
      }
    }
    const settings = { columns: { SIZE: "size", OTHER: () => expect.unreachable() } };
    expect(printed([new Note()], settings, { argv: ["--json"] })).toBe('[{"id":1,"size":7}]\n');
  });

  test("show a function's result like any other value", () => {
    const results = { A: () => undefined, B: () => new Date(0), C: () => ({ a: 1 }), D: (row) => row, E: () => 0 };
    expect(printed([{ id: 1 }], { columns: results })).toBe('\t1970-01-01T00:00:00.000Z\t{"a":1}\t{"id":1}\t0\n');
    expect(() => printed(ROWS, { columns: { A: async () => 1 } })).toThrow("value[0].A is a promise");
  });

  test("work for rows that are numbers, arrays or wholly private", () => {
    expect(printed([2], { columns: { N: (n) => n, SQUARE: (n) => n * n } })).toBe("2\t4\n");
    expect(printed([["a", 1]], { columns: { VALUE: 1, KEY: "0" } })).toBe("1\ta\n");
    expect(printed([new WeakSet()], { columns: { HAS: (set) => set.has(ROWS) } })).toBe("false\n");
  });

  test("keep each cell under its title when titles are numbers", () => {
    const years = { NAME: "name", 2024: "a", "2025 ": "b" };
    expect(printed([{ name: "x", a: 1, b: 2 }], { columns: years }, PLAIN)).toBe("2024  NAME  2025\n1     x     2\n");
  });

  test("pass on a function's error, and nothing is written", () => {
    const stdout = { write: () => expect.unreachable() };
    const failing = { A: (row) => row.labels[0].length };
    expect(() => printed(ROWS, { columns: failing }, { stdout })).toThrow("reading 'length'");
  });
});

describe("colour", () => {
  const columns = { A: () => "\x1b[32mok", B: () => "x" };

  test("takes no width, ends with its cell, and makes the header bold", () => {
    expect(printed([{}], { columns }, { isTTY: true })).toBe("\x1b[1mA   B\x1b[22m\n\x1b[32mok\x1b[0m  x\n");
  });

  test("is on exactly where it is for help", () => {
    expect(printed([{}], { columns }, PLAIN)).toBe("A   B\nok  x\n");
    expect(printed([{}], { columns }, { isTTY: true, env: { TERM: "dumb" } })).toBe("A   B\nok  x\n");
    expect(printed([{}], { columns })).toBe("ok\tx\n");
    expect(printed([{}], { columns }, { env: { FORCE_COLOR: "1" } })).toBe("\x1b[32mok\x1b[0m\tx\n");
  });

  test("is escaped in data, and so is every other code of a function", () => {
    const others = { DATA: "text", CLEAR: () => "\x1b[2J", LINK: () => "\x1b]8;;u\x07" };
    expect(printed([{ text: "\x1b[31m" }], { columns: others }, { env: { FORCE_COLOR: "1" } })).toBe(
      "\\x1b[31m\t\\x1b[2J\t\\x1b]8;;u\\x07\n",
    );
  });
});

describe("fit", () => {
  const rows = [{ id: 12345, title: "abcdefghij".repeat(3), state: "open" }];

  test.each([
    ["the host", { columns: 20, streamColumns: 30 }],
    ["the stream", { columns: undefined, streamColumns: 20, env: { NO_COLOR: "1", COLUMNS: "30" } }],
    ["COLUMNS", { columns: undefined, env: { NO_COLOR: "1", COLUMNS: "20" } }],
  ])("cuts the widest column to the width from %s", (_source, world) => {
    expect(printed(rows, { fit: true }, { ...PLAIN, ...world })).toBe("id     title   state\n12345  abcde…  open\n");
  });

  test("leaves alone a pipe, and a table that fits exactly", () => {
    expect(printed(rows, { fit: true }, { columns: 10 })).toBe(printed(rows));
    expect(printed(rows, { fit: true }, { ...PLAIN, columns: 44 })).toBe(printed(rows, {}, PLAIN));
  });

  test("cuts between characters, and keeps colour codes whole", () => {
    expect(printed(["日本語です", "👩‍👧👩‍👧👩‍👧👩‍👧"], { fit: true }, { ...PLAIN, columns: 6 })).toBe(
      "日本…\n👩‍👧👩‍👧…\n",
    );
    const columns = { A: () => "\x1b[31mabcdefgh\x1b[39m", B: () => "x" };
    expect(printed({}, { columns, fit: true }, { isTTY: true, columns: 7 })).toBe(
      "A  \x1b[31mabc…\x1b[39m\x1b[0m\nB  x\n",
    );
  });

  test("keeps every line within any width", () => {
    const cell = fc.string({ unit: fc.constantFrom("a", " ", "日", "😀") });
    const widthOf = (line) => line.replace(/日|😀/gu, "..").length;
    const table = fc.array(fc.record({ one: cell, two: cell, three: cell }), { minLength: 1 });
    const property = fc.property(table, fc.integer({ min: 1, max: 40 }), (list, columns) => {
      const lines = printed(list, { fit: true }, { ...PLAIN, columns }).split("\n");
      expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(columns);
      expect(lines).toHaveLength(list.length + 2);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
