// Arguments of a decorator that are accepted, but mean something else in other libraries.

import type * as ESTree from "oxc-parser";
import { valuesIn } from "../members/defaults.js";
import { unwrapped } from "../syntax/constants.js";
import { dottedName } from "../syntax/scopes.js";
import { type CheckedFile, isFunction, nodesRunWith } from "./reading/checked-file.js";
import type { ClibindDecorator } from "./reading/classes.js";

export const stringIn = (node: ESTree.Node | undefined): string | undefined =>
  node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;

/** Names such as `-n, --num <count>`, and nothing else. */
const ONLY_OPTION_NAMES = /^--?[a-z][\w-]*(?:[ ,|]+--?[a-z][\w-]*)*(?:=| <[\w.-]+>)?$/i;

/** Words that are surely placeholders in square brackets, as cac and commander write an optional value. */
const PLACEHOLDERS = /^(\w+\.\.\.|value|string|number|filename|directory|when)$/;

function textOnOption(
  [spec = "", description = ""]: readonly (string | undefined)[],
  target: ESTree.Node,
): string | undefined {
  if (spec && ONLY_OPTION_NAMES.test(description))
    return `"${description}" is taken as the description, so users cannot type it. Put all names in the first string: @Option("${spec}, ${description}")`;
  const word = /^[^=<,|]* \[([a-z][\w.-]*)\]$/.exec(spec)?.[1];
  // A field that really had this default would not be optional.
  const isOptional = "optional" in target && target.optional;
  const isLikePlaceholder = spec.includes(`--${word} `) || /^(n|path|file|dir|name|type|level|mode)$/.test(word ?? "");
  if (!word || !(PLACEHOLDERS.test(word) || (isOptional && isLikePlaceholder))) return undefined;
  return `[${word}] makes "${word}" the default. For a placeholder, write <${word}>. For a value that may be left out, add { implicit: "…", nargs: "?" }`;
}

function textOnPositional(description = ""): string | undefined {
  if (ONLY_OPTION_NAMES.test(description))
    return `"${description}" is taken as the description, as a positional has no names. For an option, write @Option("${description}")`;
  if (!/^(<[\w.-]+>|\[[\w.-]+\])(\.\.\.)?$/.test(description)) return undefined;
  return `"${description}" is taken as the description. Remove it: the field gives the name, '?' or an initial value makes it optional, and an array takes several arguments. To show another name, add { placeholder: "…" }`;
}

function textOnSubcommand(name = ""): string | undefined {
  if (!/^[\w-]+([|,][\w-]+)+$/.test(name)) return undefined;
  const [first, ...aliases] = name.split(/[|,]/);
  return `"${name}" is taken as one name. Write @SubCommand("${first}", { aliases: ${JSON.stringify(aliases)} })`;
}

function textOnCommand(name = ""): string | undefined {
  if (!/ [<[]/.test(name)) return undefined;
  return `all of "${name}" is taken as the name. Declare a field for each argument: @Positional() file!: string`;
}

/** Whether an expression can be `false`, by its syntax alone. */
function mayBeFalse(expression: ESTree.Node): boolean {
  const { node } = unwrapped(expression);
  if (node.type === "LogicalExpression") return mayBeFalse(node.right);
  if (node.type === "BinaryExpression") return /^([<>]=?|[!=]==?)$/.test(node.operator);
  if (node.type === "CallExpression")
    return /^(test|includes|startsWith|endsWith|isInteger)$/.test(dottedName(node.callee)?.right ?? "");
  return (
    (node.type === "UnaryExpression" && node.operator === "!") || (node.type === "Literal" && node.value === false)
  );
}

/** Whether a function only ever answers yes or no. One that has a message to return knows how `validate` works. */
function isPredicate(validate: ESTree.Node | undefined): boolean {
  if (!validate || !isFunction(validate) || !validate.body) return false;
  if (validate.body.type !== "BlockStatement") return mayBeFalse(validate.body);
  const nodes = nodesRunWith(validate.body);
  const results = nodes.flatMap((node) => (node.type === "ReturnStatement" && node.argument) || []);
  const isYesOrNo = (result: ESTree.Node) => mayBeFalse(result) || (result.type === "Literal" && result.value === true);
  return results.some(mayBeFalse) && results.every(isYesOrNo) && !nodes.some(({ type }) => type === "ThrowStatement");
}

export function checkArguments(
  file: CheckedFile,
  { name, node, args = [] }: ClibindDecorator,
  target: ESTree.Node,
): void {
  const strings = args.map(stringIn);
  const settings = valuesIn(args.at(-1) ?? node);
  const text =
    (name === "Option" && textOnOption(strings, target)) ||
    (name === "Positional" && textOnPositional(strings[0])) ||
    (name === "SubCommand" && textOnSubcommand(strings[0])) ||
    (name === "Command" && textOnCommand(stringIn(settings.get("name"))));
  if (text) file.report.warn(node, text);
  const validate = settings.get("validate");
  if (validate && isPredicate(validate))
    file.report.warn(
      validate,
      `'validate' accepts every value, as only a string refuses one. Return a message: (value) => (isValid ? undefined : "must be …")`,
    );
}
