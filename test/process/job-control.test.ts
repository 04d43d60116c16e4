// Ctrl-C, Ctrl-D and Ctrl-Z in an interactive bash, with a shell script or npm between it and the tool.
import { describe, expect, test } from "vitest";
import { project } from "../compile/support.js";
import { lacks } from "../support.js";
import { terminal } from "./terminal.js";

const TOOL = `import { Env } from "clibind";
import { setTimeout as sleep } from "node:timers/promises";
class Tool extends Env {
  password = "";
  async run() {
    const { signal } = this.cli;
    console.log("waiting with", this.password.length);
    try {
      await sleep(60_000, 0, { signal });
    } finally {
      await sleep(300);
      console.log("tidied");
    }
  }
}
const tool = new Tool();
tool.cli.option("--password", { field: "password", secret: true, prompt: "Password" });
await tool.feed();`;

const FILES = {
  "tool.mjs": TOOL,
  "script.sh": "node tool.mjs\necho the script went on\n",
  "tsx.sh": `node --import ${import.meta.resolve("tsx")} tool.mjs\necho the script went on\n`,
  "package.json": JSON.stringify({ scripts: { start: "node tool.mjs" } }),
};

async function asked(command) {
  const cwd = project(FILES);
  const env = { PATH: process.env.PATH, HOME: cwd, PS1: "shell> ", npm_config_update_notifier: "false" };
  const session = terminal("exec bash --norc --noprofile", { cwd, env });
  await session.shows(/shell> /);
  session.press(`${command}\r`);
  await session.shows(/Password: /);
  return session;
}

async function endsWith({ press, shows }, code) {
  await shows(/Password: .*shell> $/s);
  press('echo "code $?"\r');
  await shows(new RegExp(`code ${code}\\b`));
}

test.skipIf(lacks("script"))(
  "under tsx, which loads the core a second time, Ctrl-C at a prompt stops the caller",
  async () => {
    const session = await asked("bash tsx.sh");
    session.press("\x03");
    await endsWith(session, 130);
    expect(session.screen()).not.toMatch(/waiting|went on/);
  },
);

describe.skipIf(lacks("script")).each(["node tool.mjs", "bash script.sh", "npm start --script-shell=bash"])(
  "%s",
  (command) => {
    test("after Ctrl-Z and fg the prompt goes on, and one Ctrl-C lets the run tidy up", async () => {
      const session = await asked(command);
      const { press, shows, screen } = session;
      press("hunt\x1a");
      await shows(/Stopped.*shell> /s);
      press("fg\r");
      await shows(/Stopped.*Password: /s);
      press("er2\r");
      await shows(/waiting with \D*(\d+m)?7/);
      press("\x03");
      await shows(/tidied.*shell> /s);
      await endsWith(session, 130);
      expect(screen()).not.toMatch(/hunt|er2|went on/);
    });

    test("Ctrl-C at a prompt stops the caller too", async () => {
      const session = await asked(command);
      session.press("\x03");
      await endsWith(session, 130);
      expect(session.screen()).not.toMatch(/waiting|went on/);
    });

    test("Ctrl-D at a prompt runs nothing", async () => {
      const session = await asked(command);
      session.press("\x04");
      await session.shows(/Password: .*shell> /s);
      expect(session.screen()).not.toContain("waiting");
    });
  },
);
