// Reads a type from its syntax. It returns what the checker would, or `DOUBT`, and never guesses.

import type * as ESTree from "oxc-parser";
import { commentAt } from "../doc-comments.js";
import {
  BOOLEAN,
  branded,
  DOUBT,
  enumType,
  globalType,
  isString,
  other,
  type Property,
  plain,
  present,
  type Type,
  UNDEFINED,
  type Variant,
} from "../types/type.js";
import { annotatedWith, constantNamed, constantOf, contentsOf, enumNamed, enumOf, pinned } from "./constants.js";
import { type Binding, bindingOf, dottedName, imported, type NameScope, nameText, written } from "./scopes.js";

/** The types that are being read. Meeting one of them again means that it refers to itself. */
type Around = readonly ESTree.Node[];

const KEYWORDS: Partial<Record<ESTree.Node["type"], Type>> = {
  TSStringKeyword: plain("string"),
  TSNumberKeyword: plain("number"),
  TSBigIntKeyword: plain("bigint"),
  TSBooleanKeyword: BOOLEAN,
  TSUndefinedKeyword: UNDEFINED,
  TSNullKeyword: [{ kind: "nothing", value: null }],
  TSAnyKeyword: [{ kind: "open", why: "any" }],
  TSUnknownKeyword: [{ kind: "open", why: "unknown" }],
  TSObjectKeyword: [{ kind: "open", why: "object" }],
  TSFunctionType: other("a function"),
  TSThisType: [{ kind: "command" }],
};

const enumBehind = (variant: Variant) => (variant.kind === "literal" ? variant.of : undefined);

/** Whether comparing their values proves if `variant` is assignable to `target`. */
function isComparable(variant: Variant, target: Variant): boolean {
  return "value" in target && (!enumBehind(target) || enumBehind(target) === enumBehind(variant));
}

/** `Exclude` and `Extract`, among literals. */
function filtered(type: Type, others: Type, { keep }: { keep: boolean }): Type {
  if (!type.every((variant) => "value" in variant)) return DOUBT;
  if (!type.every((variant) => others.every((target) => isComparable(variant, target)))) return DOUBT;
  return type.filter(({ value }) => others.some((target) => "value" in target && target.value === value) === keep);
}

function utilityType(name: string, [first = DOUBT, second = DOUBT]: readonly Type[]): Type {
  if (name === "Record") return isString(first) ? [{ kind: "record", item: second }] : DOUBT;
  if (name === "Readonly" || (name === "Partial" && first.every(({ kind }) => kind === "record"))) return first;
  if (name === "NonNullable") return first.some(({ kind }) => kind === "open") ? DOUBT : present(first);
  return name === "Exclude" || name === "Extract" ? filtered(first, second, { keep: name === "Extract" }) : DOUBT;
}

/** The properties of several object types together, unless one of them is none or two have a name in common. */
function merged(parts: readonly Type[]): Type {
  const objects = parts.flat().filter((variant) => variant.kind === "object");
  const properties = () => {
    const all = objects.flatMap((object): readonly (Property | undefined)[] => object.properties() ?? [undefined]);
    return all.every((one) => one !== undefined) && new Set(all.map(({ name }) => name)).size === all.length
      ? all
      : undefined;
  };
  return parts.every(({ length }) => length === 1) && objects.length === parts.length
    ? [{ kind: "object", properties }]
    : DOUBT;
}

function objectType(members: readonly ESTree.TSSignature[], scope: NameScope, around: Around): Type {
  const [only, more] = members;
  if (only?.type === "TSIndexSignature" && !more && annotatedWith(only.parameters[0])?.type === "TSStringKeyword")
    return [{ kind: "record", item: readType(annotatedWith(only), scope, around) }];
  if (members.some(({ type }) => type === "TSMethodSignature")) return other("an object with methods");
  if (!members.every((member) => member.type === "TSPropertySignature")) return DOUBT;
  const propertyOf = (member: ESTree.TSPropertySignature): Property => ({
    name: nameText(member.key) ?? "",
    type: readType(annotatedWith(member), scope),
    text: written(scope, annotatedWith(member)),
    isOptional: member.optional,
    comment: commentAt(scope.module, member.start, []),
  });
  return [
    {
      kind: "object",
      properties: () => (members.some(({ computed }) => computed) ? undefined : members.map(propertyOf)),
    },
  ];
}

