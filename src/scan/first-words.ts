// Who gets a command's first words, if they name no subcommand.

import { startedAs } from "../host/process.js";
import type { Input } from "../model/declared/command.js";
import { isFieldEntry, type Layer } from "../model/run/layer.js";
import { type Choice, isShared, type Level, type Route, slotOf } from "../model/run/route.js";
import type { ScanContext } from "./option-reader.js";

/** The subcommand that runs if no word chooses one: the one that the program is linked as, else the default. */
export function unnamedChoiceOf({
  route: { leaf, handler },
  host,
}: Pick<ScanContext, "route" | "host">): Choice | undefined {
  const { model, choice } = leaf;
  if (handler || model.subcommands.length === 0) return undefined;
  const started = choice ? undefined : startedAs(host);
  const linked = started && started !== model.settings.name ? model.commandNames.get(started) : undefined;
  if (linked) return { subcommand: linked, by: "link" };
  return model.defaultCommand && { subcommand: model.defaultCommand, by: "default" };
}

/** The leading positionals that the next words would fill: the last command's, and those of the ones that fell back to it. */
export function openLeading({ levels, handler }: Route, entries: Layer): { input: Input; level: Level }[] {
  if (handler?.by === "word" || levels.every(({ model }) => model.leading.length === 0)) return [];
  const from = levels.findLastIndex(({ choice }) => !choice || choice.by === "word");
  const isFilled = (level: Level, { field }: Input) =>
    entries.some((entry) => isFieldEntry(entry) && slotOf(entry.level, entry.input.field) === slotOf(level, field));
  return levels
    .slice(from)
    .flatMap((level, index) =>
      level.model.leading
        .filter((input) => !isFilled(level, input) && (index === 0 || !isShared(level, input.field)))
        .map((input) => ({ input, level })),
    );
}
