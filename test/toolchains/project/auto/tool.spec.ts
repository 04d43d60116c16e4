import { invoke } from "clibind/testing";
import { expect, test } from "vitest";
import { Tool } from "./tool.js";

test("binds", async () => {
  expect((await invoke(Tool, "scale 2 3 --mode fast --port 1")).stdout).toBe("fast,2,3,bigint\n");
});