/** The few types from packages that are known by name. */
function typeFromPackage(from: string, name: string): Type {
  if (/^clibind/.test(from) && name === "Env") return [{ kind: "command" }];
  if (/^clibind/.test(from) && (name === "InputFile" || name === "OutputFile")) return plain(name);
  return /^(node:)?url$/.test(from) && name === "URL" ? plain("URL") : DOUBT;
}

/** The scope inside a generic declaration, where each type parameter is its argument or its default. */
function scopeWithArguments(node: ESTree.Node, parent: NameScope, args: readonly Type[], around: Around): NameScope {
  const parameters = new Map<string, Type>();
  const scope = { module: parent.module, parent, statements: [], parameters };
  const declared = "typeParameters" in node ? node.typeParameters?.params : undefined;
  for (const [index, parameter] of (declared ?? []).entries())
    parameters.set(parameter.name.name, args[index] ?? readType(parameter.default, scope, around));
  return scope;
}

function instanceType({ superClass }: ESTree.Class, scope: NameScope, around: Around): Type {
  if (!superClass) return other("an instance of a class");
  const base = typeOfBinding(bindingOf(superClass, scope, "type"), [], around);
  return base[0]?.kind === "command" || base[0]?.kind === "other" ? base : DOUBT;
}

function typeOfBinding(binding: Binding | undefined, args: readonly Type[], around: Around): Type {
  if (binding?.kind === "parameter") return binding.type;
  if (binding?.kind === "foreign") return typeFromPackage(binding.from, binding.name);
  if (binding?.kind !== "declaration" || around.includes(binding.node)) return DOUBT;
  const { node } = binding;
  const inside = [...around, node];
  const scope = scopeWithArguments(node, binding.scope, args, inside);
  if (node.type === "TSTypeAliasDeclaration") return readType(node.typeAnnotation, scope, inside);
  if (node.type === "TSInterfaceDeclaration") {
    const own = objectType(node.body.body, scope, inside);
    const bases = node.extends.map((base) => readType(base, scope, inside));
    return bases.length > 0 ? merged([own, ...bases]) : own;
  }
  if (node.type === "ClassDeclaration" || node.type === "ClassExpression") return instanceType(node, scope, inside);
  const members = enumOf(node, binding.scope);
  return members?.size ? enumType(members) : DOUBT;
}

/** The type that a name means, with its type arguments. */
export function namedType(
  name: ESTree.Node,
  typeArguments: readonly ESTree.Node[] | undefined,
  scope: NameScope,
  around: Around = [],
): Type {
  const args = typeArguments?.map((argument) => readType(argument, scope, around)) ?? [];
  const binding = bindingOf(name, scope, "type");
  const dotted = dottedName(name);
  if (binding) return typeOfBinding(binding, args, around);
  if (!dotted) return globalType(nameText(name) ?? "", args) ?? utilityType(nameText(name) ?? "", args);
  const of = enumNamed(dotted.left, scope, "namespace");
  const value = of?.get(dotted.right);
  return value === undefined ? DOUBT : [{ kind: "literal", value, of }];
}

const bare = (node: ESTree.Node): ESTree.Node =>
  node.type === "TSParenthesizedType" ? bare(node.typeAnnotation) : node;

/** The `X` of `typeof X`. */
function queried(type: ESTree.Node): ESTree.Node | undefined {
  const node = bare(type);
  return node.type === "TSTypeQuery" ? node.exprName : undefined;
}

/** `keyof typeof TABLE`. */
function keysOf(name: ESTree.Node | undefined, scope: NameScope, around: Around): Type {
  const constant = name && constantNamed(name, scope);
  if (constant?.declared?.type === "TSTypeReference") {
    const { typeName, typeArguments } = constant.declared;
    const isGlobalRecord = nameText(typeName) === "Record" && !bindingOf(typeName, constant.scope, "type");
    if (isGlobalRecord) return readType(typeArguments?.params[0], constant.scope, around);
  }
  const members = name && enumNamed(name, scope, "value");
  if (members) return [...members.keys()].map((value) => ({ kind: "literal", value }));
  const keys = name && contentsOf(name, scope)?.flatMap(({ key }) => key);
  return keys?.length ? keys : DOUBT;
}

