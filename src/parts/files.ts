// The part that reads files. It imports all of the core, so that the build keeps the core in one chunk.
import "../index.js";

export { fileReaders } from "../files/index.js";
