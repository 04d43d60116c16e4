// Finds the completions that a shell asks for when the user presses Tab, using the real parser.

import { absolutePath } from "../../host/paths.js";
import { commandPath } from "../../host/process.js";
import type { Input } from "../../model/declared/command.js";
import { converterAt, isNegatable } from "../../model/declared/queries.js";
import type { Candidate } from "../../model/field-settings.js";
import { isLong } from "../../model/names.js";
import { isGivenIn } from "../../model/run/layer.js";
import type { RunState } from "../../model/run/results.js";
import {
  afterDashesOf,
  type Level,
  levelOfPositional,
  levelsAwaitingSubcommand,
  positionalsOf,
  routeUpTo,
} from "../../model/run/route.js";
import { openLeading } from "../../scan/first-words.js";
import { readWord } from "../../scan/option-word.js";
import { isAdvertised, namesInScope, type OptionMatch, optionScopeOf, promotedIn } from "../../scan/scope.js";
import { type Steps, waitFor } from "../../values/async.js";
import { choicesOfInput } from "../help/notes.js";
import { summaryOf } from "../help/rows.js";
import { languageOf } from "../language.js";
import type { PartialRun, RuntimeServices } from "../runtime-services.js";
import { pathsInWord } from "./paths.js";
import { type Offer, type Offers, readQuestion, replyText, type ShellQuestion } from "./protocol.js";

const NO_OFFERS: Offers = { words: [], paths: undefined, lead: "" };

function pathsFor({ settings, converters, builtin, field }: Input, index: number): Offers["paths"] {
  if (typeof settings.complete === "string") return settings.complete;
  const converter = converterAt(converters, index);
  if (converter.kind === "path") return converter.name === "directory" ? "directory" : "file";
  // For a plain string, offer files, as the shell does by default.
  const isText = (converter.union?.others ?? [converter]).some(
    ({ kind, template }) => kind === "text" && (!template || template.includes("string")),
  );
  const isFree = isText && !settings.choices && !settings.pattern && !field.secret && field.shape !== "map";
  return builtin?.namesFiles || isFree ? "file" : undefined;
}

/** Offers for one value of an input. `lead` is the part of the word before the value, such as `--color=`. */
function* valueOffers(
  run: PartialRun,
  { input, level }: Pick<OptionMatch, "input" | "level">,
  index: number,
  lead: string,
  typed: string,
): Steps<Offers> {
  if (!input) return NO_OFFERS;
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
  if (typeof complete === "function") {
    // The function sees the fields as the command line so far would set them.
    yield* run.bind();
    return offer(yield* waitFor(complete(typed.slice(cut), (level ?? run.route.lastClass).instance)));
  }
  const converter = converterAt(input.converters, index);
  const isSwitch = input.mode === "constant" || converter.kind === "boolean";
  // A map's choices are for what follows the key.
  const key = input.field.map && /^[^=]+=/.exec(typed.slice(cut))?.[0];
  const choices = choicesOfInput(input, converter) ?? (isSwitch ? ["true", "false"] : undefined);
  const known = choices ?? (input.field.secret ? [] : [...(converter.union?.literals.keys() ?? [])]);
  const words = input.field.map ? known.flatMap((choice) => (key ? key + choice : [])) : known;
  return offer(words, choices && !complete ? undefined : pathsFor(input, index));
}

function optionOffers(run: RunState, typed: string): Offer[] {
  const { localize, builtinText } = languageOf(run);
  const isWanted = ({ name, input, level, negation }: OptionMatch) => {
    if (!input || input.settings.deprecated) return false;
    const startsOn = isNegatable(input) && level?.initials[input.field.index] === true;
    // Nearly every option has a `--no-` form that resets it. Listing them all would hide the useful names.
    if (negation === "reset") return typed.length > "--no-".length;
    return !negation || input.names.includes(name) || startsOn || typed.startsWith("--no");
  };
  return namesInScope(optionScopeOf(run.route))
    .filter((option) => isAdvertised(option) && isWanted(option) && (typed !== "" || !option.name.startsWith("-")))
    .map(({ name, input }) => ({
      value: name,
      description: input?.builtin ? builtinText(`${input.builtin.name}Option`) : localize(input?.description),
    }));
}

