// What somebody who knows another library may write first. The compile step names the fix, and leaves correct code alone.
import * as clibind from "clibind";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { EXPORTS, OTHER_ENTRIES, PLAIN_TYPES, TYPE_MAKERS } from "../../src/compile/advice/exports.js";
import { CLI_MEMBERS, ENV_MEMBERS } from "../../src/compile/advice/members.js";
import { bundling, IMPORT, project } from "./support.js";

const FEED = "await new T().feed();";
const tool = (members, rest = FEED) => `class T extends Env { ${members} } ${rest}`;
const plain = (source) => `${IMPORT.replace("/auto", "")} ${source}`;
const importing = (names, source) => `import ${names} from "clibind/auto"; ${source}`;

const PORT = "@Option() port = 80;";
const RUNS = `${PORT} run() {}`;
const DB = 'class Db { @Option() host = ""; }';
const BUILD = "class Build extends Env { run() {} }";

const OTHER_FILES = {
  "base.ts": `${IMPORT} export class Base extends Env { @Option() root = "."; }
    export class Template extends Env { init() {} execute() {} run() { this.init(); this.execute(); } }`,
};

/** Builds all the sources at once, and gives the messages of each. */
async function messagesOf(sources: string[]): Promise<string[][]> {
  const files = sources.map((source, at) => [`${at}.ts`, source.startsWith("import") ? source : IMPORT + source]);
  const { errors, warnings } = await build({
    ...bundling(project({ ...OTHER_FILES, ...Object.fromEntries(files) })),
    entryPoints: files.map(([name]) => name),
    outfile: undefined,
    outdir: "out",
    write: false,
  }).catch((failure) => failure);
  const textsIn = (messages, kind, name) =>
    messages
      .filter(({ location }) => location.file.split(/[/\\]/).at(-1) === name)
      .map(({ text }) => `${kind}: ${text}`);
  return files.map(([name]) => [...textsIn(errors, "error", name), ...textsIn(warnings, "warning", name)]);
}

/** Expects each source to get one message, of this kind and with this fix. */
function table(kind: "error" | "warning", rows: [source: string, fix: string][]) {
  let all: Promise<string[][]> | undefined;
  test.each(rows.map((row, at) => [...row, at] as const))("%s", async (_source, fix, at) => {
    all ??= messagesOf(rows.map(([source]) => source));
    const messages = (await all)[at];
    expect(messages).toEqual([expect.stringContaining(fix)]);
    expect(messages?.[0]).toMatch(new RegExp(`^${kind}`));
  });
}

test("the compile step knows every export and every member of types", () => {
  expect(EXPORTS).toEqual(Object.keys(clibind).sort());
  const members = Object.entries(clibind.types);
  expect(PLAIN_TYPES).toEqual(members.filter(([, type]) => typeof type !== "function").map(([name]) => name));
  expect(TYPE_MAKERS).toEqual(members.filter(([, type]) => typeof type === "function").map(([name]) => name));
});

test.each(Object.entries(OTHER_ENTRIES))("the compile step knows every export of %s", async (entry, { names }) => {
  expect(names).toEqual(Object.keys(await import(entry)).sort());
});

