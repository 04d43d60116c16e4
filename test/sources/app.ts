// A tool that reads env files and secret files.
import { Command, Env, Group, Option, SubCommand } from "clibind";

class Db {
  @Option({ secret: true }) password = "";
}
class Up extends Env {
  @Option() steps = 1;
}
@Command({ name: "app", envPrefix: "APP", envFiles: [".env", ".env.local"], secretFiles: true })
export class App extends Env {
  @Option() host = "";
  @Option() port = 80;
  @Option({ env: false }) user = "";
  @Group("db") db = new Db();
  @SubCommand({ default: true }) up = Up;
}
