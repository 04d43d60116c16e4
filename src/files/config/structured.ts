// Reads settings from a tree: objects are sections or maps, arrays are lists, and null is unset.

import type { Converter, Field } from "../../model/declared/command.js";
import { converterAt, takesSeveralWords } from "../../model/declared/queries.js";
import { report } from "../../model/run/diagnostics.js";
import type { WordLocation } from "../../model/run/layer.js";
import { isErrorIgnored } from "../../model/run/route.js";
import { refuseObject } from "../../values/objects.js";
import { isRefusal, refuse } from "../../values/refusal.js";
import { BadFile } from "../text-file.js";
import { type FileLayer, type OptionTarget, prefixOf } from "./file-layer.js";
import type { Target } from "./keys.js";
import { hasRounded, jsonOf, type Node, notDataIn, originalOf } from "./tree.js";

type Section = Extract<Node, { kind: "section" }>;

/** The string that the converter gets for a node. A string in the file is read as if it had been typed. */
function wordOf(
  node: Node,
  converter: Converter | undefined,
  problemIfNested: "wantsFlatList" | "wantsOneValue",
): string {
  if (hasRounded(node)) refuse("roundedNumber");
  if (converter?.kind === "json" && node.kind !== "text" && node.kind !== "object") return jsonOf(node);
  if (!("text" in node) || node.kind === "null") return refuse(problemIfNested);
  if (node.kind === "number" && node.mayBeOctal && converter?.name === "octal") refuse("paddedOctal");
  return node.kind === "number" && converter?.fromNumber ? converter.fromNumber(node.text) : node.text;
}

function locationOfNode(layer: FileLayer, node: Node, depth: number): WordLocation {
  const location = layer.location(node.line, depth);
  const original = originalOf(node);
  return original === undefined ? location : { ...location, original };
}

/** Reports a function, a class instance or the like in a key's value. Returns whether there is one. */
function reportNotData(layer: FileLayer, key: string, node: Node, field?: Field): boolean {
  const found = notDataIn(node);
  if (!found) return false;
  layer.count(1, node.line);
  report(layer.context, {
    code: "config-invalid",
    text: found.problem,
    blanks: { name: key, type: found.type },
    location: layer.location(node.line),
    field,
    hidesInput: true,
  });
  return true;
}

function addList(
  layer: FileLayer,
  { option, depth }: OptionTarget,
  key: string,
  node: Extract<Node, { kind: "list" }>,
): void {
  const input = option.input;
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
    wordOf(item, field.shape === "map" ? undefined : converterAt(converters, index), "wantsFlatList"),
  );
  const locations = items.map((item) => locationOfNode(layer, item, depth));
  layer.add(option, key, values, layer.location(node.line, depth), {
    locations,
    isList: true,
  });
}

function addMap(layer: FileLayer, { option, depth }: OptionTarget, key: string, node: Section): void {
  // This entry stands for the map itself, so that an empty one still replaces a lower source's.
  layer.add(option, key, [], layer.location(node.line, depth), { isList: true });
  node.items.forEach((item, index) => {
    const mapKey = node.keys[index] as string;
    if (item.kind !== "null") addValue(layer, { kind: "option", option, depth, mapKey }, prefixOf(key) + mapKey, item);
  });
}

/** Records a node that stands for one word, or for a key without a value. */
function addWord(layer: FileLayer, target: OptionTarget, key: string, node: Node): void {
  const { option, depth, mapKey } = target;
  const { input, negation } = option;
  if (node.kind === "object" && (input.mode !== "value" || negation)) refuseObject(node.value);
  const wanted = input.field.shape === "list" ? "wantsFlatList" : "wantsOneValue";
  const word = wordOf(node, input.mode === "value" ? input.converters[0] : undefined, wanted);
  const mayBeBare = negation || (node.kind === "boolean" && input.settings.implicit !== undefined);
  const isReadAsText = negation || (takesSeveralWords(input) && node.kind === "text" && word !== "");
  if (mapKey === undefined && mayBeBare && word === "true") layer.addBare(target, key, node.line);
  else if (mapKey === undefined && isReadAsText) layer.addText(target, key, word, node.line);
  else {
    const locations = [locationOfNode(layer, node, depth)];
    layer.add(option, key, [word], layer.location(node.line, depth), { mapKey, locations });
  }
}

