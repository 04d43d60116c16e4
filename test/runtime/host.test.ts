import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { Env } from "clibind";
import { expect, test } from "vitest";
import { feed } from "../support.js";

const running = (run) => Object.assign(new (class extends Env {})(), { run });

test("stdin comes from the host, and is one stream however often it is asked for", async () => {
  const tool = running(async function () {
    const first = this.cli.stdin;
    this.cli.stdout.write(`${await text(first)}${this.cli.stdin === first}`);
  });
  expect([(await feed(tool, "", { stdin: "é " })).stdout, (await feed(tool)).stdout]).toEqual(["é true", "true"]);
});

test("the host's signal aborts the run quietly, also when a field took it early", async () => {
  class Tool extends Env {
    signal = this.cli.signal;
    override run() {
      return setTimeout(60_000, 0, { signal: this.signal });
    }
  }
  const listeners = process.listenerCount("SIGINT");
  expect(await feed(Tool, "", { signal: AbortSignal.timeout(5) })).toMatchObject({ code: 130, stderr: "" });
  expect(process.listenerCount("SIGINT")).toBe(listeners);
  await expect(
    feed(
      running(() => Promise.reject(new RangeError())),
      "",
      { signal: AbortSignal.abort() },
    ),
  ).rejects.toThrow(RangeError);
});
