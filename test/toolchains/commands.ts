import { execFile, spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");

/** npm tells its scripts about the project, which must not steer the npm that a test starts. */
const environment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package|lifecycle)|^NODE_ENV$/.test(name)),
);

const optionsFor = (cwd, env) => ({
  cwd,
  encoding: "utf8",
  timeout: 280_000,
  env: { ...environment, NO_COLOR: "1", ...env },
});

export function run(cwd, [program, ...args], env = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, optionsFor(cwd, env));
  return { status, stdout, stderr };
}

/** The same, for steps that run side by side. */
export const runLater = (cwd, [program, ...args], env = {}) =>
  new Promise((resolve) => {
    const child = execFile(program, args, optionsFor(cwd, env), (_error, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
  });

/** Runs a step that must succeed, and gives its output. */
export function must(cwd, command, env?) {
  const { status, stdout, stderr } = run(cwd, command, env);
  if (status !== 0) throw new Error(`${command.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}
