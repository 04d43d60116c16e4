// Tables and help count the columns of a string as the C library's wcwidth does, but an emoji sequence is 2.
import { spawnSync } from "node:child_process";
import { Command, Env } from "clibind";
import { describe, expect, test } from "vitest";
import { feed, host, lacks } from "../support.js";

/** The width that a table gives to each string, read from the padding after it. */
function widthsInTable(texts) {
  const rows = [];
  const { cli } = new Env().parse([], host({ stdout: { isTTY: true, write: (text) => rows.push(text) } }));
  cli.print(texts.map((text) => ({ ["-".repeat(98)]: `${text}|`, end: "|" })));
  const lines = rows.join("").split("\n").slice(1, -1);
  return lines.map((line) => 99 - /\|( +)\|$/.exec(line)[1].length);
}

const wcwidth = (input) =>
  Number(spawnSync("wc", ["-L"], { input, env: { PATH: process.env.PATH, LC_ALL: "C.UTF-8" } }).stdout);

const range = (from, to) => String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, index) => from + index));

describe.skipIf(lacks("wc"))("the width is that of wc -L", () => {
  test.each([
    ["half-width kana with voicing marks", "ｶﾞｷﾞｸﾞ ﾊﾟﾝ ﾞ"],
    ["kana with combining voicing marks", "か\u3099は\u309a か゛"],
    ["Thai", "น้ำ กำลัง ทำงาน ที่"],
    ["Lao", "ນ້ຳ ຄຳ"],
    ["Devanagari", "हिन्दी क्षत्रिय कि श्री"],
    ["Tamil and Bengali", "தமிழ் கொ বাংলা"],
    ["Hangul as jamo", "한국어 값".normalize("NFD")],
    ["jamo alone", "\u1100\u1100 \u1161 \u11a8 \ud7b0 가\u11a8"],
    ["Arabic with a sign that spans numbers", "\u0600١٢ \u06dd٣ مَرْحَبًا می\u200cخواهم"],
    ["combining accents", "e\u0301 a\u0300\u0316 \u0301"],
    ["Chinese and full-width letters", "汉字 ＡＢ 𠮷 　"],
    ["symbols that are text unless asked", "© ™ ❤ ☺ # 1 ❤\ufe0e"],
    ["emoji that stand alone", "🎉 ⌚ 🇯"],
    ["the Thai block", range(0xe01, 0xe3a) + range(0xe3f, 0xe5b)],
    ["the half-width kana", range(0xff61, 0xff9f)],
    ["the Devanagari block", range(0x900, 0x95f)],
  ])("%s", (_script, sample) => {
    const texts = [sample, ...sample.split(" ")];
    expect(widthsInTable(texts)).toEqual(texts.map(wcwidth));
  });
});

test("an emoji sequence is two columns wide", () => {
  const england = "🏴\u{e0067}\u{e0062}\u{e0065}\u{e006e}\u{e0067}\u{e007f}";
  const emoji = ["👩‍👩‍👧", "👍🏽", "☝🏽", "🇯🇵", "❤️", "1️⃣", "🏳️‍🌈", "🏳\u200d🌈", "👩🏽‍❤️‍💋‍👨🏿", "⛹🏽‍♀️", england];
  expect(widthsInTable(emoji)).toEqual(emoji.map(() => 2));
  expect(widthsInTable([emoji.join(""), "🇯🇵🇫🇷🇩"])).toEqual([2 * emoji.length, 5]);
});

async function wrapped(description) {
  @Command({ description })
  class Tool extends Env {}
  return (await feed(Tool, "--help", { columns: 21 })).stdout.split("\n\n")[1].split("\n");
}

test.each(["ｶﾞ", "น้ำ", "कि", "क्ष", "한".normalize("NFD"), "👩‍👩‍👧", "🇯🇵"])(
  "help never splits %s",
  async (character) => {
    expect(await wrapped(character.repeat(15))).toEqual([character.repeat(10), character.repeat(5)]);
  },
);

test("help breaks Hindi at its spaces, although its syllables are as wide as Chinese characters", async () => {
  expect(await wrapped("किताबें किताबें किताबें किताबें")).toEqual(["किताबें किताबें किताबें", "किताबें"]);
});
