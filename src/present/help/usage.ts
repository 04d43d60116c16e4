import { targetKind } from "../../declare/subcommands.js";
import type { Run } from "../../model/run.js";
import { leafOf, standsAlone } from "../../model/run-queries.js";
import { promotedIn } from "../../read/promotion.js";
import type { Language } from "../language.js";
import { isShown, optionsOf, positionalTerm, valueTerm } from "./terms.js";

/** The forms of the last chosen command, each as the parts that follow its path. */
export function usageOf(run: Run, language: Language): string[][] {
  const { say } = language;
  const { handler } = run;
  const { model, instance } = leafOf(run);
  const options = run.levels.flatMap((level) => optionsOf(run, level));
  const required = options.filter(
    (input) =>
      input.field.required && !input.position && input === input.field.inputs.find(({ kind }) => kind === "option"),
  );
  const start = [
    `[${say("optionsPlaceholder")}]`,
    ...required.map((input) => input.label + valueTerm(run, input, language)),
  ];
  const words = [...promotedIn(run), ...model.positionals]
    .filter(isShown)
    .map((input) => positionalTerm(input, language));
  if (handler) {
    const rest = say("argumentsPlaceholder") + (handler.most > 1 ? "..." : "");
    return [[...start, ...words, ...(handler.most === 0 ? [] : [handler.least > 0 ? `<${rest}>` : `[${rest}]`])]];
  }
  if (!model.subcommands.some(isShown)) return [[...start, ...words]];
  const command = say("commandPlaceholder");
  if (standsAlone(run) && words.length > 0)
    return [
      [...start, ...words],
      [...start, `<${command}>`],
    ];
  // A method shares the command's positionals, where a class has its own.
  const isShared = model.subcommands.some(({ target }) => targetKind(target(instance)) === "handler");
  return [
    [...start, standsAlone(run) || model.defaultCommand ? `[${command}]` : `<${command}>`, ...(isShared ? words : [])],
  ];
}
