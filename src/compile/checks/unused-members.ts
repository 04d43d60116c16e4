// Members of a command that another library would read or call, and clibind does not.

import type * as ESTree from "oxc-parser";
import { unwrapped } from "../syntax/constants.js";
import { nameText } from "../syntax/scopes.js";
import { type CheckedFile, nodesRunWith } from "./reading/checked-file.js";
import {
  type ClassMember,
  classNamed,
  hasDecorator,
  hasInstanceMember,
  hasSubcommands,
  type KnownClass,
} from "./reading/classes.js";
import { type ClassUses, classOfInstance, usesOfClass } from "./reading/instances.js";

/** Whether an identifier or a string may be the way to a member of its name. */
function mayReachMember(file: CheckedFile, mention: ESTree.Node): boolean {
  const parent = file.parentOf(mention);
  if (mention.type === "Literal")
    return parent?.type !== "CallExpression" || !/^(console|this\.cli)\./.test(file.textOf(parent.callee));
  if (parent?.type === "Property") return file.parentOf(parent)?.type === "ObjectPattern";
  if (parent?.type !== "MemberExpression") return parent?.type === "BinaryExpression";
  const isOfPromise = parent.object.type === "CallExpression" && (nameText(mention) ?? "") in Promise.prototype;
  return parent.property === mention && !isOfPromise;
}

/** Whether nothing in the file but the member itself can reach it, and no base in another file has it. */
function isNeverUsed(file: CheckedFile, { name, node }: ClassMember, owner: KnownClass): boolean {
  const isInOtherFile = owner.members.some((member) => member.name === name && !file.parentOf(member.node));
  const outside = file.mentionsOf(name).filter(({ start }) => start < node.start || start >= node.end);
  return !isInOtherFile && !outside.some((mention) => mayReachMember(file, mention));
}

/** What other libraries call the method that does a command's work. */
const ENTRY_POINTS = /^(execute|exec|action|handler|handle|main|call|invoke|run)$/i;

/** The other methods that they call by name, and what takes their place. */
const HOOKS: readonly (readonly [names: RegExp, fix: string])[] = [
  [
    /^((on)?(init|start)|initiali[sz]e|setup|prepare|configure|bootstrap|middleware|before(All|Each)?|(pre|before|persistentPre)(Run|Action|Execute|Command|Subcommand|Parse|Hook))$/i,
    "Call it from run(), or from around(next), which wraps this command and its subcommands",
  ],
  [
    /^(finally|finalize|cleanup|teardown|dispose|destroy|shutdown|on(Exit|End|Finish)|after(All|Each)?|(post|after|persistentPost)(Run|Action|Execute|Command|Parse|Hook))$/i,
    "Call it from around(next), which wraps this command and its subcommands: try { return await next(); } finally { … }",
  ],
  [
    /^(catch|(on|handle)Error|errorHandler)$/,
    "Catch what a command throws in around(next): try { return await next(); } catch (error) { … }. For usage errors, write @Command({ onError })",
  ],
  [
    /^(validate|check)(Options|Args)?$/,
    "Call it from run() or around(next), and throw a UsageError. For one value, write @Option({ validate })",
  ],
  [/^(show|print|format)Help$|^helpInformation$/, "Override usage(), which returns the help page"],
  [/^on(Signal|Interrupt|Sigint|Cancel)$/i, "Listen to this.cli.signal, which is aborted at Ctrl-C"],
];

