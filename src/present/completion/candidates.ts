// Answers a shell's question at Tab, with the real parser.
import { converterAt, type Input, isNegatable } from "../../model/command.js";
import type { Env, Host } from "../../model/env.js";
import type { Candidate } from "../../model/field-settings.js";
import { isLong } from "../../model/names.js";
import type { Level, Run } from "../../model/run.js";
import { choosers, leafOf } from "../../model/run-queries.js";
import { readWord } from "../../read/option-word.js";
import { promotedIn } from "../../read/promotion.js";
import { isAdvertised, type Named, namesInReach } from "../../read/scope.js";
import { andThen } from "../../values/async.js";
import { choicesOfInput } from "../help/notes.js";
import { summaryOf } from "../help/page.js";
import { languageOf } from "../language.js";
import { pathsInWord } from "./paths.js";
import { type Offer, type Offers, readQuestion, replyText } from "./protocol.js";

/** The stages that completion needs. They are handed in because they come after `present/` in the order of imports. */
export interface Engine {
  begin(instance: Env, words: readonly string[], host: Host, canWait: boolean): Run;
  readLine(run: Run): PromiseLike<void> | undefined;
  resolve(run: Run, validating: boolean): PromiseLike<unknown> | undefined;
  assign(run: Run): void;
}

type Soon<T> = T | PromiseLike<T>;

const NOTHING: Offers = { words: [], paths: undefined, lead: "" };

function pathsFor({ settings, converters, builtin, field }: Input, index: number): Offers["paths"] {
  if (typeof settings.complete === "string") return settings.complete;
  const converter = converterAt(converters, index);
  if (converter?.kind === "path") return converter.name === "directory" ? "directory" : "file";
  // Plain text keeps what the shell would do without us.
  const isFree =
    converter?.kind === "text" && !settings.choices && !settings.pattern && !field.secret && field.shape !== "map";
  return builtin === "config" || isFree ? "file" : undefined;
}

/** Offers for one value of an input. `lead` is the part of the word before the value, such as `--color=`. */
function valueOffers(
  run: Run,
  engine: Engine,
  { input, level }: Pick<Named, "input" | "level">,
  index: number,
  lead: string,
  typed: string,
): Soon<Offers> {
  if (!input) return NOTHING;
  const { complete, separator } = input.settings;
  const cut = separator && typed.includes(separator) ? typed.lastIndexOf(separator) + separator.length : 0;
  const before = lead + typed.slice(0, cut);
  const offer = (candidates: Iterable<Candidate>, paths?: Offers["paths"]): Offers => {
    const all = [...candidates].map((candidate) =>
      typeof candidate === "object" ? candidate : { value: String(candidate) },
    );
    return {
      words: all.map(({ value, description = "" }) => ({ value: before + value, description })),
      paths,
      lead: before,
    };
  };
  if (typeof complete !== "function") {
    const converter = converterAt(input.converters, index);
    const isSwitch = input.mode === "constant" || converter?.kind === "boolean";
    const choices = choicesOfInput(input, converter);
    return offer(
      choices ?? (isSwitch ? ["true", "false"] : []),
      choices && !complete ? undefined : pathsFor(input, index),
    );
  }
  // The function sees the fields as the line so far would bind them.
  return andThen(engine.resolve(run, false), () => {
    engine.assign(run);
    return andThen(complete(typed.slice(cut), (level ?? leafOf(run)).instance), (candidates) => offer(candidates));
  }) as Soon<Offers>;
}

function optionOffers(run: Run, typed: string): Offer[] {
  const { pick, say } = languageOf(run);
  const isWanted = ({ name, input, level, negated }: Named) => {
    if (!input || input.settings.deprecated) return false;
    const startsOn = isNegatable(input) && level?.initials[input.field.index] === true;
    return !negated || input.names.includes(name) || startsOn || typed.startsWith("--no");
  };
  return namesInReach(run, Infinity)
    .filter((option) => isAdvertised(option) && isWanted(option) && (typed !== "" || !option.name.startsWith("-")))
    .map(({ name, input }) => ({
      value: name,
      description: input?.builtin ? say(`${input.builtin}Option`) : pick(input?.description),
    }));
}

function commandOffers(run: Run): Offer[] {
  const language = languageOf(run);
  const levels = run.positionals.length === 0 && !run.optionsEnded ? choosers(run) : [];
  const open = levels.filter((level) => level !== leafOf(run) || run.handler?.by !== "word");
  return open.flatMap((level) =>
    level.model.subcommands
      .filter(({ settings }) => !settings.hidden && !settings.deprecated)
      .map((subcommand) => ({ value: subcommand.name, description: summaryOf(level, subcommand, language) })),
  );
}

/** The input that the next positional would go to, and how many words that has already. */
function nextTaker(run: Run): { input: Input; level: Level; index: number } | undefined {
  const level = leafOf(run);
  const promoted = promotedIn(run);
  const byName = promoted.findIndex(({ field }) => run.entries.some(({ input }) => input?.field === field));
  let index = run.positionals.length;
  for (const input of [...promoted.slice(0, byName < 0 ? undefined : byName), ...level.model.positionals]) {
    const room = input.position ? input.reach : input.most;
    if (index < room) return { input, level, index };
    index -= room;
  }
  return undefined;
}

function offersFor(run: Run, engine: Engine, typed: string): Soon<Offers> {
  const { open } = run;
  const looksLikeOption = typed[0] === "-" && !run.optionsEnded;
  if (open && (open.values.length < (open.input?.least ?? 1) || !looksLikeOption)) {
    return valueOffers(run, engine, open, open.values.length, "", typed);
  }
  const last = run.optionsEnded ? undefined : readWord(run, typed, Infinity)?.at(-1);
  const isPartOfName = last && !isLong(typed) && optionOffers(run, typed).some(({ value }) => value.startsWith(typed));
  if (last?.input && last.attached !== undefined && !isPartOfName) {
    return last.negated
      ? NOTHING
      : valueOffers(run, engine, last, 0, typed.slice(0, typed.length - last.attached.length), last.attached);
  }
  const names = run.optionsEnded ? [] : optionOffers(run, typed);
  if (looksLikeOption) return { ...NOTHING, words: names };

  const commands = commandOffers(run);
  const next = run.request === "help" ? undefined : nextTaker(run);
  const handlerTakes = run.handler && run.handler.most > 0 && run.request !== "help";
  const values = next
    ? valueOffers(run, engine, next, next.index, "", typed)
    : { ...NOTHING, paths: handlerTakes ? ("file" as const) : undefined };
  return andThen(values, (offers) => {
    const words = [...commands, ...names, ...offers.words];
    // Files would bury the subcommands, so they are offered only once none of those fits.
    return {
      ...offers,
      words,
      paths: commands.some(({ value }) => value.startsWith(typed)) ? undefined : offers.paths,
    };
  });
}

/** The reply to `--completion __complete <shell> ...`. Neither `run` nor a callback is called. */
export function replyToShell(asking: Run, engine: Engine): Soon<string> {
  const question = readQuestion(asking.question ?? []);
  const { instance } = asking.levels[0] as Level;
  const run = engine.begin(instance, question.before, asking.host, asking.canWait);
  const offers = andThen(engine.readLine(run), () => offersFor(run, engine, question.typed));
  return andThen(offers as Soon<Offers>, (settled) =>
    replyText(question, { ...settled, words: [...settled.words, ...pathsInWord(question, settled, run.host)] }),
  );
}
