import { describe, expect, test } from "vitest";
import { signalled, tool } from "./script.js";

describe("signals", () => {
  const WAITING = 'const { signal } = this.cli; console.log("ready"); try { await sleep(60_000, 0, { signal }); }';

  test.each([
    ["SIGINT", "SIGINT"],
    ["SIGTERM", 143],
  ])("%s aborts the run, which tidies up and ends with %s", async (signal, code) => {
    expect(await signalled(tool(`async run() { ${WAITING} finally { console.log("tidied"); } }`), [signal])).toEqual([
      "ready\ntidied\n",
      code,
    ]);
  });

  test("a second signal ends the process, even a busy one", async () => {
    const cwd = tool(`async run() { ${WAITING} finally { console.log("stuck"); for (;;); } }`);
    expect(await signalled(cwd, ["SIGINT", "SIGINT"])).toEqual(["ready\nstuck\n", "SIGINT"]);
  });

  test("feed resolves to 130 first, and another exit code that is then set stands", async () => {
    const run = `async run() { ${WAITING} finally {} }`;
    const printed = tool(run, 'console.log(await new T().feed()); process.on("exit", () => console.log("exit"));');
    expect(await signalled(printed, ["SIGINT"])).toEqual(["ready\n130\nexit\n", "SIGINT"]);
    const changed = tool(run, "await new T().feed(); process.exitCode = 7;");
    expect(await signalled(changed, ["SIGINT"])).toEqual(["ready\n", 7]);
  });

  test("a loop that never awaits misses the signal, and one that awaits now and then stops", async () => {
    const loop = (step) =>
      tool(`async run() { const { signal } = this.cli; console.log("ready"); process.kill(process.pid, "SIGINT");
        for (let turn = 0; turn < 1e5 && !signal.aborted; turn++) ${step}; console.log(signal.aborted); }`);
    expect((await signalled(loop(""), []))[0]).toBe("ready\nfalse\n");
    expect((await signalled(loop("await new Promise(setImmediate)"), []))[0]).toBe("ready\ntrue\n");
  });

  test("a run that never reads cli.signal dies as any program does", async () => {
    expect(await signalled(tool('async run() { console.log("ready"); await sleep(60_000); }'), ["SIGTERM"])).toEqual([
      "ready\n",
      "SIGTERM",
    ]);
  });
});
