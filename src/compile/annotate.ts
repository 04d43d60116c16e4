// Turns a file that imports `clibind/auto` into one that imports `clibind`: each decorated member's annotation is
// written down as data, in one more argument of its decorator.

import type * as ESTree from "oxc-parser";
import type { Annotation } from "../model/declared/annotation.js";
import { type Steps, waitFor } from "../values/async.js";
import { asSourceCode } from "../values/source-text.js";
import type { Answer, Answers, Checker } from "./checker/index.js";
import { commentAt, readDoc } from "./doc-comments.js";
import { applyEdits, type Edit, type Mapped } from "./edits.js";
import { defaultsOfMethod, SOURCE_TEXT } from "./members/defaults.js";
import { annotationOfField, type DecoratedMember } from "./members/fields.js";
import { parametersOf } from "./members/methods.js";
import type { Inquiry } from "./members/typed.js";
import { CompileError, type Mistake, mistakeAt } from "./mistakes.js";
import type { Project } from "./project.js";
import { unwrapped } from "./syntax/constants.js";
import {
  bindingOf,
  childrenOf,
  dottedName,
  type Module,
  type NameScope,
  nameText,
  parseModule,
  scopeInside,
  topScope,
} from "./syntax/scopes.js";

export const AUTO = "clibind/auto";

/** The decorators that need an annotation. */
const READING = ["Option", "Positional", "SubCommand", "Env"];

/** The name under which `Command` is imported, to give a class the description in its doc comment. */
const COMMAND = "__clibindCommand";

/** An annotation as an argument, on one line. */
function argumentOf(annotation: Annotation): string {
  const sourceOfValue = (value: unknown): string => {
    if (typeof value === "function" && SOURCE_TEXT in value) return String(value[SOURCE_TEXT]);
    if (Array.isArray(value)) return `[${value.map(sourceOfValue).join(",")}]`;
    if (typeof value !== "object" || value === null)
      return asSourceCode(value).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return `{${entries.map(([key, item]) => `${/^[a-z]\w*$/i.test(key) ? key : `[${sourceOfValue(key)}]`}:${sourceOfValue(item)}`).join(",")}}`;
  };
  return `{$annotation:${sourceOfValue(annotation)}}`;
}

class Annotator implements Inquiry {
  readonly edits: Edit[] = [];
  readonly mistakes: Mistake[] = [];
  readonly warnings: Mistake[] = [];
  /** The offsets of the names whose types only the checker knows. */
  readonly questions = new Set<number>();
  /** The local names that the file imports from `clibind/auto`. Only these are worth looking up. */
  readonly #locals = new Set<string>();
  readonly #decoratorCalls = new Set<ESTree.Node>();
  readonly #declaredMembers = new Set<ESTree.Node>();
  #hasDescribedClass = false;

  constructor(
    readonly module: Module,
    readonly answers: Answers,
  ) {
    const { program } = module;
    const imports = program.body
      .filter((node) => node.type === "ImportDeclaration")
      .filter(({ source }) => source.value === AUTO);
    for (const { local } of imports.flatMap(({ specifiers }) => specifiers)) this.#locals.add(local.name);
    this.#visit(program, undefined, topScope(module));
    const [first] = imports;
    if (first && this.#hasDescribedClass)
      this.#insert(first.start, `import { Command as ${COMMAND} } from "clibind"; `);
  }

  #insert(at: number, text: string): void {
    this.edits.push({ start: at, end: at, text });
  }

  ask(name: ESTree.Node): Answer | undefined {
    this.questions.add(name.start);
    return this.answers.byOffset.get(name.start);
  }

  get whyNone(): string {
    return this.answers.whyNone ?? "typescript gave no answer";
  }

  complain(node: ESTree.Node, text: string): void {
    this.mistakes.push(mistakeAt(this.module.source, node.start, text));
  }

  warn(node: ESTree.Node, text: string): void {
    this.warnings.push(mistakeAt(this.module.source, node.start, text));
  }

