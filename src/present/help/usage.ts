// The usage line.

import { targetKind } from "../../declare/subcommands.js";
import { commandPath } from "../../host/process.js";
import type { Input } from "../../model/declared/command.js";
import { mainInput } from "../../model/declared/queries.js";
import type { RunState } from "../../model/run/results.js";
import { afterDashesOf, isWaived, type Level, positionalsOf, type Route, standsAlone } from "../../model/run/route.js";
import { builtinsIn, promotedIn } from "../../scan/scope.js";
import type { Language } from "../language.js";
import { isNameless, isShown, optionsOf, positionalTerm, restTerms, valueTerm } from "./terms.js";

/** The options that a line must have: the required ones, and `(--a | --b)` for each `exactlyOne`. */
function neededOptions(run: RunState, language: Language): string[] {
  const term = (input: Input) => input.label + valueTerm(run, input, language);
  const required = run.route.levels
    .flatMap((level) => optionsOf(run, level).filter(({ field }) => !isWaived(run.route, level, field)))
    .filter(
      (input) =>
        input.field.required && !input.position && input === input.field.inputs.find(({ kind }) => kind === "option"),
    );
  const alternatives = run.route.levels.flatMap((level) =>
    level.model.rules
      .filter(
        ({ kind, fields }) => kind === "exactlyOne" && !fields.every((field) => isWaived(run.route, level, field)),
      )
      .flatMap(({ fields }) => {
        const options = optionsOf(run, level).filter(({ field }) => fields.includes(field));
        const isComplete = fields.every((field) => mainInput(field).kind === "option");
        return isComplete && options.length > 1 ? `(${options.map(term).join(" | ")})` : [];
      }),
  );
  const config = builtinsIn(run.route).filter(({ field, position }) => field.required && !position);
  return [...new Set([...[...config, ...required].map(term), ...alternatives])];
}

/** The path of a command as it is typed, with the positionals that come before a subcommand's name. */
export function typedPath(run: RunState, language: Language): string[] {
  const path = commandPath(run);
  return path.flatMap((name, depth) => {
    const leading = depth < path.length - 1 ? (run.route.levels[depth]?.model.leading ?? []) : [];
    const names = isNameless(run.route.levels[depth] as Level) ? [] : [name];
    return [...names, ...leading.filter(isShown).map((input) => positionalTerm(input, language))];
  });
}

/** The positionals after the last command's name, as they stand in the usage line. */
function wordTerms({ route }: RunState, language: Language): string[] {
  const { handler } = route;
  const terms = (inputs: readonly Input[]) =>
    inputs.filter(({ isPositionHidden }) => !isPositionHidden).map((input) => positionalTerm(input, language));
  return [
    ...terms([...promotedIn(route), ...positionalsOf(route)]),
    ...(handler ? restTerms(handler, language) : []),
    ...terms([afterDashesOf(route) ?? []].flat()),
  ];
}

/** The forms of the last chosen command, each as the parts that follow its path. */
export function usageOf(run: RunState, language: Language, defaultRoute: Route | undefined): string[][] {
  const { route } = run;
  const { model, instance, settings } = route.leaf;
  const leading = route.handler ? [] : model.leading.filter(isShown).map((input) => positionalTerm(input, language));
  const startOf = (some: RunState) => [
    `[${language.say("optionsPlaceholder")}]`,
    ...neededOptions(some, language),
    ...leading,
  ];
  const start = startOf(run);
  const words = wordTerms(run, language);
  const inDefault = defaultRoute && { ...run, route: defaultRoute };
  const ownForm = inDefault && [...startOf(inDefault), ...wordTerms(inDefault, language)];
  const hasCommands = model.subcommands.some(isShown) || settings.external;
  if (inDefault && !hasCommands) return usageOf(inDefault, language, undefined);
  if (route.handler || !hasCommands) return [[...start, ...words]];
  const command = language.say("commandPlaceholder");
  if (standsAlone(route) && words.length > 0)
    return [
      [...start, ...words],
      [...start, `<${command}>`],
    ];
  // A method shares the command's positionals, where a class has its own.
  const isShared = model.subcommands.some(({ target }) => targetKind(target(instance)) === "handler");
  const form = [
    ...start,
    standsAlone(route) || model.defaultCommand ? `[${command}]` : `<${command}>`,
    ...(isShared ? words : []),
  ];
  return ownForm && ownForm.length > start.length + (isShared ? words.length : 0) ? [form, ownForm] : [form];
}
