// Serves the listed commands. The official package speaks the protocol, in both its eras.

import type { McpServer, StandardSchemaWithJSON } from "@modelcontextprotocol/server";
import { runCall } from "../host/calls/child.js";
import { programName } from "../host/process.js";
import { codeOf } from "../host/streams.js";
import type { Env } from "../model/env.js";
import { ExitError } from "../model/errors.js";
import type { Call } from "../model/run/call.js";
import type { RunState } from "../model/run/results.js";
import { rootOf, routeUpTo } from "../model/run/route.js";
import { withoutCodes } from "../present/escape.js";
import { pageOf } from "../present/help/page.js";
import { languageOf } from "../present/language.js";
import { secretsOf } from "../present/secrets.js";
import { runOf } from "../runtime/instance/queries.js";
import { runSteps } from "../values/async.js";
import { callOf, hasJson, valuesOf } from "./call.js";
import { issuesOfInput } from "./check-input.js";
import { argumentsKey, inputSchemaOf } from "./input-schema.js";
import { inputsOf, starterEntries } from "./inputs.js";
import { issuesOfPaths, settingsFilesOf } from "./paths.js";
import { previewOf } from "./preview.js";
import { MAX_OUTPUT_BYTES, maskedText, resultOf } from "./result.js";
import type { McpServerSettings } from "./settings.js";
import { type Tool, toolsOf } from "./tools.js";

async function loadSdk() {
  try {
    const [{ McpServer }, stdio] = [
      await import("@modelcontextprotocol/server"),
      await import("@modelcontextprotocol/server/stdio"),
    ];
    if ("serveStdio" in stdio) return { McpServer, ...stdio };
  } catch (error) {
    if (!/MODULE_NOT_FOUND|PATH_NOT_EXPORTED/.test(String(codeOf(error)))) throw error;
  }
  throw new ExitError(
    "clibind/mcp needs the package @modelcontextprotocol/server, version 2.6 or later. Run: npm install @modelcontextprotocol/server",
  );
}

const pageAt = (run: RunState) => pageOf(run, languageOf(run), { defaultRoute: undefined });

/** What the command and the default subcommand that runs for it do, and the rules between their options. */
function descriptionOf({ host }: RunState, { listed, route }: Pick<Tool, "listed" | "route">): string | undefined {
  const pages = [...new Set([listed, route])].map((one) => pageAt({ host, route: one }));
  const title = languageOf({ host, route }).builtinText("constraints");
  const rules = pages.at(-1)?.sections.find((section) => section.title === title)?.rows ?? [];
  const lines = [...pages.map(({ description }) => description), ...rules.map(({ text }) => `[${text}]`)];
  return withoutCodes(lines.filter(Boolean).join("\n")) || undefined;
}

const previewOfTool = (server: RunState, tool: Tool) => previewOf(server, tool.route, starterEntries(server, tool));

/** The schema that a client sees of a tool. What passes it is the call to make. */
function callSchema(
  server: RunState,
  tool: Tool,
  settingsFiles: () => string[],
): StandardSchemaWithJSON<unknown, Call> {
  const run = previewOfTool(server, tool);
  const inputs = inputsOf(server, tool);
  const schema = inputSchemaOf(run, inputs);
  function validate(unchecked: unknown) {
    const values = unchecked as Record<string, unknown>;
    const ofTypes = issuesOfInput(values, schema);
    if (ofTypes.length > 0) return { issues: ofTypes };
    const entries = [...inputs].flatMap(([key, input]) =>
      Object.hasOwn(values, key) ? valuesOf(key, values[key], input) : [],
    );
    const issues = issuesOfPaths(entries, run.host, settingsFiles);
    const rest = argumentsKey(run, inputs);
    const handlerWords = ((rest && values[rest]) || []) as string[];
    return issues.length > 0
      ? { issues }
      : { value: callOf(run, [...starterEntries(server, tool), ...entries], handlerWords) };
  }
  return {
    "~standard": { version: 1, vendor: "clibind", validate, jsonSchema: { input: () => schema, output: () => schema } },
  };
}

/** Serves until stdin ends or the run is aborted, and then waits until the calls have been ended. */
export async function serve(command: Env, settings: McpServerSettings, folder: string): Promise<void> {
  const { run } = runOf(command);
  const cwd = run.host.cwd ?? folder;
  const server: RunState = { ...run, host: { ...run.host, cwd } };
  const { host } = server;
  const tools = await runSteps(toolsOf(server, settings));
  const sdk = await loadSdk();
  const { stdin, stdout, stderr, signal } = command.cli;
  const settingsFiles = () => tools.flatMap((tool) => settingsFilesOf(previewOfTool(server, tool)));
  const running = new Set<Promise<unknown>>();

  function register(target: McpServer, tool: Tool): void {
    const { name, access, route } = tool;
    const mask = (text: string) => secretsOf(run).mask(secretsOf(previewOfTool(server, tool)).mask(text));
    const definition = {
      description: descriptionOf(server, tool),
      inputSchema: callSchema(server, tool, settingsFiles),
      annotations: { readOnlyHint: access === "read", destructiveHint: access === "destructive" },
    };
    target.registerTool(name, definition, async (call, { mcpReq }) => {
      const pending = runCall(call, { host, cwd, signal: mcpReq.signal, maxBytes: MAX_OUTPUT_BYTES });
      running.add(pending);
      const outcome = await pending.finally(() => running.delete(pending));
      // Clients keep a server's stderr as its log.
      if (outcome.status === 0 && outcome.stderr.text) stderr.write(maskedText(outcome.stderr, mask));
      return resultOf(outcome, { isJson: hasJson({ host, route }), mask });
    });
  }

  const root = rootOf(server.route);
  function createServer(): McpServer {
    const identity = { name: programName(server), version: root.settings.version ?? "0.0.0" };
    const instructions = withoutCodes(pageAt({ host, route: routeUpTo(server.route, root) }).description) || undefined;
    const target = new sdk.McpServer(identity, { instructions, capabilities: { tools: { listChanged: false } } });
    for (const tool of tools) register(target, tool);
    return target;
  }

  const transport = new sdk.StdioServerTransport(stdin, stdout);
  const ended = new Promise((done) => {
    for (const event of ["end", "close", "error"]) stdin.once(event, done);
    signal.addEventListener("abort", done);
  });
  const connection = sdk.serveStdio(createServer, { transport });
  await ended;
  // Closing aborts the signal of every call.
  await connection.close();
  await Promise.allSettled(running);
}
