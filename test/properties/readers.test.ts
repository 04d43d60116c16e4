// The reader of syntax gives the checker's answer, or doubt. READER_RUNS and READER_SEED make the search longer, or different.
import { join } from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { Checker } from "../../src/compile/checker/index.js";
import { typeOf } from "../../src/compile/members/typed.js";
import { projectOf } from "../../src/compile/project.js";
import { childrenOf, parseModule, scopeInside, topScope } from "../../src/compile/syntax/scopes.js";
import { isInDoubt } from "../../src/compile/types/type.js";
import { readingOf } from "../../src/compile/types/words.js";
import { install } from "../compile/support.js";
import { folder } from "../support.js";
import { randomProgram } from "./programs.js";

const RUNS = Number(process.env.READER_RUNS ?? 300);
const SEED = Number(process.env.READER_SEED ?? 18);
const OPTIONS = { strict: true, target: "es2022", module: "nodenext", types: [] };

/** Each field of a file, with its scope. */
const fieldsIn = (node, scope) =>
  node.type === "PropertyDefinition"
    ? [{ node, scope }]
    : childrenOf(node).flatMap((child) => fieldsIn(child, scopeInside(node, scope)));

/** A value without the order of its choices, which only syntax knows. */
function unordered(value, key?) {
  if (typeof value !== "object") return `${typeof value} ${value}`;
  const parts = Object.entries(value).flatMap(([name, item]) =>
    item === undefined ? [] : `${key === "literals" ? "" : name}: ${unordered(item, name)}`,
  );
  return `{${parts.sort().join(", ")}}`;
}

/** All that a declaration takes from its type. */
function outcome(type) {
  const { words, collection } = readingOf(type);
  return words ? `${unordered({ words, collection })}` : "unreadable";
}

const isOptional = (type) => type.some(({ kind }) => kind === "nothing");

function differences(own, answer) {
  if (isInDoubt(own)) return [];
  const [mine, theirs] = [own, answer].map((type) => (type.length === 1 && type[0].properties?.()) || undefined);
  if (mine && theirs) {
    const names = (all) => String(all.map((one) => one.name + one.isOptional).sort());
    if (names(mine) !== names(theirs)) return [[names(mine), names(theirs)]];
    return mine
      .flatMap(({ name, type }) =>
        isInDoubt(type) ? [] : [[outcome(type), outcome(theirs.find((one) => one.name === name).type)]],
      )
      .filter(([a, b]) => a !== b);
  }
  const [a, b] = [own, answer].map(
    (type) => outcome(type) + (outcome(type) !== "unreadable" && isOptional(type) ? "?" : ""),
  );
  return a === b ? [] : [[a, b]];
}

test("the syntax reader agrees with the checker, or says that it is in doubt", () => {
  const streams = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(9999))), { numRuns: RUNS, seed: SEED });
  const programs = streams.map((stream) => randomProgram(() => stream.next().value / 10_000));
  const cwd = folder({
    "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }),
    ...Object.fromEntries(
      programs.flatMap((files, index) => Object.entries(files).map(([name, text]) => [`p${index}/${name}`, text])),
    ),
  });
  install(cwd, "typescript");
  const pathsOf = (index) => Object.keys(programs[index]).map((name) => join(cwd, `p${index}`, name));
  const whole = ts.createProgram(
    programs.flatMap((_, index) => pathsOf(index)),
    ts.convertCompilerOptionsFromJson(OPTIONS, cwd).options,
  );
  const checker = new Checker();
  const counts = { compared: 0, inDoubt: 0 };
  const wrong = [];

  for (const [index, files] of programs.entries()) {
    const [path, source] = [join(cwd, `p${index}/main.ts`), files["main.ts"]];
    const project = projectOf(path);
    const module = parseModule(path, source, project);
    const all = fieldsIn(module.program, topScope(module));
    const errors = pathsOf(index)
      .map((one) => whole.getSourceFile(one))
      .flatMap((file) => [...whole.getSyntacticDiagnostics(file), ...whole.getSemanticDiagnostics(file)]);
    const isIn = ({ file, start }, { node }) => file.fileName === path && start >= node.start && start < node.end;
    // An error in one field spoils only that field.
    if (errors.some((error) => !all.some((field) => isIn(error, field)))) continue;
    const fields = all.filter((field) => !errors.some((error) => isIn(error, field)));
    const { byOffset } = checker.ask({
      path,
      source,
      config: project.config,
      offsets: fields.map(({ node }) => node.key.start),
    });
    for (const { node, scope } of fields) {
      const declared = {
        name: node.key,
        annotation: node.typeAnnotation?.typeAnnotation,
        value: node.value,
        isReadonly: node.readonly,
      };
      const { type } = typeOf(declared, scope, { ask() {} });
      counts[isInDoubt(type) ? "inDoubt" : "compared"]++;
      const own = node.optional ? [...type, { kind: "nothing" }] : type;
      for (const [syntax, answer] of differences(own, byOffset.get(node.key.start).type))
        wrong.push({ field: source.slice(node.start, node.end), syntax, answer, files });
    }
  }
  checker.close();
  expect(wrong.slice(0, 1), `${wrong.length} of ${JSON.stringify(counts)}`).toEqual([]);
  expect(counts.compared).toBeGreaterThan(Math.max(counts.inDoubt, RUNS));
});
