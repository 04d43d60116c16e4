// The parts as ordinary imports, for bundlers.

import { fileReaders } from "../../files/index.js";
import { definitionText } from "../../present/advice/definition-text.js";
import { presenter } from "../../present/index.js";
import { print } from "../../print/index.js";
import { prompter } from "../../prompt/index.js";
import { methodSchemas } from "../../schemas/index.js";
import { treeBelow } from "../routing/tree.js";
import { services } from "../services/index.js";
import type { Parts } from "./parts.js";

/** Every part, already loaded. */
export const parts: Parts = {
  presenter: () => presenter,
  advice: () => definitionText,
  treeLoader: () => treeBelow,
  readers: () => fileReaders,
  prompter: () => prompter,
  printer: () => print,
  services: () => services,
  schemas: () => methodSchemas,
  // The entry point for bundlers imports it.
  metadata: () => {},
};
