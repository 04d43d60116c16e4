// Laws that hold for every command tree. LAW_RUNS and LAW_SEED make the search longer, or different.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "clibind";
import { describe as describeTree, toMan, toMarkdown } from "clibind/docs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { feed, folder, parse } from "../support.js";
import { cases, lineOf, valuesOf } from "./trees.js";

const RUNS = {
  numRuns: Number(process.env.LAW_RUNS ?? 120),
  seed: Number(process.env.LAW_SEED ?? 11),
  endOnFailure: true,
};

/** Checks a law, and on failure names the line, since a tree's classes do not print. */
const law = (arbitraries, check) =>
  fc.assert(
    fc.asyncProperty(cases, ...arbitraries, async (one, ...rest) => {
      try {
        await check(one, ...rest);
      } catch (error) {
        error.message = `${JSON.stringify([lineOf(one), rest, one.tree.plan])}\n${error.message}`;
        throw error;
      }
    }),
    {
      ...RUNS,
      reporter: ({ failed, errorInstance }) => {
        if (failed) throw errorInstance;
      },
    },
  );

/** The bound tool, or the problems. */
function attempt(Root, words, world?) {
  try {
    return { tool: parse(Root, words, world) };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { problems: error.problems };
  }
}

const JUNK = [
  "--",
  "-",
  "--nope",
  "-Z",
  "—root-xx",
  "--root-xx",
  "--no-root-xx",
  "--base-xx=",
  "--no-base-xx",
  "-5",
  "build",
  "serve",
  "help",
  "extra1",
  "extra2",
  "-ab",
];
const junk = fc.array(fc.tuple(fc.nat(9), fc.constantFrom(...JUNK)), { maxLength: 3 });
const spoiled = (words, additions) =>
  additions.reduce((line, [at, word]) => line.toSpliced(at % (line.length + 1), 0, word), words);

test("no positional word vanishes: it is bound, or the line is refused", () =>
  law([junk], async (one, additions) => {
    const words = spoiled(lineOf(one), additions);
    const { env: tool, code, stderr } = await feed(one.tree.Root, words);
    if (code !== 0) return expect(stderr).not.toBe("");
    if (tool.cli.request) return;
    const kept = JSON.stringify([valuesOf(tool), tool.cli.occurrences, tool.cli.unknown]);
    expect(words.filter((word) => /^(word|extra|web)\d/.test(word) && !kept.includes(word))).toEqual([]);
  }));

test("after a success, every field holds a value of its type, and none that is required is undefined", () =>
  law([junk], (one, additions) => {
    expect(attempt(one.tree.Root, lineOf(one)).problems).toBeUndefined();
    const { tool } = attempt(one.tree.Root, spoiled(lineOf(one), additions));
    if (!tool || tool.cli.request) return;
    for (const holder of [tool, tool.group, tool.cli.selected]) {
      for (const { field, holds } of one.tree.options)
        if (field in holder) expect(holds(holder[field]), field).toBe(true);
    }
    if (one.tree.plan.leading) expect(tool.id).toBeTypeOf("string");
  }));

test("the same value gives the same field from the command line, a variable, an env file, INI and JSON", async () => {
  const cwd = folder();
  await law([], (one) => {
    const [given] = one.more;
    if (!given || given.option.kind === "required") return;
    const {
      option,
      words: [, ...words],
    } = given;
    const line = lineOf({ ...one, more: [] });
    const read = (more, env = {}) => valuesOf(parse(one.tree.Root, [...more, ...line], { cwd, env }));
    const fromFile = (name, content) => {
      writeFileSync(join(cwd, name), content);
      return read([`--config=${name}`]);
    };
    const texts = words.length > 0 ? words : ["1"];
    const key = ["base", "root", "group"].includes(option.owner) ? option.key : `${option.owner}.${option.key}`;
    const typed = valuesOf(parse(one.tree.Root, lineOf({ ...one, more: [given] }), { cwd }));
    expect(read([], { [option.variable]: texts.join(",") })).toEqual(typed);
    expect(fromFile("c.env", `${option.variable}="${texts.join(",")}"`)).toEqual(typed);
    expect(fromFile("c.ini", `${key} = ${texts.map((word) => `"${word}"`).join(" ")}`)).toEqual(typed);
    expect(fromFile("c.json", JSON.stringify({ [key]: texts.length > 1 ? texts : texts[0] }))).toEqual(typed);
  });
});

