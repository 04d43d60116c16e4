// What an MCP server sends to the process that it starts for one call. The values are not on that process's command line,
// so none can be read as an option or a subcommand's name, and no other process can see a secret among them.

import type { EntryExtra } from "./layer.js";

/** The only argument of such a process. */
export const CALL_ARGUMENT = "--clibind-mcp-call";

/** How long such a process has to clean up after SIGTERM, before it gets SIGKILL. */
export const GRACE_MILLISECONDS = 3000;

/** An entry, with names in place of the objects that it refers to. */
export interface CallEntry {
  /** The depth of the command that has the field, and the field's key. Both are absent for a built-in option. */
  readonly depth?: number;
  readonly field?: string;
  /** The label of the input, or the name of the built-in option. It is absent for an undeclared option. */
  readonly input?: string;
  readonly name: string;
  readonly values: readonly string[];
  readonly extra?: Pick<EntryExtra, "isList" | "isSplit" | "mapKey" | "resets">;
}

export interface Call {
  /** The name of the root command's class. */
  readonly root: string;
  /** The subcommands to enter. */
  readonly path: readonly { readonly name: string; readonly by: "word" | "default" }[];
  readonly entries: readonly CallEntry[];
  /** The arguments of a function that takes them as a plain list. */
  readonly handlerWords: readonly string[];
}
