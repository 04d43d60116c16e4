// `cli.ask` on a real pseudo-terminal, with the built-in prompts and with clack.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder, lacks } from "../support.js";
import { fixture, node, ROOT } from "./run.js";
import { terminal } from "./terminal.js";

const [DOWN, ENTER, CTRL_C, CTRL_D] = ["\x1b[B", "\r", "\x03", "\x04"];
const [HIDE_CURSOR, SHOW_CURSOR] = ["\x1b[?25l", "\x1b[?25h"];

/** Runs the fixture with these steps. `ends` waits for its exit code, and expects the terminal to be as it was. */
function start(PROMPTER, steps, { env = {}, before = "" } = {}) {
  const cwd = folder();
  const tool = `${before} "${process.execPath}" "${fixture("questions.mjs")}" ${steps}`;
  const { press, shows, screen } = terminal(
    `trap : INT; was=$(stty -g); ${tool}; echo "code $?"; [ "$was" = "$(stty -g)" ] && echo restored; echo finished`,
    { cwd, env: { PATH: process.env.PATH, PROMPTER, ...env } },
  );
  async function answer(question, keys) {
    await shows(question);
    press(keys);
  }
  async function ends(code, results?) {
    await shows(/finished/);
    expect(screen()).toMatch(new RegExp(`code ${code}\\s+restored`));
    expect(screen().lastIndexOf(SHOW_CURSOR)).toBeGreaterThanOrEqual(screen().lastIndexOf(HIDE_CURSOR));
    if (results) expect(screen()).toContain(JSON.stringify(results));
  }
  return { cwd, answer, ends, shows, screen };
}