describe("a wrong import is an error that says what to import", () =>
  table("error", [
    [importing("{ Env, Argument }", tool("@Argument() file!: string;")), "Import Positional"],
    [importing("{ Env, Args as A }", tool("file = A.string();")), "Import Positional"],
    [importing("{ Env, Flag }", tool("@Flag() loud = false;")), "A boolean field is a flag"],
    [importing("{ Env, Subcommand }", tool("@Subcommand() go() {}")), "Did you mean 'SubCommand'?"],
    [importing("{ Env, Options }", tool("@Options() port = 80;")), "Import Option"],
    [importing("{ Env, Positonal }", tool("@Positonal() file!: string;")), "Did you mean 'Positional'?"],
    [importing("{ program }", 'program.option("-p");'), "class Tool extends Env"],
    [importing("{ CommandRunner }", "export class T extends CommandRunner {}"), "Import Env"],
    [importing("{ invoke }", "invoke();"), "'clibind/testing'"],
    [`${IMPORT} import { runCommand } from "clibind/testing"; runCommand();`, "await invoke(Tool, ["],
    [`${IMPORT} import * as docs from "clibind/docs"; docs.toHtml();`, "It exports describe, toJsonSchema,"],
    [`${IMPORT} import { select } from "clibind/clack"; select();`, "prompter: clack"],
    [`${IMPORT} import { plugin } from "clibind/vite"; plugin();`, "only a default export"],
    [importing("{ zzz }", "zzz();"), "It exports Command,"],
    [importing("cli", 'cli("tool");'), "no default export"],
    ['import * as c from "clibind"; export class T extends c.Env { @c.Arg() file = ""; }', "Import Positional"],
    [importing("{ Env }", tool(PORT)), "'Option' is not imported"],
    [importing("{ Option }", tool(PORT)), "'Env' is not imported"],
    [tool("@Argument() file!: string;"), "Import Positional"],
    [tool('@Option({ type: types.choice(["a"]) }) mode = "a";'), '"fast" | "best"'],
    [tool('@Option({ type: types.path() }) out = "a";'), "Write { type: types.path }"],
  ]));

describe("a declaration that cannot work is an error that shows the right one", () =>
  table("error", [
    ["export class T extends Command {}", "the base class is 'Env'"],
    ['new Command("tool");', "class Tool extends Env"],
    [tool('name = Option("-n");'), "with an @"],
    [tool('name = Option.String("-n");'), "with an @"],
    [tool('run(name = Option("-n")) {}'), "with an @"],
    [tool("@Option port = 80;"), "write @Option()"],
    [`${DB} ${tool("@Option() db = new Db();")}`, "@Group() db = new Db()"],
    [`${DB} ${tool("@Option() db!: Db;")}`, "@Group() db = new Db()"],
    [tool('@Option() db = { host: "" };'), "use @Group()"],
    [tool('@SubCommand() rm(@Option("-f") force: boolean) {}'), "last parameter"],
    [tool("run(@Positional() file: string) {}"), "Move it to a field"],
    [tool('@Option("--name") run(name: string) {}'), "Move it to a field"],
    [tool("@SubCommand() feed() {}"), '@SubCommand("feed") feedCommand'],
    ["@SubCommand() export class Build extends Env {}", "@SubCommand() build = Build"],
    [`@Option("--name") ${tool("")}`, "Move it to a field"],
    [`@Command("tool") ${tool("")}`, '@Command({ name: "tool"'],
    ["@Command() function hello() {}", "Make it a method"],
    [`@Command({ name: "t" }) class T {} ${FEED}`, "class T extends Env"],
    [`class T { ${PORT} } const t = new T(); t.parse();`, "class T extends Env"],
    [tool(RUNS, "await T.run();"), "await new T().feed()"],
    [tool("@SubCommand() rm(options: any) {}"), "options: { force: boolean }"],
    [tool("@SubCommand() rm(options: Record<string, unknown>) {}"), "options: { force: boolean }"],
  ]));

describe("an argument of a decorator that means something else is a warning", () =>
  table("warning", [
    [tool('@Option("-n", "--num") count = 1;'), '@Option("-n, --num")'],
    [plain(tool('@Option("--num", "-n") count = 1;')), '@Option("--num, -n")'],
    [tool('@Option("--host [host]") host?: string;'), "write <host>"],
    [tool('@Option("--color [when]") color = "auto";'), "implicit"],
    [tool('@Positional("[files...]") files: string[] = [];'), "an array takes several"],
    [tool('@Positional("--file") file = "";'), '@Option("--file")'],
    [tool('@SubCommand("list|ls") list() {}'), 'aliases: ["ls"]'],
    [`@Command({ name: "add <file>" }) ${tool("")}`, "@Positional()"],
    [tool("@Option({ validate: (n) => n > 0 }) n = 1;"), "Return a message"],
    [tool("@Option({ validate(n) { if (n < 0) return false; return true; } }) n = 1;"), "Return a message"],
    [tool("@Option({ type: types.int }) n = 1;"), "types.integer"],
  ]));

