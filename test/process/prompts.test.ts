// Prompts on a real pseudo-terminal.
import { describe, expect, test } from "vitest";
import { folder, lacks } from "../support.js";
import { fixture, node } from "./run.js";
import { terminal } from "./terminal.js";

/** Runs the tool, then even after a Ctrl-C prints its exit code and whether the terminal echoes. */
const start = (env = {}) =>
  terminal(
    `trap : INT; "${process.execPath}" "${fixture("asking.mjs")}"; echo "code $?"; stty -a | grep -ow -- '-\\?echo'`,
    {
      cwd: folder(),
      env: { PATH: process.env.PATH, ...env },
    },
  );

describe.skipIf(lacks("script"))("on a terminal", () => {
  test("an answer can be edited, a secret is hidden, and a refused one is asked again", async () => {
    const { press, shows, screen } = start();
    await shows(/Name: /);
    press("oëx\x7f\x01Z");
    await shows(/Name: Zoë/);
    press("\x05 日本\r");
    await shows(/Password: /);
    press("hunter22\x7f\r");
    await shows(/Region\s+1\) eu\s+2\) us\s.*Type a number or a name \[eu\]: /s);
    press("moon\r");
    await shows(/'moon' is not one of eu, us\s.*Region/s);
    press("\r");
    await shows(/\["Zoë 日本",7,"eu"\]\s+code 0\s+echo/);
    expect(screen()).not.toContain("hunter");
  });

  test("pasted lines answer the next questions, and a secret among them is not shown", async () => {
    const { press, shows, screen } = start();
    await shows(/Name: /);
    press("ann\rhunter2\rus\r");
    await shows(/\["ann",7,"us"\]/);
    expect(screen()).not.toContain("hunter");
  });

  test("Ctrl-C exits with 130 and leaves the echo on", async () => {
    const { press, shows } = start();
    await shows(/Name: /);
    press("ann\r");
    await shows(/Password: /);
    press("abc\x03");
    await shows(/code 130\s+echo/);
  });

  test("Ctrl-D cancels, as Ctrl-C does", async () => {
    const { press, shows } = start();
    await shows(/Name: /);
    press("\x04");
    await shows(/code 130\s+echo/);
  });

  test("under CI nobody is asked", () => start({ CI: "true" }).shows(/^asking: --name is required.*code 2/s));
});

test("no prompt waits for input in a pipeline", () => {
  expect(node([fixture("asking.mjs")], { input: "ann\npw\n" })).toMatchObject({ status: 2, stdout: "" });
});
