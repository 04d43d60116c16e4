/**
 * What a command does, which tells a client whether to ask its user first. `"read"` changes nothing, `"write"` only adds
 * something, and `"destructive"` may delete or overwrite.
 *
 * @example
 * const access: McpAccess = "read";
 */
export type McpAccess = "read" | "write" | "destructive";

/**
 * The settings of `mcpServer`.
 *
 * @example
 * const settings: McpServerSettings = { tools: { "issue list": "read" } };
 */
export interface McpServerSettings {
  /** The commands that a client may call, each by its path from the root command. `""` is the root itself. */
  readonly tools: Readonly<Record<string, McpAccess>>;
}
