// Compiled under both kinds of decorator, never run. Each comment gives words of the error on the line below it.
import { Command, Env, Group, Option, Positional, SubCommand, types } from "clibind";

// error: Did you mean to write 'version'?
@Command({ verison: "1" })
export class Rejected extends Env {
  // standard error: this would bind text
  @Option("--a=") a?: number;
  // standard error: this would bind text
  @Option({ required: true }) b!: number;
  // standard error: this would bind text
  @Positional() c = 1;
  // standard error: this would bind text
  @Env("D", { required: true }) d!: boolean;
  // error: cannot hold what this 'type' gives
  @Option({ type: Number }) e = "x";
  // error: cannot hold what this 'type' gives
  @Option({ type: Number }) private hidden = "x";
  // error: cannot hold what this 'type' gives
  @Option({ type: [Number] }) single = 0;
  // error: cannot hold what this 'type' gives
  @Option({ type: [String, Number] }) pair?: [number, string];
  // error: cannot hold what this 'type' gives
  @Option({ type: types.map(String) }) numbers = new Map<string, number>();
  // error: cannot hold what this 'type' gives
  @Option({ type: Date }) day = "";
  // error: cannot hold what this 'type' gives
  @Option({ type: Number, choices: ["a"] }) mixed = "a";
  // error: needs its type, such as { type: [Number] }
  @Option() f: number[] = [];
  // error: A Map needs its type
  @Option() map = new Map<string, string>();
  // error: cannot hold one of these 'choices'
  @Option({ choices: ["a", "z"] }) g: "a" | "b" = "a";
  // error: List them in { choices
  @Option() j: "a" | "b" = "a";
  // error: List them in { choices
  @Option({ type: String }) k?: "a" | "b";
  // error: List them in { choices
  @Option() digit: 1 | 2 = 1;
  // error: annotate it as string
  @Option() readonly fixed = "x";
  // error: this one gives arrays
  @Option({ type: (text) => text.split(",") }) columns: string[] = [];
  // error: '=+' makes a list
  @Option("--tag=+") tag = "";
  // error: cannot hold this 'value'
  @Option({ value: "x" }) constant = 0;
  // error: A Set needs its type
  @Option() unique = new Set<string>();
  // error: cannot hold what this 'type' gives
  @Option({ type: types.set(String) }) ids = new Set<number>();
  // error: 'count' needs a field of type number
  @Option({ count: true }) loud = false;
  // error: Did you mean to write 'required'?
  @Option({ requried: true }) h = "";
  // error: 'toFixed' does not exist on type 'string'
  @Option({ validate: (text) => text.toFixed() }) checked = "";
  // error: is not assignable
  @Option({ validate: (n: number) => n.toFixed() }) misjudged = "";
  // error: The method cannot take what this option gives
  @Option("--port=") port(_n: number) {}
  // error: The method cannot take what this option gives
  @Option() log(_level: string) {}
  // error: A subcommand is a subclass of Env
  @SubCommand() i = 5;
  // error: A subcommand's method takes (words: string[])
  @SubCommand() add(_n: number) {}
  // error: A group must hold an object
  @Group() group = 5;
}

declare const issue: { id: number };
declare const issues: AsyncIterable<typeof issue>;
export function printing({ cli }: Env) {
  // error: No overload matches
  cli.print([issue], { columns: { ID: "di" } });
  // error: No overload matches
  cli.print([issue], { columns: { ID: "length" } });
  // error: No overload matches
  cli.print(issues, { columns: { ID: "di" } });
  // error: No overload matches
  cli.print(issue, { columns: { ID: "di" } });
  // error: Property 'di' does not exist
  cli.print(issues, { columns: { ID: (row) => row.di } });
  // error: Property 'then' does not exist
  cli.print([issue]).then();
}
