// `clibind` for files that the plug-in compiles. It rewrites their import, so this module runs only if it is missing.

import * as decorators from "./declare/decorators/decorators.js";
import type { OptionDecorator, PositionalDecorator, SubCommandDecorator } from "./declare/typing/signatures.js";
import { DefinitionError } from "./model/errors.js";
import type { EnvConstructor } from "./runtime/env.js";
import * as base from "./runtime/env.js";

export * from "./index.js";

/** A command: its decorated fields are bound from the command line, the environment and config files. */
export interface Env extends base.Env {}

/**
 * Extend `Env` to make a command, and call `feed()` on an instance to run it. As a decorator, it binds a field to an
 * environment variable, whose name is by default the field's in UPPER_SNAKE_CASE, after `envPrefix`.
 *
 * @example
 * ```class Serve extends Env { @Env("PORT") port = 80; override run() { console.log(this.port); } }```
 *
 * ```await new Serve().feed();```
 */
export const Env = base.Env as unknown as EnvConstructor<true>;

/**
 * Declares an option. The field's type decides what it takes, its initial value is the default, and its doc comment is
 * the description. On a method, it declares a callback, which is called once per value before `run`.
 *
 * The first argument is the spec. It may be left out, and holds any of these, in any order:
 *
 * - `-p --port`: the names. With none, or only letters, the field's name is added.
 * - `--out=` or `--out <file>`: it takes a value. `--out=?` is required, and `--tag=+` is a list.
 * - `$PORT`: an environment variable that sets it too.
 * - `[80]`: the default, converted as if it had been typed.
 * - `#1`: the first positional argument sets it too.
 *
 * A description and an object of settings may follow.
 *
 * @example
 * ```@Option("-p", { min: 1 }) port = 80;```
 *
 * ```@Option() format: "json" | "yaml" = "json";```
 */
export const Option = decorators.Option as unknown as OptionDecorator<true>;

/**
 * Declares a positional argument. Positionals are filled in the order of their fields. One is required unless it has
 * `?` or an initial value, and an array takes any number.
 *
 * @example
 * ```@Positional() file!: string;```
 *
 * ```@Positional() ports: number[] = [];```
 */
export const Positional = decorators.Positional as unknown as PositionalDecorator<true>;

/**
 * Declares a subcommand: a method, or a field that holds a command class or `lazy(...)`. A method's parameters are its
 * positional arguments, and an object as the last one holds its options. Its name is the first argument, or else the
 * member's name in kebab-case.
 *
 * @example
 * ```@SubCommand() remove(file: string, options: { force?: boolean }) {}```
 *
 * ```@SubCommand() build = Build;```
 */
export const SubCommand = decorators.SubCommand as unknown as SubCommandDecorator<true>;

throw new DefinitionError(
  "'clibind/auto' reads annotations when your code is compiled, and this code was compiled without its plug-in.\n" +
    "  To run a file:                        clibind run FILE\n" +
    "  For esbuild, tsup or Bun:             add the plug-in from 'clibind/esbuild'\n" +
    "  For Vite, vitest, Rollup or Rolldown: add the plug-in from 'clibind/vite'\n" +
    "  For node:test:                        node --import clibind/register\n" +
    "  For jest:                             use the transformer 'clibind/jest'\n" +
    "  Under tsc alone or Deno:              import from 'clibind' instead",
);
