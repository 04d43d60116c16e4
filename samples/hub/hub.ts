import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { Command, Env, type InputFile, Option, Positional, SubCommand, types } from "clibind/auto";
import { mcpServer } from "clibind/mcp";
import { Api, type State } from "./api.js";

/** List issues. */
class List extends Env {
  /** Which issues to list. */
  @Option("-s") state: State | "all" = "open";
  /** Stop after this many. */
  @Option("-n", { type: types.integer, min: 1, placeholder: "n" }) limit?: number;

  override async run() {
    await this.cli.print(this.cli.parent(Hub).api.issues(this.state, this.limit), {
      columns: { ID: "number", TITLE: "title", LABELS: (issue) => issue.labels.join(", "), STATE: "state" },
      fit: true,
    });
  }
}

/** Open an issue. */
class Create extends Env {
  /** One line that sums it up. */
  @Positional() title!: string;
  /** The file that holds its description. */
  @Option("-F") bodyFile?: InputFile;
  /** A label for it. */
  @Option("-l --label") labels: string[] = [];

  override async run() {
    const body = (await this.bodyFile?.text()) ?? "";
    const issue = await this.cli.parent(Hub).api.create({ title: this.title, body, labels: this.labels });
    this.cli.print(this.cli.json ? issue : `created issue ${issue.number}`);
  }
}

/** Work with the issues of a tracker. */
@Command({
  name: "hub",
  json: true,
  envPrefix: "HUB",
  sources: [
    {
      name: "profile",
      // A profile overrides HUB_URL and HUB_TOKEN together, so that one account's token never goes to another's server.
      above: "env",
      async read({ get, env }) {
        const name = get("profile");
        if (name === undefined) return undefined;
        const file = join(env.HOME ?? homedir(), ".config", "hub", `${name}.json`);
        const { url, token } = JSON.parse(await readFile(file, "utf8"));
        if (!url || !token) throw new Error(`${file} must have a url and a token`);
        return { url, token };
      },
    },
  ],
})
export class Hub extends Env {
  /** Take the URL and the token from ~/.config/hub/NAME.json. */
  @Option("-p", { placeholder: "name" }) profile?: string;
  /** The address of the tracker. */
  @Option() url: URL = new URL("https://hub.invalid");
  /** Your access token. */
  @Option({ secret: true }) token!: string;

  @SubCommand({ aliases: ["ls"] }) list = List;
  @SubCommand() create = Create;
  @SubCommand() mcp = mcpServer({ tools: { list: "read", create: "write" } });

  get api(): Api {
    return new Api(this.url, this.token, this.cli.signal);
  }
}
