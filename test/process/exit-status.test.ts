import { expect, test } from "vitest";
import { node } from "./run.js";
import { tool } from "./script.js";

test("a failure is never status 0, and a success leaves an earlier code alone", () => {
  const status = (members, rest?) => node(["t.mjs"], { cwd: tool(members, rest) }).status;
  expect([
    status("run() { return 256; }"),
    status("run() { return 1000; }"),
    status("", "process.exitCode = 3; await new T().feed();"),
  ]).toEqual([255, 255, 3]);
});
