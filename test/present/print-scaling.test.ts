// The work of cli.print grows as its input does. It is counted, so that a busy machine does not matter.
import { Command, Env } from "clibind";
import { expect, test } from "vitest";
import { host } from "../support.js";

const SCANS = "concat every filter find findIndex findLast flatMap includes indexOf join map reduce slice some";

/** The built-in methods that go over a whole list or string, each with the cost of one call. */
const COSTS = [
  ...SCANS.split(" ").map((name) => [Array.prototype, name, (list) => list.length]),
  ...["replace", "split", "match", "trimEnd"].map((name) => [String.prototype, name, (text) => text.length]),
  [String.prototype, "repeat", (_text, count) => count],
  [RegExp.prototype, "test", (_pattern, text) => text.length],
  // Node 20 copies the whole string for each segment.
  [Intl.Segmenter.prototype, "segment", (_segmenter, text) => text.length ** 2],
];

function workOf(action) {
  let work = 0;
  const originals = COSTS.map(([owner, name]) => owner[name]);
  for (const [index, [owner, name, cost]] of COSTS.entries())
    owner[name] = function (...args) {
      work += cost(this, args[0]);
      return originals[index].apply(this, args);
    };
  try {
    action();
  } finally {
    for (const [index, [owner, name]] of COSTS.entries()) owner[name] = originals[index];
  }
  return work;
}

const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));
const keys = (size) => times(size, (index) => `key${index}`);
const wide = (size) => Object.fromEntries(keys(size).map((key) => [key, 1]));

/** Each makes a value of a size, and perhaps its columns. */
const SHAPES = {
  "many rows": (size) => [times(size, (id) => ({ id, name: "日本" }))],
  "many keys": (size) => [[wide(size)]],
  "many columns": (size) => [[wide(size)], keys(size)],
  "many columns of one object": (size) => [wide(size), keys(size)],
  "many columns beside toJSON": (size) => [[{ toJSON: () => wide(size) }], keys(size)],
  "a long string": (size) => [[{ text: "日本語👩‍👧".repeat(size), id: 1 }]],
  "a long run of marks": (size) => [[{ text: `e${"\u0301".repeat(size)}`, id: 1 }]],
  "one long last cell among many rows": (size) => [times(size, (id) => ({ id, text: id ? "a" : "a".repeat(size) }))],
  "one long cell before empty ones": (size) => [times(size, (id) => (id ? { id } : { id: "a".repeat(size), b: 1 }))],
  "a deep value": (size) => [[{ a: times(size / 2, () => 0).reduce((inner) => [inner], []) }]],
};

@Command({ json: true })
class Tool extends Env {}

test.each(Object.entries(SHAPES))("%s", (_shape, make) => {
  for (const [argv, isTTY] of [
    ["", true],
    ["", false],
    ["--json", false],
  ]) {
    const { cli } = new Tool().parse(argv, host({ stdout: { isTTY, write() {} } }));
    cli.print("loads the printer");
    const [small, large] = [100, 800].map(make).map(([value, columns]) => workOf(() => cli.print(value, { columns })));
    expect(large, `${argv} on a terminal: ${isTTY}`).toBeLessThan(small * 12);
  }
});
