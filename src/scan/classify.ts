// Decides what a word is, where that depends on the words before it. Nothing here changes the scan: the scanner acts.

import { builtinsOf } from "../declare/builtins.js";
import type { Input, Subcommand } from "../model/declared/command.js";
import type { Layer } from "../model/run/layer.js";
import type { Requested } from "../model/run/results.js";
import {
  type Choice,
  isErrorIgnored,
  type Level,
  levelOfPositional,
  levelsAwaitingSubcommand,
  positionalsOf,
  type Route,
  takesPartInRun,
} from "../model/run/route.js";
import { commandOfSibling } from "./first-words.js";
import type { ScanContext } from "./option-reader.js";
import { mistypedOption } from "./problems.js";
import { type OptionMatch, optionScopeOf } from "./scope.js";

/** What the scan of one command's part has found so far. */
export interface ScanProgress {
  /** The index of the word after the one that is being classified. */
  readonly at: number;
  readonly entries: Layer;
  readonly request: Requested | undefined;
  /** The leading positionals that still lack a value. */
  readonly leading: readonly { readonly input: Input }[];
  /** The default or linked subcommand, if it may get the words. */
  readonly unnamed: Choice | undefined;
  readonly hasProblems: boolean;
  readonly hasPositionals: boolean;
}

/** What a command's first positional word is. */
export type FirstWord =
  /** It names a subcommand, or it belongs to the default subcommand. */
  | { readonly kind: "choice"; readonly choice: Choice }
  /** It names an external command. */
  | { readonly kind: "external" }
  /** It names a sibling of the default subcommand that is being scanned. `level` is their parent. */
  | { readonly kind: "sibling"; readonly level: Level }
  /** It is the word `help`, and asks for help. */
  | { readonly kind: "help" }
  /** It is the value of a leading positional, which comes before the name of a subcommand. */
  | { readonly kind: "leading" }
  /** It is the value of an option that was refused. */
  | { readonly kind: "skipped" }
  /** It follows the word `help`, and names no subcommand. */
  | { readonly kind: "badTopic" }
  /** It is a positional, in a place where a subcommand could have been named. */
  | { readonly kind: "unmatched" }
  | { readonly kind: "positional" };

/** What a word is whose last option is not declared. */
export type UnknownOption =
  /** It is a built-in option that only a subcommand may turn out to have. That is checked once the route is known. */
  | { readonly kind: "builtin"; readonly input: Input }
  /** It may belong to the default subcommand, so its value must not be taken for the name of a subcommand. */
  | { readonly kind: "choice"; readonly choice: Choice }
  /** It starts the `passthrough` list. */
  | { readonly kind: "passthrough" }
  /** It would start the `passthrough` list, but is more likely a typing error. */
  | { readonly kind: "typo"; readonly meant: OptionMatch }
  | { readonly kind: "positional" }
  | { readonly kind: "unknown" };

/** The subcommand that a word names. A method or function has none. */
export function subcommandNamed({ handler, lastClass }: Route, word: string): Subcommand | undefined {
  return handler ? undefined : lastClass.model.commandNames.get(word);
}

/** The word `help` asks for help where there are subcommands, and where it could be nothing else. */
function acceptsHelpCommand(route: Route): boolean {
  const { model, settings } = route.lastClass;
  const { handler } = route;
  if (settings.builtins?.help === false || handler?.by === "word") return false;
  if (!handler && (model.subcommands.length > 0 || settings.external)) return true;
  const takers = positionalsOf(route).length + model.promoted.length + model.leading.length + (handler?.most ?? 0);
  return takers === 0 && !isErrorIgnored(route, "unexpected-argument");
}

/** Classifies a command's first positional word. The first rule that fits wins. */
export function classifyFirstWord(context: ScanContext, progress: ScanProgress, word: string): FirstWord {
  const { route, words, namedAt = 0 } = context;
  const { at, leading, request, unnamed } = progress;
  // A request without an entry was made by the word `help`, not by an option.
  const followsHelp = request && !request.entry;
  const awaitsLeading = leading.length > 0;

  // In `vm stop stop`, the first `stop` is the name of the machine, which the subcommand `stop` needs.
  const field = leading[0]?.input.field;
  const isNeededAsLeading = field?.required && field.variables.length === 0 && subcommandNamed(route, words[at] ?? "");
  const subcommand = subcommandNamed(route, word);
  if (subcommand && !isNeededAsLeading) return { kind: "choice", choice: { subcommand, by: "word" } };
  const level = (request || !awaitsLeading) && commandOfSibling(route, word, progress.entries);
  if (level) return { kind: "sibling", level };
  if (word === "help" && !request && acceptsHelpCommand(route)) return { kind: "help" };
  if (awaitsLeading && !followsHelp) return { kind: "leading" };
  if (at <= namedAt && progress.hasProblems) return { kind: "skipped" };
  if ((followsHelp || !request) && context.isExternal(word)) return { kind: "external" };
  if (unnamed) return { kind: "choice", choice: unnamed };
  if (levelsAwaitingSubcommand(route).length === 0) return { kind: "positional" };
  return { kind: followsHelp ? "badTopic" : "unmatched" };
}

/** Whether an unknown option here starts the words that a `passthrough` field keeps. */
function startsPassthrough(route: Route, { leading }: ScanProgress): boolean {
  const positionals = positionalsOf(route);
  const at = positionals.findIndex(({ settings }) => settings.passthrough);
  // Before a required positional, it is more likely a mistake than that positional's value.
  const before = [...leading.map(({ input }) => input), ...positionals.slice(0, at)];
  return at >= 0 && !before.some(({ field }) => field.required);
}

/** Whether the `passthrough` list is required, and no positional has been taken so far. */
function needsFirstPassedWord({ route, earlier }: ScanContext, { entries, hasPositionals }: ScanProgress): boolean {
  const list = positionalsOf(route).find(({ settings }) => settings.passthrough);
  if (!list?.field.required || !takesPartInRun(route, levelOfPositional(route, list), list.field)) return false;
  const hasLeading = [...earlier.entries, ...entries].some(({ input }) => input?.kind === "positional");
  return !hasLeading && !hasPositionals;
}

/** The built-in option of that name, if it may come before the subcommand that has it. */
function builtinOfSubcommand({ lastClass }: Route, word: string): Input | undefined {
  if (lastClass.model.subcommands.length === 0) return undefined;
  // Not `--json`: many subcommands have one of their own, which may take a value.
  return builtinsOf(lastClass.settings.builtins).find(
    ({ names, builtin }) => !builtin?.request && builtin?.name !== "json" && names.includes(word),
  );
}

/** Classifies a word whose last option is not declared. The first rule that fits wins. */
export function classifyUnknownOption(context: ScanContext, progress: ScanProgress, word: string): UnknownOption {
  const { route } = context;
  const { undeclared } = route.lastClass.settings;
  const isStrict = undeclared !== true && !isErrorIgnored(route, "unknown-option");
  const isPassedThrough = startsPassthrough(route, progress);

  const input = isStrict && !isPassedThrough && undeclared !== "positional" && builtinOfSubcommand(route, word);
  if (input) return { kind: "builtin", input };
  if (isStrict && progress.unnamed) return { kind: "choice", choice: progress.unnamed };
  if (!isPassedThrough) return { kind: undeclared === "positional" ? "positional" : "unknown" };
  const mayBeTypo = isStrict && !undeclared && needsFirstPassedWord(context, progress);
  const meant = mayBeTypo && mistypedOption(optionScopeOf(route), word, context.suggest);
  return meant ? { kind: "typo", meant } : { kind: "passthrough" };
}
