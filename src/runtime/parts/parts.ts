// The parts of the library that a successful run may not need. `#parts` is one of the two files beside this one.

import type { FileReaders } from "../../gather/readers.js";
import type { definitionText } from "../../present/advice/definition-text.js";
import type { Presenter } from "../../present/index.js";
import type { RuntimeServices } from "../../present/runtime-services.js";
import type { print } from "../../print/index.js";
import type { Prompter } from "../../prompt/index.js";
import type { MethodSchemas } from "../../schemas/index.js";
import type { Services } from "../services/index.js";

/** Gives each part, loading it if need be. */
export interface Parts {
  /** Help, error texts, `--show-config` and completion. */
  presenter(): Presenter;
  /** The words of a `DefinitionError`. */
  advice(): typeof definitionText;
  /** Loads all the subcommands below a command, for help. */
  treeLoader(): RuntimeServices["treeBelow"];
  readers(): FileReaders;
  prompter(): Prompter;
  printer(): typeof print;
  schemas(): MethodSchemas;
  services(): Services;
  /** Makes sure that reflect-metadata is loaded. */
  metadata(): void;
}
