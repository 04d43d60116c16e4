// Help shows only what the dialect reads, and documents keep what the author wrote.
import { spawnSync } from "node:child_process";
import { Command, Env, Option } from "clibind";
import { toMan, toMarkdown } from "clibind/docs";
import { expect, test } from "vitest";
import { feed, lacks, parse } from "../support.js";

test.each([
  [{}, "-O[=<number>]", "-O=2"],
  [{ greedy: true }, "-O[<number>]", "-O2"],
  [{ assign: ":" }, "-O[:<number>]", "-O:2"],
  [{ assign: "" }, "-O[<number>]", "-O2"],
])("under %j, help shows %s", (settings, shown, typed) => {
  @Command(settings)
  class Tool extends Env {
    @Option({ names: ["-O"], implicit: 1 }) level = 0;
  }
  expect([new Tool().usage().includes(shown), parse(Tool, typed).level]).toEqual([true, 2]);
});

test("the colour environment variables mean what they mean to Node", async () => {
  const isColored = async (env, isTTY) =>
    (await feed(Env, "--help", { env, stdout: { isTTY, write() {} } })).stdout.includes("\x1b[");
  const on = [[{ FORCE_COLOR: "" }], [{ FORCE_COLOR: "3", NO_COLOR: "1" }], [{ NO_COLOR: "" }, true]];
  const off = [
    [{ FORCE_COLOR: "no" }, true],
    [{ NODE_DISABLE_COLORS: "1" }, true],
    [{ NO_COLOR: "0" }, true],
  ];
  expect(await Promise.all([...on, ...off].map((one) => isColored(...one)))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("zh_TW is traditional Chinese", async () => {
  @Command({ description: { en: "file", zh: "文件", "zh-Hant": "檔案" } })
  class Tool extends Env {}
  const texts = await Promise.all(
    ["zh_TW.UTF-8", "zh_HK", "zh_CN"].map(
      async (LANG) => (await feed(Tool, "-h", { env: { LANG } })).stdout.split("\n")[2],
    ),
  );
  expect(texts).toEqual(["檔案", "檔案", "文件"]);
});

const EXAMPLE = `tool --name 'a  b' -x "~/c" ${"--long-option ".repeat(8)}end`;

@Command({
  name: "tool",
  description: "See https://example.com/a_b?x=1&y=2#top.",
  examples: [[EXAMPLE, "does it"]],
  epilog: "Codes:\n  0   fine\n  70  broken",
})
class Laid extends Env {}

test("Markdown keeps links and layout", async () => {
  expect(await toMarkdown(Laid)).toMatch(
    /See <https:\/\/example.com\/a_b\?x=1&y=2#top>\.\n.*```text\nCodes:\n {2}0 {3}fine/s,
  );
});

test.skipIf(lacks("mandoc", ["-Tlint", "-man", "/dev/null"], 2))(
  "a man page's examples can be pasted, and its layout is kept",
  async () => {
    const { stdout } = spawnSync("mandoc", ["-T", "utf8"], { input: await toMan(Laid), encoding: "utf8" });
    expect(stdout).toContain(` ${EXAMPLE}\n`);
    expect(stdout).toMatch(/( +)Codes:\n\1 {2}0 {3}fine\n/);
  },
);
