// Strings that must fit a template literal type.

import type { Template } from "../../model/declared/annotation.js";
import type { Converter } from "../../model/declared/command.js";
import { refuse } from "../refusal.js";

function fitsGap(text: string, type: string | undefined): boolean {
  if (type === "bigint") return /^-?(0|[1-9]\d*)$/.test(text);
  return type !== "number" || (/^\S+$/.test(text) && Number.isFinite(Number(text)));
}

/** As in TypeScript, each gap ends where the next fixed string first occurs. Without one, it takes a single character. */
export function fitsTemplate(text: string, template: Template): boolean {
  const [head = "", tail = ""] = [template[0], template.at(-1)];
  if (text.length < head.length + tail.length || !text.startsWith(head) || !text.endsWith(tail)) return false;
  let rest = text.slice(head.length, text.length - tail.length);
  for (let gap = 1; gap < template.length - 2; gap += 2) {
    const next = template[gap + 1] as string;
    const end = next === "" ? 1 : rest.indexOf(next);
    if (rest === "" || end < 0 || !fitsGap(rest.slice(0, end), template[gap])) return false;
    rest = rest.slice(end + next.length);
  }
  return fitsGap(rest, template.at(-2));
}

const GAP_NAMES: Readonly<Record<string, string>> = { string: "<text>", number: "<number>", bigint: "<integer>" };

/** Its name is the form: `<number>px`. */
export function templateConverter(template: Template): Converter {
  const name = template.map((part, index) => (index % 2 ? GAP_NAMES[part] : part)).join("");
  return {
    name,
    kind: "text",
    template,
    parse: (text) => (fitsTemplate(text, template) ? text : refuse("notOfForm", { form: name })),
  };
}
