// Reads a type from its syntax. It gives the checker's answer, or doubt: never a guess.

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
} from "../types/type.js";
import { annotatedWith, constantNamed, constantOf, contentsOf, enumNamed, enumOf } from "./constants.js";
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

/** `Exclude` and `Extract`, among literals. */
function filtered(type: Type, others: Type, { keep }: { keep: boolean }): Type {
  const isProven = type.every(
    (one) =>
      "value" in one &&
      others.every((some) => "value" in some && (!Object(some).of || Object(some).of === Object(one).of)),
  );
  return isProven
    ? type.filter((one) => others.some((some) => Object(some).value === Object(one).value) === keep)
    : DOUBT;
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
  if (only?.type === "TSIndexSignature" && !more && annotatedWith(only.parameters[0] ?? {})?.type === "TSStringKeyword")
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

function typeOfBinding(binding: Binding | undefined, args: readonly Type[], around: Around): Type {
  if (binding?.kind === "parameter") return binding.type;
  if (binding?.kind === "foreign" && /^clibind/.test(binding.from) && binding.name === "Env")
    return [{ kind: "command" }];
  if (binding?.kind === "foreign" && /^(node:)?url$/.test(binding.from) && binding.name === "URL") return plain("URL");
  if (binding?.kind !== "declaration" || around.includes(binding.node)) return DOUBT;
  const { node, scope: parent } = binding;
  const parameters = new Map<string, Type>();
  const scope = { module: parent.module, parent, statements: [], parameters };
  const read = (part: ESTree.Node | null) => readType(part, scope, [...around, node]);
  for (const [index, own] of (("typeParameters" in node && node.typeParameters?.params) || []).entries())
    parameters.set(own.name.name, args[index] ?? read(own.default));
  if (node.type === "TSTypeAliasDeclaration") return read(node.typeAnnotation);
  if (node.type === "TSInterfaceDeclaration") {
    const own = objectType(node.body.body, scope, [...around, node]);
    return node.extends.length > 0 ? merged([own, ...node.extends.map(read)]) : own;
  }
  if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
    const base = node.superClass
      ? typeOfBinding(bindingOf(node.superClass, scope, "type"), [], [...around, node])
      : other("an instance of a class");
    return base[0]?.kind === "command" || base[0]?.kind === "other" ? base : DOUBT;
  }
  const members = enumOf(node, parent);
  return members?.size ? enumType(members) : DOUBT;
}

/** The type that a name means, with its type arguments. */
export function namedType(
  name: ESTree.Node,
  given: readonly ESTree.Node[] | undefined,
  scope: NameScope,
  around: Around = [],
): Type {
  const args = given?.map((argument) => readType(argument, scope, around)) ?? [];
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
const queried = (type: ESTree.Node): ESTree.Node | undefined => Object(bare(type)).exprName;

/** `keyof typeof TABLE`. */
function keysOf(name: ESTree.Node | undefined, scope: NameScope, around: Around): Type {
  const constant = name && constantNamed(name, scope);
  const { typeName, typeArguments } = Object(constant?.declared);
  if (constant && nameText(typeName) === "Record" && !bindingOf(typeName, constant.scope, "type"))
    return readType(typeArguments?.params[0], constant.scope, around);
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
    return more ? DOUBT : list?.kind === "tuple" ? list.items.flat() : list?.kind === "list" ? list.item : DOUBT;
  }
  const keyed = index.type === "TSTypeOperator" && index.operator === "keyof" && queried(index.typeAnnotation);
  const isAll = keyed ? constantNamed(keyed, scope)?.init === constant?.init : index.type === "TSNumberKeyword";
  const fits = contents?.every(({ key }) => (key === DOUBT) === !keyed);
  return contents?.length && isAll && fits ? contents.flatMap(({ value }) => value) : DOUBT;
}

/** `${number}px`. With nothing but texts for gaps, it is any text. */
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
      return (constantOf(node.literal, scope)?.type ?? DOUBT).map((variant) => ({ ...variant, isFresh: false }));
    case "TSTemplateLiteralType":
      return templateType(node);
    case "TSUnionType":
      return node.types.flatMap(read);
    case "TSIntersectionType":
      return branded(node.types.map(read)) ?? merged(node.types.map(read));
    case "TSArrayType":
      return [{ kind: "list", item: read(node.elementType) }];
    case "TSTupleType":
      return node.elementTypes.some((item) => /Rest|Optional/.test(item.type) || Object(item).optional)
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
