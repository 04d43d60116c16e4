// Decorators that stand in the wrong place.

import type * as ESTree from "oxc-parser";
import { ownTypeIn } from "../members/typed.js";
import { annotatedWith } from "../syntax/constants.js";
import { nameText } from "../syntax/scopes.js";
import { checkArguments, stringIn } from "./decorator-arguments.js";
import { type CheckedFile, isClass } from "./reading/checked-file.js";
import {
  type ClassMember,
  type ClibindDecorator,
  classNamed,
  clibindDecoratorOf,
  hasDecorator,
  type KnownClass,
} from "./reading/classes.js";
import { classOfInstance } from "./reading/instances.js";

/** Reports a declaration that can never work. Under plain `clibind` the build goes on, and a `DefinitionError` follows. */
function refuse(file: CheckedFile, { node, isAuto }: ClibindDecorator, text: string): void {
  (isAuto ? file.report.complain : file.report.warn)(node, text);
}

function checkOnClass(file: CheckedFile, decorator: ClibindDecorator, className: string): void {
  const { name, args } = decorator;
  const text = stringIn(args?.[0]);
  const field = className.replace(/^./, (letter) => letter.toLowerCase());
  if (name === "SubCommand" || name === "Group") {
    const value = name === "Group" ? `new ${className}()` : className;
    const fix = `Move it to a field of the command that has this one: @${name}() ${field} = ${value}`;
    refuse(file, decorator, `@${name} cannot go on a class. ${fix}`);
  } else if (name !== "Command")
    refuse(
      file,
      decorator,
      `@${name} cannot go on a class. Move it to a field, which gets the value: @${name}() name = ""`,
    );
  else if (text !== undefined)
    refuse(file, decorator, `@Command takes one object. Write @Command({ name: "${text}", description: "…" })`);
}

function parameterText(file: CheckedFile, { name }: ClibindDecorator, parameter: ESTree.Node): string {
  const method = file.parentOf(file.parentOf(parameter) ?? parameter);
  if (method?.type === "MethodDefinition" && /^(run|constructor)$/.test(nameText(method.key) ?? ""))
    return `@${name} cannot go on a parameter. Move it to a field of the class, and read that in run(): @${name}() name = ""`;
  return `@${name} cannot go on a parameter. A subcommand's parameters are its positionals, and its last parameter can be an object of options. Their settings go in 'parameters': @SubCommand({ parameters: { force: "-f" } }) remove(file: string, { force }: { force: boolean })`;
}

const DECORATORS = ["Command", "Env", "Group", "Option", "Positional", "SubCommand"];

const DECORATED_FUNCTION = /@\w+(?:\(.*\))?\s+(?:(?:export|default|async) )*function\b/;

function checkDecorator(file: CheckedFile, decorator: ClibindDecorator, target: ESTree.Node): void {
  const { name, node, args } = decorator;
  if (isClass(target)) checkOnClass(file, decorator, target.id?.name ?? "Build");
  else if (!("key" in target)) file.report.complain(node, parameterText(file, decorator, target));
  if (args) checkArguments(file, decorator, target);
  else refuse(file, decorator, `@${name} needs its parentheses: write @${name}()`);
}

/** Checks each decorator of clibind's in the file, wherever it stands. */
export function checkDecorators(file: CheckedFile): void {
  for (const node of file.nodes) {
    const decorator = node.type === "Decorator" && clibindDecoratorOf(node, file.scopeOf(node));
    const target = file.parentOf(node);
    if (decorator && target && DECORATORS.includes(decorator.name)) checkDecorator(file, decorator, target);
  }
  // A decorator on a function is a syntax error, which the parser leaves out of the tree.
  const { source, syntaxErrors } = file.module;
  const start = syntaxErrors.length > 0 ? source.search(DECORATED_FUNCTION) : -1;
  if (start >= 0)
    file.report.complain(
      { start },
      "a decorator cannot go on a function. Make it a method: class Tool extends Env { @SubCommand() build(entry: string) { … } }",
    );
}

/** The class that a field holds an instance of, by its initial value or its annotation. */
function classOfField({ node }: ClassMember, { scope }: KnownClass): KnownClass | undefined {
  const annotation = annotatedWith(node);
  if (annotation) return annotation.type === "TSTypeReference" ? classNamed(annotation.typeName, scope) : undefined;
  return node.value ? classOfInstance(node.value, scope) : undefined;
}

function checkHoldsOptions(file: CheckedFile, member: ClassMember, owner: KnownClass): void {
  const [decorator] = member.decorators;
  const hasOwnType =
    member.decorators.length < member.node.decorators.length ||
    ownTypeIn(member.decorators.map(({ args = [] }) => args)) !== "no";
  if (!decorator || hasOwnType || !hasDecorator(member, "Option", "Positional", "Env")) return;
  const held = classOfField(member, owner);
  if (!held?.members.some(({ decorators }) => decorators.length > 0)) return;
  const subcommand =
    held.root === "Env" ? `, or to make it a subcommand, @SubCommand() ${member.name} = ${held.name}` : "";
  refuse(
    file,
    decorator,
    `${held.name} has options of its own, so it cannot be the value of @${decorator.name}. To add them to this command, write @Group() ${member.name} = new ${held.name}()${subcommand}`,
  );
}

/** A member called `feed` hides the method that would have found the mistake at run time. */
function checkHidesFeed(file: CheckedFile, { name, decorators: [decorator] }: ClassMember, owner: KnownClass): void {
  if (name !== "feed" || !decorator || owner.root !== "Env") return;
  const fix = decorator.name === "SubCommand" ? '@SubCommand("feed") feedCommand' : '@Option("--feed") feedValue';
  refuse(file, decorator, `Env has a member called 'feed', so rename this one. Users can still type the name: ${fix}`);
}

/** In click, the options stand above the function that gets them. */
function checkIsOnRun(file: CheckedFile, { name, method, decorators }: ClassMember, owner: KnownClass): void {
  const decorator = decorators.find((one) => one.name === "Option" || one.name === "Positional");
  if (name !== "run" || !method?.params.length || !decorator || owner.root !== "Env") return;
  const fix = `Move it to a field of the class, and read that in run(): @${decorator.name}() name = ""`;
  refuse(file, decorator, `@${decorator.name} cannot go on run(), which is called without arguments. ${fix}`);
}

export function checkDecoratedMembers(file: CheckedFile, owner: KnownClass): void {
  for (const member of owner.ownMembers) {
    checkHoldsOptions(file, member, owner);
    checkHidesFeed(file, member, owner);
    checkIsOnRun(file, member, owner);
  }
}
