// Laws that hold for every command tree.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Option, UsageError } from "clibind";
import { describe as describeTree, toMan, toMarkdown } from "clibind/docs";
import fc from "fast-check";
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { ROOT } from "../process/run.js";
import { feed, folder, host, parse } from "../support.js";
import { attempt, cases, junk, law, outcomeOf, spoiled } from "./law.js";
import { build, casesOf, lineOf, plans, SPELLINGS, valuesOf } from "./trees.js";

const underSubcommand = casesOf(plans.filter(({ children }) => children.length > 0)).filter(({ chosen }) => !!chosen);
const textsOf = ({ option, words: [, ...words] }) => (words.length > 0 ? words : [option.bare ?? "1"]);
const keyOf = ({ owner, key }) => (["base", "root", "group"].includes(owner) ? key : `${owner}.${key}`);

/** Some of a case's options, moved from its line to another source. */
function moved(one, count, { to }) {
  const more = one.more.slice(count);
  const pairs = one.more.slice(0, count).map((given) => [given.option, textsOf(given)]);
  const env =
    to === "variables"
      ? Object.fromEntries(pairs.map(([{ own, variable }, texts]) => [own ?? variable, texts.join(",")]))
      : {
          SOURCE: JSON.stringify(
            Object.fromEntries(pairs.map(([option, texts]) => [keyOf(option), texts.length > 1 ? texts : texts[0]])),
          ),
        };
  return [{ ...one, more }, env];
}

