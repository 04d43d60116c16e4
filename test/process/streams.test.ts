import { describe, expect, test } from "vitest";
import { fixture, node, shell } from "./run.js";
import { tool } from "./script.js";

const wordy = fixture("wordy.mjs");

describe.each(["feed", "exit", "parseOrExit"])("under %s", (HOW) => {
  const options = { env: { HOW, TOOL: wordy } };

  test("help is whole through a slow pipe, and through a socket", () => {
    expect(shell('node "$TOOL" --help | (sleep 0.5; tail -n 1)', options).stdout).toBe("The end.\n");
    expect(node([wordy, "--help"], options)).toMatchObject({ status: 0, stdout: expect.stringMatching(/The end.\n$/) });
  });

  test("a closed pipe is no error", () => {
    expect(shell('set -o pipefail; node "$TOOL" --help | head -n 1', options)).toEqual({
      status: 0,
      stdout: "Usage: wordy [options]\n",
      stderr: "",
    });
  });

  test("a usage error exits with 2, and no stack trace", () => {
    expect(node([wordy, "--prot=1"], options)).toEqual({
      status: 2,
      stdout: "",
      stderr: "wordy: unknown option '--prot'. Did you mean '--port'?\nTry 'wordy --help'.\n",
    });
  });
});

test("parseOrExit returns when there is nothing to say", () => {
  expect(node([wordy, "--port=1"], { env: { HOW: "parseOrExit" } }).stdout).toBe("parsed 1\n");
});

test("feed sets the exit code only for the process's own arguments, and keeps one that run set", () => {
  expect(node([wordy, "--nope"], { env: { HOW: "own" } }).status).toBe(0);
  expect(node([wordy, "--set-code"]).status).toBe(5);
});

test("cli.stdout takes a closed pipe quietly too", () => {
  expect(shell('set -o pipefail; node "$0" --talk | head -n 1'.replace("$0", wordy))).toEqual({
    status: 0,
    stdout: "line\n",
    stderr: "",
  });
});

test("a config file may be a pipe", () => {
  const options = { env: { TOOL: wordy } };
  expect(shell('node "$TOOL" --config <(sleep 0.2; echo port = 1)', options).stdout).toBe("1\n");
  expect(shell('(sleep 0.2; echo port = 2) | node "$TOOL" --config /dev/stdin', options).stdout).toBe("2\n");
  expect(node([wordy, "--config=/dev/stdin"], { input: "port = 3" }).stdout).toBe("3\n");
});

test.each([
  ["", "0\tnote number 0\ttrue\n"],
  ["--json", '[{"id":0,"title":"not'],
])("cli.print %s ends quietly when the reader has gone", (flag, stdout) => {
  const line = `set -o pipefail; node ${fixture("rows.mjs")} 100000 ${flag} | head -c 21`;
  expect(shell(line)).toEqual({ status: 0, stdout, stderr: "" });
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
