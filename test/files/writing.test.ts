import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Env, ExitError, Option, OutputFile } from "clibind/auto";
import { expect, test } from "vitest";
import { feed, folder } from "../support.js";

const writing = (write) =>
  class extends Env {
    @Option("-o") output: OutputFile = OutputFile.stdout;
    override run() {
      return write(this.output, this);
    }
  };

/** All files of a folder, hidden ones included, with their contents. */
const contentsOf = (cwd) =>
  Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]));

/** Runs a command whose output is a file that holds "old". */
async function replacing(write, world = {}) {
  const cwd = folder({ out: "old" });
  const { code, stderr } = await feed(writing(write), "-o out", { cwd, ...world });
  return { code, stderr, files: contentsOf(cwd) };
}

async function* slowly(...chunks) {
  for (const chunk of chunks) {
    await nextTurn();
    if (chunk instanceof Error) throw chunk;
    yield chunk;
  }
}

test.each([
  ["a string", (output) => output.write("né")],
  ["bytes", (output) => output.write(Buffer.from("né"))],
  ["an array", (output) => output.write(["n", Buffer.from([0xc3]), Buffer.from([0xa9])])],
  ["an async iterable", (output) => output.write(slowly("n", "é"))],
  ["a pipeline", (output) => pipeline(slowly("n", "é"), output.stream())],
  ["a pipe that is not awaited", (output) => void Readable.from(slowly("n", "é")).pipe(output.stream())],
  ["a pipeline that is not awaited", (output) => void pipeline(slowly("n", "é"), output.stream())],
  ["a pipeline that does not end its stream", (output) => pipeline(slowly("n", "é"), output.stream(), { end: false })],
  [
    "a pipe that does not end its stream",
    (output) => pipeline(Readable.from(slowly("n", "é")), output.stream(), { end: false }),
  ],
  ["a stream that is never ended", (output) => void output.stream().write("né")],
  [
    "a pipe that is closed at once",
    (output) => Readable.from(slowly("n", "é")).pipe(output.stream()) && output.close(),
  ],
  [
    "a stream after a write that is not awaited",
    (output) => void [output.write(slowly("n")), output.stream().end("é")],
  ],
  ["writes that are not awaited", (output) => void [output.write(slowly("n")), output.write("é")]],
  ["a write after a pipeline", (output) => pipeline(["n"], output.stream()).then(() => output.write("é"))],
])("%s replaces a file", async (_, write) => {
  expect(await replacing(write)).toEqual({ code: 0, stderr: "", files: { out: "né" } });
});

test("standard output keeps the order of all that is written to it", async () => {
  const Tool = writing(async (output, { cli }) => {
    await output.write(slowly("a", "b"));
    cli.stdout.write("c");
    await output.write("d");
    await output.close();
    cli.stdout.write("e");
  });
  expect((await feed(Tool)).stdout).toBe("abcde");
});

test("a file that is not used stays as it was, and an empty write empties it", async () => {
  expect((await replacing(() => {})).files).toEqual({ out: "old" });
  expect((await replacing((output) => output.write(""))).files).toEqual({ out: "" });
});

test.each([
  ["returns a code", (output) => output.write("new").then(() => 3)],
  ["fails in its iterable", (output) => output.write(slowly("new", new ExitError("no", { code: 3 })))],
  ["fails in an iterable that it does not await", (o) => void o.write(slowly("new", new ExitError("no", { code: 3 })))],
])("a run that %s leaves the old file and nothing else", async (_, write) => {
  expect(await replacing(write)).toMatchObject({ code: 3, files: { out: "old" } });
  expect(Object.keys((await replacing(write)).files)).toEqual(["out"]);
});

test("a crash leaves the old file and nothing else", async () => {
  const cwd = folder({ out: "old" });
  const Tool = writing((output) => output.write(["new", 5]));
  await expect(feed(Tool, "-o out", { cwd })).rejects.toThrow("takes strings and bytes, and got number");
  expect(contentsOf(cwd)).toEqual({ out: "old" });
});