describe("a tag that looks like a setting is a warning", () =>
  table("warning", [
    [tool(`/** The port.\n * @alias p */ ${PORT}`), '@Option("-p")'],
    [tool(`/**\n * @short -p\n */ ${PORT}`), '@Option("-p")'],
    [tool(`/** The port. @alias p */ ${PORT}`), '@Option("-p")'],
    [tool(`/** @alias listen */ ${PORT}`), 'aliases: ["--listen"]'],
    [tool("/** @default 80 */ @Option() port?: number;"), "= 80"],
    [tool(`/** @env PORT */ ${PORT}`), 'env: "PORT"'],
    [tool(`/** @minimum 1 */ ${PORT}`), "min: 1"],
    [tool("/** @required */ @Option() port?: number;"), "required: true"],
    [tool('/** @choices a b */ @Option() mode = "a";'), '"fast" | "best"'],
    [tool(`/** @description The port. */ ${PORT}`), "remove the tag"],
    [tool("/** @alias ls */ @SubCommand() list() {}"), 'aliases: ["ls"]'],
    [tool("@SubCommand() rm(options: { /** @alias f */ force: boolean }) {}"), "parameters:"],
    [`\n/** @version 1.2.0 */ ${tool("")}`, '@Command({ version: "1.2.0" })'],
  ]));

describe("reading an option before the command line is read is a warning", () =>
  table("warning", [
    [tool(`${PORT} @Option() debugPort: number = this.port + 1;`), "defaultText"],
    [tool(`${PORT} next = this.port + 1;`), "get next() { return this.port + 1; }"],
    [plain(tool("@Option() #port = 80; next = this.#port;")), "reads '#port'"],
    [tool(`${PORT} constructor() { super(); console.log(this.port); }`), "Move this code to run()"],
    [`${DB} ${tool("@Group() db = new Db(); host = this.db.host;")}`, "reads 'db'"],
    [
      `import { Base } from "./base.js"; import "clibind"; class T extends Base { out = this.root; } ${FEED}`,
      "reads 'root'",
    ],
  ]));

describe("code that never runs, or never gets its values, is a warning", () =>
  table("warning", [
    [tool("run(name: string) {}"), "@Positional() name!: string"],
    [plain(tool("run({ force }: { force: boolean }) {}")), "@Option()"],
    [tool(`${PORT} execute() {}`), "Rename it to run()"],
    [tool(`${PORT} greet() {}`), "@SubCommand()"],
    [tool("static run() {}"), "without 'static'"],
    [`class B extends Env { handler() {} } ${tool("@SubCommand() b = B;")}`, "Rename it to run()"],
    [tool(`${RUNS} init() {}`), "around(next)"],
    [tool('init() { console.log("init"); } @SubCommand() go() {}'), "around(next)"],
    [tool(`${RUNS} preAction() {}`), "around(next)"],
    [tool(`${RUNS} setup() { globalThis.db.setup(); }`), "around(next)"],
    [tool('run() { console.log("cleanup"); } cleanup() {}'), "finally {"],
    [tool(`${RUNS} catch() {}`, "new T().feed().catch(console.error);"), "@Command({ onError })"],
    [tool(`${RUNS} onError() {}`), "@Command({ onError })"],
    [tool("@Option({ validate: () => undefined }) a = 1; run() {} validate() {}"), "UsageError"],
    [tool("@SubCommand() go() {} execute() {}"), "goes in run()"],
    [tool(`${RUNS} name = "tool";`), "@Command({ name"],
    [tool(`${RUNS} examples = ["tool -v"];`), "@Command({ examples"],
    [tool('@Option({ description: "" }) a = 1; static description = "A tool";'), "@Command({ description"],
    [tool(`${RUNS} around() {}`), "return next()"],
    [tool(`${RUNS} static flags = {};`), "a field for each option"],
    [tool(`${RUNS} version = "1.0";`), "@Command({ version"],
    [`${BUILD} ${tool("static commands = [Build];")}`, "@SubCommand() name = Build"],
    [`${DB} ${tool("db = new Db(); run() { console.log(this.db); }")}`, "@Group() db = new Db()"],
    [tool('@SubCommand() hello() { return "hi"; }'), "this.cli.print"],
    [tool('@Option("-p <n>") parsePort(text: string) { return Number(text); }'), "type: yourFunction"],
    [tool(RUNS, ""), "await new T().feed()"],
    [tool(RUNS, "new T().run();"), "and then calls run()"],
    [tool(PORT, "const t = new T(); console.log(t.port);"), "await new T().feed()"],
    [`${BUILD} ${tool("")}`, "@SubCommand() name = Build"],
    [tool(RUNS, "new T().parse(process.argv);"), "await new T().feed()"],
    [tool(RUNS, "const t = new T(); t.parseOrExit();"), "await new T().feed()"],
    [tool(RUNS, 'await new T({ name: "t" }).feed();'), "@Command({ name"],
    ['@Command({ name: "t" }) export class T {}', "class T extends Env"],
    ["export class T { @SubCommand() go() {} }", "class T extends Env"],
    [DB, "@Group()"],
  ]));

