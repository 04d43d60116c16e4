// The parts as files of the build, which Node loads at their first use. `parse` cannot wait, so this takes `require`.
import type { Parts } from "./parts.js";

interface Loaded {
  advice: { definitionText: ReturnType<Parts["advice"]> };
  present: {
    presenter: ReturnType<Parts["presenter"]>;
    prompter: ReturnType<Parts["prompter"]>;
    treeBelow: ReturnType<Parts["treeLoader"]>;
  };
  files: { fileReaders: ReturnType<Parts["readers"]> };
  print: { print: ReturnType<Parts["printer"]> };
  schemas: { methodSchemas: ReturnType<Parts["schemas"]> };
  services: { services: ReturnType<Parts["services"]> };
  metadata: unknown;
}

/** The build puts it ahead, from `load.mjs` or `load.cjs`. */
declare function loadPart<Name extends keyof Loaded>(name: Name): Loaded[Name];

const loaded: Partial<Loaded> = {};

function part<Name extends keyof Loaded>(name: Name): Loaded[Name] {
  loaded[name] ??= loadPart(name);
  return loaded[name] as Loaded[Name];
}

/** Every part, loaded when it is asked for. */
export const parts: Parts = {
  presenter: () => part("present").presenter,
  prompter: () => part("present").prompter,
  advice: () => part("advice").definitionText,
  treeLoader: () => part("present").treeBelow,
  readers: () => part("files").fileReaders,
  printer: () => part("print").print,
  schemas: () => part("schemas").methodSchemas,
  services: () => part("services").services,
  metadata: () => void part("metadata"),
};