test("naming the default subcommand changes nothing, and nor does starting it through a link", () =>
  law([], (one) => {
    const { chosen, tree } = one;
    if (!chosen) return;
    const named = valuesOf(parse(tree.Root, lineOf(one)));
    const unnamed = lineOf(one, { named: false });
    expect(valuesOf(parse(tree.Root, unnamed, { program: chosen.name }))).toEqual(named);
    if (tree.plan.hasDefault && chosen === tree.children[0]) expect(valuesOf(parse(tree.Root, unnamed))).toEqual(named);
  }));

test("moving an inherited option across the subcommand's name changes nothing, and nor does an unset variable", () =>
  law([], (one) => {
    const read = (placing, env = {}) => valuesOf(parse(one.tree.Root, lineOf(one, placing), { env }));
    const after = read({});
    expect(read({ before: ({ option }) => option.owner !== one.chosen?.name })).toEqual(after);
    expect(read({}, Object.fromEntries(one.options.map(({ variable }) => [variable, ""])))).toEqual(after);
    for (const { owner, field } of one.options) {
      if (owner === "base" && field in after.selected) expect(after.selected[field]).toEqual(after.root[field]);
    }
  }));

test("every spelling that help or Tab shows is accepted", () =>
  law([], async (one) => {
    const start = lineOf({ ...one, needed: [], more: [], words: [] });
    const help = (await feed(one.tree.Root, [...start, "--help"], { columns: 500 })).stdout;
    const tab = async (typed) =>
      (await feed(one.tree.Root, ["--completion", "__complete", "fish", ...start, typed])).stdout;
    const shown = `${help}\n${await tab("-")}\n${await tab("--no-r")}`.match(/(?<=^|[ [])--?[a-z][\w.-]*/gm);
    expect(shown.length).toBeGreaterThan(one.options.length);
    for (const name of new Set(shown)) {
      const { problems = [] } = attempt(one.tree.Root, [...start, name]);
      expect(
        problems.filter(({ code }) => /unknown|ambiguous/.test(code)),
        name,
      ).toEqual([]);
    }
  }));

test("--show-config reads back to the same values", async () => {
  const cwd = folder();
  await law(
    [fc.constantFrom("ini", "json"), fc.constantFrom([], ["--no-root-xx"], ["--no-base-xx"])],
    async (whole, format, reset) => {
      const one = { ...whole, more: whole.more.filter(({ option }) => option.kind !== "secret") };
      const line = [...lineOf({ ...one, words: [] }), ...reset, ...one.words];
      const { tool } = attempt(one.tree.Root, line, { cwd });
      if (!tool) return;
      writeFileSync(
        join(cwd, `c.${format}`),
        (await feed(one.tree.Root, [`--show-config=${format}`, ...line], { cwd })).stdout,
      );
      const again = parse(
        one.tree.Root,
        [`--config=c.${format}`, ...lineOf({ ...one, needed: [], more: [], words: [] })],
        { cwd },
      );
      expect(valuesOf(again)).toEqual(valuesOf(tool));
    },
  );
});

test("a secret's text appears in no output, whatever else is wrong on the line", () =>
  law(
    [junk, fc.nat(9), fc.constantFrom([], ["--show-config"], ["--show-config=json"], ["--help"]), fc.boolean()],
    async (one, additions, at, request, attached) => {
      const secret = one.options.find(({ kind }) => kind === "secret");
      if (!secret) return;
      const line = spoiled(
        lineOf({ ...one, more: one.more.filter(({ option }) => option.kind !== "secret") }),
        additions,
      );
      const words = line.toSpliced(
        at % (line.length + 1),
        0,
        ...(attached ? [`${secret.name}=hunter2`] : [secret.name, "hunter2"]),
      );
      const { stdout, stderr, env } = await feed(one.tree.Root, [...request, ...words]);
      // Under another subcommand, nothing says that the word is a secret.
      if (["base", "root", "group", ...env.cli.path].includes(secret.owner))
        expect(stdout + stderr, words.join(" ")).not.toMatch(/hunter2/);
    },
  ));

test("the documents name every option", () =>
  law([], async ({ tree }) => {
    const documents = [
      JSON.stringify(await describeTree(tree.Root)),
      await toMarkdown(tree.Root),
      (await toMan(tree.Root)).replaceAll("\\-", "-"),
    ];
    for (const { name } of tree.options) for (const text of documents) expect(text).toContain(name);
  }));
