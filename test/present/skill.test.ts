// `toSkill`, held to the Agent Skills specification.
import { Command, Env, lazy, Option, SubCommand } from "clibind/auto";
import { toSkill } from "clibind/docs";
import { expect, test } from "vitest";
import { parse } from "yaml";

/** Splits as the specification's own reader does, at the first two `---` wherever they are. */
const frontMatterOf = (skill) => parse(skill.split("---")[1]);

const toolWith = (settings) => {
  const tool = new Env();
  tool.cli.command(settings);
  return tool;
};

test("a skill says what the tool is for, how to call it, and what each command takes", async () => {
  /** Work with issues. */
  class Issue extends Env {
    @Option({ secret: true }) key = "sesame";
    /**
     * List issues.
     * @example hub issue list --limit 5
     */
    @SubCommand({ aliases: ["ls"] }) list(_options: { limit?: number }) {}
    @SubCommand({ hidden: true }) purge() {}
  }
  /** Work with Hub */
  @Command({ name: "hub", json: true, builtins: { config: false, showConfig: false, completion: false } })
  class Hub extends Env {
    @Option({ secret: true, env: "HUB_TOKEN", prompt: true }) token!: string;
    @Option({ secret: true, env: "HUB_DEBUG_KEY", hidden: true }) debugKey = "";
    @SubCommand() issue = lazy(async () => Issue);
  }
  expect(await toSkill(Hub)).toMatchInlineSnapshot(`
    "---
    name: hub
    description: "Work with Hub. Use when a task needs the hub command (issue)."
    ---

    # hub

    Work with Hub

    ## How to call it

    - Add \`--json\` to get results on stdout, and errors on stderr, as JSON.
    - A subcommand also takes the options of the commands above it, unless a note says otherwise.
    - Pass every value that a command needs. Without a terminal, a command that has to ask a question fails.
    - Add \`--no-input\` to be sure that it never waits for an answer.
    - \`--token\` is a secret. It is read from the environment variable \`HUB_TOKEN\`. Never print it or pass it as an argument.
    - \`--key\` is a secret. Never print it, and let the user set it.
    - Exit code 0 means success. After any other code, stderr says what went wrong.
    - Add \`--help\` to a command to see all that it takes.

    ## Commands

    ### hub

    \`\`\`text
    hub [options] --token <token> <command>
    Options:
      --token <token>  [required] [asked for] [env: HUB_TOKEN]
    General:
      -h, --help  show this help
      --no-input  never ask a question
      --json  write results and errors as JSON
    \`\`\`

    ### hub issue

    Work with issues.

    \`\`\`text
    hub issue [options] <command>
    Options:
      --key <key>
    \`\`\`

    ### hub issue list

    List issues.

    \`\`\`text
    hub issue list [options]
      [aliases: ls]
    Options:
      --limit <number>
    $ hub issue list --limit 5
    \`\`\`
    "
  `);
});

test.each([
  ["My_Tool.v2", "my-tool-v2"],
  ["--café--", "cafe"],
  ["北", "tool"],
  ["123", "123"],
  ["null", "null"],
  [`${"a".repeat(63)} b`, "a".repeat(63)],
])("the tool %s has the skill %s", async (name, expected) => {
  expect(frontMatterOf(await toSkill(toolWith({ name }))).name).toBe(expected);
});

test.each(["", 'a: b # "c" \\d', "one\n---\nname: other", "-----", "\x1b[1mbold\x1b[0m \x07", "😀".repeat(600)])(
  "the description %j gives valid front matter",
  async (description) => {
    const matter = frontMatterOf(await toSkill(toolWith({ name: "tool", description })));
    expect(matter).toEqual({ name: "tool", description: expect.stringMatching(/^.{1,1024}$/) });
    expect(matter.description).toMatch(/Use when a task needs the tool command\.$|😀…$/);
  },
);

test("a large tool stays under 500 lines, and still names each command", async () => {
  const tool = toolWith({ name: "big" });
  for (let index = 0; index < 200; index++) tool.cli.subCommand(`do${index}`, `Does ${index}.`, () => {});
  const skill = await toSkill(tool);
  expect(skill.split("\n").length).toBeLessThan(500);
  expect(skill).toContain("- `big do199 [options]`: Does 199.");
});

test("it advises --json only where a command has that", async () => {
  @Command({ json: true })
  class List extends Env {}
  class Tool extends Env {
    @SubCommand() list = List;
  }
  expect(await toSkill(Tool)).toContain("Add `--json`, to the commands that take it, to get");
  expect(await toSkill(toolWith({}))).not.toMatch(/--json|--no-input/);
});
