#!/usr/bin/env node
// Made by `clibind build`. Starts the bundle beside this file, with V8's compiled code from earlier runs if there is any.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");

const BUILD = { bundle: "", functions: 0, isCacheable: false };
const { env } = process;
const bundle = path.join(__dirname, BUILD.bundle);
/** The bundle sets a byte here for each function that runs. The cache keeps them, to know which functions it has. */
const reached = Buffer.alloc(BUILD.functions);
const piece = Buffer.allocUnsafe(96 * 1024);

const isOwn = (stats) => !process.geteuid || stats.uid === process.geteuid();
const isPrivate = (stats) => !process.geteuid || (isOwn(stats) && (stats.mode & 0o022) === 0);

/** The cache only saves time, so no failure of it may reach the tool. */
function attempt(action) {
  try {
    return action();
  } catch {}
}

/** One file for each installed tool and each Node, in the user's own cache folder. */
function cacheFile() {
  const usual = env.HOME && path.join(env.HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const homes = [env.XDG_CACHE_HOME, process.platform === "win32" ? env.LOCALAPPDATA : usual];
  const home = homes.find((folder) => folder && path.isAbsolute(folder));
  let place = 0;
  for (const letter of bundle + process.execPath) place = (place * 31 + letter.charCodeAt(0)) >>> 0;
  return home && path.join(home, "clibind", `${BUILD.bundle}-${place}-${process.version}-${process.arch}`);
}

/** Compares in pieces, because filling fresh memory takes longer than reading. */
function holdsAt(descriptor, position, expected) {
  for (let done = 0; done < expected.length; done += piece.length) {
    const size = fs.readSync(descriptor, piece, 0, Math.min(piece.length, expected.length - done), position + done);
    if (expected.compare(piece, 0, size, done, Math.min(done + piece.length, expected.length)) !== 0) return false;
  }
  return true;
}

/** V8 would run stale or damaged code. So the file holds the source, and then the data twice, and all must match. */
function readCache(file, source) {
  if (!isPrivate(fs.statSync(path.dirname(file)))) return;
  const descriptor = fs.openSync(file);
  try {
    const stats = fs.fstatSync(descriptor);
    const size = (stats.size - source.length) / 2;
    if (!isPrivate(stats) || size <= reached.length || !holdsAt(descriptor, 0, source)) return;
    const data = Buffer.alloc(size);
    fs.readSync(descriptor, data, 0, data.length, source.length);
    if (holdsAt(descriptor, source.length + size, data)) return data;
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeCache(file, source, script) {
  const folder = path.dirname(file);
  let existing = folder;
  while (!fs.existsSync(existing) && existing !== path.dirname(existing)) existing = path.dirname(existing);
  if (!isOwn(fs.statSync(existing))) return;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (!isPrivate(fs.statSync(folder))) return;
  const draft = `${file}.${process.pid}`;
  const descriptor = fs.openSync(draft, "wx", 0o600);
  attempt(() => {
    const code = script.createCachedData();
    for (const part of [source, code, reached, code, reached]) fs.writeFileSync(descriptor, part);
    fs.fsyncSync(descriptor);
    fs.renameSync(draft, file);
  });
  fs.closeSync(descriptor);
  const monthAgo = Date.now() - 30 * 24 * 3600 * 1000;
  for (const other of fs.readdirSync(folder).map((name) => path.join(folder, name)))
    if (other === draft || fs.statSync(other).mtimeMs < monthAgo) attempt(() => fs.unlinkSync(other));
}

function loadWithCache(file) {
  const source = fs.readFileSync(bundle);
  const data = attempt(() => readCache(file, source));
  const expression = source.toString("utf8", "export default".length);
  const codeSize = data && data.length - reached.length;
  const options = { filename: pathToFileURL(bundle).href, cachedData: data?.subarray(0, codeSize) };
  const script = new (require("node:vm").Script)(expression, options);
  const cached = data && !script.cachedDataRejected ? data.subarray(codeSize) : undefined;
  cached?.copy(reached);
  process.on("exit", () => cached?.equals(reached) || attempt(() => writeCache(file, source, script)));
  return { default: script.runInThisContext() };
}

async function start() {
  const isInspected = /--inspect|--enable-source-maps|-coverage/.test(`${process.execArgv} ${env.NODE_OPTIONS}`);
  const isTurnedOff = env.NODE_DISABLE_COMPILE_CACHE || env.NODE_V8_COVERAGE || env.VSCODE_INSPECTOR_OPTIONS;
  const isNode = !process.versions.bun && !process.versions.deno;
  const file = BUILD.isCacheable && isNode && !isInspected && !isTurnedOff && cacheFile();
  const tool = await (file ? loadWithCache(file) : import(pathToFileURL(bundle).href));
  const meta = { url: pathToFileURL(__filename).href, filename: __filename, dirname: __dirname, main: true };
  await tool.default((name, options) => import(name, options), meta, reached, require, __filename, __dirname);
}

// End as a module does: with 13 if a top-level await is left waiting, and with an uncaught exception if it fails.
let isSettled = false;
let isIdle = false;
process.on("beforeExit", () => {
  isIdle = true;
  if (!isSettled) setImmediate(() => (isIdle = false)).unref();
});
process.on("exit", () => {
  if (isIdle && !isSettled) process.exitCode ??= 13;
});
start()
  .finally(() => (isSettled = true))
  .catch((error) =>
    process.nextTick(() => {
      throw error;
    }),
  );
