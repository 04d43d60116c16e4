import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Env, UsageError } from "clibind";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Ship } from "../sources/ship.js";
import { feed, folder, parse } from "../support.js";

const RUNS = { seed: 4, numRuns: 1000 };

/** Parses with one config file, in a folder that all runs of a test share. */
function reader() {
  const cwd = folder();
  const read = (name, content, argv = [], Tool = Ship) => {
    writeFileSync(join(cwd, name), content);
    return parse(Tool, [...argv, "--config", name], { cwd });
  };
  return { cwd, read };
}

const tricky = fc.string({ unit: fc.constantFrom(..."ab \"'#;=:[]-\\,\t\u00a0é😀"), maxLength: 7 });
const valuesOf = (ship) => ({ ...ship, up: undefined, steps: ship.cli.selected.steps });

test.each(["ini", "json"])("--show-config=%s reads back to the same values", async (format) => {
  const { cwd, read } = reader();
  const text = format === "ini" ? tricky : fc.oneof(tricky, fc.string({ unit: "binary" }));
  const attached = (name, values) => values.map((value) => [`--${name}=${value}`]);
  const option = fc.oneof(
    attached("name", text),
    attached("host", text),
    attached("trace", text),
    attached("log.level", text),
    attached(
      "port",
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n.toExponential()),
    ),
    attached(
      "define",
      fc.tuple(tricky, fc.nat()).map(([key, n]) => `k${key.replaceAll("=", "")}=${n}`),
    ),
    attached(
      "data",
      text.map((item) => JSON.stringify(item.length % 2 ? item : { [item]: [1.5, null] })),
    ),
    attached(
      "out",
      tricky.map((name) => `dir/${name}`),
    ),
    fc.tuple(text, fc.integer()).map(([name, n]) => [`--peer=${name}`, String(n)]),
    fc
      .constantFrom(
        "-n",
        "-vv",
        "--no-color",
        "--trace",
        "--mask=1e3",
        "--wait=1.5s",
        "--big=1e30",
        "--since=2030-01-31T09:30",
        "--point 1 -2",
      )
      .map((words) => words.split(" ")),
  );
  let whole = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(option, { maxLength: 6 }),
      fc.array(text, { maxLength: 2 }),
      fc.boolean(),
      async (options, files, inUp) => {
        const argv = [...options.flat(), ...(inUp ? ["up", "--steps=2"] : ["--", ...files])];
        const { stdout } = await feed(Ship, [`--show-config=${format}`, ...argv], { cwd });
        const again = read(`c.${format}`, stdout, inUp ? ["up"] : []);
        if (stdout.includes("INI cannot hold")) return;
        whole++;
        expect(valuesOf(again)).toEqual(valuesOf(parse(Ship, argv, { cwd })));
      },
    ),
    RUNS,
  );
  expect(whole).toBeGreaterThan(900);
});

const token = fc.constantFrom(
  ..."=:#;'\"[]-\\ \t\n\n\r!.1é",
  " # ",
  "\\u00",
  "--",
  "[--]",
  "name",
  "port",
  "peer",
  "define",
  "up",
  "log",
  "level",
  "no-color",
  "-n",
  "-p",
  "config",
  "help",
);

test.each(["c.ini", "c.properties"])("any %s ends in values or a UsageError that names a line", (name) => {
  const { read } = reader();
  const content = fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit: token, maxLength: 12 }) },
    { weight: 1, arbitrary: fc.uint8Array() },
  );
  fc.assert(
    fc.property(content, fc.constantFrom(Ship, Env), (bytes, Tool) => {
      try {
        expect(read(name, bytes, [], Tool).cli.options).toBeInstanceOf(Map);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        for (const { origin } of error.problems) expect(origin).toMatchObject({ file: name, line: expect.any(Number) });
      }
    }),
    { ...RUNS, numRuns: 4000 },
  );
});

test("any string, escaped as .properties requires, reads back", () => {
  const { read } = reader();
  const escaped = (text) =>
    text.replace(/[^!-[\]-~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}\\\n  `);
  fc.assert(
    fc.property(fc.oneof(tricky, fc.string({ unit: "binary" })), (text) => {
      expect(read("c.properties", `name = ${escaped(text)}`).name).toBe(text);
    }),
    RUNS,
  );
});

test("the JSON reader accepts just what JSON.parse accepts, and trailing commas", () => {
  const { read } = reader();
  const soup = fc.string({
    unit: fc.constantFrom(...'{}[],:" \n\\-0.e1u', '"a"', '"a":', "true", "null"),
    maxLength: 8,
  });
  const outcome = (parser) => {
    try {
      return JSON.stringify(parser() ?? null);
    } catch {
      return "refused";
    }
  };
  fc.assert(
    fc.property(soup, (text) => {
      const json = `{"data": [${text}]}`;
      fc.pre(!/e-?\d{3}/.test(text));
      const strict = json.replace(/("(?:[^"\\]|\\.)*")|(?<![[{,]\s*),(?=\s*[\]}])/g, "$1");
      expect(outcome(() => read("c.json", json).data)).toBe(outcome(() => JSON.parse(strict).data));
    }),
    { ...RUNS, numRuns: 4000 },
  );
});
