// The scaffolder sample, through invoke and as a process.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Create } from "../../samples/create/create.js";
import { CLIBIND, ROOT } from "../process/run.js";
import { terminal } from "../process/terminal.js";
import { feed, folder, lacks } from "../support.js";

const manifestIn = (...path) => JSON.parse(readFileSync(join(...path, "package.json"), "utf8"));

test("the variants that are offered depend on the framework", async () => {
  const cwd = folder();
  const answers = ["vue", "next", "nuxt", "", ["test"]];
  const asked = [];
  const { code } = await feed(Create, "", { cwd, ask: (question) => asked.push(question) && answers.shift() });
  expect([code, asked[2].choices, asked[2].problem]).toEqual([
    0,
    ["typescript", "javascript", "nuxt"],
    expect.stringContaining("'next' is not one of"),
  ]);
  expect(manifestIn(cwd, "vue-app")).toEqual({
    name: "vue-app",
    description: "vue with nuxt",
    scripts: { test: "vitest" },
  });
});

test("every question has an option, which is checked too", async () => {
  const world = { cwd: folder(), ask: () => expect.unreachable() };
  await feed(Create, "shop --framework react --variant next --features lint,test", world);
  expect(Object.keys(manifestIn(world.cwd, "shop").scripts)).toEqual(["lint", "test"]);
  expect(await feed(Create, "--framework vue --variant next", world)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("the variants of vue are typescript, javascript, nuxt"),
  });
});

test("with nobody to ask, the defaults stand, and an existing folder is left alone", async () => {
  const cwd = folder();
  expect((await feed(Create, "", { cwd })).stdout).toBe(`created ${join(cwd, "vanilla-app")}\n`);
  expect(await feed(Create, "", { cwd })).toMatchObject({ code: 1, stderr: expect.stringContaining("exists already") });
});

test.skipIf(lacks("script"))("on a terminal, it asks with arrow keys", async () => {
  const cwd = folder();
  const command = `"${process.execPath}" "${CLIBIND}" run "${ROOT}/samples/create/main.ts"; echo "code $?"`;
  const { press, shows } = terminal(command, { cwd, env: { PATH: process.env.PATH } });
  for (const [question, keys] of [
    [/Framework/, "\x1b[B\x1b[B\r"],
    [/Variant.*next/s, "\x1b[A\r"],
    [/Folder/, "shop\r"],
    [/Features/, "\x1b[B \r"],
  ]) {
    await shows(question);
    press(keys);
  }
  await shows(/created .*shop\s+code 0/);
  expect(manifestIn(cwd, "shop")).toEqual({
    name: "shop",
    description: "react with next",
    scripts: { format: "prettier --write ." },
  });
});
