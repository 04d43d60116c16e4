import { Command, DefinitionError, Env, Option, Positional, presets, SubCommand, types, UsageError } from "clibind";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Ship } from "../sources/ship.js";
import { feed, folder, host, parse } from "../support.js";

const RUNS = { seed: 3, numRuns: 1500 };
const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.constantFrom("--", "-", "--name", "-n", "-1", "=", "@x", "help", "up", "a b", "'", "\\"),
);

test("any values, written out as a command line, bind back to themselves", () => {
  const values = fc.record({
    name: text,
    port: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    dryRun: fc.boolean(),
    verbose: fc.nat(5),
    host: fc.array(text, { minLength: 1 }),
    mask: fc.maxSafeInteger(),
    wait: fc.maxSafeNat(),
    big: fc.bigInt(),
    since: fc.date({ noInvalidDate: true }),
    data: fc
      .jsonValue()
      .map((value) =>
        JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "number" ? (item % 1000) + 0 : item))),
      ),
    files: fc.array(text),
  });
  fc.assert(
    fc.property(values, fc.boolean(), (given, asString) => {
      const argv = [
        `--name=${given.name}`,
        ...["-p", given.port.toExponential(), given.dryRun ? "-n" : "--no-dry-run", ...Array(given.verbose).fill("-v")],
        ...given.host.map((host) => `--host=${host}`),
        ...[
          "--mask",
          types.hex.format(given.mask),
          "--wait",
          types.duration.format(given.wait),
          "--big",
          String(given.big),
        ],
        ...[`--since=${given.since.toISOString()}`, `--data=${JSON.stringify(given.data)}`, "--", ...given.files],
      ];
      const quoted = argv.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
      expect(parse(Ship, asString ? quoted : argv)).toMatchObject(given);
    }),
    RUNS,
  );
});

const DIALECTS = [
  {},
  presets.gnu,
  presets.cliop,
  { order: "options-first", repeat: "error", assign: ":=", responseFiles: true },
  { ignore: ["unknown-option", "invalid-value", "missing-value", "unexpected-argument"] },
];
const NAMES = [
  "name",
  "port",
  "dry-run",
  "no-dry-run",
  "verbose",
  "no-color",
  "trace",
  "host",
  "peer",
  "point",
  "define",
  "mask",
  "wait",
  "big",
  "since",
  "data",
  "out",
  "log.level",
  "steps",
  "config",
  "show-config",
  "completion",
  "help",
  "many",
  "json",
  "pin",
  "p",
  "",
];
const piece = fc.oneof(
  text,
  fc.constantFrom("1", "a=1", "true", "json", "bash", "__complete", "down", "run", "wrap", "list"),
);
const word = fc.oneof(
  piece,
  fc
    .tuple(fc.constantFrom("--", "--", "-", ""), fc.constantFrom(...NAMES), fc.option(piece, { freq: 2 }))
    .map(([dashes, name, value]) => dashes + name + (value === null ? "" : `=${value}`)),
  fc.string({ unit: fc.constantFrom(..."pnvDhx=1"), maxLength: 4 }).map((letters) => `-${letters}`),
);

class Wrap extends Env {
  @Option("#1 --pin=", { secret: true, type: Number }) pin?: number;
  @Positional({ passthrough: true }) args: string[] = [];
}
class Listing extends Env {
  @Option({ nargs: [2, 3] }) many: string[] = [];
  @Positional({ type: [[Number, String]] }) pairs = [];
}

test("any words at all end in bound values or a UsageError", async () => {
  const cwd = folder({ x: "--name\n@y", y: "@x" });
  const tools = DIALECTS.flatMap((settings) => {
    @Command(settings)
    class Tool extends Ship {
      @Option("--json", { value: "json", conflicts: ["name"] }) format = "text";
      @SubCommand() wrap = Wrap;
      @SubCommand("run", { nargs: [1, 2] }) go() {}
    }
    class WithDefault extends Tool {
      @SubCommand({ default: true }) list = Listing;
    }
    return [Tool, WithDefault];
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...tools), fc.array(word, { maxLength: 6 }), async (Tool, argv) => {
      const tool = new Tool();
      const before = { ...tool };
      try {
        const { cli } = tool.parse(argv, host({ cwd }));
        for (const name of [...cli.options.keys(), ...NAMES]) tool.get(name);
        expect([tool.port, tool.mask, tool.verbose].every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        expect(error.problems.length).toBeGreaterThan(0);
        expect({ ...tool }).toEqual(before);
      }
      expect([0, 2]).toContain((await feed(Tool, argv, { cwd })).code);
    }),
    { ...RUNS, numRuns: 6000 },
  );
});

test("any spec string is a declaration or a DefinitionError", () => {
  const spec = fc.string({ unit: fc.constantFrom(..."--ab=?+#1$[] /,\t😀"), maxLength: 10 });
  fc.assert(
    fc.property(spec, fc.constantFrom("", 0, false, []), (text, initial) => {
      class Tool extends Env {
        @Option(text) field = initial;
      }
      try {
        expect(new Tool().usage()).toMatch(/^Options:$/m);
      } catch (error) {
        expect(error).toBeInstanceOf(DefinitionError);
      }
    }),
    RUNS,
  );
});
