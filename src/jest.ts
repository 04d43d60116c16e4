// The transformer for jest.
import { getCacheKey, type JestOptions, process } from "./loader/jest.js";

interface Transformer {
  process(source: string, path: string, options: JestOptions): { code: string };
  getCacheKey(source: string, path: string, options: JestOptions): string;
}

/**
 * Compiles TypeScript for jest. Name it in jest.config.js.
 *
 * @example
 * export default { transform: { "\\.ts$": "clibind/jest" } };
 */
const transformer: Transformer = { process, getCacheKey };

export default transformer;
