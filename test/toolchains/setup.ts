import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");

/** npm tells its scripts about the project, which must not steer the npm that a test starts. */
const environment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package|lifecycle)|^NODE_ENV$/.test(name)),
);

export function run(cwd, [program, ...args], env = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    env: { ...environment, NO_COLOR: "1", ...env },
  });
  return { status, stdout, stderr };
}

/** Runs a step that must succeed, and gives its output. */
export function must(cwd, command, env?) {
  const { status, stdout, stderr } = run(cwd, command, env);
  if (status !== 0) throw new Error(`${command.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** A folder that is removed after the tests of the file. */
export function scratch() {
  const path = mkdtempSync(join(tmpdir(), "clibind-"));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

/** Copies the test project to `cwd`, and installs its toolchains and the packed package there. Gives the tarball. */
export function install(cwd) {
  cpSync(join(import.meta.dirname, "project"), cwd, { recursive: true });
  for (const file of ["accepted.ts", "rejected.ts"]) cpSync(join(ROOT, "test/types", file), join(cwd, file));
  must(ROOT, ["npm", "pack", "--pack-destination", cwd]);
  const tarball = readdirSync(cwd).find((file) => file.endsWith(".tgz"));
  must(cwd, ["npm", "install", `./${tarball}`]);
  return tarball;
}
