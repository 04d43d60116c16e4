// What to write in place of a member that a command or its `cli` lacks.

import { suggest } from "../../present/suggest.js";

/** The members of `cli`. A test compares this list and the next with the real objects. */
// biome-ignore format: a long list of short words
export const CLI_MEMBERS = [
  "ask", "command", "confirm", "env", "json", "occurrences", "option", "options", "origin", "parent", "path", "positional",
  "positionals", "print", "program", "request", "selected", "signal", "stderr", "stdin", "stdout", "subCommand", "unknown",
];

export const ENV_MEMBERS = ["around", "cli", "feed", "get", "has", "parse", "parseOrExit", "run", "usage"];

const IN_FIELDS = "Each value is in the field that declares it, such as this.port";
const FROM_PROCESS = "Declare a field with @Env(), or read process.env";
const READ_ALL = 'Write await text(this.cli.stdin), with import { text } from "node:stream/consumers"';

/** The members of other libraries' commands and toolboxes, in any case, and what takes their place. */
// biome-ignore format: a table reads best with one row to a line
const FOREIGN_MEMBERS: readonly (readonly [names: string, fix: string])[] = [
  ["parse(Async|Sync|Args|_args)|runExit|execute|exec|main|start", "To start the tool, call feed()"],
  ["opts|options|flags|values|params|parameters|getOption|getOptionValue|parsed", IN_FIELDS],
  ["args|argv|arguments|rawArgs|input|rest|remaining|extra|_|operands", "Declare a field for the arguments, such as @Positional() files: string[] = [], or read this.cli.positionals"],
  ["config|settings|loadConfig|configFile", `A config file fills the fields, so read those. --config is built in, and @Command({ config: { discover: ["tool.json"] } }) finds a file without it`],
  ["option|flag|requiredOption|addOption|argument|addArgument|add_argument|positional", "Declare a field with @Option() or @Positional()"],
  ["commands?|addCommand|register", "Declare a member of the class with @SubCommand()"],
  ["runCommand|invoke|forward|dispatch", "Call the other command's method, or write await new Other().feed([…])"],
  ["action|handler", "A command's work goes in its run() method"],
  ["hook|use|before|after|onExit|cleanup", "Write the method around(next), which wraps this command and its subcommands"],
  ["(output|show|print|display|get)?_?(Help|Usage)|helpInformation|helpText", "usage() returns the help page: console.log(this.usage())"],
  ["(show|print|get)?Version", 'Write @Command({ version: "1.0.0" }), which adds --version. To read it yourself, keep it in a constant'],
  ["name|bin|binaryName|programName|scriptName|commandName", "The tool's name is this.cli.program, and the chosen subcommands are this.cli.path"],
  ["log|logger|info|success|echo|say|out|output|write|writeLine|writeln|println|context", "Use console.log, this.cli.print or this.cli.stdout"],
  ["warn|warning|debug|err|logToStderr|printError", "Use console.error, or this.cli.stderr.write(text)"],
  ["table|printTable|printJson|logJson|styledJson|columns|render", "Call this.cli.print(rows). It writes a table, or JSON under --json with @Command({ json: true })"],
  ["error|fail|fatal|die|abort|panic|usageError", 'Write throw new ExitError("message", { code: 1 }), or for a mistake on the command line throw new UsageError("message"). Import them from clibind'],
  ["exit|quit|exitCode|setExitCode", 'Return the exit code from run(), or write throw new ExitError("message", { code: 1 }) and import that from clibind'],
  ["colou?rs?|chalk|styles?|styleText|theme|red|green|yellow|bold|dim", 'clibind has no colours of its own. Write styleText("green", text), imported from "node:util"'],
  ["spinner|spin|ora|progress|progressBar|tasks?|ux|ui", "clibind has no spinner or progress bar. Use a package such as ora or @clack/prompts, and let it write to this.cli.stderr"],
  ["prompts?|question|text|readLine|inquirer?", "Call await this.cli.ask(question) or await this.cli.confirm(question)"],
  ["select|choose|choice|multiSelect|checkbox", 'Call await this.cli.ask(question, { choices: ["a", "b"] }), and for several answers add many: true'],
  ["password|secret", "Call await this.cli.ask(question, { secret: true })"],
  ["(read|get)Stdin|readInput|stdinText", READ_ALL],
  ["(is)?(TTY|Interactive|Terminal)", "Read this.cli.stdin.isTTY or this.cli.stdout.isTTY"],
  ["cwd|workingDirectory", "Call process.cwd(). A field with { type: types.path } gets an absolute path; import types from clibind"],
  ["env|environment|getEnv", FROM_PROCESS],
  ["root|globals|globalOptions|optsWithGlobals", "Call this.cli.parent(ParentClass), and read its fields"],
  ["source|getOptionValueSource|isSet|wasSet|provided", 'Call this.cli.origin("port") or this.has("port")'],
  ["abortSignal|aborted|onInterrupt|onSignal", "Use this.cli.signal, which is aborted at Ctrl-C"],
];

