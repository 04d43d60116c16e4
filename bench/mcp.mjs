// What an MCP call adds to the command's own time: node bench/mcp.mjs [rounds]
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { median, printTable } from "./setup.mjs";

const rounds = Number(process.argv[2] ?? 41);
const TOOL = `import { Command, Env, SubCommand } from "clibind/auto";
import { mcpServer } from "clibind/mcp";
@Command({ json: true })
class Tool extends Env {
  @SubCommand() list({ limit = 30 }: { limit?: number }) {
    this.cli.print(Array.from({ length: limit }, (_, id) => ({ id, title: "An issue" })));
  }
  @SubCommand() mcp = mcpServer({ tools: { list: "read" } });
}
await new Tool().feed();`;

mkdirSync("out/mcp");
writeFileSync("out/mcp/package.json", '{ "type": "module", "dependencies": { "@modelcontextprotocol/server": "*" } }');
writeFileSync("out/mcp/tool.ts", TOOL);
execFileSync(process.execPath, [
  "node_modules/clibind/dist/bin.js",
  "build",
  "out/mcp/tool.ts",
  "--out-dir",
  "out/mcp",
]);

const env = { XDG_CACHE_HOME: resolve("out/cache") };
const client = new Client({ name: "bench", version: "1" });
await client.connect(new StdioClientTransport({ command: process.execPath, args: ["out/mcp/tool.cjs", "mcp"], env }));

const WAYS = {
  "The command, started directly": () =>
    JSON.parse(spawnSync(process.execPath, ["out/mcp/tool.cjs", "list", "--limit=20", "--json"], { env }).stdout),
  "The same as an MCP call": async () =>
    (await client.callTool({ name: "list", arguments: { limit: 20 } })).structuredContent.result,
};

// The first rounds fill the code cache. The two ways take turns.
const samples = Object.keys(WAYS).map(() => []);
for (let round = -3; round < rounds; round++) {
  for (const [index, way] of Object.values(WAYS).entries()) {
    const start = performance.now();
    if ((await way()).length !== 20) throw new Error("The command printed other rows than it should");
    if (round >= 0) samples[index].push(performance.now() - start);
  }
}
await client.close();
printTable(
  Object.keys(WAYS).map((name) => ({ name })),
  { ms: samples.map(median) },
);
