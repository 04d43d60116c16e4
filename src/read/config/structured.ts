// Reads settings from a tree: objects are sections or maps, arrays are lists, and null is unset.
import { type Converter, converterAt, type Input, takesSeveral } from "../../model/command.js";
import { isRefusal, refuse } from "../../values/refusal.js";
import { BadFile } from "../text-file.js";
import { type OptionTarget, prefixOf, type Sheet } from "./sheet.js";
import { hasRounded, jsonOf, type Node } from "./tree.js";

type Section = Extract<Node, { kind: "section" }>;

/** The text from which the converter gets the node's value. A string is read as if typed. */
function wordOf(node: Node, converter: Converter | undefined, inList: boolean): string {
  if (hasRounded(node)) refuse("roundedNumber");
  if (converter?.kind === "json" && node.kind !== "text") return jsonOf(node);
  if (!("text" in node) || node.kind === "null") return refuse(inList ? "wantsFlatList" : "wantsOneValue");
  return node.kind === "number" && converter?.fromNumber ? converter.fromNumber(node.text) : node.text;
}

function addList(
  sheet: Sheet,
  { option, depth }: OptionTarget,
  key: string,
  node: Extract<Node, { kind: "list" }>,
): void {
  const input = option.input as Input;
  const { converters, field } = input;
  const width = converters.length;
  if (input.mode === "constant" || (field.shape === "single" && width === 1 && !field.callback))
    refuse("wantsOneValue");
  // A list of tuples is an array of arrays.
  const nested =
    width > 1 && (field.shape === "list" || !!field.callback) && node.items.some(({ kind }) => kind === "list");
  const items = !nested
    ? node.items
    : node.items.flatMap((tuple) => {
        const got = tuple.kind === "list" ? tuple.items.length : 1;
        return tuple.kind === "list" && got === width ? tuple.items : refuse("wrongCount", { count: width, got });
      });
  const values = items.map((item, index) =>
    wordOf(item, field.shape === "map" ? undefined : converterAt(converters, index), true),
  );
  const spots = items.map(({ line }) => sheet.spot(line, depth));
  sheet.add(option, key, values, sheet.spot(node.line, depth), { spots });
}

function addMap(sheet: Sheet, { option, depth }: OptionTarget, key: string, node: Section): void {
  // This entry stands for the map itself, so that an empty one still replaces a lower source's.
  sheet.add(option, key, [], sheet.spot(node.line, depth), { spots: [] });
  node.items.forEach((item, index) => {
    const mapKey = node.keys[index] as string;
    if (item.kind !== "null") addValue(sheet, { kind: "option", option, depth, mapKey }, prefixOf(key) + mapKey, item);
  });
}

function addValue(sheet: Sheet, target: OptionTarget, key: string, node: Node): void {
  const { option, depth, mapKey } = target;
  const input = option.input as Input;
  const { field, converters, mode } = input;
  const isWhole =
    converters[0]?.kind === "json" && converters.length === 1 && (field.shape === "single" || field.spreads);
  try {
    if (mapKey === undefined && field.shape === "map" && node.kind === "section")
      return addMap(sheet, target, key, node);
    if (mapKey === undefined && node.kind === "list" && !isWhole) return addList(sheet, target, key, node);
    const word = wordOf(node, mode === "value" ? converters[0] : undefined, false);
    const meansBare = option.negated
      ? word === "true"
      : node.kind === "boolean" && word === "true" && input.settings.implicit !== undefined;
    if (meansBare && mapKey === undefined) sheet.addBare(target, key, node.line);
    else if (mapKey !== undefined || option.negated || (takesSeveral(input) && node.kind === "text" && word !== ""))
      sheet.addText(target, key, word, node.line);
    else sheet.add(option, key, [word], sheet.spot(node.line, depth));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    sheet.refuse("invalid-value", error.refusal, option, key, node.line, {
      value: "text" in node ? node.text : "…",
      ...error.blanks,
    });
  }
}

/** Whether an object under an option's name is a section of the same name, as `log` is beside `log.level`. */
function isSectionToo(sheet: Sheet, { option, mapKey }: OptionTarget, key: string, node: Section): boolean {
  const { field, converters } = option.input as Input;
  if (mapKey !== undefined || field.shape === "map" || converters[0]?.kind === "json") return false;
  return node.keys.some(
    (name, index) => node.items[index]?.kind === "section" || sheet.keys.resolve(`${key}.${name}`).kind !== "unknown",
  );
}

function readSection(sheet: Sheet, section: Section, prefix: string): void {
  section.items.forEach((node, index) => {
    const key = prefix + section.keys[index];
    if (key === "$schema") return;
    if (key === "--" && node.kind === "list" && node.items.every(({ kind }) => kind === "text" || kind === "number")) {
      for (const item of node.items) sheet.addPositional(wordOf(item, undefined, true), item.line);
      return;
    }
    const target = sheet.keys.resolve(key);
    if (node.kind === "section" && (target.kind !== "option" || isSectionToo(sheet, target, key, node))) {
      // The section of a subcommand named `config` is not the `config` key.
      if (target.kind !== "skipped" || prefix === "") readSection(sheet, node, prefixOf(key));
    } else if (target.kind === "option") {
      if (node.kind !== "null") addValue(sheet, target, key, node);
    } else if (target.kind === "unknown") {
      // YAML gives null for a section with nothing under it.
      if (node.kind === "null" && sheet.keys.isSection(key)) return;
      const items = node.kind === "list" ? node.items : [node];
      sheet.addUnknown(
        target,
        key,
        node.kind === "null" ? undefined : items.map((item) => ("text" in item ? item.text : jsonOf(item))),
        node.line,
      );
    }
  });
}

export function readTree(root: Node, sheet: Sheet): void {
  if (root.kind === "section") readSection(sheet, root, "");
  else if (root.kind !== "null") throw new BadFile("config-invalid", "notSettings", root.line);
}