/** The methods that `Env` or JavaScript calls, and those that are private or computed. */
const CALLED_FOR_YOU = /^(constructor|feed|parse|parseOrExit|usage|has|get|toString|toJSON|valueOf|#.*|)$/;

function textOnMethod(
  file: CheckedFile,
  { name, node }: ClassMember,
  owner: KnownClass,
  uses: ClassUses,
): string | undefined {
  if ("kind" in node && /^[gs]et$/.test(node.kind)) return undefined;
  const hookFix = HOOKS.find(([names]) => names.test(name))?.[1];
  if (hookFix) return `clibind does not call ${name}(). ${hookFix}`;
  const hasWork =
    ["run", "around"].some((method) => hasInstanceMember(owner, method)) ||
    hasSubcommands(owner) ||
    file.mentionsOf("subCommand").length > 0;
  if (hasWork && ENTRY_POINTS.test(name) && name !== "run" && !node.static)
    return `clibind does not call ${name}(). A command's work goes in run(), or in a method with @SubCommand()`;
  const isAllInSight = !uses.isExported && !uses.isPassedOn;
  if (hasWork || !(ENTRY_POINTS.test(name) || (isAllInSight && !CALLED_FOR_YOU.test(name)))) return undefined;
  const fix = node.static ? "Make it the method run(), without 'static'" : "Rename it to run()";
  return `nothing calls ${name}(), and ${owner.name} does nothing else. ${fix}, or make it a subcommand with @SubCommand()`;
}

/** The fields by which oclif and clipanion describe a command, and what takes their place. */
const FOREIGN_FIELDS: readonly (readonly [names: RegExp, fix: string])[] = [
  [/^(description|summary|usage|help)$/, 'Write a doc comment above the class, or @Command({ description: "…" })'],
  [/^version$/, 'Write @Command({ version: "…" })'],
  [
    /^(name|id|command|commandName)$/,
    'Write @Command({ name: "…" }), or for a subcommand @SubCommand("name") in its parent',
  ],
  [/^(epilog|envPrefix|config)$/, "Write it as a setting of @Command({ … })"],
  [/^enableJsonFlag$/, "Write @Command({ json: true })"],
  [/^strict$/, 'To allow unknown arguments, write @Command({ ignore: ["unknown-option", "unexpected-argument"] })'],
  [/^examples?$/, "Write @Command({ examples: […] })"],
  [/^(flags|baseFlags|options)$/, "Declare a field for each option: @Option() port = 80"],
  [/^(args|arguments)$/, "Declare a field for each argument: @Positional() file!: string"],
  [
    /^(paths|alias|aliases|hidden)$/,
    'Write it in the parent command: @SubCommand("name", { aliases: […] }) build = Build',
  ],
];

function textOnField({ name, node }: ClassMember, { scope }: KnownClass): string | undefined {
  const value = node.value && unwrapped(node.value).node;
  const first = value?.type === "ArrayExpression" ? value.elements[0] : value;
  const held = first ? classNamed(first, scope) : undefined;
  if (held?.root === "Env")
    return `clibind does not read the field '${name}'. Declare a field for each subcommand: @SubCommand() name = ${held.name}`;
  const isData = /^((Template)?Literal|ArrayExpression|ObjectExpression)$/.test(value?.type ?? "");
  const isCandidate =
    node.static || (isData && /^(name|description|summary|version|examples|aliases|flags)$/.test(name));
  const fix = isCandidate ? FOREIGN_FIELDS.find(([names]) => names.test(name))?.[1] : undefined;
  return fix && `clibind does not read the field '${name}'. ${fix}`;
}

/** A class of options that no `@Group` in the program can have, as only this file knows it. */
function textOnMissingGroup(file: CheckedFile, { name, node }: ClassMember, { scope }: KnownClass): string | undefined {
  const held = node.value ? classOfInstance(node.value, scope) : undefined;
  const hasOptions = held?.root === "nothing" && held.members.some(({ decorators }) => decorators.length > 0);
  if (!hasOptions || held.scope.module !== file.module || usesOfClass(file, held).isExported) return undefined;
  if (file.referencesTo(held.node).length > 1) return undefined;
  return `the options of ${held.name} are not part of this command. Write @Group() ${name} = new ${held.name}()`;
}

const isTextOrData = (node: ESTree.Node): boolean =>
  /^(TemplateLiteral|ObjectExpression|ArrayExpression)$/.test(node.type) ||
  (node.type === "Literal" && (typeof node.value === "string" || node.value === false));

function textOnResult(member: ClassMember): string | undefined {
  const { name, method } = member;
  const results = (method?.body ? nodesRunWith(method.body) : []).flatMap((node) =>
    node.type === "ReturnStatement" && node.argument ? unwrapped(node.argument).node : [],
  );
  if ((name === "run" || hasDecorator(member, "SubCommand")) && results.some(isTextOrData))
    return `what ${name}() returns is ignored, unless it is an exit code. To show a result, call this.cli.print(…). To fail, return 1`;
  // nest-commander converts an option's value with such a method.
  if (hasDecorator(member, "Option") && /^parse[A-Z]/.test(name) && results.length > 0)
    return `what ${name}() returns is ignored, as a method under @Option is a callback. Put @Option on a field, and convert its value with { type: yourFunction }`;
  return undefined;
}

/** Checks the members of a class that extends `Env`. */
export function checkUnusedMembers(file: CheckedFile, owner: KnownClass, uses: ClassUses): void {
  // Another file may use the members of an exported class, unless the program starts here.
  if (uses.isExported && !file.isEntry && !uses.members.includes("feed")) return;
  // A base class in another file may call any method, and read any field.
  const hasAllBasesHere = owner.members.every(({ node }) => file.parentOf(node));
  for (const member of owner.ownMembers) {
    const { node, method } = member;
    const isPlain = node.decorators.length === 0;
    const ifUnused =
      textOnResult(member) ??
      (isPlain && hasAllBasesHere && (method ? textOnMethod(file, member, owner, uses) : textOnField(member, owner)));
    const text =
      ifUnused && isNeverUsed(file, member, owner) ? ifUnused : isPlain && textOnMissingGroup(file, member, owner);
    if (text) file.report.warn(node.key, text);
  }
}
