// Which option a name means, given the commands chosen so far.
import { builtinsOf } from "../declare/builtins.js";
import { allNames, type Input, isNegatable } from "../model/command.js";
import { isLong } from "../model/names.js";
import type { Level, Run } from "../model/run.js";
import { choicesOf, leafOf } from "../model/run-queries.js";

/** An option as one word names it. */
export interface Named {
  readonly name: string;
  /** Absent if no option has the name. */
  readonly input: Input | undefined;
  readonly level: Level | undefined;
  /** Whether the name turns the option off, as `--no-x` does. */
  readonly negated: boolean;
  /** The value inside the same word. */
  attached: string | undefined;
}

export const named = (name: string, input?: Input, level?: Level, negated = false): Named => ({
  name,
  input,
  level,
  negated,
  attached: undefined,
});

/** A `local` option is out of reach once a subcommand has been named. `depth` counts the subcommands that matter. */
const isOffered = (run: Run, index: number, depth: number): boolean =>
  choicesOf(run)
    .slice(index, depth)
    .every(({ by }) => by === "default");

/** The built-in options in effect. */
export function builtinsIn(run: Run): Input[] {
  const hasVersion = run.levels.some(({ settings }) => settings.version !== undefined);
  return builtinsOf(leafOf(run).settings.builtins).filter(({ builtin }) => hasVersion || builtin !== "version");
}

/** The option that `--no-x` turns off. An option without a long name is negated by its letter. */
function negatedBy({ options }: Level["model"], name: string): Input | undefined {
  const long = options.get(`--${name.slice(5)}`);
  const input = long ?? options.get(name.slice(4));
  return input && isNegatable(input) && (long || !isLong(input.label)) ? input : undefined;
}

/** The nearest declaration of a name. */
export function findDeclared(run: Run, name: string, depth: number): Named | undefined {
  for (let index = Math.min(depth, run.levels.length - 1); index >= 0; index--) {
    const level = run.levels[index] as Level;
    const declared = level.model.options.get(name);
    const input = declared ?? (name.startsWith("--no-") ? negatedBy(level.model, name) : undefined);
    if (input && (!input.settings.local || isOffered(run, index, depth)))
      return named(name, input, level, !declared || input.negates);
  }
  return undefined;
}

function findBuiltin(run: Run, name: string): Named | undefined {
  const input = builtinsIn(run).find(({ names }) => names.includes(name));
  return input && named(name, input);
}

/** The nearest declaration of a name, else the built-in option of that name. */
export const findOption = (run: Run, name: string, depth: number): Named | undefined =>
  findDeclared(run, name, depth) ?? findBuiltin(run, name);

/** Every name in reach, with the option that it means there: the nearest command's first, the built-ins last. */
export function namesInReach(run: Run, depth: number): Named[] {
  const own = run.levels
    .slice(0, depth + 1)
    .flatMap(({ model }) => model.fields.flatMap(({ inputs }) => inputs).reverse());
  const names = [...own.reverse(), ...builtinsIn(run)].flatMap((input) => [
    ...allNames(input),
    ...(isNegatable(input)
      ? allNames(input)
          .filter(isLong)
          .map((name) => `--no-${name.slice(2)}`)
      : []),
  ]);
  return [...new Set(names)].flatMap((name) => findOption(run, name, depth) ?? []);
}

/** Whether help, completion and suggestions may mention the name. */
export const isAdvertised = ({ name, input, negated }: Named): boolean =>
  !!input &&
  !input.settings.hidden &&
  (input.names.includes(name) || (negated && input.names.includes(`--${name.slice(5)}`)));