describe.skipIf(lacks("script"))("on a terminal", () => {
  describe.each(["built-in", "clack", "direct"])("after a question by the %s prompter", (prompter) => {
    test.each(["iterate", "data", "pipeline"])("stdin can be read (%s)", async (reader) => {
      const { answer, ends } = start(prompter, `name port ${reader}`);
      await answer(/Name/, `ann${ENTER}`);
      await answer(/Port/, `8${ENTER}`);
      await answer(/reading/, `one${ENTER}two${ENTER}${CTRL_D}`);
      await ends(0, ["ann", 8, "one\ntwo\n"]);
    });
  });

  describe.each(["built-in", "clack"])("the %s prompter", (prompter) => {
    test.each(["iterate", "data", "pipeline"])("loses no line that was typed ahead (%s)", async (reader) => {
      const { answer, ends, screen } = start(prompter, `name token ${reader}`);
      await answer(/Name/, `ann${ENTER}hunter2${ENTER}one${ENTER}`);
      await answer(/reading/, `two${ENTER}${CTRL_D}`);
      await ends(0, ["ann", 7, "one\ntwo\n"]);
      expect(screen()).not.toContain("hunter");
    });

    test("passes on a Ctrl-D that was typed ahead", async () => {
      const { answer, ends } = start(prompter, "name iterate");
      await answer(/Name/, `ann${ENTER}one${ENTER}${CTRL_D}`);
      await ends(0, ["ann", "one\n"]);
    });

    test("lets the process end although lines are left over", async () => {
      const { answer, ends } = start(prompter, "name");
      await answer(/Name/, `ann${ENTER}more${ENTER}`);
      await ends(0, ["ann"]);
    });

    test("shows why an answer is refused, hides a secret, and takes Enter at a confirmation as no", async () => {
      const { answer, ends, screen } = start(prompter, "port token sure");
      await answer(/Port/, `0${ENTER}`);
      await answer(/below the minimum, 1.*Port/s, ENTER);
      await answer(/Token/, `hunter2${ENTER}`);
      await answer(/Sure\?/, ENTER);
      await ends(0, [80, 7, false]);
      expect(screen()).not.toContain("hunter");
    });

    test("draws on stderr while stdout is piped", async () => {
      const { answer, ends, cwd } = start(prompter, "together sure | cat > out");
      await answer(/Name/, `ann${ENTER}`);
      await answer(/Port/, ENTER);
      await answer(/Sure/, `y${ENTER}`);
      await ends(0);
      expect(readFileSync(join(cwd, "out"), "utf8")).toBe('[["ann",80],true]\n');
    });

    test.each([
      ["Ctrl-C", "together", CTRL_C],
      ["Ctrl-C", "token", `abc${CTRL_C}`],
      ["Ctrl-C", "region", CTRL_C],
      ["Ctrl-D", "name", CTRL_D],
      ["Ctrl-D", "extras", CTRL_D],
      ["Ctrl-D", "sure", CTRL_D],
    ])("cancels at %s (%s)", async (_key, step, keys) => {
      const { answer, ends, screen } = start(prompter, step);
      await answer(/Name|Token|Region|Extras|Sure/, keys);
      await ends(130);
      expect(screen()).not.toMatch(/Port|Error/);
    });

    test.each(["pid region", "listen pid region"])("ends quietly at SIGTERM (%s)", async (steps) => {
      const { shows, ends, screen } = start(prompter, steps);
      await shows(/asia/);
      process.kill(Number(/pid (\d+)\./.exec(screen())[1]), "SIGTERM");
      await ends(143);
      expect(screen()).not.toContain("Error");
    });
  });

  test("the built-in list does not take its default after the arrow keys", async () => {
    const { answer, ends } = start("built-in", "region");
    await answer(/3\) asia.*\[eu\]: /s, DOWN + DOWN + ENTER);
    await answer(/arrow keys do not choose.*\[eu\]: /s, `3${ENTER}`);
    await ends(0, ["asia"]);
  });

  test("clack chooses with the arrow keys and the space bar", async () => {
    const { answer, ends } = start("clack", "region extras");
    await answer(/asia/, DOWN + DOWN + ENTER);
    await answer(/docs/, `${DOWN}${DOWN} ${ENTER}`);
    await ends(0, ["asia", ["lint", "docs"]]);
  });

  test("clack's list with nothing ticked is empty, whatever its default", async () => {
    const { answer, ends } = start("clack", "extras");
    await answer(/docs/, ` ${ENTER}`);
    await ends(0, [[]]);
  });

  test.each([
    ["under CI", { env: { CI: "1" } }],
    ["in a pipe", { before: "echo 9 |" }],
  ])("%s the prompter is not called", async (_where, how) => {
    const { ends, screen } = start("direct", "port", how);
    await ends(0, [80]);
    expect(screen()).not.toContain("Port");
  });
});

describe.each([
  ["tool.mjs", 'import { Env } from "clibind"; import { clack } from "clibind/clack";'],
  ["tool.cjs", 'const { Env } = require("clibind"); const { clack } = require("clibind/clack");'],
])("clibind/clack in %s", (file, imports) => {
  const program = `${imports}
    const tool = new (class extends Env { async run() { console.log(await this.cli.ask("Name", { default: "x" })); } })();
    tool.cli.command({ prompter: clack });
    tool.feed(undefined, { stdin: Object.assign(process.stdin, { isTTY: true, setRawMode() {} }), stderr: Object.assign(process.stderr, { isTTY: true }) });`;

  test("asks", () => {
    const type = file.endsWith(".mjs") ? "module" : "commonjs";
    expect(node([`--input-type=${type}`, "-e", program], { input: "ann\n" })).toMatchObject({
      status: 0,
      stdout: "ann\n",
    });
  });

  test("says in one line that @clack/prompts is missing, but only at a question", () => {
    const cwd = folder({ [file]: program });
    for (const name of ["dist", "package.json"])
      cpSync(join(ROOT, name), join(cwd, "node_modules/clibind", name), { recursive: true });
    expect(node([file], { cwd, env: { CI: "1" } })).toMatchObject({ status: 0, stdout: "x\n" });
    expect(node([file], { cwd, env: { NO_COLOR: "1" } })).toMatchObject({
      status: 1,
      stderr: "tool: clibind/clack needs the package @clack/prompts, version 1. Run: npm install @clack/prompts@1\n",
    });
  });
});