describe("treating a command as another library's object is a warning", () =>
  table("warning", [
    [tool(PORT, "console.log((await new T().feed()).port);"), "parseOrExit()"],
    [tool(PORT, "const t = new T(); const { port } = await t.feed();"), "parseOrExit()"],
    [tool(PORT, "const options = await new T().feed(); console.log(options.port);"), "parseOrExit()"],
    [tool(PORT, "const options = new T().feed(); console.log(options.port);"), "parseOrExit()"],
    [plain(tool(PORT, "new T().feed().then((options) => options.port);")), "parseOrExit()"],
    [tool("async run() { await this.parse(T); }"), "Remove this call"],
    [importing("{ Env, ExitError }", tool('run() { throw new ExitError("no", 3); }')), "{ code: 3 }"],
  ]));

test("the compile step knows every member of a command and of its cli", () => {
  const namesOf = (object) =>
    [...Object.keys(object), ...Object.getOwnPropertyNames(Object.getPrototypeOf(object))]
      .filter((name) => name !== "constructor")
      .sort();
  expect(ENV_MEMBERS).toEqual(namesOf(new clibind.Env()));
  expect(CLI_MEMBERS).toEqual(namesOf(new clibind.Env().cli));
});

const running = (code) => tool(`async run() { ${code}; }`);

describe("a use of a missing member that would throw is an error", () =>
  table("error", [
    [running('this.cli.error("no")'), "throw new ExitError"],
    [running("this.cli.exit(1)"), "Return the exit code"],
    [running('this.cli.log("hi")'), "console.log"],
    [running('this.cli.warn("hi")'), "console.error"],
    [running('this.cli.colors.green("ok")'), "styleText"],
    [running("this.cli.spinner()"), "@clack/prompts"],
    [running("this.cli.table([])"), "this.cli.print(rows)"],
    [running('this.cli.prompt("Name")'), "this.cli.ask(question)"],
    [running('this.cli.select("Name")'), "choices:"],
    [running("this.cli.showHelp()"), "this.usage()"],
    [running("this.cli.usage()"), "Write this.usage"],
    [running("this.cli.args[0]"), "@Positional()"],
    [running("this.cli.flags.port"), "in the field that declares it"],
    [running("this.cli.pritn(1)"), "Did you mean 'print'?"],
    [running("this.cli.zzz()"), "Its members are ask, command,"],
    [running("this.cli.json({})"), "this.cli.print(value)"],
    [running("this.cli.stdin.text()"), "await text(this.cli.stdin)"],
    [running("this.cli.stdin.json()"), "await json(this.cli.stdin)"],
    [running("this.cli.stdin.lines()"), "createInterface"],
    [running('this.cli.stdout.writeLine("hi")'), "this.cli.stdout.write(text)"],
    [running('const cli = this.cli; cli.fail("no")'), "ExitError"],
    [`export ${tool('run() { this.cli.fail("no"); }', "")}`, "ExitError"],
    [tool(RUNS, "const t = new T(); await t.feed(); t.cli.showHelp();"), "usage()"],
    [tool(PORT, "const t = new T().parseOrExit(); t.opts();"), "in the field that declares it"],
    [running('this.log("hi")'), "console.log"],
    [running('this.error("no")'), "UsageError"],
    [running("this.print([])"), "Write this.cli.print"],
    [running("this.spinner()"), "@clack/prompts"],
  ]));

