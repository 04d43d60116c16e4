// The part that talks to people. It imports all of the core, so that the build keeps the core in one chunk.
import "../index.js";

export { presenter } from "../present/index.js";
export { prompter } from "../prompt/index.js";
export { treeBelow } from "../runtime/routing/tree.js";
