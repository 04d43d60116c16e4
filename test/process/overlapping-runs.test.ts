// Runs that overlap in a real process: the warning about a shared instance, and signals.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { project } from "../compile/support.js";
import { node } from "./run.js";

const IMPORTS = `import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { Env } from "clibind";
const copies = [Env, createRequire(import.meta.url)("clibind").Env];`;

describe("the warning to make an instance per run", () => {
  const TOOLS = `${IMPORTS}
  const turns = async (count) => { while (count-- > 0) await new Promise(setImmediate); };
  function make(Base = Env, held) {
    const tool = new (class Tool extends Base {})();
    tool.cli.option("--name=", { complete: () => turns(5).then(() => []) });
    tool.cli.subCommand("wait", "", ([count]) => turns(count));
    tool.cli.subCommand("nest", "", async () => { await tool.feed("wait 1"); await tool.feed("wait 2"); });
    tool.cli.subCommand("parse", "", async () => { tool.parse("wait 1"); await turns(1); });
    if (held) tool.cli.subCommand("held", "", held);
    return tool;
  }
  const tool = make();
  const overlap = (one, other = one, path = "") => Promise.all([one.feed(path + "wait 1"), other.feed(path + "wait 5")]);
  const tab = () => tool.feed(["--completion", "__complete", "fish", "--name", ""]);`;

  test.each([
    ["a feed that ends before a later one", "await overlap(tool)", 1],
    ["that, again and in another copy", "await overlap(tool); await overlap(tool); await overlap(make(copies[1]))", 1],
    ["two roots that hold one subcommand", 'await overlap(make(Env, tool), make(Env, tool), "held ")', 1],
    ["an instance per run", "await overlap(make(), make())", 0],
    ["a held subcommand that neither uses", "await overlap(make(Env, tool), make(Env, tool))", 0],
    ["one feed after another", 'await tool.feed("wait 1"); await tool.feed("wait 1")', 0],
    ["nested feeds", 'await tool.feed("nest")', 0],
    ["parse inside a feed", 'await tool.feed("parse")', 0],
    ["Tab", "await tab()", 0],
    ["Tab beside a feed", 'await Promise.all([tool.feed("wait 1"), tab(), tab()])', 0],
  ])("%s", (_what, code, count) => {
    const { status, stderr } = node(["t.mjs"], { cwd: project({ "t.mjs": `${TOOLS}\n${code}` }) });
    expect(status, stderr).toBe(0);
    if (count === 0) expect(stderr).toBe("");
    else expect(stderr.match(/Warning: .*Tool.*instance per run/g)).toHaveLength(count);
  });
});

describe("signals", () => {
  const RUNS = `${IMPORTS}
  const nap = (tidy = () => {}, Base = Env) => new (class extends Base {
    async run() { try { await sleep(60_000, 0, { signal: this.cli.signal }); } finally { await tidy(); } }
  })().feed([]);
  const naps = (tidy) => Array.from({ length: 12 }, (_, index) => nap(tidy, copies[index % 2]));
  function external() {
    const tool = new Env();
    tool.cli.command({ name: "tool", external: true });
    return new Promise((started) => {
      const ended = tool.feed(["wait"], { stdout: { write: () => started({ ended }) } });
    });
  }
  const listeners = () => ["SIGINT", "SIGTERM", "SIGHUP"].map((name) => process.listenerCount(name)).join();
  const distinct = async (runs) => [...new Set(await Promise.all(runs))].join();`;

  /** Runs the code, and sends the next signal at each line that says `ready`. Gives the output and the end. */
  async function signalled(code, signals) {
    const cwd = project({
      "t.mjs": `${RUNS}\n${code}`,
      "bin/tool-wait": "#!/bin/sh\ntrap 'exit 9' TERM INT; echo started; for i in $(seq 100); do sleep 0.1; done\n",
    });
    chmodSync(join(cwd, "bin/tool-wait"), 0o755);
    const env = { PATH: `${join(cwd, "bin")}:${process.env.PATH}` };
    const child = spawn(process.execPath, ["t.mjs"], { cwd, env, detached: true });
    onTestFinished(() => void child.kill("SIGKILL"));
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => {
        output += text;
        if (text.includes("ready")) child.kill(signals.shift());
      });
    const [status, signal] = await once(child, "close");
    return [output, status ?? signal];
  }

  describe.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ])("%s", (signal, code) => {
    test("has one listener, and aborts the runs of all copies after one pause", async () => {
      const script = `let pauses = 0;
        const { wait } = Atomics;
        Atomics.wait = (...args) => (pauses++, wait(...args));
        const runs = naps();
        console.log("ready", listeners());
        console.log(await distinct(runs), pauses, listeners());`;
      expect(await signalled(script, [signal])).toEqual([`ready 1,1,0\n${code} 1 0,0,0\n`, 0]);
    });

    test("reaches every external program and every run through that listener", async () => {
      const script = `const runs = naps();
        const programs = await Promise.all(Array.from({ length: 12 }, external));
        console.log("ready", listeners());
        console.log(await distinct(runs), await distinct(programs.map(({ ended }) => ended)), listeners());`;
      expect(await signalled(script, [signal])).toEqual([`ready 1,1,1\n${code} 9 0,0,0\n`, 0]);
    });

    test("ends a busy process when it comes again", async () => {
      const script = `naps(() => { console.log("ready again"); for (const end = Date.now() + 20_000; Date.now() < end; ); process.exit(1); });
        console.log("ready");`;
      expect(await signalled(script, [signal, signal])).toEqual(["ready\nready again\n", signal]);
    });

    test("ends the process when it comes again, although the program listens too", async () => {
      const script = `process.on("${signal}", () => {});
        naps(() => sleep(20_000));
        nap(() => sleep(200).then(() => console.log("ready again")));
        console.log("ready");`;
      expect(await signalled(script, [signal, signal])).toEqual(["ready\nready again\n", code]);
    });

    test("aborts a run that starts later", async () => {
      const script = `for (const turn of [1, 2]) {
          const runs = naps();
          console.log("ready", listeners());
          console.log(await distinct(runs));
        }`;
      expect(await signalled(script, [signal, signal])).toEqual([`ready 1,1,0\n${code}\n`.repeat(2), 0]);
    });

    test("is still heard after another run has ended", async () => {
      const script = `const run = nap();
        await new (class extends copies[1] { run() { this.cli.signal; } })().feed([]);
        console.log("ready");
        console.log(await run);`;
      expect(await signalled(script, [signal])).toEqual([`ready\n${code}\n`, 0]);
    });
  });
});
