// The options of a method that has a schema. Their annotation is about the schema's output, but users type its input.
import type { AnnotatedParameter, AnnotatedWord } from "../model/declared/annotation.js";
import type { Schema } from "../model/value-types.js";
import { type InputShape, inputShapeOf } from "./input.js";

type ArgumentType = Pick<AnnotatedParameter, "words" | "collection">;

const isLiteral = (value: unknown): value is string | number | boolean =>
  typeof value === "string" || typeof value === "number" || typeof value === "boolean";

function withoutNull(shape: InputShape): InputShape {
  const [only, more] = shape.anyOf?.filter(({ type }) => type !== "null") ?? [];
  return only && !more ? only : shape;
}

function wordOf(shape: InputShape): AnnotatedWord | undefined {
  const { type, enum: literals } = withoutNull(shape);
  if (literals?.length && literals.every(isLiteral)) return { literals };
  if (type === "integer") return "number";
  return type === "string" || type === "number" || type === "boolean" ? type : undefined;
}

/** How the input is read from arguments, if it is a plain value or a list of those. */
function argumentTypeOf(shape: InputShape): ArgumentType | undefined {
  const { type, items } = withoutNull(shape);
  const word = wordOf(type === "array" && items ? items : shape);
  return word && { words: [word], collection: type === "array" ? "list" : undefined };
}

/** The primitive type that all values of an annotated type have, if they have one. */
function plainTypeOf(word: AnnotatedWord | undefined): string | undefined {
  if (typeof word !== "object") return word;
  if ("template" in word) return "string";
  const values = "literals" in word ? word.literals : "enum" in word ? Object.values(word.enum) : [];
  return values.length > 0 ? typeof values.at(-1) : undefined;
}

/** Whether the annotation already describes the input. It may then know more, such as the names of an enum's members. */
function describesInput({ words = [], collection }: AnnotatedParameter, input: ArgumentType): boolean {
  const [word] = input.words ?? [];
  const isEnum = typeof words[0] === "object" && "enum" in words[0];
  const isAlike = words.length === 1 && collection === input.collection && plainTypeOf(words[0]) === plainTypeOf(word);
  return isAlike && (typeof word === "string" || isEnum);
}

/** A default as a value of the type that the option is read as, if it can be one. Any plain value can be a string. */
function asInitial(value: unknown, { collection, words = [] }: ArgumentType): unknown {
  if (collection === "list") return Array.isArray(value) && value.every(isLiteral) ? value : undefined;
  if (collection !== undefined || words.length !== 1 || !isLiteral(value)) return undefined;
  return words[0] === "string" ? String(value) : value;
}

function optionFromSchema(annotated: AnnotatedParameter, shape: InputShape, isRequired: boolean): AnnotatedParameter {
  const input = argumentTypeOf(shape);
  const option = input && !describesInput(annotated, input) ? { ...annotated, ...input, nests: false } : annotated;
  const isAlike =
    option.collection === annotated.collection && plainTypeOf(option.words?.[0]) === plainTypeOf(annotated.words?.[0]);
  /** A value of the schema's output, as the input that most likely gives it. */
  const fromOutput = (value: unknown) =>
    isAlike || option.words?.[0] === "string" ? asInitial(value, option) : undefined;
  const own = isAlike ? annotated.initial : fromOutput(annotated.initial);
  const needsDefault = own === undefined && !annotated.hasDefault && !isRequired;
  const fromSchema = needsDefault ? (asInitial(shape.default, option) ?? fromOutput(shape.outputDefault)) : undefined;
  return {
    ...option,
    required: isRequired && own === undefined,
    initial: own ?? fromSchema,
    isDefaultOfSchema: fromSchema !== undefined,
    description: annotated.description ?? shape.description,
  };
}

/** The method's parameters, with the options that the schema takes: their types, defaults and descriptions. */
export function parametersUnder(schema: Schema, parameters: readonly AnnotatedParameter[]): AnnotatedParameter[] {
  const { properties, required = [] } = inputShapeOf(schema);
  return parameters.map((parameter) => {
    const annotated = parameter.options;
    if (!annotated) return parameter;
    const names = properties ? Object.keys(properties) : annotated.map(({ name }) => name);
    const options = names.map((name) => {
      const own = annotated.find((option) => option.name === name) ?? { name, words: ["string"] };
      return optionFromSchema(own, properties?.[name] ?? {}, required.includes(name));
    });
    return { ...parameter, options };
  });
}
