// cli.stdin, cli.stdout and cli.stderr under `invoke`, and with a host's own streams.
import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip, gunzipSync } from "node:zlib";
import { Env } from "clibind";
import { expect, test } from "vitest";
import { feed, host } from "../support.js";

const running = (run) =>
  class extends Env {
    override run() {
      return run(this.cli);
    }
  };

test("they are Node streams, and stay open after a pipeline that ends or fails", async () => {
  const Tool = running(async ({ stdin, stdout, stderr }) => {
    expect([stdin instanceof Readable, stdout instanceof Writable, stderr instanceof Writable]).not.toContain(false);
    await pipeline(stdin, stdout);
    await pipeline(["b"], stdout);
    await pipeline(["c"], stderr);
    const failing = new Readable({ read: () => failing.destroy(new Error("broken")) });
    await expect(pipeline(failing, stdout)).rejects.toThrow("broken");
    stdout.write("d");
    stderr.write("e");
  });
  expect(await feed(Tool, [], { stdin: "a" })).toMatchObject({ code: 0, stdout: "abd", stderr: "ce" });
});

test("a host's plain object gets whole characters, and a Node stream gets the very bytes", async () => {
  const received = [];
  const Split = running(({ stdout }) => pipeline([Buffer.from([0xc3]), Buffer.from([0xa9])], stdout));
  await new Split().feed([], host({ stdout: { write: (text) => received.push(text) } }));
  expect(received).toEqual(["é"]);

  const stdout = new PassThrough();
  const Squeeze = running((cli) => pipeline(cli.stdin, createGzip(), cli.stdout));
  await feed(Squeeze, [], { stdin: "hello", stdout });
  expect(String(gunzipSync(stdout.read()))).toBe("hello");
});

test("a slow stream of the host holds a pipeline back", async () => {
  let mostWaiting = 0;
  const stdout = new Writable({
    highWaterMark: 10,
    write(_chunk, _encoding, done) {
      mostWaiting = Math.max(mostWaiting, stdout.writableLength);
      setImmediate(done);
    },
  });
  const Tool = running((cli) => pipeline(Array(200).fill("12345"), cli.stdout));
  expect(await new Tool().feed([], host({ stdout }))).toBe(0);
  expect(mostWaiting).toBeLessThanOrEqual(10);
});

test("a run waits for rows that it prints and does not await", async () => {
  const Tool = running((cli) => void cli.print(Readable.from([{ id: 1 }, { id: 2 }])));
  expect((await feed(Tool)).stdout).toBe("1\n2\n");
});

test("the failure of a host's stream is the run's, under invoke too", async () => {
  const stdout = new Writable({ write: (_chunk, _encoding, done) => done(new Error("it is full")) }).on(
    "error",
    () => {},
  );
  const Tool = running((cli) => void cli.stdout.write("a"));
  expect(await feed(Tool, [], { stdout })).toMatchObject({
    code: 1,
    stderr: "tool: cannot write to standard output: it is full\n",
  });
});

test("rows that are held back are written before a question opens", async () => {
  let written = "";
  const Tool = running((cli) => {
    async function* rows() {
      yield { seen: "first" };
      yield { seen: await cli.ask("What is there?") };
    }
    return cli.print(rows());
  });
  const stdout = { write: (text) => (written += text) };
  expect((await feed(Tool, [], { stdout, ask: () => written.trim() })).stdout).toBe("first\nfirst\n");
});
