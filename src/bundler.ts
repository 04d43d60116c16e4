// `clibind` for bundlers, which cannot leave anything to be loaded later.
import "reflect-metadata/lite";

export * from "./index.js";
