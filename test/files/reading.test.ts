import { rmSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { Env, InputFile, Positional } from "clibind/auto";
import { expect, test } from "vitest";
import { feed, folder } from "../support.js";

/** A command that prints, as JSON, what `read` makes of its file. */
const reading = (read) =>
  class extends Env {
    @Positional() file: InputFile = InputFile.stdin;
    override async run() {
      this.cli.stdout.write(JSON.stringify((await read(this.file, this)) ?? null));
    }
  };

const Lines = reading((file) => Readable.from(file.lines()).toArray());
const Text = reading((file) => file.text());
const byteByByte = (bytes) => Readable.from([...bytes].map((byte) => Buffer.from([byte])));

test.each([
  ["", []],
  ["\n", [""]],
  ["a\nb", ["a", "b"]],
  ["a\r\n\r\nb\r\n", ["a", "", "b"]],
  ["a\rb\n", ["a\rb"]],
  ["\ufeffé😀\n\ufeff", ["é😀", "\ufeff"]],
])("the lines of %j do not depend on how its bytes arrive", async (text, lines) => {
  const results = [
    await feed(Lines, "f", { files: { f: text } }),
    await feed(Lines, [], { stdin: text }),
    await feed(Lines, [], { stdin: byteByByte(Buffer.from(text)) }),
  ];
  for (const { stdout } of results) expect(JSON.parse(stdout)).toEqual(lines);
});

test("text drops the byte-order mark of UTF-8 and of UTF-16, and the stream keeps it", async () => {
  const utf16 = Buffer.from("\ufeffé\r\n", "utf16le");
  for (const bytes of [Buffer.from("\ufeffé\r\n"), utf16, Buffer.from(utf16).swap16()])
    expect((await feed(Text, [], { stdin: byteByByte(bytes) })).stdout).toBe('"é\\r\\n"');
  const Hex = reading(async (file) => Buffer.concat(await file.stream().toArray()).toString("hex"));
  expect((await feed(Hex, "f", { files: { f: "\ufeffa" } })).stdout).toBe('"efbbbf61"');
});

test("the size is known for a file, and not for a pipe", async () => {
  const Size = reading((file) => file.size);
  expect((await feed(Size, "f", { files: { f: "é" } })).stdout).toBe("2");
  expect((await feed(Size, [], { stdin: new PassThrough() })).stdout).toBe("null");
});

test("a file that has gone since the check is one line", async () => {
  const cwd = folder({ f: "" });
  const Late = reading((file) => {
    rmSync(join(cwd, "f"));
    return file.text();
  });
  expect(await feed(Late, "f", { cwd })).toMatchObject({
    code: 1,
    stderr: "tool: cannot read 'f': no such file or directory\n",
  });
});

test.each([
  ["text", (file) => file.text()],
  ["lines", (file) => Readable.from(file.lines()).toArray()],
  ["stream", (file) => file.stream().toArray()],
  ["cli.stdin", (_, tool) => tool.cli.stdin.toArray()],
])("after an abort, %s does not pass half the input for the whole", async (_, read) => {
  const controller = new AbortController();
  const stdin = new PassThrough();
  stdin.write("half\n");
  const Interrupted = reading((file, tool) => {
    setImmediate(() => {
      controller.abort();
      stdin.end();
    });
    return read(file, tool);
  });
  expect(await feed(Interrupted, [], { stdin, signal: controller.signal })).toMatchObject({ code: 130, stdout: "" });
});