/** `(typeof LIST)[number]`, and `(typeof TABLE)[keyof typeof TABLE]`. */
function valuesOf({ objectType, indexType }: ESTree.TSIndexedAccessType, scope: NameScope, around: Around): Type {
  const [name, index] = [queried(objectType), bare(indexType)];
  const constant = name && constantNamed(name, scope);
  const contents = name && contentsOf(name, scope);
  if (index.type === "TSNumberKeyword" && !contents) {
    const [list, more] = name
      ? readType(constant?.declared, constant?.scope ?? scope, around)
      : readType(objectType, scope, around);
    if (more) return DOUBT;
    if (list?.kind === "tuple") return list.items.flat();
    return list?.kind === "list" ? list.item : DOUBT;
  }
  const keyed = index.type === "TSTypeOperator" && index.operator === "keyof" && queried(index.typeAnnotation);
  const isAll = keyed ? constantNamed(keyed, scope)?.init === constant?.init : index.type === "TSNumberKeyword";
  const fits = contents?.every(({ key }) => (key === DOUBT) === !keyed);
  return contents?.length && isAll && fits ? contents.flatMap(({ value }) => value) : DOUBT;
}

/** `${number}px`. One that has only `${string}` in it is just `string`. */
function templateType({ quasis, types }: ESTree.TSTemplateLiteralType): Type {
  const gaps = types.map(({ type }) => /^TS(String|Number|BigInt)Keyword$/.exec(type)?.[1]?.toLowerCase());
  const template = quasis.flatMap(({ value }, index) => [value.cooked ?? "", gaps[index] ?? ""]).slice(0, -1);
  if (gaps.includes(undefined)) return DOUBT;
  return template.every((part, index) => part === (index % 2 ? "string" : ""))
    ? plain("string")
    : [{ kind: "template", template }];
}

/** Reads a type. */
export function readType(node: ESTree.Node | null | undefined, scope: NameScope, around: Around = []): Type {
  if (!node || around.includes(node)) return DOUBT;
  const read = (part: ESTree.Node) => readType(part, scope, [...around, node]);
  switch (node.type) {
    case "TSParenthesizedType":
      return read(node.typeAnnotation);
    case "TSLiteralType":
      return pinned(constantOf(node.literal, scope)?.type ?? DOUBT);
    case "TSTemplateLiteralType":
      return templateType(node);
    case "TSUnionType":
      return node.types.flatMap(read);
    case "TSIntersectionType":
      return branded(node.types.map(read)) ?? merged(node.types.map(read));
    case "TSArrayType":
      return [{ kind: "list", item: read(node.elementType) }];
    case "TSTupleType":
      return node.elementTypes.some((item) => /Rest|Optional/.test(item.type) || ("optional" in item && item.optional))
        ? DOUBT
        : [{ kind: "tuple", items: node.elementTypes.map(read) }];
    case "TSNamedTupleMember":
      return read(node.elementType);
    case "TSTypeOperator":
      if (node.operator === "keyof") return keysOf(queried(node.typeAnnotation), scope, [...around, node]);
      return node.operator === "readonly" ? read(node.typeAnnotation) : DOUBT;
    case "TSIndexedAccessType":
      return valuesOf(node, scope, [...around, node]);
    case "TSTypeLiteral":
      return objectType(node.members, scope, [...around, node]);
    case "TSTypeReference":
    case "TSInterfaceHeritage":
      return namedType("typeName" in node ? node.typeName : node.expression, node.typeArguments?.params, scope, [
        ...around,
        node,
      ]);
    case "TSImportType": {
      const binding = imported(scope.module, node.source.value, {
        name: nameText(node.qualifier) ?? "",
        space: "type",
      });
      return typeOfBinding(binding, node.typeArguments?.params.map(read) ?? [], [...around, node]);
    }
    default:
      return KEYWORDS[node.type] ?? DOUBT;
  }
}
