import type { Blame } from "../model/faults.js";

/** What a spec string says. */
export interface Spec {
  readonly names: string[];
  takesValue: boolean;
  required: boolean;
  list: boolean;
  /** The positional that it is promoted from, or 0. */
  position: number;
  readonly variables: string[];
  fallback: string | undefined;
}

// The excluded characters catch other libraries' spellings, such as "-o, --out <file>" and "-o|--out".
const NAME = /^((?:--|[-+/])[^-=,|<>[\]][^=,|<>[\]]*)(=(?:\?\+?|\+\??)?)?$/;

/** Moves the `[default]`, which may hold spaces and balanced brackets, from the text to the spec. */
function cutDefault(text: string, spec: Spec, blame: Blame): string {
  const start = text.search(/(?<!\S)\[/);
  for (let at = start, depth = 0; start >= 0 && at < text.length; at++) {
    depth += text[at] === "[" ? 1 : text[at] === "]" ? -1 : 0;
    if (depth > 0) continue;
    if (text.charAt(at + 1).trim() !== "") break;
    spec.fallback = text.slice(start + 1, at);
    const rest = text.slice(at + 1);
    if (!/\s\[/.test(rest)) return text.slice(0, start) + rest;
    blame("specTwice", "[default]");
    return text.slice(0, start);
  }
  return text;
}

function readOtherWord(word: string, spec: Spec, blame: Blame): boolean {
  if (/^\$[A-Za-z_]\w*$/.test(word)) spec.variables.push(word.slice(1));
  else if (!/^#[1-9]\d{0,5}$/.test(word)) return false;
  else if (spec.position) blame("specTwice", "position");
  else spec.position = Number(word.slice(1));
  return true;
}

export function parseSpec(text: string | undefined, blame: Blame): Spec {
  const spec: Spec = {
    names: [],
    takesValue: false,
    required: false,
    list: false,
    position: 0,
    variables: [],
    fallback: undefined,
  };
  if (!text) return spec;
  for (const word of (text.includes("[") ? cutDefault(text, spec, blame) : text).split(/\s+/)) {
    const match = NAME.exec(word);
    const name = match?.[1];
    if (name && !(name.length > 2 && name.endsWith("?"))) {
      const marks = match[2] ?? "";
      spec.names.push(name);
      spec.takesValue ||= marks !== "";
      spec.required ||= marks.includes("?");
      spec.list ||= marks.includes("+");
    } else if (word && !readOtherWord(word, spec, blame)) {
      blame("badSpec", word);
      break;
    }
  }
  return spec;
}
