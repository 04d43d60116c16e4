// The parts as files of the build, which Node loads at their first use. `parse` cannot wait, so this takes `require`.
import type { Parts } from "./parts.js";

/** Every part, loaded when it is asked for. */
export const parts: Parts = {
  presenter: () => require("./present.cjs").presenter,
  readers: () => require("./files.cjs").fileReaders,
  prompter: () => require("./prompt.cjs").prompter,
  system: () => require("./system.cjs").system,
  metadata: () => void require("reflect-metadata/lite"),
};
