// Rewrites the `import` and `export` statements of a bundle, which a function cannot hold.

import { isBuiltin } from "node:module";
import type { ImportDeclaration, ImportDeclarationSpecifier, Program, Span } from "oxc-parser";
import type { Edit } from "../../compile/edits.js";
import type { Bundle } from "./bundle.js";

/** The parameter that stands for `import`. It has as many letters, so that the columns of the source map stay true. */
export const LOAD = "$load$";

export interface RewrittenImports {
  readonly edits: Edit[];
  /** The code that must come before all else, on one line. */
  readonly prologue: string;
  /** What each imported name is to be replaced by. Reading a module's property at each use follows an `export let`. */
  readonly bindings: Record<string, string>;
}

function importedName(specifier: ImportDeclarationSpecifier): string | undefined {
  if (specifier.type === "ImportNamespaceSpecifier") return undefined;
  if (specifier.type === "ImportDefaultSpecifier") return "default";
  return specifier.imported.type === "Literal" ? specifier.imported.value : specifier.imported.name;
}

function loadCall({ source, attributes }: Pick<ImportDeclaration, "source" | "attributes">, code: string): string {
  const pairs = attributes.map(({ start, end }) => code.slice(start, end));
  return `await ${LOAD}(${source.raw}${pairs.length > 0 ? `, { with: { ${pairs.join(", ")} } }` : ""})`;
}

/** Fetching one of Node's modules is faster than importing it, which would start the loader of ES modules. */
function builtinImport({ source, specifiers }: ImportDeclaration): string {
  const module = `globalThis.process.getBuiltinModule(${source.raw})`;
  const declarations = specifiers.map((specifier) => {
    const name = importedName(specifier);
    return `var ${specifier.local.name} = ${module}${name === "default" ? "" : `[${JSON.stringify(name)}]`};`;
  });
  return declarations.join(" ");
}

/** In a CommonJS project, TypeScript lets a file import any property of a CommonJS package, and honours `__esModule`. */
const AS_REQUIRED = "$asRequired$";
const AS_REQUIRED_CODE = `var ${AS_REQUIRED} = (all) => all.default?.__esModule ? all.default : new Proxy(all, { get: (_, name) => name in all ? all[name] : all.default?.[name] });`;

function packageImport(
  statement: ImportDeclaration,
  { code, isCommonJs }: Bundle,
  bindings: Record<string, string>,
): string {
  const module = `$module${statement.start}$`;
  const lines = [`var ${module} = ${isCommonJs ? AS_REQUIRED : ""}(${loadCall(statement, code)});`];
  for (const specifier of statement.specifiers) {
    const name = importedName(specifier);
    if (name === undefined) lines.push(`var ${specifier.local.name} = ${module};`);
    else if (/^[a-z_$][\w$]*$/i.test(name)) bindings[specifier.local.name] = `${module}.${name}`;
    else lines.push(`var ${specifier.local.name} = ${module}[${JSON.stringify(name)}];`);
  }
  return lines.join(" ");
}

/** esbuild uses the namespace of an `export * from` above the import that it writes for it. */
const isReExport = ({ specifiers }: ImportDeclaration): boolean =>
  specifiers.some(({ type, local }) => type === "ImportNamespaceSpecifier" && /_star\d*$/.test(local.name));

/**
 * A package is loaded where its statement stands, and so in the order of the source. Node's modules come first, as a
 * circle of imports may use one above its statement. Exports are dropped.
 */
export function rewriteImports(program: Program, bundle: Bundle): RewrittenImports {
  const { code } = bundle;
  const prologue = bundle.isCommonJs ? [AS_REQUIRED_CODE] : [];
  const edits: Edit[] = [];
  const bindings: Record<string, string> = {};
  const replace = ({ start, end }: Span, text: string) =>
    edits.push({ start, end, text: text + code.slice(start, end).replace(/[^\n]/g, "") });
  function rewrite(statement: ImportDeclaration): void {
    const isOfNode = isBuiltin(statement.source.value);
    const canFetch = isOfNode && statement.specifiers.every(importedName);
    const text = canFetch ? builtinImport(statement) : packageImport(statement, bundle, bindings);
    const comesFirst = isOfNode || isReExport(statement);
    if (comesFirst) prologue.push(text);
    replace(statement, comesFirst ? "" : text);
  }
  if (program.hashbang) replace(program.hashbang, "");
  for (const statement of program.body) {
    if (statement.type === "ImportDeclaration") rewrite(statement);
    else if (statement.type === "ExportAllDeclaration") replace(statement, `${loadCall(statement, code)};`);
    else if (statement.type === "ExportNamedDeclaration") replace(statement, "");
    else if (statement.type === "ExportDefaultDeclaration")
      replace({ start: statement.start, end: statement.declaration.start }, "");
  }
  return { edits, bindings, prologue: prologue.join(" ") };
}
