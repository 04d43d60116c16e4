import { Command, Env, Option, Positional, SubCommand } from "clibind/auto";
import { toJsonSchema } from "clibind/docs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { config, feed, parse } from "../support.js";
import { casesOf, TYPE_NAMES } from "./typed-tools.js";

const FORMATS = ["ini", "json"];

test.each(TYPE_NAMES)("%s reads back from --show-config, or is not written at all", async (name) => {
  for (const { run, runWith, title, value, isSpellable, origin } of await casesOf(name)) {
    for (const format of FORMATS) {
      const shown = await run(`--show-config=${format}`);
      const back = await runWith(format, shown.stdout);
      const label = `${title}, as ${format}:\n${shown.stdout}`;
      const isWritten = /^given\b|^\[--\]|"(given|--)":/m.test(shown.stdout);
      // Only a source, or an implicit value, can give what no file can.
      const mayBeLost = /source|plugged|no argument/.test(origin) && (!isSpellable || /^function|lossy/.test(name));
      expect.soft(shown.stderr + back.stderr, label).toBe("");
      if (isWritten || !mayBeLost) expect.soft(back.value, label).toEqual(value);
    }
  }
});

/** What a command has after the printed settings have been read back. */
async function savedAndRead(Tool, path, argv, format, world = {}) {
  const { stdout } = await feed(Tool, [`--show-config=${format}`, ...path, ...argv], world);
  const [words, files] = config(stdout, `saved.${format}`);
  return { stdout, tool: parse(Tool, [...words, ...path], files) };
}

const formats = fc.constantFrom(...FORMATS);
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: 300, seed: 11 });

test("an option that a subcommand shares reads back for both commands, whatever their defaults", () => {
  const levels = fc.constantFrom(undefined, "info", "debug");
  const lists = fc.constantFrom([], ["a"], ["b", "a"]);
  const defaults = fc.record({ level: levels, tags: lists, loud: fc.boolean() });
  const lines = fc.subarray(["--level=warn", "--tags=c", "--no-tags", "--loud", "--no-loud"]);
  return check(defaults, defaults, lines, formats, async (outer, inner, argv, format) => {
    class Base extends Env {
      @Option() level?: string = outer.level;
      @Option() tags: string[] = outer.tags;
      @Option() loud: boolean = outer.loud;
    }
    class Sub extends Base {
      override level = inner.level;
      override tags = inner.tags;
      override loud = inner.loud;
    }
    class Tool extends Base {
      @SubCommand() sub = Sub;
    }
    const valuesOf = (tool) => [tool, tool.cli.selected].map(({ level, tags, loud }) => [level, tags, loud]);
    const { tool } = await savedAndRead(Tool, ["sub"], argv, format);
    expect(valuesOf(tool)).toEqual(valuesOf(parse(Tool, ["sub", ...argv])));
  });
});

test("the default that is shown for a shared option is that of the command that runs", async () => {
  class Base extends Env {
    @Option() level = "info";
  }
  class Sub extends Base {
    override level = "debug";
  }
  class Tool extends Base {
    @SubCommand() sub = Sub;
  }
  expect((await feed(Tool, "sub --show-config")).stdout).toBe("# level = debug  # default\n");
});

test("positionals go back to the same fields, or are commented out", () => {
  const rests = fc.constantFrom({ passthrough: true }, { afterDashes: true }, {});
  const lines = fc.array(fc.constantFrom("a", "b c", "--fast", "-x", "--", "--quiet"), { maxLength: 4 });
  const variables = fc.constantFrom({}, { MODE: "m" }, { MODE: "--" }, { SCRIPT: "s" });
  const files = fc.constantFrom("", "[--]\nf", "[--]\nf\ng\n--\nh");
  return check(rests, lines, variables, files, formats, async (rest, line, env, file, format) => {
    class Tool extends Env {
      @Option() quiet = false;
      @Positional({ env: "SCRIPT" }) script = "main";
      @Env("MODE") @Positional() mode = "plain";
      @Positional(rest) args: string[] = [];
    }
    const [words, { files }] = config(file);
    const first = await feed(Tool, [...words, ...line], { env, files });
    fc.pre(first.code === 0);
    const { stdout, tool } = await savedAndRead(Tool, [], [...words, ...line], format, { env, files });
    const isWritten = /^\[--\]|"--":/m.test(stdout);
    const valuesOf = ({ script, mode, args }) => [script, mode, args];
    expect(valuesOf(tool)).toEqual(isWritten ? valuesOf(first.env) : ["main", "plain", []]);
    if (!isWritten && format === "ini" && !stdout.includes("# [--]"))
      expect(valuesOf(first.env)).toEqual(valuesOf(tool));
  });
});

