// The parts as files of the build, which Node loads at their first use. `parse` cannot wait, so this takes `require`.
import type { Parts } from "./parts.js";

interface Loaded {
  readonly present: { presenter: ReturnType<Parts["presenter"]>; prompter: ReturnType<Parts["prompter"]> };
  readonly files: { fileReaders: ReturnType<Parts["readers"]> };
  readonly print: { print: ReturnType<Parts["printer"]> };
  readonly schemas: { methodSchemas: ReturnType<Parts["schemas"]> };
  readonly metadata: unknown;
}

/** The build puts it ahead, from `load.mjs` or `load.cjs`. */
declare function loadPart<Name extends keyof Loaded>(name: Name): Loaded[Name];

/** Every part, loaded when it is asked for. */
export const parts: Parts = {
  presenter: () => loadPart("present").presenter,
  prompter: () => loadPart("present").prompter,
  readers: () => loadPart("files").fileReaders,
  printer: () => loadPart("print").print,
  schemas: () => loadPart("schemas").methodSchemas,
  metadata: () => void loadPart("metadata"),
};
