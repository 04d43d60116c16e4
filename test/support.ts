import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DefinitionError, UsageError } from "clibind";
import { invoke } from "clibind/testing";
import { expect, onTestFinished } from "vitest";

/** A folder with these files, removed when the test ends. */
export function folder(files = {}) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "clibind-")));
  onTestFinished(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

/** A host with no variables. `files` are put in a new working folder. */
export const host = ({ files, ...rest } = {}) => ({
  env: {},
  program: "tool",
  columns: 80,
  ...(files && { cwd: folder(files) }),
  ...rest,
});

export const parse = (Tool, argv = [], world = {}) => new Tool().parse(argv, host(world));

export const feed = (Tool, argv = [], world = {}) => invoke(Tool, argv, host(world));

/** The problems that parsing must find. */
export function problems(Tool, argv, world) {
  try {
    parse(Tool, argv, world);
  } catch (error) {
    if (error instanceof UsageError) return error.problems;
    throw error;
  }
  return expect.unreachable(`accepted: ${argv}`);
}

export const codes = (Tool, argv, world) => problems(Tool, argv, world).map(({ code }) => code);

/** Each problem as `code: message`, one to a line. */
export const refusal = (Tool, argv, world) =>
  problems(Tool, argv, world)
    .map(({ code, message }) => `${code}: ${message}`)
    .join("\n");

/** The message of the DefinitionError that the first use must throw. */
export function fault(Tool, argv = []) {
  try {
    parse(Tool, argv);
  } catch (error) {
    if (error instanceof DefinitionError) return error.message;
    throw error;
  }
  return expect.unreachable("the definition was accepted");
}

/** A world with one config file, and the words that name it. */
export const config = (content, name = "c.ini") => [["--config", name], { files: { [name]: content } }];

/** Whether tests that need a program should be skipped. In CI, a missing program fails them instead. */
export function lacks(program, probe = ["--version"], status = 0) {
  if (process.env.CI || spawnSync(program, probe).status === status) return false;
  console.warn(`Skipping the tests that need ${program}: it is not installed.`);
  return true;
}
