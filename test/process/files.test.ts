// Files and streams in real processes: signals, full disks, closed pipes and devices.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { shell } from "./run.js";
import { signalled, tool } from "./script.js";

const FIELDS = `
  from = InputFile.stdin; to = OutputFile.stdout;
  constructor() { super(); this.cli.command({ name: "t" }).option("--from=", { type: InputFile }).option("--to=", { type: OutputFile }); }`;

/** A folder with t.mjs, whose `run` has this body, and with a file `out` that holds "old". */
const toolThat = (body, rest = "await new T().feed();") =>
  tool(
    `${FIELDS} async run() { const from = this.get("from", InputFile) ?? this.from, to = this.get("to", OutputFile) ?? this.to; ${body} }`,
    `import { InputFile, OutputFile } from "clibind"; import { pipeline } from "node:stream/promises"; ${rest}`,
    { out: "old" },
  );

function expectOutput(cwd, text) {
  expect(readFileSync(join(cwd, "out"), "utf8")).toBe(text);
  expect(readdirSync(cwd).filter((name) => name.endsWith(".tmp"))).toEqual([]);
}

const COPIES = [
  ["write", "await to.write(from.stream());"],
  ["lines", 'for await (const line of from.lines()) await to.write(line + "\\n");'],
  ["pipeline", "await pipeline(from.stream(), to.stream());"],
];