  /** The export of `clibind/auto` that an expression names. */
  #exportNamed(node: ESTree.Node, scope: NameScope): string | undefined {
    if (!this.#locals.has(nameText(dottedName(node)?.left ?? node) ?? "") || node.type === "Literal") return undefined;
    const binding = bindingOf(node, scope, "value");
    return binding?.kind === "foreign" && binding.from === AUTO ? binding.name : undefined;
  }

  #visit(node: ESTree.Node, parent: ESTree.Node | undefined, outer: NameScope): void {
    if (
      node.type === "ImportDeclaration" ||
      node.type === "ExportAllDeclaration" ||
      (node.type === "ExportNamedDeclaration" && node.source)
    ) {
      return this.#redirect(node);
    }
    // Types use no values.
    if (/^TS(TypeAnnotation|TypeAlias|Interface|TypeParameterInst)/.test(node.type)) return;
    const scope = scopeInside(node, outer);
    if (node.type === "ClassDeclaration" || node.type === "ClassExpression") this.#annotateClass(node, scope);
    if (isReference(node, parent)) this.#checkUse(node, parent, scope);
    for (const child of childrenOf(node)) this.#visit(child, node, scope);
  }

  /** Points an import or re-export at `clibind`. A decorator cannot be passed on: its annotation would not be read there. */
  #redirect(node: ESTree.ImportDeclaration | ESTree.ExportAllDeclaration | ESTree.ExportNamedDeclaration): void {
    if (node.source?.value !== AUTO) return;
    this.edits.push({ start: node.source.start, end: node.source.end, text: '"clibind"' });
    if (node.type === "ImportDeclaration" || node.exportKind === "type") return;
    if (
      node.type === "ExportAllDeclaration" ||
      node.specifiers.some(({ local, exportKind }) => exportKind !== "type" && READING.includes(nameText(local) ?? ""))
    ) {
      this.complain(
        node,
        `the decorators of '${AUTO}' cannot be re-exported, as annotations are read only in a file that imports it. Import them from '${AUTO}' in each file`,
      );
    }
  }

  #checkUse(node: ESTree.Node, parent: ESTree.Node | undefined, scope: NameScope): void {
    const name = this.#exportNamed(node, scope);
    const isCalled = parent?.type === "CallExpression" && parent.callee === node;
    const isWholeModule = name === "*" && !(parent?.type === "MemberExpression" && dottedName(parent));
    const isMisused =
      name === "Env" ? isCalled || parent?.type === "ExportSpecifier" : READING.includes(name ?? "") || isWholeModule;
    if (!isMisused || parent?.type === "Decorator" || (parent && this.#decoratorCalls.has(parent))) return;
    const what = this.module.source.slice(node.start, node.end);
    this.complain(
      node,
      `'${what}' from '${AUTO}' works only where a decorator is written on a member, whose annotation it reads. To pass it on, import it from 'clibind'`,
    );
  }

  #annotateClass(node: ESTree.Class, scope: NameScope): void {
    for (const member of node.body.body)
      if ("decorators" in member && member.decorators) this.#annotateMember(member, node, scope);
    if (!node.superClass || node.declare || this.#locals.size === 0) return;
    const { description, examples, deprecated } = readDoc(commentAt(this.module, node.start, node.decorators));
    // An abstract class's comment is about the code, not about a command.
    const annotation = {
      ...(!node.abstract && { description, examples, deprecated }),
      methods: possibleOverrides(node, scope, this.#declaredMembers),
    };
    if (Object.values(annotation).every((value) => value === undefined)) return;
    this.#hasDescribedClass = true;
    this.#insert(node.body.start + 1, ` static { ${COMMAND}(${argumentOf(annotation)})(this); }`);
  }

  #annotateMember(member: DecoratedMember, { body }: ESTree.Class, outer: NameScope): void {
    const calls = member.decorators.flatMap(({ expression }) => {
      const call = unwrapped(expression).node;
      const name = call.type === "CallExpression" ? this.#exportNamed(call.callee, outer) : undefined;
      return call.type === "CallExpression" && name && READING.includes(name) ? [{ name, call }] : [];
    });
    const [first] = calls;
    if (!first) return;
    for (const { call } of calls) this.#decoratorCalls.add(call);
    this.#declaredMembers.add(member);
    const method = functionOf(member);
    const scope = method ? scopeInside(method, outer) : outer;
    const doc = readDoc(commentAt(this.module, member.start, member.decorators));
    const { description, deprecated, examples } = doc;
    const settings = calls.find(({ name }) => name === "SubCommand")?.call.arguments;
    const siblings = (settings ? body.body : []).flatMap((one) =>
      one.type === "PropertyDefinition" && one.decorators.length > 0 ? (nameText(one.key) ?? []) : [],
    );
    const parameters =
      settings && method?.params.length
        ? parametersOf(method.params, { settings, doc, siblings, scope, inquiry: this })
        : undefined;
    const read = settings
      ? { examples, parameters }
      : annotationOfField(
          member,
          calls.map(({ call }) => call),
          scope,
          this,
        );
    const argument = argumentOf({ ...read, description, deprecated });
    const last = first.call.arguments.at(-1);
    this.#insert(last?.end ?? first.call.end - 1, last ? `, ${argument}` : argument);
  }
}

