// `@SubCommand({ schema })`, as the core sees it.
import { parametersUnder } from "./parameters.js";
import { OptionsValidator } from "./validator.js";

/** Everything that reads or calls the schema of a method's options. */
export const methodSchemas = { parametersUnder, OptionsValidator };

/** The interface of `methodSchemas`. */
export type MethodSchemas = typeof methodSchemas;
