// The code cache of a built tool, which must never change what the tool does.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeEach, expect, test } from "vitest";
import { IMPORT } from "../compile/support.js";
import { build, built, builtOnce, printing } from "./built.js";
import { node } from "./run.js";

const SOURCE = `${IMPORT} class Tool extends Env { @Option() token = ""; run() { console.log("one"); } } await new Tool().feed();`;
const ONE = printing("one\n");
const isRoot = process.geteuid?.() === 0;

const tool = builtOnce({ "main.ts": SOURCE });
const home = tool.env.XDG_CACHE_HOME;
beforeEach(() => fs.rmSync(home, { recursive: true, force: true }));

/** Runs the tool once, and returns its cache file. */
function warmed() {
  expect(tool.start()).toEqual(ONE);
  return tool.cacheFiles()[0];
}

/** Whether a run replaces the cache file. One that does not, and could, has found the cache good and complete. */
function rewrites(file, args = []) {
  const before = fs.statSync(file).ino;
  expect(tool.start(args)).toMatchObject(args.length > 0 ? { status: 0, stderr: "" } : ONE);
  return fs.statSync(file).ino !== before;
}

test("it is written again only when a run reaches new code, and is private and holds no arguments", () => {
  const file = warmed();
  const { size } = fs.statSync(file);
  expect([[], ["--help"], ["--help"], []].map((args) => rewrites(file, args))).toEqual([false, true, false, false]);
  expect(fs.statSync(file).size).toBeGreaterThan(size);
  expect(rewrites(file, ["--token", "hunter2"])).toBe(true);
  expect(fs.readFileSync(file).includes("hunter2")).toBe(false);
  expect([home, join(home, "clibind"), file].map((path) => fs.statSync(path).mode & 0o077)).toEqual([0, 0, 0]);
});

test("a stale one is not used, after a rebuild or an edit that keeps the length", () => {
  const { cwd, start, cacheFiles } = built({ "main.ts": 'console.log("one");' });
  expect(start()).toEqual(ONE);
  fs.writeFileSync(join(cwd, "main.ts"), 'console.log("two");');
  build(cwd);
  expect(start()).toEqual(printing("two\n"));
  const bundle = join(cwd, "dist/main.bundle.mjs");
  fs.writeFileSync(bundle, fs.readFileSync(bundle, "utf8").replace("two", "six"));
  expect([start(), cacheFiles().length]).toEqual([printing("six\n"), 1]);
});

test.each([
  ["emptied", (bytes) => bytes.subarray(0, 0)],
  ["cut by a byte", (bytes) => bytes.subarray(0, -1)],
  ["cut after the source", (bytes, start) => bytes.subarray(0, start)],
  ["cut after the first copy", (bytes, start) => bytes.subarray(0, (start + bytes.length) / 2)],
  ["zeroed in the first copy", (bytes, start) => bytes.fill(0, start + 20_000, start + 20_512)],
  ["zeroed in the second copy", (bytes) => bytes.fill(0, bytes.length - 20_512, bytes.length - 20_000)],
  ["zeroed in both", (bytes, start) => bytes.fill(0, start)],
])("one that is %s is replaced", (_how, damage) => {
  const file = warmed();
  fs.writeFileSync(file, damage(fs.readFileSync(file), fs.statSync(join(tool.cwd, "dist/main.bundle.mjs")).size));
  expect([rewrites(file), rewrites(file)]).toEqual([true, false]);
});

test("one from another tool, or from V8 with other flags, is replaced", () => {
  const file = warmed();
  const other = built({ "main.ts": SOURCE.replace("one", "two") });
  other.start();
  fs.copyFileSync(other.cacheFiles()[0], file);
  expect(rewrites(file)).toBe(true);
  expect(node(["--no-opt", "dist/main.cjs"], tool)).toEqual(ONE);
  expect([rewrites(file), rewrites(file)]).toEqual([true, false]);
});

/** Changes a string in both copies of the compiled code, so that a run shows whether it read the cache. */
function marked(file) {
  const start = fs.statSync(join(tool.cwd, "dist/main.bundle.mjs")).size;
  const text = fs.readFileSync(file, "latin1");
  fs.writeFileSync(file, text.slice(0, start) + text.slice(start).replaceAll("\0one", "\0ONE"), "latin1");
  expect(tool.start()).toEqual(printing("ONE\n"));
  return file;
}

test("a folder that others can write to is neither read nor written", () => {
  const file = marked(warmed());
  fs.chmodSync(join(home, "clibind"), 0o777);
  expect(rewrites(file)).toBe(false);
});

test.runIf(isRoot)("another user's folder is neither read nor written, and nothing is made in it", () => {
  const file = marked(warmed());
  fs.chownSync(join(home, "clibind"), 1234, 1234);
  expect(rewrites(file)).toBe(false);
  fs.rmSync(join(home, "clibind"), { recursive: true });
  fs.chownSync(home, 1234, 1234);
  expect([tool.start(), tool.start([], { XDG_CACHE_HOME: "", HOME: home })]).toEqual([ONE, ONE]);
  expect(fs.readdirSync(home)).toEqual([]);
});

test("a cache that cannot be written is passed over in silence, and leaves no draft", () => {
  expect(tool.start([], { XDG_CACHE_HOME: join(tool.cwd, "main.ts/cache") })).toEqual(ONE);
  const file = warmed();
  fs.rmSync(file);
  fs.mkdirSync(file);
  expect([tool.start(), tool.cacheFiles()]).toEqual([ONE, [file]]);
  fs.chmodSync(join(home, "clibind"), 0o500);
  expect(tool.start()).toEqual(ONE);
  fs.chmodSync(join(home, "clibind"), 0o700);
});

test("starts that race each other all work, and leave one good file", async () => {
  const start = (args) => promisify(execFile)(process.execPath, ["dist/main.cjs", ...args], tool);
  const runs = await Promise.all(Array.from({ length: 12 }, (_, index) => start(index % 2 ? ["--help"] : [])));
  expect(new Set(runs.map(({ stdout, stderr }) => stdout.slice(0, 3) + stderr))).toEqual(new Set(["one", "Usa"]));
  expect([rewrites(warmed()), tool.cacheFiles().length]).toEqual([false, 1]);
});

test("files that are over a month old are removed", () => {
  fs.mkdirSync(join(home, "clibind"), { recursive: true, mode: 0o700 });
  const [old, recent] = ["old", "recent"].map((name) => join(home, "clibind", name));
  for (const path of [old, recent]) fs.writeFileSync(path, "");
  fs.utimesSync(old, 0, 0);
  warmed();
  expect([old, recent].map(fs.existsSync)).toEqual([false, true]);
});

test.each([
  { NODE_DISABLE_COMPILE_CACHE: "1" },
  { NODE_OPTIONS: "--enable-source-maps" },
  { NODE_OPTIONS: "--inspect-port=0" },
  { NODE_V8_COVERAGE: "coverage" },
  { XDG_CACHE_HOME: "cache" },
])("there is none under %o", (env) => {
  expect([tool.start([], env), fs.existsSync(home)]).toEqual([ONE, false]);
});
