// The filter sample, through invoke and as a process.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { Sift } from "../../samples/sift/sift.js";
import { CLIBIND, ROOT, shell } from "../process/run.js";
import { terminal } from "../process/terminal.js";
import { feed, folder, lacks } from "../support.js";

const SIFT = `"${process.execPath}" "${CLIBIND}" run "${ROOT}/samples/sift/main.ts"`;
const files = { "fruit.txt": "apple\nbanana\ncherry\n" };
const read = (...path) => readFileSync(join(...path), "utf8");

test("standard input is the default, and can be named among files", async () => {
  const world = () => ({ files, stdin: Readable.from(["mango\r\nfig"]) });
  expect(await feed(Sift, "g", world())).toMatchObject({ code: 0, stdout: "mango\nfig\n", stderr: "" });
  expect((await feed(Sift, "an fruit.txt -", world())).stdout).toBe("banana\nmango\n");
});

test("a file can be filtered in place", async () => {
  const cwd = folder(files);
  expect(await feed(Sift, "-v an fruit.txt -o fruit.txt", { cwd })).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect(read(cwd, "fruit.txt")).toBe("apple\ncherry\n");
});

test("a missing input is a usage error that leaves the output alone", async () => {
  const cwd = folder(files);
  expect(await feed(Sift, "an missing.txt -o fruit.txt", { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("'missing.txt' is not an existing file"),
  });
  expect(read(cwd, "fruit.txt")).toBe(files["fruit.txt"]);
});

test("a process ends quietly when the reader of its endless output has gone", () => {
  expect(shell(`yes | ${SIFT} y | head -n 2; echo "code \${PIPESTATUS[1]}"`)).toMatchObject({
    stdout: "y\ny\ncode 0\n",
    stderr: "",
  });
});

test("a process draws no bar when stderr is not a terminal", () => {
  const cwd = folder(files);
  expect(shell(`${SIFT} an fruit.txt -o out.txt`, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(read(cwd, "out.txt")).toBe("banana\n");
});

describe.skipIf(lacks("script"))("on a terminal", () => {
  async function screenOf(command, cwd = folder(files)) {
    const { shows, screen } = terminal(`${command}; echo "code $?"`, { cwd, env: { PATH: process.env.PATH } });
    await shows(/code 0\r\n/);
    return screen();
  }

  test("a bar on stderr goes from 0% to 100% of the bytes, and is then erased", async () => {
    const cwd = folder({ "fruit.txt": "açaí\n林檎\nbanana\n" });
    const screen = await screenOf(`${SIFT} an fruit.txt -o out.txt > stdout.txt`, cwd);
    expect(screen).toMatch(/\[-+\] 0%.*\[=+\] 100%/s);
    expect(screen.split("\x1b[2K").at(-1)).toBe("code 0\r\n");
    expect([read(cwd, "out.txt"), read(cwd, "stdout.txt")]).toEqual(["banana\n", ""]);
  });

  test.each([
    ["the lines go to the screen", `${SIFT} an fruit.txt`],
    ["the lines go to a pipe", `${SIFT} an fruit.txt | cat`],
    ["the input has no size", `cat fruit.txt | ${SIFT} an -o out.txt && cat out.txt`],
  ])("there is no bar when %s", async (_when, command) => {
    expect(await screenOf(command)).toBe("banana\r\ncode 0\r\n");
  });
});
