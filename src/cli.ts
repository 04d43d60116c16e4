import { looseWinners, meaningOf, occurrencesOf, optionTexts } from "./bind/texts.js";
import type { Extras } from "./declare/prepare.js";
import { type DecoratorName, declaration } from "./declare/registry.js";
import { streamOf } from "./host.js";
import type { Cli, Env } from "./model/env.js";
import { choicesOf, leafOf, originOf } from "./model/run-queries.js";
import { programName } from "./read/config-files.js";
import { definitionError, placeOf, stateOf } from "./state.js";

/** The `cli` property of an instance. It holds nothing itself: each answer comes from the instance's last run. */
export function cliOf(instance: Env): Cli {
  const state = stateOf(instance);
  const run = () => placeOf(instance).run;

  function extras(): Extras {
    state.extras ??= { declarations: [], commands: [] };
    state.stale = true;
    return state.extras;
  }

  function declare(decorator: DecoratorName, strings: number, args: readonly unknown[], handler?: unknown): Cli {
    extras().declarations.push({ declaration: declaration(decorator, strings, args), handler });
    return cli;
  }

  const cli: Cli = {
    option: (...args) => declare("Option", 2, args),
    positional: (...args) => declare("Positional", 1, args),
    env: (...args) => declare("Env", 2, args),
    subCommand: (name, description, handler, settings) =>
      declare("SubCommand", 2, [name, description, settings], handler),
    command(settings) {
      extras().commands.push(settings);
      return cli;
    },
    origin(field) {
      const { run, level } = placeOf(instance);
      const meaning = meaningOf(run, level, field, true);
      const entry = meaning ? meaning.level.winners[meaning.field.index]?.[0] : looseWinners(run, field)[0];
      return entry ? originOf(entry) : { source: "default" };
    },
    parent(Class) {
      const { run, level } = placeOf(instance);
      const found = run.levels.slice(0, run.levels.indexOf(level)).findLast((above) => above.instance instanceof Class);
      if (!found) throw definitionError(level.model.where, "noParent", Class.name);
      return found.instance as InstanceType<typeof Class>;
    },
    get options() {
      const { run, level } = placeOf(instance);
      return optionTexts(run, level);
    },
    get positionals() {
      return run().positionals;
    },
    get occurrences() {
      return occurrencesOf(run());
    },
    get unknown() {
      return run()
        .unknown.toSorted((a, b) => a.order - b.order)
        .map(({ word }) => word);
    },
    get program() {
      return programName(run());
    },
    get path() {
      return choicesOf(run()).map(({ subcommand }) => subcommand.name);
    },
    get selected() {
      return state.run ? leafOf(state.run).instance : instance;
    },
    get request() {
      return state.run?.request;
    },
    get stdout() {
      return streamOf(state.run?.host ?? {}, "stdout");
    },
    get stderr() {
      return streamOf(state.run?.host ?? {}, "stderr");
    },
  };
  return cli;
}
