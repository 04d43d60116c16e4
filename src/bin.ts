#!/usr/bin/env node
// The `clibind` command.
import { Clibind } from "./command/clibind.js";

await new Clibind().feed();
