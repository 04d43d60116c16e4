import { Command, Env, Option } from "clibind";
import { expect, test } from "vitest";
import { feed, refusal } from "../support.js";

const messages = {
  fr: { options: "Réglages", notNumber: "« {value} » n'est pas un nombre", tryHelp: "Essayez « {command} »." },
  "fr-CA": { options: "Choix" },
};
@Command({ locale: "lang", messages })
class Tool extends Env {
  @Option("-l $TOOL_LANG") lang = "";
  @Option({ description: { en: "how many", fr: "combien", "pt-BR": "quantos" } }) n = 0;
}

test.each([
  ["-l fr", { LC_ALL: "en" }, /Réglages.*combien/s],
  ["", { TOOL_LANG: "fr", LC_ALL: "en" }, /combien/],
  ["", { LC_ALL: "fr_CA.UTF-8", LANG: "en" }, /Choix.*combien/s],
  ["", { LC_MESSAGES: "pt_PT", LANG: "fr" }, /Options.*quantos/s],
  ["", { LANG: "ja_JP" }, /how many/],
  ["", { LANG: "C" }, /how many/],
])("with '%s' and %j, help is %s", async (argv, env, expected) => {
  expect((await feed(Tool, `${argv} -h`, { env })).stdout).toMatch(expected);
});

test("translates errors, falling back message by message", async () => {
  expect((await feed(Tool, "-l fr-CA -n x -z")).stderr).toBe(
    "tool: unknown option '-z'\ntool: -n: « x » n'est pas un nombre\nEssayez « tool --help ».\n",
  );
});

test("takes a fixed language tag, and fills each placeholder once", () => {
  @Command({ locale: "fr" })
  class French extends Tool {}
  expect(refusal(French, ["-n", "{value}$&"])).toBe("invalid-value: -n: « {value}$& » n'est pas un nombre");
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
