// Compiled, never run. The compiler must have nothing to say.
import { type Cli, type CommandSettings, type Host, type Question, types } from "clibind";
import { clack } from "clibind/clack";
import { z } from "zod";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(answer).is<T>()` compiles only if the promise is of exactly that type. */
declare function typeOf<Actual>(answer: Promise<Actual>): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

declare const cli: Cli;
declare const names: string[];
declare const maybePort: number | undefined;
const REGIONS = ["eu", "us"] as const;

typeOf(cli.ask("?")).is<string>();
typeOf(cli.ask("?", { secret: true, pattern: /x/ })).is<string>();
typeOf(cli.ask("?", { default: "x" })).is<string>();
typeOf(cli.ask("?", { default: 80, min: 1 })).is<number>();
typeOf(cli.ask("?", { default: maybePort })).is<number>();
typeOf(cli.ask("?", { default: false })).is<boolean>();
typeOf(cli.ask("?", { default: new Date() })).is<Date>();
typeOf(cli.ask("?", { default: [1] })).is<number[]>();
typeOf(cli.ask("?", { default: [] })).is<string[]>();
typeOf(cli.ask("?", { many: true })).is<string[]>();
typeOf(cli.ask("?", { choices: ["a", "b"] })).is<"a" | "b">();
typeOf(cli.ask("?", { choices: REGIONS, default: "eu" })).is<"eu" | "us">();
typeOf(cli.ask("?", { choices: names, default: names[0] })).is<string>();
typeOf(cli.ask("?", { choices: [1, 2], type: Number })).is<1 | 2>();
typeOf(cli.ask("?", { choices: REGIONS, many: true })).is<("eu" | "us")[]>();
typeOf(cli.ask("?", { choices: REGIONS, many: true, default: ["eu"] })).is<("eu" | "us")[]>();
typeOf(cli.ask("?", { choices: REGIONS, default: ["eu"] })).is<("eu" | "us")[]>();
typeOf(cli.ask("?", { type: URL })).is<URL>();
typeOf(cli.ask("?", { type: Boolean, default: true })).is<boolean>();
typeOf(cli.ask("?", { type: types.integer, many: true })).is<number[]>();
typeOf(cli.ask("?", { type: [Number], many: true })).is<number[]>();
typeOf(cli.ask("?", { type: [String, Number] })).is<[string, number]>();
typeOf(cli.ask("?", { type: types.set(Number) })).is<Set<number>>();
typeOf(cli.ask("?", { type: z.coerce.number() })).is<number>();
typeOf(cli.ask("?", { type: (text: string) => text.length })).is<number>();
typeOf(cli.ask("?", { default: 80, validate: (port) => port.toFixed() })).is<number>();
typeOf(cli.ask("?", { validate: async (text) => text.includes("@") || "must contain @" })).is<string>();
// @ts-expect-error false would accept the answer
cli.ask("?", { validate: (text) => text.includes("@") });
typeOf(cli.ask("?", { many: true, validate: (items) => items[0]?.trim() })).is<string[]>();

// @ts-expect-error: the default is not a choice
cli.ask("?", { choices: REGIONS, default: "moon" });
// @ts-expect-error: the default is not of the type
cli.ask("?", { type: Number, default: "80" });
// @ts-expect-error: a list needs an array
cli.ask("?", { many: true, default: "a" });
// @ts-expect-error: there is no such setting
cli.ask("?", { defualt: 1 });

export const writtenByHand: Question = { text: "Name", secret: false };
export const host: Host = { ask: ({ kind, choices }) => (kind === "many" ? choices : "") };
export const settings: CommandSettings[] = [{ prompter: clack }, { prompter: host.ask }];