describe("a use of a missing member that may not throw is a warning", () =>
  table("warning", [
    [running("console.log(this.cli.version)"), "@Command({ version"],
    [running("console.log(this.cli.cwd)"), "process.cwd()"],
    [running("console.log(this.cli.config)"), "--config is built in"],
    [running("console.log(this.cli.rest)"), "@Positional()"],
    [running("console.log(this.cli.env.HOME)"), "process.env"],
    [running("console.log(this.cli.options.port)"), "in the field that declares it"],
    [running("console.log(this.cli.parent.port)"), "this.cli.parent(ParentClass).port"],
    [running('this.cli.log?.("hi")'), "console.log"],
    [running("const { print, colors } = this.cli"), "styleText"],
    [`export ${running('this.log("hi")')}`, "console.log"],
  ]));

test("a call of a missing member that a test guards does not stop the build", async () => {
  const [messages] = await messagesOf([running("if (this.cli.log) this.cli.log()")]);
  expect(messages).toEqual([expect.stringMatching(/^warning/), expect.stringMatching(/^warning/)]);
});

describe("an annotation that plain clibind gets wrong is a warning", () =>
  table("warning", [
    [plain(tool("@SubCommand() build(entry: string) {}")), "'clibind/auto'"],
    [plain(tool('@Option("--port <n>") port!: number;')), "gets a string"],
    [plain(tool("@Positional() files!: string[];")), "gets one string"],
    [plain(tool("@Positional() file?: string;")), "is required"],
    [plain(tool('@Option() mode: "a" | "b" = "a";')), "outside its type"],
  ]));

