// Tags in a doc comment that look like settings. Only `@param`, `@example` and `@deprecated` are read.

import type * as ESTree from "oxc-parser";
import { commentAt } from "../doc-comments.js";
import { annotatedWith } from "../syntax/constants.js";
import type { CheckedFile } from "./reading/checked-file.js";
import { type ClassMember, hasDecorator, type KnownClass } from "./reading/classes.js";
import { usesOfClass } from "./reading/instances.js";

interface Tag {
  readonly name: string;
  /** The first word after it. */
  readonly value: string;
}

/** The setting that a tag was meant as. `written` matches decorators that have it already. */
interface Equivalent {
  readonly written: RegExp;
  readonly fix: string;
}

/** The tags that start a line or a sentence of a comment, apart from those in code spans and examples. Any other is prose. */
function tagsIn(comment: string): Tag[] {
  const prose = comment.replace(/(`+)[^`]*\1/g, "…").replace(/@example\b.*?(?=\n[\s*]*@|$)/gs, "");
  return [...prose.matchAll(/(?:^[ \t*]*|[.!?] +)@(\w+)(?!\S)[ \t]*([^\s*,@]*)/gm)].map(
    ([, name = "", value = ""]) => ({
      name,
      value,
    }),
  );
}

const asSetting = (name: string, value: string): Equivalent => ({
  written: new RegExp(`\\b${name}\\b`),
  fix: `add { ${name}: ${value} } to the decorator`,
});

const escaped = (text: string): string => text.replace(/\W/g, "\\$&");

function equivalentOnField({ name, value }: Tag): Equivalent | undefined {
  if (/^(alias(es)?|short|char|long|flag)$/.test(name)) {
    const bare = value.replace(/^-+/, "") || "x";
    const fix = bare.length === 1 ? `write @Option("-${bare}")` : `add { aliases: ["--${bare}"] } to the decorator`;
    return { written: new RegExp(`-${escaped(bare)}\\b`), fix };
  }
  if (/^default(Value)?$/.test(name))
    return {
      written: /\b(defaultText|implicit|type)\b|["' ]\[/,
      fix: `give the field an initial value, as in = ${value || "…"}, or only show one in help with { defaultText: "…" }`,
    };
  if (/^env(var)?$/i.test(name)) return { ...asSetting("env", `"${value}"`), written: /\benv\b|@Env\b|\$\w/ };
  if (/^(choices|enum)$/.test(name))
    return { written: /\b(choices|type)\b/, fix: 'give the field a type such as "fast" | "best"' };
  if (/^(min|max)(imum)?$/.test(name)) return asSetting(name.slice(0, 3), value);
  if (name === "required") return { ...asSetting(name, "true"), written: /\brequired\b|=\?/ };
  return /^(hidden|secret|count)$/.test(name) ? asSetting(name, "true") : undefined;
}

/** Whether the tag only repeats what the field's initial value or annotation says. */
function isTrueOfField({ name, value }: Tag, { node }: ClassMember): boolean {
  if (name.startsWith("default")) return node.value !== null || /^(false|0|undefined|null|\[\])$/.test(value);
  if (name === "required") return !node.value && !node.optional;
  const type = annotatedWith(node)?.type ?? node.value?.type ?? "";
  return /^(choices|enum)$/.test(name) && !/^(TSStringKeyword|TSNumberKeyword|Literal)$/.test(type);
}

function equivalentOnSubcommand({ name, value }: Tag): Equivalent | undefined {
  if (/^alias(es)?$/.test(name)) return asSetting("aliases", `["${value}"]`);
  return name === "hidden" || (name === "default" && !value) ? asSetting(name, "true") : undefined;
}

function warnOfTags(
  file: CheckedFile,
  place: Pick<ESTree.Node, "start">,
  { comment, code }: { comment: string; code: string },
  equivalentOf: (tag: Tag) => Equivalent | undefined,
): void {
  for (const tag of tagsIn(comment)) {
    const equivalent = equivalentOf(tag);
    if (equivalent && !equivalent.written.test(code))
      file.report.warn(
        place,
        `clibind does not read the tag @${tag.name} in a doc comment. To get its effect, ${equivalent.fix}`,
      );
  }
  if (/^[\s*]*@(description|desc|summary)\s/.test(comment) && !/\bdescription\b|["'],\s*["']/.test(code))
    file.report.warn(
      place,
      "the description is the text before a doc comment's first tag, so remove the tag in front of it",
    );
}

/** The comments on the properties of a method's options, which get their settings from `parameters`. */
function checkParameterTags(file: CheckedFile, { node, method }: ClassMember): void {
  const [start = 0, end = 0] = [method?.params[0]?.start, method?.params.at(-1)?.end];
  if (/\b(parameters|schema)\b/.test(file.module.source.slice(node.start, start))) return;
  const hasDefaults = method?.params.some((parameter) => file.textOf(parameter).includes("="));
  const equivalentOf = (tag: Tag): Equivalent | undefined => {
    const isDefault = tag.name.startsWith("default");
    if (!equivalentOnField(tag) || /^(required|choices|enum)$/.test(tag.name) || (isDefault && hasDefaults))
      return undefined;
    const fix = isDefault
      ? "give the parameter a default, as in { jobs = 4 }"
      : `write it in 'parameters', as in @SubCommand({ parameters: { force: "-f", jobs: { env: "JOBS" } } })`;
    return { written: /./, fix };
  };
  for (const comment of file.module.comments)
    if (comment.start > start && comment.end < end && comment.type === "Block")
      warnOfTags(file, comment, { comment: comment.value, code: "" }, equivalentOf);
}

/** Whether the settings may come from elsewhere, so that the comment may only describe them. */
const hasHiddenSettings = ({ node, decorators }: Pick<ClassMember | KnownClass, "node" | "decorators">): boolean =>
  node.decorators.length > decorators.length ||
  decorators.some(({ args = [] }) =>
    args.some((argument) =>
      argument.type === "ObjectExpression"
        ? argument.properties.some(({ type }) => type === "SpreadElement")
        : argument.type !== "Literal",
    ),
  );

function checkMemberTags(file: CheckedFile, member: ClassMember): void {
  const { node } = member;
  const isSubcommand = hasDecorator(member, "SubCommand");
  const comment = commentAt(file.module, node.start, node.decorators);
  // `envPrefix` gives every option an environment variable.
  const prefix = file.module.source.includes("envPrefix") ? "env " : "";
  const code = prefix + node.decorators.map((decorator) => file.textOf(decorator)).join(" ");
  const onField = (tag: Tag) => (isTrueOfField(tag, member) ? undefined : equivalentOnField(tag));
  warnOfTags(file, node, { comment, code }, isSubcommand ? equivalentOnSubcommand : onField);
  if (isSubcommand) checkParameterTags(file, member);
}

export function checkDocTags(file: CheckedFile, owner: KnownClass): void {
  for (const member of owner.ownMembers)
    if (hasDecorator(member, "Option", "Positional", "Env", "SubCommand") && !hasHiddenSettings(member))
      checkMemberTags(file, member);
  const { node } = owner;
  const comment = commentAt(file.module, node.start, node.decorators);
  const isRoot = owner.root === "Env" && comment.includes("@") && usesOfClass(file, owner).members.includes("feed");
  if (!isRoot || hasHiddenSettings(owner)) return;
  const code = node.decorators.map((decorator) => file.textOf(decorator)).join();
  warnOfTags(file, node, { comment, code }, ({ name, value }) =>
    /^(name|version)$/.test(name)
      ? { ...asSetting(name, ""), fix: `write @Command({ ${name}: "${value}" })` }
      : undefined,
  );
}
