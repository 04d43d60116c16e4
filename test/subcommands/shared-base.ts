// A command and its subcommands, which all inherit their options from one base class.
import { Env, lazy, Option, SubCommand } from "clibind";

class Base extends Env {
  notes: string[] = [];
  @Option() dryRun = false;
  @Option("--token=? $TOKEN") token!: string;
  @Option("-v", { count: true }) verbose = 0;
  @Option("--note=") note(text: string) {
    this.notes.push(text);
  }
}
class Deploy extends Base {}
export class Ship extends Base {
  @SubCommand() deploy = Deploy;
  @SubCommand() later = lazy(async () => Deploy);
}