function addValue(layer: FileLayer, target: OptionTarget, key: string, node: Node): void {
  const { option, mapKey } = target;
  const { field, converters } = option.input;
  const isWhole =
    converters[0]?.kind === "json" && converters.length === 1 && (field.shape === "single" || field.mayConvertWhole);
  try {
    if (option.negation === "reset" && node.kind === "boolean")
      return node.text === "true" ? layer.addBare(target, key, node.line) : undefined;
    if (mapKey === undefined && field.shape === "map" && node.kind === "section" && !isWhole)
      return addMap(layer, target, key, node);
    if (mapKey === undefined && node.kind === "list" && !isWhole) return addList(layer, target, key, node);
    addWord(layer, target, key, node);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const blanks = { value: "text" in node ? node.text : "…", ...error.blanks };
    layer.refuse({ code: "invalid-value", text: error.refusal, blanks }, option, key, node.line);
  }
}

/** Whether an object under an option's name is a section of the same name, as `log` is beside `log.level`. */
function isSectionToo(layer: FileLayer, { option, mapKey }: OptionTarget, key: string, node: Section): boolean {
  const { field, converters } = option.input;
  if (mapKey !== undefined || converters[0]?.kind === "json") return false;
  // Any key can be a map's, so only one that names another option counts.
  const namesOption = (target: Target) => target.kind === "option" && target.mapKey === undefined;
  if (field.shape === "map") return node.keys.some((name) => namesOption(layer.keys.resolve(`${key}.${name}`)));
  return node.keys.some(
    (name, index) => node.items[index]?.kind === "section" || layer.keys.resolve(`${key}.${name}`).kind !== "unknown",
  );
}

/** Reads the list under `"--"`. Returns false if the node is not a list of positionals. */
function addPositionals(layer: FileLayer, node: Node): boolean {
  if (reportNotData(layer, "--", node)) return true;
  if (
    node.kind !== "list" ||
    !node.items.every(({ kind }) => kind === "text" || kind === "number" || kind === "object")
  )
    return false;
  for (const item of node.items)
    layer.addPositional(
      wordOf(item, undefined, "wantsFlatList"),
      item.line,
      item.kind === "object" ? item.value : undefined,
    );
  return true;
}

function addUnknown(layer: FileLayer, target: Extract<Target, { kind: "unknown" }>, key: string, node: Node): void {
  const { route } = layer.context;
  const isKept = route.lastClass.settings.undeclared === true;
  // YAML gives null for a section with nothing under it.
  if (node.kind === "null" && layer.keys.isSection(key)) return;
  if (notDataIn(node)) {
    const isOtherSubcommand = layer.keys.resolve(prefixOf(key)).kind === "skipped";
    const isIgnored = !isKept && isErrorIgnored(route, "unknown-key") && !layer.keys.isSection(key);
    if (!isOtherSubcommand && !isIgnored) reportNotData(layer, key, node);
    return;
  }
  if (!isKept || node.kind === "null") return layer.addUnknown(target, key, undefined, node.line);
  const items = node.kind === "list" ? node.items : [node];
  try {
    const values = items.map((item) => ("text" in item ? item.text : jsonOf(item)));
    const locations = items.map((item) => locationOfNode(layer, item, target.depth));
    layer.addUnknown(target, key, values, node.line, { locations });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    layer.refuse({ code: "invalid-value", text: error.refusal, blanks: error.blanks }, undefined, key, node.line);
  }
}

function readKey(layer: FileLayer, key: string, node: Node, { isAtTop }: { isAtTop: boolean }): void {
  if (key === "$schema" || (key === "--" && addPositionals(layer, node))) return;
  const target = layer.keys.resolve(key);
  if (node.kind === "section" && (target.kind !== "option" || isSectionToo(layer, target, key, node))) {
    // The section of a subcommand named `config` is not the `config` key.
    if (target.kind !== "skipped" || isAtTop) readSection(layer, node, prefixOf(key));
  } else if (target.kind === "unknown") addUnknown(layer, target, key, node);
  else if (
    target.kind === "option" &&
    node.kind !== "null" &&
    !reportNotData(layer, key, node, target.option.input.field)
  )
    addValue(layer, target, key, node);
}

function readSection(layer: FileLayer, { keys, items }: Section, prefix: string): void {
  for (const [index, node] of items.entries()) readKey(layer, prefix + keys[index], node, { isAtTop: prefix === "" });
}

/** Reads the settings in a file's tree. */
export function readTree(root: Node, layer: FileLayer): void {
  if (root.kind === "section") readSection(layer, root, "");
  else if (root.kind !== "null") throw new BadFile("config-invalid", "notSettings", root.line);
}
