// The file readers, as the core sees them.

import type { FileReaders } from "../gather/readers.js";
import { readConfigFiles } from "./config/index.js";
import { configReaderOf } from "./config/reader.js";
import { findConfigFile } from "./discovery.js";
import { readEnvFiles, readSecretFile } from "./env-files.js";
import { withoutBadStoredValues } from "./repair.js";
import { responseFileCursor } from "./response-files.js";
import { gatherWithSources } from "./sources.js";

/** Everything that reads a file. */
export const fileReaders: FileReaders = {
  responseFileCursor,
  readEnvFiles,
  readSecretFile,
  readConfigFiles,
  gatherWithSources,
  withoutBadStoredValues,
  configReaderOf,
  findConfigFile,
};
