import type { Reject } from "../../model/declared/definition-problems.js";

/** What a spec string says. */
export interface Spec {
  readonly names: string[];
  takesValue: boolean;
  required: boolean;
  list: boolean;
  /** The positional that it is promoted from, or 0. */
  position: number;
  readonly variables: string[];
  specDefault: string | undefined;
  /** The names in `<x> <y>`, and whether the last ends in dots. */
  readonly placeholders: string[];
  isVariadic: boolean;
}

// The excluded characters catch spellings that would otherwise become odd names, such as "--out[=x]".
const NAME = /^((?:--|[-+/])[^-=,|<>[\]][^=,|<>[\]]*)(=(?:\?\+?|\+\??)?)?$/;

/** Moves the `[default]`, which may hold spaces and balanced brackets, from the text to the spec. */
function cutDefault(text: string, spec: Spec, reject: Reject): string {
  const start = text.search(/(?<!\S)\[/);
  for (let at = start, depth = 0; start >= 0 && at < text.length; at++) {
    depth += text[at] === "[" ? 1 : text[at] === "]" ? -1 : 0;
    if (depth > 0) continue;
    if (text.charAt(at + 1).trim() !== "") break;
    spec.specDefault = text.slice(start + 1, at);
    const rest = text.slice(at + 1);
    if (!/\s\[/.test(rest)) return text.slice(0, start) + rest;
    reject("specTwice", "[default]");
    return text.slice(0, start);
  }
  return text;
}

function readOtherWord(word: string, spec: Spec, reject: Reject): boolean {
  const [, placeholder, dots] = /^<([^<>]+?)(\.\.\.)?>$/.exec(word) ?? [];
  if (placeholder && !spec.isVariadic) {
    spec.placeholders.push(placeholder);
    spec.takesValue = true;
    spec.isVariadic = dots !== undefined;
  } else if (/^\$[A-Za-z_]\w*$/.test(word)) spec.variables.push(word.slice(1));
  else if (!/^#[1-9]\d{0,5}$/.test(word)) return false;
  else if (spec.position) reject("specTwice", "position");
  else spec.position = Number(word.slice(1));
  return true;
}

/** Reads a spec, in our spelling or in commander's: `-o --out=` or `-o, --out <file>`. */
export function parseSpec(text: string | undefined, reject: Reject): Spec {
  const spec: Spec = {
    names: [],
    takesValue: false,
    required: false,
    list: false,
    position: 0,
    variables: [],
    specDefault: undefined,
    placeholders: [],
    isVariadic: false,
  };
  if (!text) return spec;
  const rest = text.includes("[") ? cutDefault(text, spec, reject) : text;
  const hasCommas = rest.includes(",") || rest.includes("|");
  for (const word of (hasCommas ? rest.replace(/[,|]\s*(?=-)/g, " ") : rest).match(/<[^<>]*>(?!\S)|\S+/g) ?? []) {
    const match = NAME.exec(word);
    const name = match?.[1];
    if (name && !(name.length > 2 && name.endsWith("?")) && !name.includes("/-")) {
      const marks = match[2] ?? "";
      spec.names.push(name);
      spec.takesValue ||= marks !== "";
      spec.required ||= marks.includes("?");
      spec.list ||= marks.includes("+");
    } else if (word && !readOtherWord(word, spec, reject)) {
      reject("badSpec", word);
      break;
    }
  }
  // To commander, whose commas these are, the brackets mean an optional value.
  if (hasCommas && spec.specDefault !== undefined && !spec.takesValue)
    reject("optionalValue", spec.specDefault, spec.names.join(" "));
  return spec;
}