test("an abort leaves the old file, and says so", async () => {
  const controller = new AbortController();
  const write = async (output, { cli }) => {
    await output.write("new");
    controller.abort();
    cli.signal.throwIfAborted();
  };
  expect(await replacing(write, { signal: controller.signal })).toEqual({
    code: 130,
    stderr: "tool: interrupted, so 'out' is left as it was\n",
    files: { out: "old" },
  });
});

test("close replaces the file at once, whatever the run then does", async () => {
  const write = async (output) => {
    await output.write("new");
    await output.close();
    await expect(output.write("more")).rejects.toThrow("'out' is closed");
    return 3;
  };
  expect(await replacing(write)).toMatchObject({ code: 3, files: { out: "new" } });
});

test("the mode and a symbolic link are kept, also if the link leads to no file yet", async () => {
  const cwd = folder({ real: "old" });
  chmodSync(join(cwd, "real"), 0o741);
  symlinkSync("real", join(cwd, "link"));
  symlinkSync("future", join(cwd, "dangling"));
  const Tool = writing((output) => output.write("new"));
  for (const name of ["link", "dangling"]) {
    await feed(Tool, ["-o", name], { cwd });
    expect(lstatSync(join(cwd, name)).isSymbolicLink()).toBe(true);
  }
  expect(contentsOf(cwd)).toEqual({ real: "new", link: "new", dangling: "new", future: "new" });
  expect(statSync(join(cwd, "real")).mode & 0o777).toBe(0o741);
});

test("two objects for one file lose none of each other's data", async () => {
  const write = (output) => Promise.all([output.write("a"), new OutputFile("./out").write("b")]);
  expect((await replacing(write)).files).toEqual({ out: "ab" });
});

test("overlapping runs keep their outputs apart", async () => {
  const run = (text) => feed(writing((output) => output.write(slowly(text, text, text))));
  expect((await Promise.all([run("a"), run("b")])).map(({ stdout }) => stdout)).toEqual(["aaa", "bbb"]);
});

test.each([
  ["an iterable", (output) => output.write(slowly("half", new Error("no")))],
  ["a pipeline from an iterable", (output) => pipeline(slowly("half", new Error("no")), output.stream())],
  ["a pipeline from a stream", (output) => pipeline(Readable.from(slowly("half", new Error("no"))), output.stream())],
])("%s that breaks off replaces nothing, even if the program goes on and closes the file", async (_, write) => {
  const goOn = (output) => write(output).catch(() => output.close());
  expect(await replacing(goOn)).toEqual({
    code: 1,
    stderr: "tool: a write did not finish, so 'out' is left as it was\n",
    files: { out: "old" },
  });
});

test("close keeps what was written before an abort", async () => {
  const controller = new AbortController();
  const write = async (output) => {
    await output.write("so far");
    controller.abort();
    await output.close();
  };
  expect(await replacing(write, { signal: controller.signal })).toMatchObject({ code: 0, files: { out: "so far" } });
});

test("a file that the program makes is checked at its first use", async () => {
  expect(await replacing(() => new OutputFile("new/").write("a"))).toEqual({
    code: 1,
    stderr: "tool: 'new/' is a directory, not a file\n",
    files: { out: "old" },
  });
});

test("a file that is made after an await belongs to its own run, while others overlap", async () => {
  const late = (code) => async () => {
    await nextTurn();
    await new OutputFile("out").write("new");
    await OutputFile.stdout.write(`code ${code}`);
    return code;
  };
  const codes = [3, 0, 4, 0];
  const folders = codes.map(() => folder({ out: "old" }));
  const results = await Promise.all(codes.map((code, at) => feed(writing(late(code)), [], { cwd: folders[at] })));
  expect(results.map(({ stdout }) => stdout)).toEqual(codes.map((code) => `code ${code}`));
  expect(folders.map((cwd) => contentsOf(cwd).out)).toEqual(["old", "new", "old", "new"]);
});
