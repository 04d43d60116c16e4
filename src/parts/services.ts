// The part for what a program asks of its run. It imports all of the core, so that the build keeps the core in one chunk.
import "../index.js";

export { services } from "../runtime/services/index.js";