test("the trees draw from every setting", () => {
  const files = ["field-settings", "command-settings"].map((name) => join(ROOT, `src/model/${name}.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const declared = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .filter(({ name }) => /^(Option|Positional|Variable|SubCommand|Group|Command)Settings$/.test(name))
    .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(symbol).getProperties())
    .map(({ name }) => name);
  const used = fc
    .sample(plans, { numRuns: 300, seed: 1 })
    .flatMap((plan) => [...build(plan, { spelling: "names" }).used]);
  expect(new Set(used)).toEqual(new Set(declared));
});

test("no positional word vanishes: it is bound, or the command line is refused", () =>
  law([cases, junk], async (one, additions) => {
    const words = spoiled(lineOf(one), additions);
    const { env: tool, code, stderr } = await feed(one.tree.Root, words);
    if (code !== 0 && !one.tree.plan.settings.onError) expect(stderr).not.toBe("");
    if (code !== 0 || tool.cli.request) return code !== 0;
    const kept = JSON.stringify([valuesOf(tool), tool.cli.occurrences, tool.cli.unknown, [...tool.cli.options]]);
    expect(words.filter((word) => /^(word|extra|web)\d/.test(word) && !kept.includes(word))).toEqual([]);
    return true;
  }));

test("after a success, every field holds a value of its type, and none that is required is undefined", () =>
  law([cases, junk], (one, additions) => {
    const { tool: plain, problems = [] } = attempt(one.tree.Root, lineOf(one));
    const isRule = ({ code, message }) =>
      /conflict|missing-dependency|repeated-option/.test(code) || message.startsWith("one of");
    expect(problems.filter((problem) => !isRule(problem))).toEqual([]);
    const { tool = plain } = attempt(one.tree.Root, spoiled(lineOf(one), additions));
    const isWaived = [...one.tree.options, ...one.tree.children].some(({ settings }) => settings.standalone);
    if (!tool || tool.cli.request) return false;
    for (const holder of [tool, tool.group, tool.cli.selected]) {
      for (const { field, holds, kind } of one.tree.options)
        if (field in holder && !(isWaived && kind === "required")) expect(holds(holder[field]), field).toBe(true);
    }
    if (one.tree.plan.leading && !isWaived) expect(tool.id).toBeTypeOf("string");
    return true;
  }));

test("a value means the same from the command line, an environment variable, an env file, INI, JSON, a source and a prompt", async () => {
  const cwd = folder({ ".git": "" });
  await law([cases], async (whole) => {
    const [given] = whole.more;
    const { option } = given;
    const one = { ...whole, needed: whole.needed.filter((other) => other.option !== option), more: [] };
    const read = (more, env = {}) => outcomeOf(one.tree.Root, [...more, ...lineOf(one)], { cwd, env });
    const fromFile = (name, content) => {
      writeFileSync(join(cwd, name), content);
      return read([`--config=${name}`]);
    };
    const [texts, key] = [textsOf(given), keyOf(option)];
    const json = JSON.stringify({ [key]: texts.length > 1 ? texts : texts[0] });
    const typed = outcomeOf(one.tree.Root, lineOf({ ...one, more: [given] }), { cwd });
    // What an option implies has its rank, so beside a typed option it may give way.
    if (one.needed.length > 0 && one.options.some(({ settings }) => settings.implies)) return false;
    expect(read([], { [option.variable]: texts.join(",") })).toEqual(typed);
    if (option.own) expect(read([], { [option.own]: texts.join(",") })).toEqual(typed);
    expect(fromFile("c.env", `${option.variable}="${texts.join(",")}"`)).toEqual(typed);
    expect(fromFile("c.ini", `${key} = ${texts.map((word) => `"${word}"`).join(" ")}`)).toEqual(typed);
    expect(fromFile("c.json", json)).toEqual(typed);
    expect(read([], { SOURCE: json })).toEqual(typed);
    const asked = one.options.filter(({ settings }) => settings.prompt);
    if (
      asked.length === 1 &&
      asked[0] === option &&
      typed.values &&
      !one.chosen?.isMethod &&
      !one.tree.plan.settings.external
    ) {
      const { env, code } = await feed(one.tree.Root, lineOf(one), { cwd, ask: () => texts[0] });
      if (code === 0 && env.cli.origin(option.field)?.source === "prompt") expect(valuesOf(env)).toEqual(typed.values);
    }
    return !!typed.values;
  });
});

test("every spelling of a declaration behaves alike", () =>
  law([cases, fc.nat(2)], async (whole, count) => {
    const [one, env] = moved(whole, count, { to: "variables" });
    const [first, ...others] = await Promise.all(
      Object.keys(SPELLINGS).map(async (spelling) => {
        const { Root } = build(one.tree.plan, { spelling });
        const printed = async (request) => (await feed(Root, [request, ...lineOf(one)], { env })).stdout;
        return [outcomeOf(Root, lineOf(one), { env }), await printed("--help"), await printed("--show-config")];
      }),
    );
    for (const other of others) expect(other).toEqual(first);
    return !!first[0].values;
  }));

test("lazy changes no result", () =>
  law([underSubcommand, junk, fc.boolean()], async (one, additions, named) => {
    const words = spoiled(lineOf(one, { named }), additions);
    const [eager, lazily] = await Promise.all(
      [false, true].map(async (isLazy) => {
        const { code, env, stderr } = await feed(build(one.tree.plan, { isLazy }).Root, words);
        return code === 0 && !env.cli.request ? [valuesOf(env), stderr] : code;
      }),
    );
    expect(lazily, words.join(" ")).toEqual(eager);
    return one.tree.children.some(({ isMethod }) => !isMethod);
  }));

test("naming the default subcommand changes nothing, and nor does starting it through a link", () =>
  law([underSubcommand], (one) => {
    const { chosen, tree } = one;
    // Without the name, an external command takes the first word.
    if (tree.plan.settings.external && (one.words.length > 0 || tree.plan.settings.undeclared)) return false;
    const named = outcomeOf(tree.Root, lineOf(one));
    const unnamed = lineOf(one, { named: false });
    // A link stands for the name at the start of the line, where a local option comes too late.
    if (!one.options.some(({ settings }) => settings.local))
      expect(outcomeOf(tree.Root, unnamed, { program: chosen.name })).toEqual(named);
    if (tree.plan.hasDefault && chosen === tree.children[0]) expect(outcomeOf(tree.Root, unnamed)).toEqual(named);
    return !!named.values;
  }));

test("an option that a command and its subcommand share means the same on either side of the subcommand's name, and an empty environment variable means nothing", () =>
  law([underSubcommand, fc.constantFrom([], ["--no-base-xx"], ["--no-root-xx"])], (whole, reset) => {
    const option = whole.options.find(
      ({ name, settings }) => reset[0] === name.replace("--", "--no-") && !settings.local,
    );
    const one =
      option &&
      (option.kind === "flag" || (["list", "counter"].includes(option.kind) && !whole.tree.plan.settings.undeclared))
        ? { ...whole, more: [...whole.more, { option, words: reset }] }
        : whole;
    const read = (placing, env = {}) => outcomeOf(one.tree.Root, lineOf(one, placing), { env });
    const after = read({});
    expect(read({ before: ({ option }) => option.owner !== one.chosen.name })).toEqual(after);
    expect(read({}, Object.fromEntries(one.options.map(({ variable }) => [variable, ""])))).toEqual(after);
    if (!after.values) return false;
    const { selected, root } = after.values;
    for (const { owner, field } of one.options)
      if (owner === "base" && field in selected) expect(selected[field]).toEqual(root[field]);
    return true;
  }));

test("every spelling that help or completion shows is accepted", () =>
  law([cases], async (one) => {
    const start = lineOf({ ...one, needed: [], more: [], words: [] });
    // After a first positional, these take options as words.
    if (
      one.tree.plan.leading &&
      !one.chosen &&
      (one.tree.plan.settings.order || one.tree.plan.positionals.rest?.passthrough)
    )
      return false;
    const help = (await feed(one.tree.Root, [...start, "--help"], { columns: 500 })).stdout;
    const tab = async (typed) =>
      (await feed(one.tree.Root, ["--completion", "__complete", "fish", ...start, typed])).stdout;
    const shown = `${help}\n${await tab("-")}\n${await tab("--no-r")}`.match(/(?<=^|[ [])--?[a-z][\w.-]*/gm);
    expect(shown.length).toBeGreaterThan(
      one.options.filter(({ settings }) => !settings.hidden && !settings.local).length,
    );
    // A note on a rule may name a local option.
    const local = one.options.filter(({ settings }) => settings.local).map(({ name }) => name);
    for (const name of new Set(shown.filter((name) => !local.includes(name) || !help.includes(name)))) {
      const { problems = [] } = attempt(one.tree.Root, [...start, name]);
      expect(
        problems.filter(({ code }) => /unknown|ambiguous/.test(code)),
        name,
      ).toEqual([]);
    }
    return true;
  }));

test("--show-config reads back to the same values", async () => {
  const cwd = folder({ ".git": "" });
  const resets = fc.constantFrom([], ["--no-root-xx"], ["--no-base-xx"]);
  const others = fc.constantFrom("variables", "source");
  await law(
    [cases, fc.constantFrom("ini", "json"), resets, fc.nat(2), others],
    async (whole, format, reset, count, to) => {
      const [one, env] = moved({ ...whole, more: whole.more.filter(({ option }) => option.kind !== "secret") }, count, {
        to,
      });
      const { Root } = one.tree;
      const withReset = [...lineOf({ ...one, words: [] }), ...reset, ...one.words];
      const line =
        attempt(Root, withReset, { cwd, env }).tool && !one.tree.plan.settings.undeclared ? withReset : lineOf(one);
      const { tool } = attempt(Root, line, { cwd, env });
      if (!tool || (one.tree.plan.settings.external && !one.chosen && one.words.length > 0)) return false;
      const { stdout } = await feed(Root, [`--show-config=${format}`, ...line], { cwd, env });
      writeFileSync(join(cwd, `c.${format}`), stdout);
      const again = parse(Root, [`--config=c.${format}`, ...lineOf({ ...one, needed: [], more: [], words: [] })], {
        cwd,
      });
      expect(valuesOf(again), stdout).toEqual(valuesOf(tool));
      return true;
    },
  );
});

test("no secret reaches any output, by feed, parse or parseOrExit, whatever else is wrong on the command line", async () => {
  const exit = vi.spyOn(process, "exit").mockImplementation(() => {
    throw new RangeError("exit");
  });
  onTestFinished(() => exit.mockRestore());
  const withSecret = plans.chain((plan) =>
    fc.constantFrom("base", "own", "group").map((owner) => {
      const [first = plan.own[0], ...rest] = plan[owner];
      return { ...plan, [owner]: [{ ...first, kind: "secret" }, ...rest] };
    }),
  );
  const requests = fc.constantFrom([], [], [], ["--show-config"], ["--show-config=json"], ["--help"]);
  const ways = fc.constantFrom("attached", "apart", "variable", "source");
  await law([casesOf(withSecret), junk, fc.nat(9), requests, ways], async (one, additions, at, request, way) => {
    const secret = one.options.find(({ kind, owner }) => kind === "secret" && owner !== one.chosen?.name);
    const line = spoiled(
      lineOf({ ...one, more: one.more.filter(({ option }) => option.kind !== "secret") }),
      additions,
    );
    const typed = { attached: [`${secret.name}=hunter2`], apart: [secret.name, "hunter2"] }[way] ?? [];
    const env =
      { variable: { [secret.variable]: "hunter2" }, source: { SOURCE: JSON.stringify({ [secret.key]: "hunter2" }) } }[
        way
      ] ?? {};
    // The same text where it is refused, or where the program's own error quotes it, must not give the secret away.
    // A refused command line reads no source, so a secret that only a source has is not known there.
    const words = [
      ...request,
      ...(request.length > 0 || way === "source" ? [] : ["--hunter2"]),
      ...line.toSpliced(at % (line.length + 1), 0, ...typed),
    ];
    class Quoting extends one.tree.Root {
      quoted() {
        throw new UsageError("refused hunter2");
      }
    }
    Option("--quote")(Quoting.prototype, "quoted", { value: Quoting.prototype.quoted });
    let shown = "";
    const stream = { write: (text) => (shown += text) };
    for (const argv of [words, ["--quote", ...typed, ...lineOf(one)]]) {
      const world = () => host({ env, stdout: stream, stderr: stream });
      await new Quoting().feed(argv, world());
      for (const method of ["parse", "parseOrExit"]) {
        try {
          new Quoting()[method](argv, world());
        } catch (error) {
          if (!(error instanceof UsageError || error.message === "exit")) throw error;
          shown += JSON.stringify([error.message, error.problems, error.stack]);
        }
      }
    }
    expect(shown, words.join(" ")).not.toMatch(/hunter2/);
    return shown.includes("***");
  });
});

test("the documents name every option that is not hidden", () =>
  law([cases], async ({ tree }) => {
    const documents = [
      JSON.stringify(await describeTree(tree.Root)),
      await toMarkdown(tree.Root),
      (await toMan(tree.Root)).replaceAll("\\-", "-"),
    ];
    const listed = tree.options.filter(({ settings }) => !settings.hidden);
    for (const { name } of listed) for (const text of documents) expect(text).toContain(name);
    return listed.length > 0;
  }));
