import { Env, lazy, Option, Positional, SubCommand, types } from "clibind";
import { expect, test } from "vitest";
import { feed } from "../support.js";

class Add extends Env {
  @Option("-f", "fetch it") fetch = false;
  @Positional({ complete: async (prefix, env) => [`${prefix}${env.cli.parent(Tool).region}`] }) name!: string;
  @Positional({ type: types.directory }) into!: string;
}
class Remote extends Env {
  @SubCommand("add", "add one") add = lazy(async () => Add);
}
class Tool extends Env {
  @Option("-c", "when to paint\nmore", { choices: ["always", "never"] }) color = "never";
  @Option({ choices: ["a", "b"], separator: "," }) kinds: string[] = [];
  @Option() region = "eu";
  @Option() jobs = 1;
  @Option() cache = true;
  @Option({ hidden: true }) covert = false;
  @Option() callback() {
    expect.unreachable();
  }
  @SubCommand("remote", "manage remotes") remote = Remote;
  @SubCommand({ hidden: true }) repair() {}
  override run() {
    expect.unreachable();
  }
}

const ask = async (shell, ...words) => (await feed(Tool, ["--completion", "__complete", shell, ...words])).stdout;

test.each([
  [["re"], "words", ["remote\tmanage remotes"]],
  [["--col"], "words", ["--color\twhen to paint"]],
  [["--cov"], "words", []],
  [["--no-"], "words", ["--no-cache"]],
  [["--color", ""], "words", ["always", "never"]],
  [["--color=ne"], "words", ["--color=never"]],
  [["-cal"], "words", ["-calways"]],
  [["--kinds", "a,"], "words", ["a,a", "a,b"]],
  [["--jobs", ""], "words", []],
  [["--config", ""], "file", []],
  [["--callback", "--jobs=bad", "--nope", "remote", ""], "words", ["add\tadd one"]],
  [["remote", "add", "--f"], "words", ["--fetch\tfetch it"]],
  [["remote", "add", "--region", "us", "x-"], "words", ["x-us"]],
  [["remote", "add", "n", ""], "directory", []],
  [["remote", "add", "--", "--f"], "words", ["--feu"]],
  [["help", "remote", "a"], "words", ["add\tadd one"]],
])("completes %j", async (words, paths, offers) => {
  const [first, , ...rest] = (await ask("fish", ...words)).slice(0, -1).split("\n");
  expect([first, rest]).toEqual([paths, offers]);
});

test("sends bash only the part that it replaces", async () => {
  expect(await ask("bash", "tool --color=ne", "ne")).toBe("words\n\nnever\n");
  expect(await ask("bash", "tool remote add --region 'u $' a\\ b:", "")).toBe("words\n\nu\\ \\$\n");
});

test("prints a script that holds no description, and only for a known shell", async () => {
  for (const shell of ["bash", "zsh", "fish"]) {
    const { stdout } = await feed(Tool, ["--completion", shell]);
    expect(stdout).toContain(`__complete ${shell}`);
    expect(stdout).not.toMatch(/paint|\beval /);
  }
  expect(await feed(Tool, "--completion csh")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("not one of bash, zsh, fish"),
  });
});

test.each([
  [{ SHELL: "/usr/bin/zsh" }, "zsh"],
  [{ SHELL: "/bin/bash", PSModulePath: "/modules" }, "bash"],
  [{ SHELL: "C:\\Git\\bash.exe" }, "bash"],
  [{ SHELL: "/bin/fish" }, "fish"],
  [{ SHELL: "/bin/bash", NU_VERSION: "0.111.0" }, "nushell"],
  [{ PSModulePath: "C:\\Modules" }, "powershell"],
])("without a shell's name, %o gets the script for %s", async (env, shell) => {
  expect(await feed(Tool, "--completion", { env })).toEqual(await feed(Tool, ["--completion", shell]));
});

test.each([{}, { SHELL: "/bin/tcsh" }])("under %o the shell has to be named", async (env) => {
  expect(await feed(Tool, "--completion", { env })).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining("--completion: cannot tell which shell you use. Add one of bash, zsh, fish"),
  });
});

test("the shell's name is not taken for a subcommand or for the last positional", async () => {
  class Shells extends Env {
    @Positional({ last: true }) target = "";
    @SubCommand() fish() {}
  }
  const { stdout } = await feed(Shells, "--completion fish", { env: { SHELL: "/bin/zsh" } });
  expect(stdout).toContain("complete -c");
});
