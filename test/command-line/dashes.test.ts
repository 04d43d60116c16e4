import { expect, test } from "vitest";
import { Tool } from "../sources/handwritten.js";
import { codes, parse, refusal } from "../support.js";

test("a pasted dash is an unknown option, with the suggestion", () => {
  for (const [word, meant] of [
    ["—force", "--force"],
    ["–f", "-f"],
    ["–rf", "-rf"],
    ["—name=x", "--name"],
    ["––force", "--force"],
  ]) {
    expect(refusal(Tool, ["a", word])).toMatch(new RegExp(`^unknown-option: .*Did you mean '${meant}'\\?$`));
  }
  expect(parse(Tool, ["—notes", "—", "--", "—force"]).files).toEqual(["—notes", "—", "—force"]);
});

test("-5:10 can be any value of an option", () => {
  expect(parse(Tool, "--range -5:10 -3:4 -f")).toMatchObject({ range: ["-5:10", "-3:4"], force: true });
  expect(codes(Tool, "-5:10")).toEqual(["unknown-option"]);
});
