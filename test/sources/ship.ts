import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { config, parse, refusal } from "../support.js";

class Log {
  @Option() level = "info";
}

export class Up extends Env {
  @Option() steps = 1;
}

@Command({ name: "ship", envPrefix: "SHIP", config: { formats: { ".toml": parseToml, ".yaml": parseYaml } } })
export class Ship extends Env {
  @Option() name = "none";
  @Option("-p") port = 80;
  @Option("-n") dryRun = false;
  @Option("-v", { count: true }) verbose = 0;
  @Option("--no-color") color = true;
  @Option({ implicit: "on" }) trace = "off";
  @Option() host: string[] = ["local"];
  @Option({ type: [String, Number] }) peer?: [string, number];
  @Option({ type: [[Number, Number]] }) point: [number, number][] = [];
  @Option("-D", { type: types.map(Number) }) define = new Map<string, number>();
  @Option({ type: types.hex }) mask = 0;
  @Option({ type: types.duration }) wait = 0;
  @Option() big = 0n;
  @Option({ type: Date }) since?: Date;
  @Option({ type: types.json }) data?: unknown;
  @Option({ type: types.path }) out?: string;
  @Group("log") log = new Log();
  @Positional() files: string[] = [];
  @SubCommand({ aliases: ["u"] }) up = Up;
  @SubCommand() down = Up;
  override run() {}
}

/** What one config file binds. */
export const from = (content, name?) => parse(Ship, ...config(content, name));

/** Why one config file is refused. */
export const why = (content, name?) => refusal(Ship, ...config(content, name));
