// cli.print with an async iterable.
import { Readable, Writable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Command, Env } from "clibind";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { shell } from "../process/run.js";
import { signalled, tool } from "../process/script.js";
import { host } from "../support.js";

@Command({ json: true, messages: { fr: { lateKey: "clé tardive : {name}" } } })
class Tool extends Env {}

/** A `cli`, and what it has written so far. */
function setUp({ argv = [], isTTY = false, ...world } = {}) {
  const written = { out: "", err: "" };
  const stdout = { isTTY, write: (text) => (written.out += text) };
  const stderr = { write: (text) => (written.err += text) };
  const { cli } = new Tool().parse(argv, host({ env: { NO_COLOR: "1" }, stdout, stderr, ...world }));
  return { cli, written };
}

async function* streamOf(rows) {
  yield* rows;
}

/** An endless source that records how far it has been read. */
function counting() {
  const state = { count: 0, isClosed: false };
  async function* rows() {
    try {
      for (;;) yield { n: state.count++ };
    } finally {
      state.isClosed = true;
    }
  }
  return { state, rows: rows() };
}

const FIRST_ROWS = Array.from({ length: 1000 }, () => ({ a: 1, b: 2 }));

describe.each([
  ["a pipe", {}],
  ["a terminal", { isTTY: true, columns: 20 }],
  ["--json", { argv: ["--json"] }],
])("for %s", (_destination, world) => {
  test("the output is that of the same list", async () => {
    const row = fc.oneof(fc.dictionary(fc.constantFrom("a", "b", "c"), fc.jsonValue()), fc.jsonValue({ maxDepth: 1 }));
    const settings = fc.constantFrom(
      {},
      { fit: true },
      { columns: ["c", "a"] },
      { columns: { A: "a", ALL: (one) => one } },
    );
    const property = fc.asyncProperty(fc.array(row), settings, async (rows, chosen) => {
      const [list, stream] = [setUp(world), setUp(world)];
      expect(list.cli.print(rows, chosen)).toBeUndefined();
      await stream.cli.print(streamOf(rows), chosen);
      expect(stream.written).toEqual(list.written);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("each row is written while the source is idle", async () => {
    const { cli, written } = setUp(world);
    async function* rows() {
      for (const name of ["first", "second"]) {
        yield { name };
        await vi.waitUntil(() => written.out.includes(name), { timeout: 20_000, interval: 5 });
      }
    }
    await expect(cli.print(rows())).resolves.toBeUndefined();
  });
});

test("a Node stream is an async iterable, and an object that is iterable in both ways is printed at once", async () => {
  const { cli, written } = setUp();
  await cli.print(Readable.from([{ a: 1 }, { a: 2 }]));
  expect(cli.print(Object.assign([3], { [Symbol.asyncIterator]: () => streamOf([4]) }))).toBeUndefined();
  expect(written.out).toBe("1\n2\n3\n");
});

test("a pipe with chosen columns gets even the first row on the next turn", async () => {
  const { cli, written } = setUp();
  async function* rows() {
    yield { a: 1 };
    await nextTurn();
    expect(written.out).toBe("1\n");
  }
  await cli.print(rows(), { columns: ["a"] });
});

describe("after the first rows", () => {
  const late = [...FIRST_ROWS, { a: 3, c: 4 }, { c: 5, b: 6 }];

  test("a new key is left out, with one warning that can be translated", async () => {
    const { cli, written } = setUp();
    await cli.print(streamOf(late));
    expect(written.out.slice(-10)).toBe("1\t2\n3\t\n\t6\n");
    expect(written.err).toBe("tool: warning: 'c' is not shown, because the first rows did not have that key\n");
    const french = setUp({ env: { LANG: "fr" } });
    await french.cli.print(streamOf(late));
    expect(french.written.err).toBe("tool: clé tardive : c\n");
  });

  test("JSON has every key, and no warning", async () => {
    const { cli, written } = setUp({ argv: ["--json"] });
    await cli.print(streamOf(late));
    expect([JSON.parse(written.out), written.err]).toEqual([late, ""]);
  });

  test("the warnings are limited", async () => {
    const { cli, written } = setUp();
    await cli.print(streamOf([...FIRST_ROWS, ...FIRST_ROWS.map((_, index) => ({ [`key${index}`]: 1 }))]));
    expect(written.err.match(/warning/g)).toHaveLength(20);
  });

  test("the first row with fields still gets its columns", async () => {
    const { cli, written } = setUp();
    await cli.print(streamOf([...FIRST_ROWS.map(() => 0), { a: 1, b: 2 }]));
    expect([written.out.slice(-6), written.err]).toEqual(["0\n1\t2\n", ""]);
  });

  test.each([
    [false, ["1000  2", "abcdefghijklmnop  2", ""]],
    [true, ["1000  2", "abcdef…  2", ""]],
  ])("a wider cell is cut only if it has to be, with fit: %s", async (fit, lines) => {
    const { cli, written } = setUp({ isTTY: true, columns: 10 });
    await cli.print(streamOf([...FIRST_ROWS, { a: 1000, b: 2 }, { a: "abcdefghijklmnop", b: 2 }]), { fit });
    expect(written.out.split("\n").slice(-3)).toEqual(lines);
  });
});

describe("a failure", () => {
  test.each([
    [[], "1\n"],
    [["--json"], '[{"a":1}'],
  ])("of the source passes through after the rows so far: %j", async (argv, out) => {
    const { cli, written } = setUp({ argv });
    const error = new Error("lost");
    async function* rows() {
      yield { a: 1 };
      throw error;
    }
    await expect(cli.print(rows())).rejects.toBe(error);
    expect(written.out).toBe(out);
  });

  test("to print a row names it, and closes the source", async () => {
    const { cli, written } = setUp();
    const { state, rows } = counting();
    await expect(cli.print(rows, { columns: { N: ({ n }) => (n < 2 ? n : Symbol()) } })).rejects.toThrow("value[2].N");
    expect([written.out, state.isClosed]).toEqual(["0\n1\n", true]);
  });

  test("to write ends the wait for an idle source", async () => {
    const source = new Readable({ objectMode: true, read() {} });
    source.push(1);
    const write = vi.fn(() => expect.unreachable("cannot write"));
    await expect(setUp({ argv: ["--json"], stdout: { write } }).cli.print(source)).rejects.toThrow("cannot write");
    expect([source.destroyed, write.mock.calls.length]).toEqual([true, 1]);
  });
});

describe("a full stream", () => {
  test("stops the source until it drains, and its error closes the source", async () => {
    const callbacks = [];
    const stdout = new Writable({ highWaterMark: 1, write: (_chunk, _encoding, done) => callbacks.push(done) });
    const { state, rows } = counting();
    const { cli } = setUp({ stdout });
    const printing = cli.print(rows);
    await vi.waitUntil(() => callbacks.length === 1);
    const { count } = state;
    await nextTurn();
    await nextTurn();
    expect(state.count).toBe(count);
    callbacks[0]();
    await vi.waitUntil(() => callbacks.length === 2);
    expect(state.count).toBeGreaterThan(count);
    callbacks[1](new Error("broken"));
    await expect(printing).rejects.toThrow("broken");
    expect([state.isClosed, cli.stdout.listenerCount("drain")]).toEqual([true, 0]);
  });

  test("that closes ends the printing", async () => {
    const stdout = new Writable({ highWaterMark: 1, write: () => void stdout.destroy() });
    const { state, rows } = counting();
    await expect(setUp({ stdout }).cli.print(rows)).rejects.toThrow("The reader of stdout has gone");
    expect(state.isClosed).toBe(true);
  });
});

describe("an abort", () => {
  test("is heard although the source never waits", async () => {
    const controller = new AbortController();
    const { cli, written } = setUp({ argv: ["--json"], signal: controller.signal });
    const { state, rows } = counting();
    setTimeout(() => controller.abort("stop"));
    await expect(cli.print(rows)).rejects.toBe("stop");
    expect([state.isClosed, written.out.at(-1)]).toEqual([true, "}"]);
  });

  test("ends the wait for a source that never answers", async () => {
    const controller = new AbortController();
    async function* rows() {
      yield 1;
      controller.abort("stop");
      await new Promise(() => {});
    }
    const { cli, written } = setUp({ signal: controller.signal });
    await expect(cli.print(rows())).rejects.toBe("stop");
    expect(written.out).toBe("1\n");
  });

  test("leaves the JSON unfinished when the source stops by itself", async () => {
    const controller = new AbortController();
    async function* rows() {
      yield 1;
      controller.abort("stop");
    }
    const { cli, written } = setUp({ argv: ["--json"], signal: controller.signal });
    await expect(cli.print(rows())).rejects.toBe("stop");
    expect(written.out).toBe("[1");
  });
});

describe("in a process", () => {
  const endless = (step, first = "") =>
    tool(`async *rows() { try { for (let n = 0; ; n++) { yield { n }; ${step} } } finally { console.error("closed"); } }
      async run() { ${first} await this.cli.print(this.rows()); }`);

  test.each(["", "await sleep(5);"])("the source is closed when the reader has gone: %j", (step) => {
    const result = shell("set -o pipefail; node t.mjs | head -n 2", { cwd: endless(step) });
    expect(result).toEqual({ status: 0, stdout: "0\n1\n", stderr: "closed\n" });
  });

  test.each([
    ["this.cli.signal;", 143],
    ["", "SIGTERM"],
  ])("SIGTERM aborts only if the program listens: %j", async (first, end) => {
    expect((await signalled(endless("", first), ["SIGTERM"]))[1]).toBe(end);
  });
});
