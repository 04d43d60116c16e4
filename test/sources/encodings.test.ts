import { Command } from "clibind";
import { describe, expect, test } from "vitest";
import { parse, refusal } from "../support.js";
import { from, Ship, why } from "./ship.js";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

const SAVED = {
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "with two byte-order marks": (text) => `\ufeff\ufeff${text}`,
  "as UTF-16LE": utf16,
  "as UTF-16BE": (text) => utf16(text).swap16(),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "without a last line end": (text) => text.trimEnd(),
  "with a DOS end mark": (text) => `${text}\x1a`,
};

describe.each([
  ["c.ini", "port = 5\nname = Zoë 北京 \ufffd\n"],
  ["c.properties", "port = 5\nname = Zoë 北京 \ufffd\n"],
  ["c.json", '{"port": 5,\n"name": "Zoë 北京 \ufffd"}\n'],
  ["c.toml", 'port = 5\nname = "Zoë 北京 \ufffd"\n'],
  ["c.yaml", "port: 5\nname: Zoë 北京 \ufffd\n"],
])("%s", (file, text) => {
  test.each(Object.entries(SAVED))("reads the same values when saved %s", (_how, save) => {
    expect(from(save(text), file)).toMatchObject({ port: 5, name: "Zoë 北京 \ufffd" });
  });

  test("names the line of a Windows code page", () => {
    expect(why(Buffer.from(text.replace(/ 北京 ./, ""), "latin1"), file)).toBe(
      `config-invalid: ${file}:2: this line is not valid UTF-8. Save the file as UTF-8`,
    );
  });

  test("refuses UTF-16 without a mark, or cut short", () => {
    expect(why(Buffer.from(text, "utf16le"), file)).toMatch(
      /^config-invalid: .*:1: .*UTF-16 without a byte-order mark/,
    );
    expect(why(utf16(text).subarray(0, -1), file)).toMatch(/^config-invalid: .*:2: .*not valid UTF-16/);
  });

  test("holds no settings when it is empty", () => {
    expect(from("\ufeff \n", file).port).toBe(80);
  });
});

test("decodes response files the same way", () => {
  @Command({ responseFiles: true })
  class Tool extends Ship {}
  for (const save of Object.values(SAVED))
    expect(parse(Tool, "@a", { files: { a: save("--name\nZoë\n") } }).name).toBe("Zoë");
  expect(refusal(Tool, "@a", { files: { a: Buffer.from("x\nZoë", "latin1") } })).toMatch(
    /^config-invalid: a:2: .*UTF-8/,
  );
});