test("a list that several options fill keeps its order, or is left out", async () => {
  class Tool extends Env {
    @Option("--first", { value: "a" }) @Option("--second", { value: "b" }) steps: string[] = [];
  }
  const argv = ["--first", "--second", "--first"];
  expect((await savedAndRead(Tool, [], argv, "ini")).tool.steps).toEqual(["a", "b", "a"]);
  expect((await savedAndRead(Tool, [], argv, "json")).stdout).toBe("{}\n");
});

test("a map from code whose keys no argument can spell is left out", async () => {
  class Tool extends Env {
    @Option() empty: Map<string, string> = new Map([["", "a"]]);
    @Option() equals: Map<string, string> = new Map([["a=b", "c"]]);
    @Option({ separator: "," }) comma: Map<string, string> = new Map([["a", "b,c"]]);
    @Option({ implies: { empty: new Map([["", "b"]]) } }) preset = false;
  }
  for (const format of FORMATS) {
    for (const argv of [[], ["--preset"]])
      expect({ ...(await savedAndRead(Tool, [], argv, format)).tool }).toEqual({ ...parse(Tool, argv) });
  }
});

test("what the user passed to a custom type is written, even if the type is async or never returns the same value twice", async () => {
  let calls = 0;
  class Tool extends Env {
    @Option({ type: (text) => `${text}${++calls}` }) name?: string;
    @Option({ type: z.number().refine(async () => true) }) port?: number;
  }
  const [words, world] = config('{ "name": 1, "port": 80 }', "c.json");
  expect((await feed(Tool, [...words, "--show-config"], world)).stdout).toBe(
    "name = 1  # c.json:1\nport = 80  # c.json:1\n",
  );
  expect(calls).toBe(1);
});

test("a flag or counter without an initial value shows the default that it gets", async () => {
  class Tool extends Env {
    @Option() force!: boolean;
    @Option({ count: true }) verbose!: number;
    @Option() maybe?: boolean;
  }
  expect((await feed(Tool, "--show-config")).stdout).toBe(
    "# force = false  # default\n# verbose = 0  # default\n# maybe =  # not set\n",
  );
  expect(JSON.parse((await feed(Tool, "--show-config=json")).stdout)).toEqual({ force: false, verbose: 0 });
});

test("the JSON Schema has no default that would read back as another value", async () => {
  class Tool extends Env {
    @Option() plain = [/a/];
    @Option() caseless = [/a/i];
    @Option() pair: [string | number, string] = ["5", "a"];
  }
  const { plain, caseless, pair } = (await toJsonSchema(Tool)).properties;
  expect([plain.default, caseless.default, pair.default]).toEqual([["a"], undefined, undefined]);
});

describe.each([
  ["a pipe", false, "\0\x07\n\r\x1b\x7f\x9b\u2028\u202e\ud800"],
  ["a terminal", true, "\0\x07\n\r\x1b\x7f\x9b\u2028\u202e\ud800\xad\u200b\ufeff"],
])("to %s", (_, isTTY, unsafe) => {
  @Command({ undeclared: true })
  class Tool extends Env {
    @Option() name = "";
    @Option() labels = new Map<string, string>();
    @Positional() files: string[] = [];
  }

  test.each([..."\0\x07\n\r\x1b\x7f\x9b\u2028\u202e\ud800\xad\u200b\ufeff\t"].map((char) => [escape(char), char]))(
    "%s is never written if it is unsafe, and reads back from what can hold it",
    async (_, char) => {
      const text = `a${char}b`;
      const [words, { files }] = config(
        JSON.stringify({ name: text, labels: { [text]: text }, other: text, [text]: "v", "--": [text] }),
        "c.json",
      );
      for (const format of FORMATS) {
        const world = { files, stdout: { isTTY, write() {} } };
        const { stdout, tool } = await savedAndRead(Tool, [], words, format, world);
        const isLost = format === "ini" && unsafe.includes(char);
        expect(stdout.includes(text)).toBe(!unsafe.includes(char) && !(char === "\t" && format === "json"));
        expect([tool.name, tool.labels.get(text), tool.get("other"), tool.files[0]]).toEqual(
          isLost ? ["", undefined, undefined, undefined] : [text, text, text, text],
        );
      }
    },
  );
});
