#!/usr/bin/env node
// The `clibind` command.
import { TOO_OLD } from "./compile/peers.js";

if (typeof process.getBuiltinModule === "function") {
  const { Clibind } = await import("./command/clibind.js");
  await new Clibind().feed();
} else {
  console.error(`clibind: ${TOO_OLD}`);
  process.exitCode = 1;
}