function commandOffers(run: PartialRun): Offer[] {
  const { route, line, host } = run;
  const language = languageOf(run);
  const needsLeading =
    line.request?.name !== "help" &&
    openLeading(route, line.entries).some(({ input }) => input.field.required && input.field.variables.length === 0);
  const levels =
    line.positionals.length === 0 && !line.optionsEnded && !needsLeading ? levelsAwaitingSubcommand(route) : [];
  return levels.flatMap((level) => {
    const own = level.model.subcommands
      .filter(({ settings }) => !settings.hidden && !settings.deprecated)
      .map((subcommand) => ({ value: subcommand.name, description: summaryOf(level, subcommand, language) }));
    const prefix = `${commandPath({ host, route: routeUpTo(route, level) }).join("-")}-`;
    const external = level.settings.external === true ? run.programs().programsAfter(host, prefix) : [];
    return [...own, ...external.map((value) => ({ value, description: "" }))];
  });
}

/** The input that the next positional would go to, and how many words that has already. */
function nextPositional({ route, line }: PartialRun): { input: Input; level: Level; index: number } | undefined {
  const afterDashes = afterDashesOf(route);
  if (
    afterDashes &&
    line.optionsEnded &&
    (route.lastClass.settings.order !== "options-first" || line.positionals.length === 0 || line.afterDashes.length > 0)
  ) {
    return { input: afterDashes, level: levelOfPositional(route, afterDashes), index: line.afterDashes.length };
  }
  const [leading] = line.positionals.length === 0 ? openLeading(route, line.entries) : [];
  if (leading) return { ...leading, index: 0 };
  const promoted = promotedIn(route);
  const byName = promoted.findIndex((input) => isGivenIn(line.entries, route, input));
  let index = line.positionals.length;
  for (const input of [...promoted.slice(0, byName < 0 ? undefined : byName), ...positionalsOf(route)]) {
    const room = input.position ? input.mostPromotedWords : input.most;
    if (index < room) return { input, level: levelOfPositional(route, input), index };
    index -= room;
  }
  return undefined;
}

function* offersFor(run: PartialRun, typed: string): Steps<Offers> {
  const {
    route: { handler },
    line: { open, optionsEnded, request },
  } = run;
  // An external command's arguments are not known, so offer files, as the shell does by default.
  if (handler?.external) return { ...NO_OFFERS, paths: "file" };
  const looksLikeOption = typed[0] === "-" && !optionsEnded;
  if (open && (open.values.length < (open.input?.least ?? 1) || !looksLikeOption))
    return yield* valueOffers(run, open, open.values.length, "", typed);
  const last = optionsEnded ? undefined : readWord(optionScopeOf(run.route), typed)?.at(-1);
  const names = optionsEnded ? [] : optionOffers(run, typed);
  const isPartOfName = !isLong(typed) && names.some(({ value }) => value.startsWith(typed));
  if (last?.input && last.attached !== undefined && !isPartOfName) {
    return last.negation
      ? NO_OFFERS
      : yield* valueOffers(run, last, 0, typed.slice(0, typed.length - last.attached.length), last.attached);
  }
  if (looksLikeOption) return { ...NO_OFFERS, words: names };

  const commands = commandOffers(run);
  const next = request?.name === "help" ? undefined : nextPositional(run);
  const handlerTakes = handler && handler.most > 0 && request?.name !== "help";
  const values = next
    ? yield* valueOffers(run, next, next.index, "", typed)
    : { ...NO_OFFERS, paths: handlerTakes ? ("file" as const) : undefined };
  // Files would bury the subcommands, so they are offered only once none of those fits.
  const hasCommand = commands.some(({ value }) => value.startsWith(typed));
  return { ...values, words: [...commands, ...names, ...values.words], paths: hasCommand ? undefined : values.paths };
}

/**
 * The words before the one being typed, after `rewrite`. That last word stays as it is, since the shell replaces it.
 */
function rewrittenBefore({ before, typed }: ShellQuestion, runtime: RuntimeServices): readonly string[] {
  const whole = runtime.rewrite([...before, typed]);
  if (whole.at(-1) === typed) return whole.slice(0, -1);
  return before.length > 0 ? runtime.rewrite(before) : [];
}

/** The reply to `--completion __complete <shell> ...`. Neither `run` nor a callback is called. */
export function* replyToShell(words: readonly string[], runtime: RuntimeServices): Steps<string> {
  const question = readQuestion(words);
  const run = yield* runtime.scan(rewrittenBefore(question, runtime));
  const offers = question.isRedirected
    ? { ...NO_OFFERS, paths: "file" as const }
    : yield* offersFor(run, question.typed);
  const all = [...offers.words, ...pathsInWord(question, offers, run.host)];
  return replyText(question, { ...offers, words: all }, absolutePath("~", run));
}