describe.each(COPIES)("a copy by %s", (_, body) => {
  test("ends quietly when its reader goes, although its input is endless", () => {
    const script = "yes | { node t.mjs; echo code $? >&2; } | head -1";
    expect(shell(script, { cwd: toolThat(body) })).toMatchObject({ stdout: "y\n", stderr: "code 0\n" });
  });

  test.skipIf(!existsSync("/dev/full"))("says in one line that the disk is full", () => {
    const cwd = toolThat(body);
    expect(shell("seq 100000 | node t.mjs > /dev/full", { cwd })).toMatchObject({
      status: 1,
      stderr: "t: cannot write to standard output: no space left on device\n",
    });
    expect(shell("echo a | node t.mjs --to /dev/full", { cwd })).toMatchObject({
      status: 1,
      stderr: "t: cannot write '/dev/full': no space left on device\n",
    });
  });

  test("leaves the old file when the new one does not fit", () => {
    const cwd = toolThat(body);
    expect(shell("seq 100000 | (ulimit -f 8; node t.mjs --to out)", { cwd })).toMatchObject({
      status: 1,
      stderr: "t: cannot write 'out': file too large\n",
    });
    expectOutput(cwd, "old");
  });

  test("reads and writes pipes by their names", () => {
    const script = "mkfifo pipe; cat pipe & node t.mjs --from <(echo a) --to pipe; wait; test -p pipe";
    expect(shell(script, { cwd: toolThat(body) })).toEqual({ status: 0, stdout: "a\n", stderr: "" });
  });

  test("may read the file that it replaces", () => {
    const cwd = toolThat(body);
    const script = "seq 100000 > out; node t.mjs --from out --to out; seq 100000 | cmp - out";
    expect(shell(script, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  });
});

describe.each([
  ["waits", "await sleep(60_000);"],
  ["waits with its signal", "await sleep(60_000, undefined, { signal: this.cli.signal });"],
  ["pipes with its signal", "this.cli.signal; from.stream().pipe(to.stream());"],
  ["returns at its signal", "const { signal } = this.cli; while (!signal.aborted) await sleep(5);"],
  ["reads with its signal", "this.cli.signal; await to.write(await from.text());"],
])("a run that %s", (_, wait) => {
  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("leaves the old file and no other at %s", async (signal) => {
    const cwd = toolThat(`await to.write("new"); setImmediate(() => console.log("ready")); ${wait}`);
    const [, end] = await signalled(cwd, [signal], ["--to=out"]);
    expect(end).toBe(signal === "SIGTERM" && wait.includes("signal") ? 143 : signal);
    expectOutput(cwd, "old");
  });
});

test.each([
  ["process.exit(0)", 1, "t: the run ended early, so 'out' is left as it was\n"],
  ["process.exit(4)", 4, "t: the run failed, so 'out' is left as it was\n"],
  ["return 4", 4, "t: the run failed, so 'out' is left as it was\n"],
  ["process.exitCode = 4", 4, "t: the run failed, so 'out' is left as it was\n"],
  ['setTimeout(() => { throw "late"; }); await sleep(60_000)', 1, expect.stringContaining("late")],
  [
    'process.kill(process.pid, "SIGTERM"); await sleep(60_000)',
    143,
    expect.stringContaining("t: interrupted, so 'out'"),
  ],
])("%s in a run loses the new file, and is no success", (ending, status, stderr) => {
  const cwd = toolThat(`await to.write("new"); ${ending};`);
  expect(shell("node t.mjs --to out; exit $?", { cwd })).toMatchObject({ status, stderr });
  expectOutput(cwd, "old");
});

test("a run that is cut short by the reader of stdout says that its file was not written", () => {
  const cwd = toolThat('await to.write("new"); for (;;) this.cli.stdout.write("line\\n");');
  expect(shell("set -o pipefail; node t.mjs --to out | head -1", { cwd })).toEqual({
    status: 1,
    stdout: "line\n",
    stderr: "t: the run ended early, so 'out' is left as it was\n",
  });
  expectOutput(cwd, "old");
});

test.each([
  ["", "new"],
  ["process.exit()", "new"],
  ["process.exitCode = 1", "old"],
  ['throw new Error("no")', "old"],
])("after parse, the end of the process decides: %j", (ending, expected) => {
  const cwd = toolThat("", `await new T().parseOrExit().get("to", OutputFile).write("new"); ${ending};`);
  shell("node t.mjs --to out", { cwd });
  expectOutput(cwd, expected);
});

test("/dev/stdout adds to the file that the shell has opened", () => {
  const cwd = toolThat('await to.write("new");');
  shell("node t.mjs --to /dev/stdout >> out", { cwd });
  expectOutput(cwd, "oldnew");
});

test("a run may write more files than it can hold open", () => {
  const cwd = toolThat(
    'const all = [...Array(300).keys()].map((n) => new OutputFile("f" + n)); for (const text of "ab") for (const file of all) await file.write(Buffer.from(text));',
  );
  expect(shell("ulimit -n 100; node t.mjs; cat f0 f299; ls -A | grep -c tmp", { cwd })).toMatchObject({
    stdout: "abab0\n",
    stderr: "",
  });
});

test("a signal ends a run that waits for the reader of a named pipe", async () => {
  const cwd = toolThat('console.log("ready"); await to.write("new");');
  shell("mkfifo pipe", { cwd });
  expect(await signalled(cwd, ["SIGTERM"], ["--to=pipe"])).toEqual(["ready\n", "SIGTERM"]);
});

test("under --json, the error of a signal has that signal's exit code", () => {
  const body = 'await to.write("new"); process.kill(process.pid, "SIGTERM"); await sleep(60_000);';
  const cwd = toolThat(body, "const t = new T(); t.cli.command({ json: true }); await t.feed();");
  const { stdout, stderr } = shell("node t.mjs --to out --json 2>&1 | cat", { cwd });
  expect(stdout + stderr).toContain('"exitCode":143');
});

test("a pipe is read only once, where a file starts again", () => {
  const cwd = toolThat("for await (const line of from.lines()) break; await to.write(await from.text());");
  expect(shell("node t.mjs --from out", { cwd }).stdout).toBe("old");
  for (const script of ["seq 9 | node t.mjs", "node t.mjs --from <(seq 100000)"])
    expect(shell(script, { cwd })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^t: cannot read '.*' again, as a pipe can be read only once\n$/),
    });
});

test("after parse, a field and a file that the program makes share their output", () => {
  const cwd = toolThat(
    "",
    'await new T().parseOrExit().get("to", OutputFile).write("a"); await new OutputFile("out").write("b");',
  );
  shell("node t.mjs --to out", { cwd });
  expectOutput(cwd, "ab");
});
