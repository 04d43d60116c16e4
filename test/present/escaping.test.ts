// No output lets an unsafe character through, wherever the text came from.
import { PassThrough } from "node:stream";
import { Command, Env, ExitError, Option, Positional, SubCommand, UsageError } from "clibind";
import { toMan, toMarkdown } from "clibind/docs";
import { describe, expect, test } from "vitest";
import { feed } from "../support.js";

const HARMFUL = {
  "a null": "\0",
  "a bell": "\x07",
  "a backspace": "\b",
  "a carriage return": "\r",
  "a form feed": "\f",
  "a code that clears the screen": "\x1b[2J",
  "a code that sets the title": "\x1b]0;title\x07",
  "a link that holds a control character": "\x1b]8;;http://a/\x9c\x07",
  "a delete": "\x7f",
  "an 8-bit code": "\x9b2J",
  "a line separator": "\u2028",
  "a bidirectional override": "\u202e",
  "a bidirectional isolate": "\u2066",
  "half a surrogate pair": "\ud800",
};
const INVISIBLE = { "a soft hyphen": "\xad", "a zero-width space": "\u200b", "a byte order mark": "\ufeff" };

/** A command with these settings, whose option `--name` has those. */
function toolWith(settings = {}, option = {}, run = (_cli) => {}) {
  @Command({ json: true, version: "1", ...settings })
  class Tool extends Env {
    @Option(option) name = "";
    override run() {
      return run(this.cli);
    }
  }
  return Tool;
}

const doing = (run) => toolWith({}, {}, run);
const throwing = (error) => doing(() => Promise.reject(error));

/** The places from which an author's text reaches a page. */
const ON_PAGES = {
  name: (text) => toolWith({ name: text, config: { discover: [{ user: "c.ini" }] } }),
  description: (text) => toolWith({ description: text }),
  "laid-out description": (text) => toolWith({ description: `List:\n  ${text}` }),
  usage: (text) => toolWith({ usage: text }),
  epilog: (text) => toolWith({ epilog: text }),
  example: (text) => toolWith({ examples: [text] }),
  explanation: (text) => toolWith({ examples: [["tool", text]] }),
  "env file": (text) => toolWith({ envFiles: [text] }),
  "translated heading": (text) => toolWith({ examples: ["tool"], messages: { en: { examples: text } } }),
  heading: (text) => toolWith({}, { heading: text }),
  placeholder: (text) => toolWith({}, { placeholder: text }),
  defaultText: (text) => toolWith({}, { defaultText: text }),
  pattern: (text) => toolWith({}, { pattern: new RegExp(`|${text.replace("[", "\\[")}`) }),
  advice: (text) => toolWith({}, { deprecated: text }),
  "description of a member": (text) => {
    class Tool extends Env {
      @Option("--name", text) name = "";
      @Positional({ placeholder: text }) file = "";
      @SubCommand("up", text) up() {}
    }
    return Tool;
  },
};

const asked = (Tool, answers) => {
  const stdin = Object.assign(new PassThrough(), { isTTY: true });
  stdin.write(answers);
  return [Tool, [], { stdin }];
};

/** Each gives a command, its arguments and a host. Their text comes out exactly in a pipe, unless it is harmful. */
const EXACT = {
  ...Object.fromEntries(
    Object.entries(ON_PAGES).map(([place, make]) => [`help: ${place}`, (text) => [make(text), ["--help"]]]),
  ),
  "help: file name of the program": (text) => [toolWith(), ["--help"], { program: text.replaceAll("/", "") }],
  "help: overridden usage()": (text) => [
    class extends Env {
      override usage = () => text;
    },
    ["--help"],
  ],
  "help: on stderr": (text) => [toolWith({ description: text, subcommandRequired: true, external() {} }), []],
  "version: number": (text) => [toolWith({ version: text }), ["--version"]],
  "version: name": (text) => [toolWith({ name: text }), ["--version"]],
  "error: name": (text) => [toolWith({ name: text }), ["--bad"]],
  "error: translated hint": (text) => [toolWith({ messages: { en: { tryHelp: text } } }), ["--bad"]],
  ...Object.fromEntries(
    Object.entries({
      ExitError: (text) => [throwing(new ExitError(text)), []],
      UsageError: (text) => [throwing(new UsageError(text)), []],
      warning: (text) => [toolWith({ messages: { en: { deprecated: text } } }, { deprecated: true }), ["--name=a"]],
      "print: string": (text) => [doing((cli) => cli.print(text)), []],
      "print: cell": (text) => [doing((cli) => cli.print([{ a: text }])), []],
      "print: list in a cell": (text) => [doing((cli) => cli.print([{ a: [text] }])), []],
      "print: key": (text) => [doing((cli) => cli.print({ [text]: 1 })), []],
      "print: key in a cell": (text) => [doing((cli) => cli.print({ a: new Map([[text, 1]]) })), []],
    }).flatMap(([place, make]) => [
      [place, make],
      [`${place}, as JSON`, (text) => [make(text)[0], [...make(text)[1], "--json"]]],
    ]),
  ),
};

/** A shell reads these, and needs the exact text. */
const FOR_SHELLS = {
  "Tab: candidate": (text) => [
    toolWith({}, { complete: () => [text] }),
    ["--completion", "__complete", "fish", "--name", ""],
  ],
  "completion script: name": (text) => [toolWith({ name: text }), ["--completion", "bash"]],
};

