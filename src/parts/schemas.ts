// The part for methods that have a schema. It imports all of the core, so that the build keeps the core in one chunk.
import "../index.js";

export { methodSchemas } from "../schemas/index.js";
