// A calculator. Its methods take their positionals as parameters, and its class subcommand has fields of its own.
//   npx clibind run samples/calc.ts add 1 2.5 -3 0x10
import { Command, Env, Option, Positional, SubCommand, types, UsageError } from "clibind/auto";

/** Write numbers in another base. */
class Base extends Env {
  /** The base to write in. */
  @Option("-t", { type: types.integer, min: 2, max: 36 }) to = 16;
  /** Whole numbers of any size. */
  @Positional() numbers!: bigint[];

  override run() {
    for (const number of this.numbers) console.log(number.toString(this.to));
  }
}

/**
 * Do arithmetic on the command line.
 * @example calc divide 22 7 -d 3
 * @example calc base --to 2 0xff
 */
@Command({ name: "calc", version: "1.0.0" })
class Calc extends Env {
  /** Digits after the point. */
  @Option("-d", { type: types.integer, min: 0, max: 100 }) digits?: number;

  /** Add numbers. */
  @SubCommand({ aliases: ["sum"] }) add(numbers: number[]) {
    this.print(numbers.reduce((a, b) => a + b));
  }

  /** Multiply numbers. */
  @SubCommand() multiply(numbers: number[]) {
    this.print(numbers.reduce((a, b) => a * b));
  }

  /** Divide the first number by the others. */
  @SubCommand() divide(dividend: number, ...divisors: number[]) {
    if (divisors.includes(0)) throw new UsageError("cannot divide by zero");
    this.print(divisors.reduce((a, b) => a / b, dividend));
  }

  @SubCommand() base = Base;

  private print(result: number) {
    console.log(this.digits === undefined ? String(result) : result.toFixed(this.digits));
  }
}

await new Calc().feed();