const PATTERNS = FOREIGN_MEMBERS.map(([names, fix]) => ({ pattern: new RegExp(`^(${names})$`, "i"), fix }));

const adviceOnForeignMember = (name: string): string | undefined =>
  PATTERNS.find(({ pattern }) => pattern.test(name))?.fix;

/** The fix for a name that a command lacks, if it is one of `cli`'s or another library's. */
export function adviceOnCommandMember(name: string): string | undefined {
  if (ENV_MEMBERS.includes(name)) return undefined;
  if (name === "parent") return "Call this.cli.parent(ParentClass)";
  return adviceOnForeignMember(name) ?? (CLI_MEMBERS.includes(name) ? `Write this.cli.${name}` : undefined);
}

/** The message for a name that `cli` lacks. */
export function missingCliMemberText(name: string): string {
  const nearest = suggest(name, CLI_MEMBERS);
  const guess = nearest ? `Did you mean '${nearest}'?` : `Its members are ${CLI_MEMBERS.join(", ")}`;
  const advice = ENV_MEMBERS.includes(name) ? `Write this.${name}` : (adviceOnForeignMember(name) ?? guess);
  return `'cli' has no member '${name}'. ${advice}`;
}

/** The fix for `cli.member.name`, where the member exists but is not what another library has under its name. */
export function adviceOnInnerMember(member: string, name: string): string | undefined {
  if (member === "stdin" && /^(text|readAll|readText|string)$/.test(name)) return READ_ALL;
  if (member === "stdin" && /^(json|buffer|arrayBuffer|bytes)$/.test(name))
    return READ_ALL.replaceAll("text", name === "json" ? "json" : "buffer");
  if (member === "stdin" && /^(lines|readLines?)$/.test(name))
    return 'Write for await (const line of createInterface({ input: this.cli.stdin })), with import { createInterface } from "node:readline"';
  if (/^std(out|err)$/.test(member) && /^(log|print|println|writeLine|writeln)$/.test(name))
    return `Write this.cli.${member}.write(text), and end the text with "\\n"`;
  if (member === "options") return name in Map.prototype ? undefined : IN_FIELDS;
  // The others are functions.
  if (name in Function) return undefined;
  if (member === "env") return FROM_PROCESS;
  if (member === "parent") return `Write this.cli.parent(ParentClass).${name}`;
  return member === "print" || member === "ask"
    ? (adviceOnForeignMember(name) ?? `Call this.cli.${member}(…)`)
    : undefined;
}

/** The fix for a call of a member of `cli` that is not a function. */
export function adviceOnCall(member: string): string | undefined {
  if (member === "json")
    return "It tells whether --json is set. To write JSON under that option, call this.cli.print(value)";
  if (member === "stdin") return READ_ALL;
  if (member === "options") return IN_FIELDS;
  return /^std(out|err)$/.test(member) ? `Write this.cli.${member}.write(text)` : undefined;
}