describe("correct code that looks like a mistake gets no message", () => {
  const sources = [
    importing("{ Env, Cli, Argument }", "export class T extends Env { own?: Cli; other = null as Argument; }"),
    'import clibind from "clibind"; export class T extends clibind.Env {}',
    `const Flag = () => () => {}; ${tool("@Flag() loud = false;")}`,
    plain("export const port = Option(); Option.call(undefined);"),
    `${DB} ${tool("@Option({ type: () => new Db() }) db = new Db();")}`,
    tool('@Option("-n", "-1 for no limit") a = 1; @Option("-f", "--force is needed too") b = false;'),
    tool('@Option("--out [out]") out!: string; @Option("--by [name]") by = "";'),
    tool(
      '@Option({ validate: (n) => n > 0 || "too low" }) a = 1; @Option({ validate: (n) => n < 0 && "too low" }) b = 1;',
    ),
    tool(
      `/** @default 80 */ ${PORT} /** @alias v */ @Option("-v") loud = false; /** @env A */ @Option({ env: "A" }) a = 1;`,
    ),
    tool(`/** Like \`@alias p\`, for me@env.org. */ ${PORT} /** @required */ @Option() name!: string;`),
    tool(`${PORT} next = () => this.port + 1; get url() { return this.port; } defaultPort = this.port; run() {}`),
    tool("base = 80; @Option() port: number = this.base;"),
    tool(
      `${PORT} @Option() tags: string[] = []; constructor(port?: number) { super(); this.port = port ?? this.port; this.tags.push("a"); }`,
    ),
    tool(`${PORT} constructor() { super(); this.parseOrExit(); console.log(this.port); }`, "new T();"),
    `${DB} ${tool("@Group() db = new Db(); all = [this.db];")}`,
    tool("run(name?: string, count = 1) {}"),
    tool(`${PORT} execute() {}`, "new T().parseOrExit().execute();"),
    tool("execute() {} run() { this.execute(); }"),
    `export ${tool(`${PORT} execute() {} static description = "";`, "")}`,
    `import { Template } from "./base.js"; import "clibind"; class T extends Template { init() {} execute() {} } ${FEED}`,
    tool(RUNS, "export default T;"),
    tool(RUNS, "export const tool = new T();"),
    tool(RUNS, "globalThis.start(T);"),
    tool("static main() { return new T().feed(); }", "T.main();"),
    tool(RUNS, "const t = new T(); t.parseOrExit(); t.run();"),
    tool(RUNS, "const code = await new T().feed(); console.log(code.toString());"),
    tool(RUNS, "new T().feed().then((code) => process.exit(code)).catch(console.error);"),
    tool(PORT, "const { port } = new T().parseOrExit();"),
    tool("log(text: string) {} run() { this.log(''); const other = { run() { return this.error; } }; }"),
    tool("constructor(readonly log = console.log) { super(); } run() { this.log(''); }"),
    `@Command({ constraints: [] }) export ${DB}`,
    "const mixin = (Base) => Base; export class T extends mixin(Env) { @SubCommand() go() {} }",
    `class Db { @Option() host = ""; constructor(readonly parse = Number) {} } const db = new Db(); db.parse("1"); ${tool("@Group() db = db;")}`,
    `${DB} interface Db { parse(): void } new Db().parse(); ${tool("@Group() db = new Db();")}`,
    importing("{ Env }", "declare global { var Group: new () => object } export class Mine extends Group {}"),
    "(types as any).port();",
    'namespace N { export const types = ["a"]; } namespace N { types.join(); }',
    `import { Base } from "./base.js"; import "clibind"; class T extends Base { static version = "1"; setup() {} } ${FEED}`,
    tool(
      `${PORT} constructor() { super(); this.load(); console.log(this.port); } load() { this.parse(); }`,
      "new T();",
    ),
    `class B extends Env {} interface B { log(): void } class T extends B { run() { this.log(); } } ${FEED}`,
    tool(RUNS, "namespace T { export const main = () => new T().feed(); } T.main();"),
    tool(RUNS, "class U extends T {} namespace T { export function main() { new this().feed(); } } U.main();"),
    plain("export function withDefault(decorator = Option()) { return decorator; }"),
    `class Db { @Option() host = ""; helper = {}; } ${tool("@Group() db = new Db(); helper = this.db.helper;")}`,
    tool("/** Pass @default to use the default file. Mention users as @required */ @Option() file?: string;"),
    `\n/** Publishes packages under @name or @version tags. */ ${tool(RUNS)}`,
    running(
      'this.cli.options.get("a"); this.cli.print.call(null, 1); this.cli.stdin.on("end", () => {}); this.cli.toString()',
    ),
    running("(this.cli as any).log(); (this as any).log()"),
    running("this.cli.log = console.log; this.cli.log()"),
    running("Object.assign(this.cli, { log() {} }); this.cli.log()"),
    tool("run() {} #go(this: T & { log(): void }) { this.log(); }"),
    "export class Other { cli = { log() {} }; go() { this.cli.log(); } }",
    tool('init() {} run() { for (const step of ["init"]) this[step](); }'),
    tool("cleanup() {} run() { const { cleanup } = this; cleanup(); }"),
    tool('name = "tool"; run() { console.log(this.name); }'),
    plain(tool('@SubCommand() add(words: string[]) {} @Option("--port=", { type: Number }) port?: number;')),
  ];
  let all: Promise<string[][]> | undefined;
  test.each(sources.map((source, at) => [source, at] as const))("%s", async (_source, at) => {
    all ??= messagesOf(sources);
    expect((await all)[at]).toEqual([]);
  });
});

test("a later plug-in still loads a file that imports plain clibind and has a warning", async () => {
  const options = bundling(project({ "main.ts": plain(tool("run(name: string) {}")) }));
  const later = {
    name: "later",
    setup: (host) => host.onLoad({ filter: /main/ }, () => ({ contents: "loadedLater()" })),
  };
  const { warnings, outputFiles } = await build({ ...options, plugins: [...options.plugins, later], write: false });
  expect(warnings).toHaveLength(1);
  expect(outputFiles.at(-1)?.text).toContain("loadedLater");
});
