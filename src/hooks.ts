// The module hooks of `clibind run`, for a Node that runs them on a thread of their own.
export { load, resolve } from "./command/import-hooks.js";
