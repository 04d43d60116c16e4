// Decides how much to show of an error from a custom parser or source. Its message may quote a secret that cannot be
// masked yet.
import { targetKind } from "../declare/subcommands.js";
import type { Model, Subcommand } from "../model/declared/command.js";
import { choicesOf, type Route } from "../model/run/route.js";

const hasSecretField = ({ fields }: Model): boolean => fields.some(({ secret }) => secret);

/** Whether one of the chosen commands, or one of their methods, has a secret. */
export function hasKnownSecret({ levels }: Route): boolean {
  const inMethod = ({ method }: Subcommand) => !!method && hasSecretField(method.model);
  return levels.some(({ model }) => hasSecretField(model) || model.subcommands.some(inMethod));
}

/**
 * Whether the program may have a secret field. A subcommand class that was not chosen has not been built, so it is
 * assumed to have one.
 */
function mayHaveSecret(route: Route): boolean {
  const chosen = choicesOf(route).map(({ subcommand }) => subcommand);
  const hasUnknownClass = route.levels.some(({ model, instance }) =>
    model.subcommands.some((one) => !chosen.includes(one) && targetKind(one.target(instance)) !== "handler"),
  );
  return hasUnknownClass || hasKnownSecret(route);
}

/** The errors of JavaScript's parsers, and of the usual ones for YAML and TOML. */
const PARSER_ERROR = /syntax|parse|yaml|toml/i;

/**
 * Why a source failed. A parser's message quotes the text around the fault, so only its position is shown if there may
 * be a secret.
 */
export function failureReason(error: unknown, route: Route): string {
  if (!(error instanceof Error)) return String(error);
  if (!PARSER_ERROR.test(error.name + error.constructor.name) || !mayHaveSecret(route)) return error.message;
  return error.name + (/ at (position|line) \d+/.exec(error.message)?.[0] ?? "");
}
