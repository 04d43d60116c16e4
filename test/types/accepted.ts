// Compiled under both kinds of decorator, never run. The compiler must have nothing to say.
import {
  Command,
  type CustomSource,
  Env,
  Group,
  lazy,
  type Messages,
  Option,
  type OptionSettings,
  Positional,
  presets,
  type SourceRequest,
  SubCommand,
  types,
} from "clibind";
import { describe } from "clibind/docs";
import { invoke } from "clibind/testing";
import * as v from "valibot";
import { z } from "zod";

enum Level {
  Low = "low",
  High = "high",
}
class Child extends Env {}
class Logging {
  @Option() level = "info";
}
const french: Partial<Messages> = { usage: "Usage :" };
const onOff = { name: "switch", parse: (text: string) => text === "on", format: (on: boolean) => (on ? "on" : "off") };
// What a user exports must have types that their declaration files can spell.
export const verbose = Option("-v", "say more");
export const shared = [
  Positional(),
  Env(),
  SubCommand(),
  Group(),
  Command(),
  types.map(Number),
  types.json,
  presets,
] as const;
export const facts = (env: Env) =>
  [env.cli.stdout, env.cli.occurrences, env.cli.request, env.run(), invoke(env)] as const;

@Command({ ...presets.gnu, name: "fine", messages: { fr: french }, onError: (error) => error.problems[0]?.code })
export class Fields extends Env {
  @verbose loud = false;
  @Option("-p", "port", { min: 1 }) @Env("PORT") port = 80;
  @Option("-o --output=") output?: string;
  @Option("--either=") either: string | undefined;
  @Option("--nullable=") nullable: string | null = null;
  @Option("--query [a=b]") notAValueMark = "";
  @Option("--tag=+") tags?: string[];
  @Option() frozen: readonly string[] = [];
  @Option() readonly annotated: string = "x";
  @Option() readonly retries = 3;
  @Option() protected guarded = false;
  @Option({ type: Number, required: true }) private amount!: number;
  @Option({ type: Number }) implied: number[] = [];
  @Option({ type: [types.integer] }) ids: number[] = [];
  @Option({ type: BigInt }) big?: bigint;
  @Option({ type: Boolean }) maybe?: boolean;
  @Option({ type: Date }) since?: Date;
  @Option({ type: URL }) home?: URL;
  @Option({ type: types.json }) data?: { a: number[] };
  @Option({ type: types.path }) out?: string;
  @Option({ type: onOff }) custom = false;
  @Option({ type: parseInt }) size = 1;
  @Option({ type: (text) => new RegExp(text) }) filter?: RegExp;
  @Option({ type: (text) => text.split(",") }) columns?: string[];
  @Option({ type: async (text) => text.length }) later = 0;
  @Option({ type: z.coerce.number().int() }) zod = 0;
  @Option({ type: z.enum(["x", "y"]) }) zodEnum: "x" | "y" = "x";
  @Option({ type: v.pipe(v.string(), v.transform(Number)) }) valibot = 0;
  @Option({ type: [String, Number] }) peer?: [string, number];
  @Option({ type: [String, Number] }) origin: readonly [string, number] = ["h", 80];
  @Option({ type: [[Number, Number]] }) points: [number, number][] = [];
  @Option({ type: types.map(Number) }) define = new Map<string, number>();
  @Option({ type: types.map() }) labels: ReadonlyMap<string, string> = new Map();
  @Option({ choices: ["a", "b"] }) mode: "a" | "b" = "a";
  @Option({ choices: ["a", "b"] }) modes: ("a" | "b")[] = [];
  @Option({ type: String, choices: ["a", "b"] }) typedMode?: "a" | "b";
  @Option({ type: Number, choices: [1, 2] }) digit?: 1 | 2;
  @Option({ choices: Object.values(Level) }) level: Level = Level.Low;
  @Option("--json", { value: "json" }) @Option("--yaml", { value: "yaml" }) format: "json" | "yaml" | "text" = "text";
  @Option("--one", { value: 1 }) numbers: number[] = [];
  @Option("-V", { count: true }) depth = 0;
  @Positional() file!: string;
  @Positional({ type: Number }) n = 1;
  @Positional() rest: string[] = [];
  @Env("TOKEN", { required: true }) token!: string;
  @Group("log") log = new Logging();

  @Option() reset() {}
  @Option("--say=") say(_text: string) {}
  @Option({ type: Number }) async wait(_seconds: number) {}

  @SubCommand() child = Child;
  @SubCommand() instance = new Child();
  @SubCommand() loaded = lazy(async () => ({ default: Child }));
  @SubCommand() arrow = (words: string[]) => words.length;
  @SubCommand() async words(words: string[]) {
    return words.length + this.amount;
  }
  @SubCommand() silent() {}
}

