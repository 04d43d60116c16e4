// The usage line.

import { targetKind } from "../../declare/subcommands.js";
import { commandPath } from "../../host/process.js";
import type { Input } from "../../model/declared/command.js";
import type { RunState } from "../../model/run/results.js";
import {
  afterDashesOf,
  canRunWithoutSubcommand,
  type Level,
  levelOfPositional,
  positionalsOf,
  type Route,
} from "../../model/run/route.js";
import { promotedIn } from "../../scan/scope.js";
import type { Language } from "../language.js";
import { neededTerms } from "./needed-options.js";
import { isRequired } from "./requirements.js";
import { defaultSubcommandRoutes, isHiddenDefault, isShown, positionalTerm, restTerms } from "./terms.js";

/** A level's leading positionals, as a run with this route needs them. */
const leadingTerms = (route: Route, level: Level, language: Language): string[] =>
  level.model.leading
    .filter(isShown)
    .map((input) => positionalTerm(input, { isRequired: isRequired(route, level, input) }, language));

/** The path of a command as it is typed, with the options and positionals that must come before a subcommand's name. */
export function typedPath(run: RunState, language: Language, defaultRoute: Route | undefined): string[] {
  const path = commandPath(run);
  const route = defaultRoute ?? run.route;
  const { byDepth } = neededTerms({ ...run, route }, language);
  return path.flatMap((name, depth) => {
    const level = route.levels[depth] as Level;
    const ahead = depth < path.length - 1 ? [...(byDepth[depth] ?? []), ...leadingTerms(route, level, language)] : [];
    return isHiddenDefault(level) ? ahead : [name, ...ahead];
  });
}

/** The positionals after the last command's name, as they stand in the usage line. */
function wordTerms(route: Route, language: Language): string[] {
  const { handler } = route;
  const term = (input: Input) =>
    positionalTerm(input, { isRequired: isRequired(route, levelOfPositional(route, input), input) }, language);
  const terms = (inputs: readonly Input[]) => inputs.filter(({ isPositionHidden }) => !isPositionHidden).map(term);
  return [
    ...terms([...promotedIn(route), ...positionalsOf(route)]),
    ...(handler ? restTerms(handler, language) : []),
    ...terms([afterDashesOf(route) ?? []].flat()),
  ];
}

/** The forms of the last chosen command, each as the parts that follow its path. */
export function usageOf(run: RunState, language: Language, defaultRoute: Route | undefined): string[][] {
  const { route } = run;
  const { model, instance, settings } = route.lastClass;
  const hasCommands = model.subcommands.some(isShown) || settings.external;
  const [below] = defaultSubcommandRoutes(route, defaultRoute);
  if (below && !hasCommands) return usageOf({ ...run, route: below }, language, defaultRoute);
  const leadingPartsOf = (some: Route) => [
    `[${language.builtinText("optionsPlaceholder")}]`,
    ...neededTerms({ ...run, route: some }, language).atEnd,
    ...(route.handler ? [] : leadingTerms(some, route.lastClass, language)),
  ];
  const start = leadingPartsOf(route);
  const words = wordTerms(route, language);
  if (route.handler || !hasCommands) return [[...start, ...words]];
  const command = language.builtinText("commandPlaceholder");
  if (canRunWithoutSubcommand(route) && words.length > 0)
    return [
      [...start, ...words],
      [...start, `<${command}>`],
    ];
  // A method shares the command's positionals, where a class has its own.
  const shared = model.subcommands.some(({ target }) => targetKind(target(instance)) === "handler") ? words : [];
  const ofDefault =
    below && defaultRoute ? [...leadingPartsOf(defaultRoute), ...wordTerms(defaultRoute, language)] : start;
  // A standalone default subcommand waives some requirements, which then apply only with another subcommand.
  const needsLess = start.some((term) => !ofDefault.includes(term));
  const isOptional = !needsLess && (canRunWithoutSubcommand(route) || model.defaultCommand);
  const form = [...start, isOptional ? `[${command}]` : `<${command}>`, ...shared];
  const needsMore = ofDefault.length >= form.length || ofDefault.some((term) => !form.includes(term));
  return needsLess || needsMore ? [form, ofDefault] : [form];
}
