// The part that words a `DefinitionError`. It imports all of the core, so that the build keeps the core in one chunk.
import "../index.js";

export { definitionText } from "../present/advice/definition-text.js";