export class Callbacks extends Env {
  @Option({ validate: (n) => (n % 2 ? "must be even" : undefined) }) even = 0;
  @Option({ validate: (text) => text.includes("@") || "must contain @" }) email = "";
  @Option({ validate: (n: number) => (n % 2 ? "must be even" : undefined) }) annotated = 0;
  @Option("-t", "tags", { validate: async (tags) => (tags.length > 3 ? "too many" : undefined) }) tags: string[] = [];
  @Option({ type: Date, validate: (day) => (day.getDay() === 0 ? "is a Sunday" : undefined) }) day?: Date;
  @Positional({ validate: (name) => (name.startsWith(".") ? "is hidden" : undefined) }) name!: string;
  @Env("HOST", { validate: (host) => (host.includes("/") ? "is a path" : undefined) }) host = "";
  @Option({ complete: (prefix, env) => [prefix + env.name] }) branch = "";

  override run() {
    const port: number | undefined = this.get("port", Number);
    const ids: number[] | undefined = this.get("ids", [types.integer]);
    const first: string | undefined = this.get(1);
    const all: string[] = this.get("--");
    const parent: Fields = this.cli.parent(Fields);
    this.cli.option("-x", { field: "even", validate: (n: number) => (n ? undefined : "is zero") });
    this.cli.subCommand("count", "count words", (words) => words.length).subCommand("child", "a class", Child);
    return [port, ids, first, all, parent].length;
  }

  override async around(next: () => Promise<number>) {
    await next();
  }
}

export async function typedResults(): Promise<unknown[]> {
  const { env, code } = await invoke(Fields, "x");
  const parsed: Fields = new Fields().parse([]);
  const version: 1 = (await describe(Fields)).formatVersion;
  return [env.port.toFixed(), code.toFixed(), parsed, version];
}

// Settings that are kept in a variable, or spread, keep their checks.
const PORT = { type: types.integer, min: 1 } satisfies OptionSettings;
export class Reused extends Env {
  @Option("--port=", PORT) port?: number;
  @Option({ ...PORT, required: true }) other!: number;
  @Option({ ...(PORT as OptionSettings) }) widened = 0;
  @Positional(PORT as OptionSettings) shared = "";
}

// A function of the author's may pass settings on.
export const wrapped = <Settings extends OptionSettings>(settings: Settings) => Option("-w", settings);
export const forwarded = (...args: Parameters<typeof Command>) => Command(...args);

// What `feed` resolves to is a number like any other.
export class Overriding extends Env {
  override async feed(): Promise<number> {
    let code = await super.feed();
    process.exitCode = code;
    if (code === 2) code = 64;
    return code + (await Promise.resolve<number>(new Env().feed()));
  }
}
export const exitCode = new Env().feed();

const read = ({ missing }: SourceRequest) => ({ token: missing.join() });
export const keychain: CustomSource = { name: "keychain", read };

// `print` checks titled columns against the row, and returns a promise only for an async iterable.
type Issue = { id: number; labels: string[] };
type Same<One, Other> = [One, Other] extends [Other, One] ? true : false;
declare const issue: Issue;
declare const issues: AsyncGenerator<Issue>;
declare const both: Iterable<Issue> & AsyncIterable<Issue>;
declare const readable: import("node:stream").Readable;
export function printing<Anything, Row extends Issue>({ cli }: Env, anything: Anything, rows: Row[], keys: string[]) {
  const kept = { columns: keys };
  const atOnce = [
    cli.print([issue], { columns: { ID: "id", 2024: (row) => row.labels.join() }, fit: true }),
    cli.print(new Set([issue]), { columns: { ID: "id", LABELS: (row) => row.labels.join() } }),
    cli.print(issue as Issue | undefined, { columns: { ID: "id", LABELS: (row) => row.labels.join() } }),
    cli.print(both, { columns: { ID: (row) => row.id } }),
    cli.print(rows, { columns: { ID: "id", LABELS: (row) => row.labels.join() } }),
    cli.print(new Map([["a", 1]]), { columns: { A: "a", SIZE: (map) => map.size } }),
    cli.print([{ toJSON: () => issue }], { columns: { ID: "id" } }),
    cli.print([issue, { name: "a" }], { columns: { ID: "id", NAME: "name" } }),
    cli.print(Object.entries(issue), { columns: { KEY: "0", VALUE: ([, value]) => value } }),
    cli.print(anything, kept),
    cli.print(anything as unknown, { columns: { ID: "id" } }),
    cli.print(JSON.parse("1")),
    cli.print(JSON.parse("1"), kept),
    cli.print([issue], { columns: ["no such key"] as const }),
    cli.print("text", { columns: undefined }),
    cli.print(null),
  ];
  const later = [
    cli.print(issues),
    cli.print(issues, kept),
    cli.print(issues, { columns: { ID: "id", LABELS: (row) => row.labels.join() } }),
    cli.print(readable, { columns: { ID: "id" } }),
  ];
  true satisfies Same<(typeof atOnce)[number], void>;
  true satisfies Same<(typeof later)[number], Promise<void>>;
  return Promise.resolve(issue).then(cli.print);
}
