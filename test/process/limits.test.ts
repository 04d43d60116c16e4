// Each input is read under a 256 MB heap. Nothing is timed: work that is not linear would not end at these sizes.
import { expect, test } from "vitest";
import { folder } from "../support.js";
import { fixture, node } from "./run.js";

const MB = 1_000_000;
const lines = (count, make) => Array.from({ length: count }, (_, index) => `${make(index)}\n`).join("");
const fanOut = (width, last) =>
  Object.fromEntries(
    Array.from({ length: 16 }, (_, depth) => [`f${depth}`, depth < 15 ? `@f${depth + 1}\n`.repeat(width) : last]),
  );

function outcome(args, files) {
  const { stdout, stderr } = node(["--max-old-space-size=256", fixture("limits.mjs"), ...args], { cwd: folder(files) });
  return (stdout + stderr).trim();
}

test.each([
  ["an endless file", "--config=/dev/zero", () => ({}), "limit-exceeded"],
  ["an endless response file", "@/dev/zero", () => ({}), "limit-exceeded"],
  ["a response file that includes itself", "@a", () => ({ a: "@a\n@a" }), "limit-exceeded"],
  ["response files that multiply", "@f0", () => fanOut(4, "x"), "limit-exceeded"],
  ["empty response files that multiply", "@f0", () => fanOut(50, ""), "limit-exceeded"],
  ["5,000,000 words", "@a", () => ({ a: "xy\n".repeat(5 * MB) }), "limit-exceeded"],
  ["a cluster of 10,000,000 letters", "@a", () => ({ a: `-${"v".repeat(10 * MB)}` }), "limit-exceeded"],
  ["500,000 words", "@a", () => ({ a: lines(500_000, (index) => `w${index}`) }), "500000"],
  ["500,000 words among options", "@a", () => ({ a: "-v\nx\n".repeat(250_000) }), "500000"],
  ["50,000 unknown options", "@a", () => ({ a: lines(50_000, (index) => `--nope${index}`) }), "unknown-option"],
  ["a 10 MB option name", "@a", () => ({ a: `--${"x".repeat(10 * MB)}` }), "unknown-option"],
])("%s", (_what, word, files, expected) => {
  expect(outcome([word], files())).toBe(expected);
});

test.each([
  ["a file of just over 16 MiB", "c.ini", () => "\n".repeat(2 ** 24 + 1), "limit-exceeded"],
  ["a file of 16 MiB", "c.ini", () => "\n".repeat(2 ** 24), "0"],
  ["300,000 lines", "c.ini", () => lines(300_000, (index) => `host = h${index}`), "300000"],
  ["2,000,000 lines", "c.ini", () => "host=ab\n".repeat(2 * MB), "limit-exceeded"],
  ["3,000,000 unknown keys", "c.ini", () => "ab=c\n".repeat(3 * MB), "unknown-key"],
  ["3,000,000 unknown options", "c.ini", () => "--ab\n".repeat(3 * MB), "unknown-option"],
  ["a list of 5,000,000 pieces", "c.ini", () => `host = ${"ab,".repeat(5 * MB)}`, "limit-exceeded"],
  ["a 10 MB line", "c.ini", () => `name = ${"x".repeat(10 * MB)}`, "10000000"],
  ["a 10 MB line of spaces", "c.ini", () => `name = a${" ".repeat(10 * MB - 2)}b`, "10000000"],
  ["a 10 MB line of quotes", "c.ini", () => `name = ${"a 'b' \"c\" ".repeat(MB)}x # note`, "10000001"],
  ["a 10 MB line of words", "c.ini", () => `pair = ${"''a".repeat(3 * MB)} b`, "0"],
  ["a 10 MB key", "c.ini", () => `${"a.".repeat(5 * MB)}=1`, "unknown-key"],
  ["a 10 MB stray line", "c.ini", () => `[${"a ".repeat(5 * MB)}`, "stray-line"],
  [
    "many keys under a huge section",
    "c.ini",
    () => `[${"a b".repeat(2 * MB)}]\n${"k=1\n".repeat(200_000)}`,
    "unknown-key",
  ],
  ["a line of 500,000 built-in letters", "c.ini", () => `-${"h".repeat(500_000)}`, "unknown-option"],
  ["a line of 500,000 letters", "c.ini", () => `-${"v".repeat(500_000)}`, "500000"],
  ["a 10 MB number", "c.ini", () => `number = ${"1_".repeat(5 * MB)}1`, "invalid-value"],
  ["a 10 MB duration", "c.ini", () => `wait = ${"1".repeat(10 * MB)}s`, "invalid-value"],
  ["10 MB of escapes", "c.properties", () => `name = ${"\\t".repeat(5 * MB)}`, "5000000"],
  ["3,000,000 continued lines", "c.properties", () => `name = ${"ab\\\n".repeat(3 * MB)}`, "6000000"],
  ["JSON 64 deep", "c.json", () => `{"data":${"[".repeat(63)}${"]".repeat(63)}}`, "0"],
  ["JSON 65 deep", "c.json", () => `{"data":${"[".repeat(64)}${"]".repeat(64)}}`, "limit-exceeded"],
  ["JSON 5,000,000 deep", "c.json", () => "[".repeat(5 * MB), "limit-exceeded"],
  ["JSON with 900,000 items", "c.json", () => `{"host":[${'"ab",'.repeat(899_999)}1]}`, "900000"],
  ["JSON with 7,000,000 items", "c.json", () => `{"host":[${"1,".repeat(7 * MB)}1]}`, "limit-exceeded"],
  ["YAML that holds itself", "c.yaml", () => "data: &a [*a]", "limit-exceeded"],
  [
    "YAML aliases that multiply",
    "c.yaml",
    () => `a0: &a0 [1]\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}`,
    "limit-exceeded",
  ],
])("%s", (_what, name, content, expected) => {
  expect(outcome(["--config", name], { [name]: content() })).toBe(expected);
});

test.each([[[]], [["--json"]]])("printing 1,000,000 rows %j, in a heap of 512 MB", (flags) => {
  const { status, stdout } = node(["--max-old-space-size=512", fixture("rows.mjs"), String(MB), ...flags]);
  expect([status, stdout.split("note number").length - 1]).toEqual([0, MB]);
});
