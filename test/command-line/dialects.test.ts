import { Command, Env, Option, Positional, presets, SubCommand } from "clibind";
import { expect, test } from "vitest";
import { codes, parse, refusal } from "../support.js";

class Base extends Env {
  @Option("-o", { aliases: ["--outfile"] }) output = "";
  @Option() outline = false;
  @Option("-old +O /O -é --级别") level = 0;
  @Option({ names: ["if"] }) input = "";
  @Positional() rest: string[] = [];
}

function withSettings(settings) {
  @Command(settings)
  class Tool extends Base {}
  return Tool;
}

test("matches any word as a name, exactly", () => {
  for (const argv of ["-old 4", "-old=4", "+O 4", "/O=4", "-é4", "--级别=4"]) expect(parse(Base, argv).level).toBe(4);
  expect(parse(Base, "if=a /Other +P iffy --outfile f -olde")).toMatchObject({
    input: "a",
    output: "lde",
    rest: ["/Other", "+P", "iffy"],
  });
  expect(codes(Base, "--outp=x --input=x")).toEqual(["unknown-option", "unknown-option"]);
});

test("abbreviates to a unique prefix, except --no- forms", () => {
  const Tool = withSettings({ abbreviations: true });
  expect(parse(Tool, "--outp=x --outl")).toMatchObject({ output: "x", outline: true });
  expect(refusal(Tool, "--out x")).toBe("ambiguous-option: '--out' is ambiguous: it could be --output, --outline");
  expect(codes(Tool, "--no-outl")).toEqual(["unknown-option"]);
  expect(codes(Tool, "-o --outl")).toEqual(["missing-value"]);
  expect(parse(Tool, "--hel").cli.request).toBe("help");
});

test("follows getopt under presets.gnu", () => {
  const Tool = withSettings(presets.gnu);
  for (const word of ["--outline", "--", "--help"]) expect(parse(Tool, ["-o", word]).output).toBe(word);
  expect(parse(Tool, "-o=x").output).toBe("=x");
});

test("takes other assignment characters", () => {
  const Tool = withSettings({ assign: ":=" });
  expect(parse(Tool, "/O:5 --output:c:/x=y")).toMatchObject({ level: 5, output: "c:/x=y" });
  expect(codes(withSettings({ assign: ":" }), "--output=x")).toEqual(["unknown-option"]);
});

test("sets declared options from name=value under bare", () => {
  expect(parse(withSettings({ bare: true }), "output=x outline=yes k=v")).toMatchObject({
    output: "x",
    outline: true,
    rest: ["k=v"],
  });
});

test("keeps undeclared options for get", () => {
  const tool = parse(withSettings({ undeclared: true }), "-xo f --size 4 -5");
  expect([tool.get("x"), tool.output, tool.get("size"), tool.rest]).toEqual(["true", "f", "4", ["-5"]]);
});

test("handles a repeated option as the settings say", () => {
  expect(parse(withSettings({ repeat: "first" }), "-o a -o b").output).toBe("a");
  const Strict = withSettings({ repeat: "error" });
  expect(refusal(Strict, "-o a --output b")).toBe("repeated-option: --output: can be given only once");
  expect(parse(Strict, "--outline --outline -o a --config c.ini", { files: { "c.ini": "output = b" } }).output).toBe(
    "a",
  );
});

test("expands response files, up to --", () => {
  const files = { "a.txt": "\ufeff-o\r\ntwo words\r\n\r\n@b.txt", "b.txt": "x", "c.txt": "-o y  z\n" };
  const Tool = withSettings({ responseFiles: true });
  expect(parse(Tool, "@a.txt @ @b.txt -- @b.txt", { files })).toMatchObject({
    output: "two words",
    rest: ["x", "@", "x", "@b.txt"],
  });
  expect(parse(withSettings({ responseFiles: (line) => line.split(/ +/) }), "@c.txt", { files })).toMatchObject({
    output: "y",
    rest: ["z"],
  });
  expect(refusal(Tool, "@gone.txt")).toBe("config-unreadable: gone.txt: no such file");
  expect(parse(Base, "@a.txt", { files }).rest).toEqual(["@a.txt"]);
});

test("lets a subcommand have a dialect of its own", () => {
  class Root extends Env {
    @SubCommand() gnu = withSettings({ ...presets.gnu, responseFiles: true });
  }
  expect(parse(Root, "gnu @a.txt", { files: { "a.txt": "--outp\n--outline" } }).cli.selected.output).toBe("--outline");
});
