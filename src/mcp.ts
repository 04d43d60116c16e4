// `clibind/mcp`. Every run of a tool that declares a server loads this file, and only serving loads more.

import { Command, Env } from "clibind";
import { currentFolder } from "./host/calls/folder.js";
import type { McpServerSettings } from "./mcp/settings.js";

export type { McpAccess, McpServerSettings } from "./mcp/settings.js";

class McpServer extends Env {
  readonly #settings: McpServerSettings;
  /** Noted before any `around` can change it, as each call starts the tool afresh from there. */
  readonly #folder = currentFolder();

  constructor(settings: McpServerSettings) {
    super();
    this.#settings = settings;
  }

  override async run(): Promise<void> {
    const { serve } = await import("./mcp/server.js");
    await serve(this, this.#settings, this.#folder);
  }
}

Command({ description: "Serve commands to AI agents over MCP, on stdin and stdout." })(McpServer);

/**
 * A subcommand that serves the listed commands over the Model Context Protocol. It needs the package
 * `@modelcontextprotocol/server`, which is loaded only when the subcommand runs.
 *
 * @example
 * ```class Hub extends Env { @SubCommand() list() {} @SubCommand() mcp = mcpServer({ tools: { list: "read" } }); }```
 */
export function mcpServer(settings: McpServerSettings): Env {
  return new McpServer(settings);
}
