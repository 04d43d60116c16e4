import { ask, confirm } from "./ask.js";
import { askMissing } from "./missing-fields.js";

/** Everything that asks the user. */
export const prompter = { askMissing, ask, confirm };

/** The interface of `prompter`. */
export type Prompter = typeof prompter;
