// A tool with the kinds of option whose values people spell in several ways.
import { Command, Env, Option, Positional, types } from "clibind";
import { parse as parseYaml } from "yaml";

@Command({ envPrefix: "T", config: { formats: { ".yaml": parseYaml } } })
export class Tool extends Env {
  @Option() name = "";
  @Option("-r") recursive = false;
  @Option("-f") force = false;
  @Option() host: string[] = [];
  @Option({ separator: "," }) raw: string[] = [];
  @Option({ type: [BigInt] }) ids = [];
  @Option({ type: types.map(String) }) set = new Map();
  @Option({ nargs: "+" }) range: string[] = [];
  @Option({ type: Date }) at;
  @Option({ type: types.octal }) mode = 0;
  @Positional() files: string[] = [];
}
