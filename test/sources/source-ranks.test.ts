// `above`, beside every other source.
import { Command, Env, Option, SubCommand } from "clibind/auto";
import { expect, test } from "vitest";
import { fault, parse } from "../support.js";

/** The sources from highest to lowest, for each `precedence`. */
const ORDERS = {
  env: ["line", "aboveEnv", "variable", "envFile", "aboveConfig", "section", "file", "plain"],
  config: ["line", "aboveEnv", "aboveConfig", "section", "file", "variable", "envFile", "plain"],
};

/** Parses with `--region` and `--tag` set by each of these sources to the source's name. */
function parseWith(names, precedence) {
  const from = (name, text) => (names.includes(name) ? text : "");
  const missing = {};
  const source = (name, above) => ({
    name,
    above,
    read(request) {
      missing[name] = request.missing.includes("region");
      return names.includes(name) ? { region: name, tag: [name] } : undefined;
    },
  });
  const sources = [source("aboveEnv", "env"), source("aboveConfig", "config"), source("plain", undefined)];
  @Command({ envPrefix: "T", envFiles: [".env"], precedence, sources })
  class Tool extends Env {
    @Option() region = "";
    @Option({ merge: "append" }) tag: string[] = [];
    @SubCommand() up() {}
  }
  const keys = (name) => from(name, `region = ${name}\ntag = ${name}\n`);
  const files = {
    ".env": from("envFile", "T_REGION=envFile\nT_TAG=envFile"),
    "c.ini": `${keys("file")}[up]\n${keys("section")}`,
  };
  const env = { T_REGION: from("variable", "variable"), T_TAG: from("variable", "variable") };
  return {
    missing,
    tool: parse(Tool, `up --config c.ini ${from("line", "--region line --tag line")}`, { files, env }),
  };
}

test.each(Object.entries(ORDERS))("of any two sources the higher wins, under precedence %s", (precedence, order) => {
  for (const [index, higher] of order.entries())
    for (const lower of order.slice(index + 1)) {
      const { tool } = parseWith([higher, lower], precedence);
      expect(tool.region).toBe(higher);
      // A real variable hides the one in an env file.
      expect(tool.tag).toEqual(lower === "envFile" && higher === "variable" ? [higher] : [higher, lower]);
    }
});

test.each(Object.entries(ORDERS))("missing lists what no higher source has set, under %s", (precedence, order) => {
  for (const name of order.slice(0, -1)) {
    const { missing } = parseWith([name], precedence);
    for (const asker of ["aboveEnv", "aboveConfig", "plain"])
      expect(missing[asker], `${name} for ${asker}`).toBe(order.indexOf(name) >= order.indexOf(asker));
  }
});

test("a secret's file is not read when a source overrides it", () => {
  @Command({ secretFiles: true, sources: [{ name: "profile", above: "env", read: () => ({ token: "own" }) }] })
  class Tool extends Env {
    @Option({ secret: true, env: "TOKEN" }) token = "";
  }
  expect(parse(Tool, "", { env: { TOKEN_FILE: "nowhere" } }).token).toBe("own");
});

test("an unknown rank is a mistake in the definition", () => {
  @Command({ sources: [{ name: "profile", above: "argv", read() {} }] })
  class Tool extends Env {}
  expect(fault(Tool)).toMatch(/'above' must be "config" or "env"/);
});