/** These are for a person wherever they go, so they always show what is invisible. */
const ALWAYS_SHOWN = {
  "error: quoted value": (text) => [toolWith({}, { choices: [""] }), ["--name", text]],
  "error: quoted value, as JSON": (text) => [toolWith({}, { choices: [""] }), ["--json", "--name", text]],
  "Tab: description": (text) => [
    toolWith({}, { complete: () => [{ value: "a", description: text }] }),
    ["--completion", "__complete", "fish", "--name", ""],
  ],
};

const ONLY_ON_TERMINALS = {
  "print: header": (text) => [doing((cli) => cli.print([{ [text]: 1 }])), []],
  "prompt: question": (text) => asked(toolWith({}, { prompt: text }), "a\n"),
  "prompt: problem": (text) =>
    asked(
      toolWith({ messages: { en: { notYesOrNo: text } } }, {}, (cli) => cli.confirm("Sure?")),
      "what\ny\n",
    ),
};

async function written(make, text, isTTY) {
  const [Tool, argv, world] = make(`a${text}z`);
  const stream = { isTTY, write() {} };
  const { stdout, stderr } = await feed(Tool, argv, {
    env: { NO_COLOR: "1" },
    stdout: stream,
    stderr: stream,
    ...world,
  });
  // Readline moves the cursor to draw a prompt, and ends the line with CRLF.
  return world?.stdin
    ? stderr.replace(/\p{Cc}\[\d*[GJ]|\r\n/gu, (code) => (code.endsWith("2J") ? code : ""))
    : stdout + stderr;
}

const isHarmful = (output) => /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u202e\u2066]/u.test(output);

/** The names of the texts for which the output is as `isWrong` says. */
async function failures(texts, outputFor, isWrong) {
  const wrong = [];
  for (const [name, text] of Object.entries(texts)) if (isWrong(await outputFor(text), text)) wrong.push(name);
  return wrong;
}

describe("on a terminal, nothing harmful or invisible is written", () => {
  test.each(Object.entries({ ...EXACT, ...ALWAYS_SHOWN, ...ONLY_ON_TERMINALS }))("%s", async (_place, make) => {
    const output = (text) => written(make, text, true);
    expect(await output("-plain-")).toContain("a-plain-z");
    expect(await failures(HARMFUL, output, isHarmful)).toEqual([]);
    expect(await failures(INVISIBLE, output, (all, text) => all.includes(text))).toEqual([]);
  });
});

describe("in a pipe, only what is harmful is escaped", () => {
  test.each(Object.entries({ ...EXACT, ...FOR_SHELLS }))("%s", async (_place, make) => {
    const output = (text) => written(make, text, false);
    expect(await failures(HARMFUL, output, isHarmful)).toEqual([]);
    expect(await failures(INVISIBLE, output, (all, text) => !all.includes(`a${text}z`))).toEqual([]);
  });

  test.each(Object.entries(ALWAYS_SHOWN))("%s still shows invisible characters as escapes", async (_place, make) => {
    const output = (text) => written(make, text, false);
    expect(await failures(HARMFUL, output, isHarmful)).toEqual([]);
    expect(await failures(INVISIBLE, output, (all, text) => all.includes(text))).toEqual([]);
  });
});

describe("a manual holds nothing harmful, and no colour", () => {
  const texts = { ...HARMFUL, colour: "\x1b[31m", link: "\x1b]8;;http://a/\x07" };
  // The formatter turns `\[u202E]` back into the character.
  const formatted = (page) => page.replace(/\\\[u(\w+)\]/g, (_, code) => String.fromCodePoint(parseInt(code, 16)));

  test.each(Object.entries({ ...ON_PAGES, version: (text) => toolWith({ version: text }) }))("%s", async (_, make) => {
    expect(await failures(texts, (text) => toMarkdown(make(`a${text}z`)), isHarmful)).toEqual([]);
    expect(await failures(texts, (text) => toMan(make(`a${text}z`)).then(formatted), isHarmful)).toEqual([]);
  });
});

test("help keeps the author's line breaks, colours and links", async () => {
  const styled =
    "\x1b[1;38:5:9mred\x1b[m \x1b]8;;http://a/\x07one\x1b]8;;\x07 \x1b]8;id=1;http://b/\x1b\\two\x1b]8;;\x1b\\";
  for (const isTTY of [true, false]) {
    expect(await written(EXACT["help: description"], `${styled}\r\n\tb\n`, isTTY)).toContain(`a${styled}\n    b\nz`);
    expect(await written(EXACT["help: overridden usage()"], `${styled}\n\t`, isTTY)).toBe(`a${styled}\n\tz\n`);
  }
});

test("the version keeps its line breaks, and loses its colours", async () => {
  expect(await written(EXACT["version: number"], "\x1b[1mb\x1b[0m\r\n", false)).toBe("tool ab\nz\n");
});

test("the name of the program's file cannot add a colour or a line to any page", async () => {
  const Tool = toolWith({ config: { discover: [{ user: "c.ini" }] } });
  for (const flag of ["--help", "--version"]) {
    const { stdout } = await feed(Tool, [flag], { program: "a\x1b[8m\nz" });
    expect([stdout.includes("a\\x1b[8m\\nz"), stdout.includes("\x1b")]).toEqual([true, false]);
  }
});

test("help is laid out by the width of the escapes", async () => {
  const { stdout } = await feed(toolWith({ description: "\x07\x07 ".repeat(40) }), ["--help"], { columns: 40 });
  expect(stdout).toContain(`\n${Array(4).fill("\\x07\\x07").join(" ")}\n`);
});
