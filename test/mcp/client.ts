// The official client, connected to a real process.
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

export const ERAS = {
  "2025-11-25": {},
  "2026-07-28": { versionNegotiation: { mode: "auto" } },
};

export async function connect(args, { cwd, env = {}, era = "2025-11-25" }) {
  const transport = new StdioClientTransport({ command: process.execPath, args, cwd, env, stderr: "pipe" });
  const client = new Client({ name: "test", version: "1" }, ERAS[era]);
  const errors = [];
  client.onerror = (error) => errors.push(error);
  await client.connect(transport);
  return {
    client,
    transport,
    /** What the client could not read as a message. */
    errors,
    call: (name, values = {}, options?) => client.callTool({ name, arguments: values }, options),
  };
}

export const textOf = ({ content }) => content.map(({ text }) => text).join("\n");