/** The function that a member is or holds. */
function functionOf(member: DecoratedMember): ESTree.Function | ESTree.ArrowFunctionExpression | undefined {
  const value = member.value && unwrapped(member.value).node;
  return value?.type === "FunctionExpression" || value?.type === "ArrowFunctionExpression" ? value : undefined;
}

/** The defaults of each method that may override a subcommand. The base class may be anywhere, so that is found out at run time. */
function possibleOverrides(
  { body }: ESTree.Class,
  scope: NameScope,
  declared: ReadonlySet<ESTree.Node>,
): Annotation["methods"] {
  const entries = body.body.flatMap((member) => {
    if (member.type !== "MethodDefinition" && member.type !== "PropertyDefinition") return [];
    const isCandidate = !member.static && !member.computed && member.key.type !== "PrivateIdentifier";
    const method = isCandidate && nameText(member.key) !== "constructor" ? functionOf(member) : undefined;
    const defaults = method && defaultsOfMethod(method.params, scopeInside(method, scope));
    return defaults && !declared.has(member) ? [[nameText(member.key), defaults]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Whether the node names a value, rather than a property or what is being declared. */
function isReference(node: ESTree.Node, parent: ESTree.Node | undefined): boolean {
  if (node.type !== "Identifier") return node.type === "MemberExpression";
  const { key, property, id, exported, computed, params, shorthand } = Object(parent);
  return !(
    [id, exported, ...(params ?? [])].includes(node) ||
    (!computed && !shorthand && (key === node || property === node))
  );
}

/** What compiling one file needs, and what it tells its host. */
export interface Job {
  readonly project: Project;
  readonly checker: Checker;
  /** Receives the other files that the result depends on. */
  readonly watched: Set<string>;
  readonly warnings: Mistake[];
}

/** The file with its annotations written down, or `undefined` if it does not import `clibind/auto`. */
export function* annotate(path: string, source: string, job: Job): Steps<Mapped | undefined> {
  if (!source.includes(AUTO)) return undefined;
  const module = parseModule(path, source, job.project);
  // The first pass finds the questions for the checker. Most files have none.
  const first = new Annotator(module, { byOffset: new Map(), files: [] });
  const offsets = [...first.questions];
  const answers =
    offsets.length > 0
      ? yield* waitFor(job.checker.ask({ path, source, config: job.project.config, offsets }))
      : undefined;
  const { edits, mistakes, warnings } = answers ? new Annotator(module, answers) : first;
  for (const file of [...module.known.keys(), ...(answers?.files ?? []), ...job.project.files])
    if (file !== path) job.watched.add(file);
  job.warnings.push(...warnings);
  if (mistakes.length > 0) throw new CompileError(path, mistakes);
  return edits.length > 0 ? applyEdits(path, source, edits) : undefined;
}
