// Arguments, exit codes, pipes, signals and external commands, on real processes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Command, Env, SubCommand } from "clibind";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { project } from "../compile/support.js";
import { codes, feed, folder } from "../support.js";
import { node, shell } from "./run.js";

/** A folder whose t.mjs feeds a command with these members. */
const tool = (members, rest = "await new T().feed();", files = {}) =>
  project({
    "t.mjs": `import { Env, types } from "clibind"; import { setTimeout as sleep } from "node:timers/promises"; class T extends Env { ${members} } ${rest}`,
    ...files,
  });

test("the arguments are right under node -e and -p, and in a packaged Electron app", () => {
  const code = 'new (require("clibind").Env)().parseOrExit().cli.positionals.join()';
  expect(node(["-p", code, "a", "b"]).stdout).toBe("a,b\n");
  expect(node([`--eval=console.log(${code})`, "a", "b"]).stdout).toBe("a,b\n");
  const cwd = project({ "t.cjs": `process.versions.electron = "30"; process.argv.splice(1, 1); console.log(${code})` });
  expect(node(["t.cjs", "a", "b"], { cwd }).stdout).toBe("a,b\n");
});

test("a failure is never status 0, and a success leaves an earlier code alone", () => {
  const status = (members, rest?) => node(["t.mjs"], { cwd: tool(members, rest) }).status;
  expect([
    status("run() { return 256; }"),
    status("run() { return 1000; }"),
    status("", "process.exitCode = 3; await new T().feed();"),
  ]).toEqual([255, 255, 3]);
});

test.each([
  [
    "a loop that never waits",
    'run() { try { for (;;) this.cli.stdout.write("y\\n"); } finally { this.cli.stdout.write("x"); console.error("tidied"); } }',
    "tidied\n",
  ],
  [
    "a filter",
    'async run() { try { for await (const text of this.cli.stdin) this.cli.stdout.write(text); } finally { console.error("tidied"); } }',
    "tidied\n",
  ],
  ["an event handler", 'run() { process.stdin.on("data", (text) => this.cli.stdout.write(text)); }', ""],
])("%s ends quietly when its reader has gone", (_what, members, stderr) => {
  expect(shell(`yes | timeout 20 node t.mjs | head -1; echo "\${PIPESTATUS[1]}"`, { cwd: tool(members) })).toEqual({
    status: 0,
    stdout: "y\n0\n",
    stderr,
  });
});

test("a deleted working folder does no harm", () => {
  const cwd = tool(
    "",
    'const env = new Env(); env.cli.option("--out=", { type: types.path }); console.log(env.parseOrExit().get("out", types.path));',
  );
  expect(shell(`mkdir gone; cd gone; rmdir ../gone; node ${cwd}/t.mjs --out /a/../b`, { cwd })).toEqual({
    status: 0,
    stdout: "/b\n",
    stderr: "",
  });
});

test("--frozen-intrinsics does no harm, where tsc can give decorators no metadata", () => {
  const source = `import { Env, Option } from "clibind";
    class Base extends Env { @Option("-a") @Env("A") a = 1; @Option() b = 1; }
    class T extends Base { @Option("-c") b = 2; }
    for (const _ of [1, 2]) console.log(JSON.stringify(new T().parse("-c 4", { env: { A: "3" } })));`;
  const cwd = project({
    "t.mjs": ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 }),
  });
  expect(node(["--no-warnings", "--frozen-intrinsics", "t.mjs"], { cwd })).toEqual({
    status: 0,
    stdout: '{"a":3,"b":4}\n{"a":3,"b":4}\n',
    stderr: "",
  });
});

test("behind npm's Windows shim, the script's name is neither the program's nor a link", async () => {
  class Tool extends Env {
    @SubCommand() index() {}
  }
  const { stderr } = await feed(Tool, "", { program: "C:\\npm\\node_modules\\@scope\\pack\\dist\\index.js" });
  expect(stderr).toMatch(/pack: a command is needed/);
});

/** Starts t.mjs, sends each signal once it has printed another line, and gives its output and end. */
async function signalled(cwd, signals, args = [], env = {}) {
  const child = spawn(process.execPath, ["t.mjs", ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
    detached: true,
  });
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
    if (signals.length > 0) child.kill(signals.shift());
  });
  const [code, signal] = await once(child, "close");
  return [output, code ?? signal];
}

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

describe("external commands", () => {
  const PROGRAMS = {
    "bin/tool-echo": '#!/bin/sh\nprintf "[%s]" "$@"; cat; exit 3\n',
    "bin/tool-wait": "#!/bin/sh\ntrap 'echo caught; exit 9' TERM INT; echo ready; while :; do sleep 0.05; done\n",
    "tool-local": "#!/bin/sh\n",
  };
  const executable = (cwd) => {
    for (const name of Object.keys(PROGRAMS)) chmodSync(join(cwd, name), 0o755);
    return { cwd, env: { PATH: `.::${cwd}/bin:${process.env.PATH}` } };
  };
  @Command({ name: "tool", external: true, responseFiles: true })
  class Tool extends Env {
    @SubCommand() build() {}
  }

  test("get their arguments as typed and the host's streams, and return their exit code", async () => {
    const world = { ...executable(folder(PROGRAMS)), stdin: "in" };
    expect(await feed(Tool, ["echo", "a b", "$HOME", "@x", "--", "--help"], world)).toMatchObject({
      code: 3,
      stdout: "[a b][$HOME][@x][--][--help]in",
    });
    expect((await feed(Tool, "help echo", world)).stdout).toBe("[--help]in");
  });

  test("are found only on PATH, by a plain name, and are offered by completion", async () => {
    const world = executable(folder({ ...PROGRAMS, "bin/tool-data": "" }));
    for (const word of ["local", "data", "../bin/tool-echo", "nope"])
      expect(codes(Tool, word, world)).toEqual(["unknown-command"]);
    expect((await feed(Tool, "--completion __complete fish ''", world)).stdout).toBe("words\n\nbuild\necho\nwait\n");
  });

  test("are stopped by a host's signal that was aborted before they started", async () => {
    const world = { ...executable(folder(PROGRAMS)), signal: AbortSignal.abort() };
    expect([143, 9]).toContain((await feed(Tool, "wait", world)).code);
  });

  test.each(["SIGTERM", "SIGINT"])("are passed a %s", async (signal) => {
    const { cwd, env } = executable(
      tool("", 'const t = new T(); t.cli.command({ name: "tool", external: true }); await t.feed();', PROGRAMS),
    );
    expect(await signalled(cwd, [signal], ["wait"], env)).toEqual(["ready\ncaught\n", 9]);
  });
});

test("a completion script claims the started file's name only if that leads to the tool", () => {
  const tool =
    'import { Env } from "clibind"; const tool = new Env(); tool.cli.command({ name: "tool" }); tool.feed();';
  const cwd = project({ "cat.mjs": tool, "main.mjs": `#!/usr/bin/env node\n${tool}` });
  chmodSync(join(cwd, "main.mjs"), 0o755);
  symlinkSync("main.mjs", join(cwd, "second"));
  const env = { PATH: `${cwd}:${process.env.PATH}` };
  expect(node(["cat.mjs", "--completion", "bash"], { cwd, env }).stdout).toContain("-- tool\n");
  expect(node(["second", "--completion", "bash"], { cwd, env }).stdout).toContain("-- second tool\n");
});
