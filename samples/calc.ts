// A calculator. Its methods share its fields, and its class subcommand has fields of its own.
//   npx tsx samples/calc.ts add 1 2.5 -3 0x10
import { Command, Env, Option, Positional, SubCommand, types, UsageError } from "clibind";

class Base extends Env {
  @Option("-t", "the base to write in", { type: types.integer, min: 2, max: 36 }) to = 16;
  @Positional("whole numbers of any size", { type: [BigInt], required: true }) numbers: bigint[] = [];

  override run() {
    for (const number of this.numbers) console.log(number.toString(this.to));
  }
}

@Command({
  name: "calc",
  version: "1.0.0",
  description: "Do arithmetic on the command line.",
  examples: [["calc divide 22 7 -d 3", "prints 3.143"], "calc base --to 2 0xff"],
})
class Calc extends Env {
  @Option("-d", "digits after the point", { type: types.integer, min: 0, max: 100 }) digits?: number;
  @Positional("the operands", { type: [Number], nargs: "+" }) numbers: number[] = [];

  @SubCommand("add", "add numbers", { aliases: ["sum"] }) add() {
    this.print(this.numbers.reduce((a, b) => a + b));
  }

  @SubCommand("multiply", "multiply numbers") multiply() {
    this.print(this.numbers.reduce((a, b) => a * b));
  }

  @SubCommand("divide", "divide the first number by the others") divide() {
    if (this.numbers.includes(0, 1)) throw new UsageError("cannot divide by zero");
    this.print(this.numbers.reduce((a, b) => a / b));
  }

  @SubCommand("base", "write numbers in another base") base = Base;

  private print(result: number) {
    console.log(this.digits === undefined ? String(result) : result.toFixed(this.digits));
  }
}

await new Calc().feed();
