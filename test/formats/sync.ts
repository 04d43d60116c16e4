import { Command, Env, Option, Positional } from "clibind";

/** The tool of the files in v2. */
@Command({
  name: "sync",
  envPrefix: "SYNC",
  envFiles: [".env"],
  secretFiles: true,
  clusters: "letters",
  config: { discover: [{ upward: "package.json", key: "sync" }] },
})
export class Sync extends Env {
  @Option({ implies: { perms: true } }) archive = false;
  @Option() perms = false;
  @Option() exclude = [".git"];
  @Option() host: string[] = [];
  @Option({ type: Date }) since?: Date;
  @Option({ prompt: "Name" }) name = "";
  @Option({ numeric: true, defaultText: "all" }) limit = 0;
  @Option({ secret: true }) token = "";
  @Positional() sources: string[] = [];
  @Positional({ afterDashes: true }) rest: string[] = [];
}
