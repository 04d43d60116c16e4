// `clibind` for files that the plug-in compiles. It rewrites their import, so this module runs only if it is missing.

import * as decorators from "./declare/decorators/decorators.js";
import type { OptionDecorator, PositionalDecorator, SubCommandDecorator } from "./declare/typing/signatures.js";
import { DefinitionError } from "./model/errors.js";
import type { EnvConstructor } from "./runtime/env.js";
import * as base from "./runtime/env.js";

export * from "./index.js";

/** A command: its decorated fields are bound from the command line, the environment and config files. */
export interface Env extends base.Env {}

/** The base class of a command (`extends Env`), and the decorator that binds a field to a variable (`@Env("NAME")`). */
export const Env = base.Env as unknown as EnvConstructor<true>;

/** Declares an option, or on a method a callback. The annotation gives its type, and the doc comment its description. */
export const Option = decorators.Option as unknown as OptionDecorator<true>;

/** Declares a positional. It is required unless it has `?` or an initial value. */
export const Positional = decorators.Positional as unknown as PositionalDecorator<true>;

/** Declares a subcommand: a method, whose parameters are its positionals, or a field that holds a command. */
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
