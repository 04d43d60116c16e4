// Which command or field receives a command's first words, if they name no subcommand.

import { startedAs } from "../host/process.js";
import type { Input } from "../model/declared/command.js";
import { type Layer, slotOfEntry } from "../model/run/layer.js";
import { type Choice, isErrorIgnored, isSharedWithParent, type Level, type Route, slotOf } from "../model/run/route.js";
import type { ScanContext } from "./option-reader.js";

/** The subcommand that runs if no word chooses one: the one that the program is linked as, else the default. */
export function unnamedChoiceOf({
  route: { lastClass, handler },
  host,
}: Pick<ScanContext, "route" | "host">): Choice | undefined {
  const { model, choice } = lastClass;
  if (handler || model.subcommands.length === 0) return undefined;
  const started = choice ? undefined : startedAs(host);
  const linked = started && started !== model.settings.name ? model.commandNames.get(started) : undefined;
  if (linked) return { subcommand: linked, by: "link" };
  return model.defaultCommand && { subcommand: model.defaultCommand, by: "default" };
}

/** The last level, and those above that came to it without a word, outermost first. */
function unnamedLevels({ last }: Route): Level[] {
  const levels = [last];
  for (let level = last; level.parent && level.choice?.by !== "word"; level = level.parent)
    levels.unshift(level.parent);
  return levels;
}

/** The leading positionals that the next words would fill: the last command's, and those of the ones that came to it. */
export function openLeading(route: Route, ...layers: readonly Layer[]): { input: Input; level: Level }[] {
  const isFilled = (level: Level, { field }: Input) =>
    layers.some((layer) => layer.some((entry) => slotOfEntry(entry) === slotOf(level, field)));
  return unnamedLevels(route).flatMap((level, index) =>
    level.model.leading
      .filter((input) => !isFilled(level, input) && (index === 0 || !isSharedWithParent(level, input.field)))
      .map((input) => ({ input, level })),
  );
}

/**
 * The command above whose subcommand a first positional names, after an option has sent the words to its default one.
 * A linked subcommand, or one that lets unknown options pass, keeps the word once it has had an option of its own.
 */
export function commandOfSibling(route: Route, word: string, entries: Layer): Level | undefined {
  const levels = unnamedLevels(route);
  return levels.slice(0, -1).find(({ model, depth }, index) => {
    const keepsWord = levels[index + 1]?.choice?.by === "link" || isErrorIgnored(route, "unknown-option");
    return model.commandNames.has(word) && !(keepsWord && entries.some(({ level }) => level && level.depth > depth));
  });
}
