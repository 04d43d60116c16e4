import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { codeIn, declarationsAt, followed, PLACES, PRELUDE, rowsAt } from "../errors/guesses.js";
import { startEditor } from "./editor.js";

const editor = startEditor();

/** Each class stands in a block, on a line of its own. */
const fileOf = (...classes) => `${PRELUDE}\n${classes.map((source) => `{ ${source} }`).join("\n")}`;
const inClass = (members) => fileOf(`class Tool extends Base { ${members} }`);
const OFFERED = new Map(PLACES.map((place) => [place, editor.completions(fileOf(declarationsAt(place, "¦")[0]))]));
const offeredAt = (place) => OFFERED.get(place);
const messages = (source, kind) =>
  editor
    .errors(source, kind)
    .map(({ text }) => text)
    .join("\n");

/** A constraint is a union of object types, which the compiler lists in its own message. */
const ADVISED = PLACES.filter((place) => place !== "a constraint");

describe("completion", () => {
  test.each(ADVISED)("on %s, it offers no setting of another library", (place) => {
    const offered = offeredAt(place);
    const foreign = rowsAt(place, offered).flatMap(({ words }) => words);
    expect(offered.length).toBeGreaterThan(0);
    expect(offered.filter((name) => foreign.includes(name) || name === "fix")).toEqual([]);
  });

  test("after a spec, it offers the same settings, and none of a string's methods", () => {
    expect(editor.completions(inClass('@Option("-p", "port", { ¦ }) port = 80;'))).toEqual(offeredAt("@Option"));
  });

  test("it offers no string as a type", () => {
    expect(editor.completions(inClass('@Option({ type: "¦" }) port = 80;')).filter(Boolean)).toEqual([]);
  });
});

describe.each(["standard", "legacy"])("the messages under %s decorators", (kind) => {
  test("each word of another library is answered with its fix", () => {
    for (const place of ADVISED) {
      const rows = rowsAt(place, offeredAt(place));
      const guesses = rows.flatMap(({ words }) => words.map((word) => `${word}: 1`)).join();
      const found = editor.errors(fileOf(declarationsAt(place, guesses)[0]), kind).map(({ text }) => text);
      expect(found).toEqual(
        rows.flatMap(({ words, fix }) => words.map(() => expect.stringContaining(fix.replaceAll('"', "'")))),
      );
    }
  });

  test("all the code in the advice compiles", () => {
    const pieces = ADVISED.flatMap((place) =>
      rowsAt(place, offeredAt(place)).flatMap(({ fix }) => codeIn(fix).map((code) => followed(place, code))),
    );
    const refused = editor.errors(fileOf(...new Set(pieces.flat())), kind).map(({ line }) => line);
    expect(pieces.filter((classes) => classes.every((source) => refused.includes(`{ ${source} }`)))).toEqual([]);
  });

  test.each([
    ['@Option("-p", "port", { value_parser: Number, validate: (n) => n.toFixed() }) port = 80;', "type: yourFunction"],
    ['@Option("-p", { envVar: "PORT" }) port = 80;', "env: 'API_TOKEN'"],
    ["@Option({ requried: true }) port = 80;", "Did you mean to write 'required'?"],
    ["@Option({ passthrough: true }) port = 80;", "This is a setting of @Positional"],
    ['@Option({ type: "float" }) port = 80;', "Write the type itself"],
    ["@Option({ validate: (n) => n > 0 }) port = 80;", "Type 'boolean' is not assignable"],
    ["@SubCommand() list(limit: number) { return [limit]; }", "call this.cli.print(result)"],
    ["@Option verbose = false;", "Add the parentheses: @Option()"],
    ['@Positional file = "";', "Add the parentheses: @Positional()"],
    ['@Env token = "";', "Add the parentheses: @Env()"],
    ["@Group log = new Logging();", "Add the parentheses: @Group()"],
    ["@SubCommand build() {}", "Add the parentheses: @SubCommand()"],
    ["async go() { return (await this.feed()).user; }", "read fields from the instance, or call parse()"],
  ])("%s", (members, fix) => {
    expect(messages(inClass(members), kind)).toContain(fix);
  });

  test.each([
    ["@Command", "Add the parentheses: @Command()"],
    ['@Command("hub")', "@Command({ name: 'tool' })"],
    ["@Command({ preAction() {} })", "around"],
    ["@Command({ hidden: true })", "This is a setting of @SubCommand"],
  ])("%s", (decorator, fix) => {
    expect(messages(fileOf(`${decorator} class Tool extends Base {}`), kind)).toContain(fix);
  });
});

describe("hovers", () => {
  test.each(["clibind", "clibind/auto"])("Option from %s explains its spec", (entry) => {
    const start = `import { Env, Option } from "${entry}";`;
    const { text, tags } = editor.hover(`${start} class Tool extends Env { @Opt¦ion("-p") port = 80; }`);
    for (const part of ["--out=", "$PORT", "[80]", "#1"]) expect(text).toContain(part);
    expect(tags).toEqual([{ name: "example", text: expect.stringContaining('@Option("-p"') }]);
    expect(editor.hover(`${start} Opt¦ion;`).signature.length).toBeLessThan(80);
  });

  test("cli mentions print, ask and signal", () => {
    expect(editor.hover(inClass("go() { this.c¦li; }")).text).toMatch(/`print`.*`ask`.*`signal`/s);
  });

  test("type says that an annotation decides under clibind/auto", () => {
    expect(editor.hover(inClass("@Option({ ty¦pe: Number }) port = 80;")).text).toMatch(/clibind\/auto.*annotated/s);
  });

  test("feed says where the fields are", () => {
    expect(editor.hover(inClass("go() { this.fe¦ed(); }")).text).toMatch(/Read the\sfields\sfrom\sthe\sinstance/);
  });
});

describe("doc comments", () => {
  const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports)
    .filter(([, target]) => target.import?.types)
    .map(([path]) => `clibind${path.slice(1)}`);

  /** A line with a decorator stands between backticks, or TypeScript would take the decorator for a tag. */
  const piecesOf = (example) => (example.includes("```") ? codeIn(example.replace(/```\s+```/g, "``````")) : [example]);

  function parses(code) {
    try {
      return !!transformSync(/^@(?!Command)/.test(code) ? `class Tool { ${code} }` : code, { loader: "ts" }).code;
    } catch {
      return false;
    }
  }

  test.each(entries)("each export of %s has a description, and an example that parses", (entry) => {
    const all = editor.exportsOf(entry);
    const isSound = ({ name, text }) => name === "example" && piecesOf(text).length > 0 && piecesOf(text).every(parses);
    expect(all.length).toBeGreaterThan(0);
    expect(all.filter(({ text, tags }) => !text || tags.length === 0 || !tags.every(isSound))).toEqual([]);
  });
});
