// A short cut for the commonest declaration: one option or positional, with ordinary names and no settings. It gives
// the same field as `buildField`, and can have no fault of its own, so a tool made of such fields loads no checks.
import type { Converter, Field, Input } from "../model/command.js";
import { kebabCase } from "../model/names.js";
import { BOOLEAN, NUMBER, TEXT } from "../values/converters.js";
import { initialKindOf } from "./field-type.js";
import { type Declaration, type Member, NO_SETTINGS } from "./registry.js";

/** `-v`, `--out=` or `-o --out=`, but no `--no-x`. */
const ORDINARY = /^(?:(-[A-Za-z])(?: (?!$)|$))?(?:(--(?!no-)[a-z][a-z\d-]*)(=)?)?$/;

const CONVERTERS: Readonly<Record<string, Converter>> = {
  boolean: BOOLEAN,
  number: NUMBER,
  text: TEXT,
  "[]": TEXT,
  "text[]": TEXT,
};

/** The member's field, or `undefined` if it is not that simple. */
export function plainField(member: Member, where: string, index: number, instance: object): Field | undefined {
  const { name, access, declarations } = member;
  const { decorator, text, description, settings, malformed } = declarations[0] as Declaration;
  const isOption = decorator === "Option";
  const isSimple = declarations.length === 1 && member.role === "field" && settings === NO_SETTINGS && !malformed;
  const spec = isSimple && name.length > 1 && (isOption || decorator === "Positional") && ORDINARY.exec(text ?? "");
  if (!spec) return undefined;
  const initialKind = initialKindOf(access?.get(instance));
  // Without an initial value, the signatures of standard decorators have made sure that these are text.
  const isText = initialKind === "none" && member.style === "standard" && (!isOption || spec[3]);
  const converter = isText ? TEXT : CONVERTERS[initialKind];
  if (!converter) return undefined;

  const isList = initialKind.endsWith("]");
  const isSwitch = isOption && converter === BOOLEAN && !spec[3];
  const takesAll = isList && !isOption;
  const key = spec[2]?.slice(2) ?? kebabCase(name);
  const label = isOption ? `--${key}` : `<${key}>`;
  const inputs: Input[] = [];
  const field: Field = {
    index,
    key: name,
    where,
    access,
    callback: undefined,
    shape: isList ? "list" : "single",
    spreads: false,
    inputs,
    variables: [],
    fallback: undefined,
    required: !isOption && initialKind === "none",
    secret: false,
    initialKind,
    isPlain: true,
  };
  inputs.push({
    kind: isOption ? "option" : "positional",
    mode: isSwitch ? "switch" : "value",
    least: isSwitch || takesAll ? 0 : 1,
    most: takesAll ? Infinity : isSwitch ? 0 : 1,
    field,
    names: !isOption ? [] : spec[1] ? [spec[1], label] : [label],
    label,
    key,
    negates: false,
    converters: [converter],
    settings,
    description,
    position: 0,
    reach: takesAll ? Infinity : 1,
    builtin: undefined,
  });
  return field;
}
