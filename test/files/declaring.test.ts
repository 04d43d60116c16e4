// InputFile and OutputFile as the types of fields: with each source and each kind of command, and in what clibind prints.
import { join } from "node:path";
import { Command, Env, Group, InputFile, Option, OutputFile, Positional, SubCommand } from "clibind/auto";
import { describe as describeTree, toJsonSchema } from "clibind/docs";
import { expect, test } from "vitest";
import { feed, folder, parse, refusal } from "../support.js";

const files = { "a.txt": "A", "sub/b.txt": "B" };

class Copy extends Env {
  @Option() @Env("FROM") from: InputFile = InputFile.stdin;
  @Option() to: OutputFile = OutputFile.stdout;

  override async run() {
    await this.to.write(await this.from.text());
  }
}

test.each([
  ["the default", [], {}, "typed"],
  ["the command line", ["--from", "a.txt"], {}, "A"],
  ["a dash", ["--from", "-"], { env: { FROM: "a.txt" } }, "typed"],
  ["an environment variable", [], { env: { FROM: "sub/b.txt" } }, "B"],
  ["a config file, from its own folder", ["--config", "sub/c.ini"], {}, "B"],
])("a file can come from %s", async (_, argv, world, expected) => {
  const result = await feed(Copy, argv, { stdin: "typed", files: { ...files, "sub/c.ini": "from = b.txt" }, ...world });
  expect(result).toMatchObject({ code: 0, stdout: expected, stderr: "" });
});

test("the name is as it was typed, unless that would not lead to the file", () => {
  const cwd = folder({ ...files, "sub/c.ini": "from = b.txt" });
  expect(parse(Copy, "--from ./a.txt", { cwd }).from.name).toBe("./a.txt");
  expect(parse(Copy, "--config sub/c.ini", { cwd }).from.name).toBe(join(cwd, "sub/b.txt"));
});

test("a source may give a file or its name", async () => {
  for (const from of ["a.txt", new InputFile("a.txt")]) {
    @Command({ sources: [{ name: "code", read: () => ({ from }) }] })
    class Sourced extends Copy {}
    expect(await feed(Sourced, [], { files })).toMatchObject({ stdout: "A", stderr: "" });
  }
});

test.each([
  ["--from nope", "--from: 'nope' is not an existing file"],
  ["--from sub", "--from: 'sub' is a directory, not a file"],
  ["--to sub", "--to: 'sub' is a directory, not a file"],
  ["--to new/", "--to: 'new/' is a directory, not a file"],
  ["--to nope/out", "--to: 'nope/out' cannot be written, as its folder does not exist"],
  ["--to a.txt/out", "--to: 'a.txt/out' cannot be written, as its folder does not exist"],
])("%s is refused before the run", (argv, message) => {
  expect(refusal(Copy, argv, { files })).toBe(`invalid-value: ${message}`);
});

test("a default is found from the host's folder, and is checked only if the run would use it", async () => {
  class Tool extends Env {
    @Option() manifest = new InputFile("a.txt");
    override async run() {
      this.cli.stdout.write(await this.manifest.text());
    }
  }
  expect((await feed(Tool, [], { files })).stdout).toBe("A");
  expect(refusal(Tool, [], { files: {} })).toBe("invalid-value: --manifest: 'a.txt' is not an existing file");
  for (const argv of ["--help", "--show-config", "--manifest -"])
    expect((await feed(Tool, argv, { files: {} })).code).toBe(0);
});

test("a flag's constant and an implied value are found from the host's folder too", async () => {
  class Tool extends Env {
    @Option() @Option("--first", { value: new InputFile("a.txt") }) from?: InputFile;
    @Option({ implies: { from: new InputFile("sub/b.txt") } }) second = false;
    override async run() {
      this.cli.stdout.write(await this.from.text());
    }
  }
  expect(await feed(Tool, "--first", { files })).toMatchObject({ stdout: "A", stderr: "" });
  expect(await feed(Tool, "--second", { files })).toMatchObject({ stdout: "B", stderr: "" });
});

test("files work in a group, a subcommand, a default subcommand and a method", async () => {
  class Sources {
    @Option() from?: InputFile;
  }
  class Show extends Env {
    @Group() sources = new Sources();
    override async run() {
      this.cli.stdout.write(await this.sources.from.text());
    }
  }
  class Tool extends Env {
    @SubCommand({ default: true }) show = Show;
    @SubCommand() async join(inputs: InputFile[], { to = OutputFile.stdout }: { to?: OutputFile }) {
      for (const input of inputs) await to.write(input.stream());
    }
  }
  for (const [argv, stdout] of [
    ["show --from a.txt", "A"],
    ["--from -", "typed"],
    ["join a.txt - sub/b.txt", "AtypedB"],
  ])
    expect(await feed(Tool, argv, { files, stdin: "typed" })).toMatchObject({ code: 0, stdout, stderr: "" });
});

test("only one field can read standard input", async () => {
  class Diff extends Env {
    @Positional() left: InputFile = InputFile.stdin;
    @Option() right: InputFile = InputFile.stdin;
    override async run() {
      this.cli.stdout.write((await this.left.text()) + (await this.right.text()));
    }
  }
  expect(refusal(Diff, "- --right -")).toMatch(/^conflict: .* cannot both read standard input$/);
  // Two defaults may be harmless, so they are refused only when the second is read.
  expect(await feed(Diff, [], { stdin: "typed" })).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining("cannot both read standard input"),
  });
});

test("help, Tab and the documents treat it as a file", async () => {
  expect((await feed(Copy, "--help")).stdout).toMatch(/--from <file> .*default: -/);
  expect((await describeTree(Copy)).options[0]).toMatchObject({ default: "-" });
  expect((await toJsonSchema(Copy)).properties.from).toMatchObject({ type: ["string", "null"] });
  const tab = (option) => feed(Copy, ["--completion", "__complete", "fish", option, ""], { files });
  expect((await tab("--from")).stdout).toBe((await tab("--config")).stdout);
});

test("--show-config reads back to the same files, and touches none", async () => {
  const cwd = folder(files);
  const { stdout } = await feed(Copy, "--from a.txt --to out.txt --show-config", { cwd });
  const again = parse(Copy, "--config c.ini", { files: { "c.ini": stdout } });
  expect([again.from.name, again.to.name]).toEqual([join(cwd, "a.txt"), join(cwd, "out.txt")]);
  expect(refusal(Copy, "--from out.txt", { cwd })).toMatch(/not an existing file/);
});

test("the name of a secret file is masked", async () => {
  class Tool extends Env {
    @Option({ secret: true }) key?: InputFile;
  }
  const refused = await feed(Tool, "--key hunter2", { files });
  const shown = await feed(Tool, "--key hunter2 --show-config", { files: { hunter2: "" } });
  expect([refused.code, shown.code]).toEqual([2, 0]);
  expect(refused.stderr + shown.stdout).not.toContain("hunter2");
});
