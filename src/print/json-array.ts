// A list as one line of JSON.

import { jsonOf, type Trail } from "./data.js";
import type { ListFormat } from "./format.js";

export class JsonArray implements ListFormat {
  readonly dependsOnNextRows = false;
  #pieces: string[] = [];
  #count = 0;

  constructor(
    readonly list: unknown,
    readonly trail: Trail,
  ) {}

  add(row: unknown): number {
    const json = this.trail.into(this.list, this.#count, row, jsonOf);
    this.#pieces.push(this.#count++ === 0 ? "[" : ",", json);
    return json.length + 1;
  }

  take(): Iterable<string> {
    const pieces = this.#pieces;
    this.#pieces = [];
    return pieces;
  }

  ending(list: "whole" | "broken off"): string {
    if (list === "whole") return this.#count === 0 ? "[]\n" : "]\n";
    // Without its bracket, no reader takes the array for the whole result. The error message gets a line of its own.
    return this.#count > 0 && this.trail.destination === "terminal" ? "\n" : "";
  }
}
