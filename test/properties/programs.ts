// Random TypeScript: declarations in one file and across several, and a class whose fields use them.

/** Writes one program with a source of numbers from 0 up to 1. Most of them compile. */
export function randomProgram(random) {
  const chance = (share) => random() < share;
  const pick = (...items) => items[Math.floor(random() * items.length)];
  const oneOf = (...makers) => pick(...makers)();
  const some = (make, most = 3) => Array.from({ length: 1 + Math.floor(random() * most) }, (_, index) => make(index));
  const names = { enum: [], constant: [], list: [], table: [], alias: [], generic: [], object: [] };
  const named = (kind, write, otherwise) => (names[kind].length > 0 ? write(pick(...names[kind])) : otherwise());

  const literal = () => pick('"a"', '"b"', '"1px"', "`c`", "0", "1", "-2", "0x10", "3n", "true", "false");
  const member = () => named("enum", (name) => `${name}.${pick("A", "A", "B")}`, literal);
  const scalar = () =>
    oneOf(
      literal,
      literal,
      member,
      () => named("constant", String, literal),
      () => pick("60 * 60", "-(1)", `\`x$\{1}\``, '"a" + "b"', "1 << 2"),
    );
  const wrapped = (text) =>
    pick(
      text,
      text,
      `${text} as const`,
      `${text} as const`,
      `Object.freeze(${text})`,
      `Object.freeze(${text} as const)`,
      `${text} as const satisfies object`,
      `${text} satisfies object`,
    );
  const list = () =>
    wrapped(`[${some(() => (chance(0.2) ? named("list", (name) => `...${name}`, scalar) : scalar()))}]`);
  const key = (index) => pick(`k${index}`, `k${index}`, `"k-${index}"`, `${index}`, `["c${index}"]`);
  const table = () =>
    wrapped(
      `{ ${chance(0.3) ? named("table", (name) => `...${name},`, String) : ""} ${some((index) => `${key(index)}: ${scalar()}`)} }`,
    );
  const word = () =>
    oneOf(
      () => pick("string", "number", "boolean", "bigint", "Date", "URL", "RegExp", "undefined", "null", "unknown"),
      () =>
        pick(
          "`${number}px`",
          "`${string}`",
          "`v${bigint}.${string}`",
          "`${1 | 2}x`",
          "(string & {})",
          "(number & { brand: 1 })",
        ),
      literal,
      literal,
      member,
      () => named("enum", (name) => pick(name, name, `keyof typeof ${name}`), literal),
      () => named("alias", String, literal),
      () => named("constant", (name) => `typeof ${name}`, literal),
      () => named("list", (name) => `(typeof ${name})[number]`, literal),
      () => named("table", (name) => pick(`keyof typeof ${name}`, `(typeof ${name})[keyof typeof ${name}]`), literal),
      () => named("object", (name) => pick(name, `${name}["p0"]`, `keyof ${name}`), literal),
    );
  function type(depth = 0) {
    const inner = () => (depth < 2 && chance(0.5) ? type(depth + 1) : word());
    return oneOf(
      word,
      () => `(${some(inner, 4).join(" | ")})`,
      () => `(${some(word, 4).join(" | ")})`,
      () =>
        pick(
          "(#)[]",
          "(readonly (#)[])",
          "Array<#>",
          "Set<#>",
          "ReadonlySet<#>",
          "Readonly<(#)[]>",
          "NonNullable<#>",
        ).replace("#", inner),
      () =>
        pick(
          "Map<string, #>",
          "Record<string, #>",
          "Partial<Record<string, #>>",
          "{ [key: string]: # }",
          "Map<number, #>",
          'Record<"a", #>',
        ).replace("#", inner),
      () => pick(`[${inner()}, ${inner()}]`, `[x: ${inner()}, y?: ${inner()}]`, `[${inner()}, ${inner()}][number]`),
      () => `${pick("Exclude", "Extract")}<${some(word, 4).join(" | ")}, ${some(word).join(" | ")}>`,
      () => named("generic", (name) => `${name}<${inner()}>`, word),
    );
  }
  const value = () =>
    oneOf(
      scalar,
      scalar,
      list,
      () => `${pick(literal, member)()} as const`,
      () => `(undefined as unknown as ${type()})`,
      () => named(pick("list", "table"), (name) => pick(name, `${name}.k0`), scalar),
      () =>
        pick(
          "new Date()",
          'new URL("a:b")',
          "/a/",
          "null",
          "[]",
          '[new Date(), "a"]',
          `new Set<${type()}>()`,
          `new Map<string, ${type()}>()`,
          '"a" satisfies string',
        ),
    );
  const enumValue = (index) =>
    oneOf(
      () => "",
      () => ` = ${pick(`"t${index}"`, '"a"', "5", "1 << 2", "-1", "0")}`,
      () => ` = ${index > 0 ? pick("A", "A + 1") : 7}`,
      () => ` = ${pick(member, scalar)()}`,
    );
  const DECLARATIONS = {
    enum: (name) =>
      `${pick("", "", "const ")}enum ${name} { ${["A", "B", "C"].map((own, index) => own + enumValue(index))} }${chance(0.1) ? ` export enum ${name} { D = 9 }` : ""}`,
    constant: (name) =>
      oneOf(
        () => `const ${name} = ${scalar()}`,
        () => `const ${name} = ${pick(literal, member)()} as const`,
        () => `const ${name}: "a" | "b" = "a"`,
        () => `let ${name} = ${scalar()}`,
      ),
    list: (name) => pick(`const ${name} = ${list()}`, `const ${name} = ${list()}`, `const ${name}: (${type()})[] = []`),
    table: (name) =>
      pick(
        `const ${name} = ${table()}`,
        `const ${name} = ${table()}`,
        `const ${name}: Record<"a" | "b", 1> = { a: 1, b: 1 }`,
      ),
    alias: (name) => `type ${name} = ${type()}`,
    generic: (name) => `type ${name}<T, U = T[]> = ${pick("T | undefined", "U", "T | U", "Record<string, T>")}`,
    object: (name) => {
      const body = `{ ${some((index) => `p${index}${pick("", "?")}: ${type()}`)} }`;
      return pick(
        `interface ${name} ${body}`,
        `type ${name} = ${body}`,
        named(
          "object",
          (base) =>
            pick(
              `interface ${name} extends ${base} { q${name}: ${type()} }`,
              `type ${name} = ${base} & { q${name}?: ${type()} }`,
            ),
          () => `type ${name} = ${body}`,
        ),
      );
    },
  };
  let count = 0;
  const declare = () =>
    some(() => {
      const [kind, name] = [pick(...Object.keys(DECLARATIONS)), `N${count++}`];
      const text = `export ${DECLARATIONS[kind](name)};`;
      names[kind].push(name);
      return text;
    }, 6).join("\n");

  const files = {};
  let imports = "";
  if (chance(0.6)) {
    files["deep.ts"] = declare();
    const all = Object.values(names).flat();
    files["index.ts"] = pick(
      'export * from "./deep.js";',
      `export { ${all} } from "./deep.js";`,
      `import { ${all} } from "./deep.js"; export { ${all} };`,
    );
    const isWhole = chance(0.3);
    imports = isWhole ? 'import * as lib from "./index.js";' : `import { ${all} } from "./index.js";`;
    if (isWhole) for (const kind in names) names[kind] = names[kind].map((name) => `lib.${name}`);
  }
  const own = declare();
  const [hidden, alias] = ["constant", "alias"].map(
    (kind) => names[kind].findLast((name) => !name.includes(".")) ?? `Other${kind}`,
  );
  const around = pick(
    "#",
    "#",
    `function f(${hidden}: 7 | 8) { # }`,
    `function f<${alias}>({ x: ${hidden} }: { x: bigint }) { # }`,
    `function f() { if (f.length) { var ${hidden} = 1n; } # }`,
    `for (const ${hidden} of [1n]) { # }`,
    `{ const [${hidden}] = [1n]; type ${alias} = "inner"; interface Date { x: 1 } # }`,
  );
  const fields = some(
    (index) =>
      oneOf(
        () => `f${index}${pick("?", "!")}: ${type()};`,
        () => `${pick("", "", "readonly ")}f${index} = ${value()};`,
      ),
    12,
  );
  files["main.ts"] = `${imports}\n${own}\n${around.replace("#", () => `class Tool {\n${fields.join("\n")}\n}`)}`;
  return files;
}
