// Compares what help and the generated documents say of each command with what running that command does.
import { describe as describeTree, toMan, toMarkdown } from "clibind/docs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { feed, folder } from "../support.js";
import { buildCommand, defaultsBelow, helpPlans, pathsOf } from "./help-trees.js";

const numRuns = Number(process.env.LAW_RUNS ?? 60);
const seed = Number(process.env.LAW_SEED ?? 11);

const BUILTINS = ["--version", "--json", "--no-input", "--config", "--settings"];

/** Runs one command of a tree. Every value comes from its variable, unless that is left out. */
function subjectOf(path, cwd) {
  const [{ target: Root }] = path;
  const defaults = defaultsBelow(path.at(-1));
  const names = path.slice(1).map(({ name }) => name);
  const values = [...path, ...defaults].flatMap((command) => command.values);
  const variables = { CONFIG: "c.ini", ...Object.fromEntries(values.map(({ variable }) => [variable, "set"])) };
  const run = (words, world = {}) => feed(Root, words, { env: variables, cwd, columns: 500, ...world });
  const without = (variable) => ({ env: { ...variables, [variable]: undefined } });
  return {
    Root,
    path,
    defaults,
    names,
    values,
    run,
    help: async () => (await run([...names, "--help"])).stdout,
    accepts: async (name) => !/unknown option|must come/.test((await run([...names, name])).stderr),
    async factsOf(variable) {
      let isAskedFor = false;
      const ask = () => {
        isAskedFor = true;
        return "answer";
      };
      await run(names, { ...without(variable), ask });
      return { isRequired: (await run(names, without(variable))).code !== 0, isAskedFor };
    },
  };
}

/** Checks each command of many trees. */
async function forEachCommand(check) {
  const cwd = folder({ "c.ini": "" });
  const property = fc.asyncProperty(helpPlans, async (plan) => {
    for (const path of pathsOf(buildCommand(plan))) await check(subjectOf(path, cwd));
  });
  await fc.assert(property, { numRuns, seed, includeErrorInReport: true, endOnFailure: true });
}

/** The rows of a text that has one on each line. */
const rowsIn = (lines) =>
  lines.flatMap((line) => {
    const variable = /about-(\w+)/.exec(line)?.[1] ?? (/read settings from/.test(line) ? "CONFIG" : undefined);
    const names = /^(-\w, )?--?[\w-]+/.exec(line)?.[0].split(", ") ?? [];
    const facts = { isRequired: line.includes("[required]"), isAskedFor: line.includes("[asked for") };
    return variable || names.length > 0 ? { variable, names, facts } : [];
  });

const rowsOfHelp = (text) => rowsIn(text.split("\n").map((line) => line.trim()));

/** The rows of each section of a manual, by the command's path. */
const MANUALS = {
  async markdown(Root) {
    const sections = (await toMarkdown(Root)).replace(/[\\`]/g, "").split(/^#+ (?=tool)/m);
    return new Map(
      sections.map((text) => [text.split("\n")[0], rowsIn(text.split("\n- ").map((item) => item.split("\n")[0]))]),
    );
  },
  async man(Root) {
    const sections = `tool"${(await toMan(Root)).replace(/\\f.|\\/g, "")}`.split('.SS "');
    const itemsOf = (text) => text.split(".TP\n").map((item) => item.split("\n.")[0].replaceAll("\n", " "));
    return new Map(sections.map((text) => [text.split('"')[0], rowsIn(itemsOf(text))]));
  },
};

test("help lists an option exactly when the command accepts it", () =>
  forEachCommand(async (subject) => {
    const help = await subject.help();
    const listed = rowsOfHelp(help).flatMap(({ names }) => names);
    const onRootPage = rowsOfHelp((await subject.run(["--help"])).stdout).flatMap(({ names }) => names);
    const hidden = subject.values.filter(({ isHidden }) => isHidden).flatMap(({ names }) => names);
    for (const name of [...subject.values.flatMap(({ names }) => names), ...BUILTINS]) {
      const isAccepted = await subject.accepts(name);
      // The root's page lists the built-in options for all commands.
      const isLeftToRoot =
        isAccepted && ["--version", "--config", "--settings"].includes(name) && onRootPage.includes(name);
      // A built-in option that the default subcommand respells keeps its name for the other subcommands.
      const isForOthers = !isAccepted && BUILTINS.includes(name) && subject.defaults.length > 0;
      if (!hidden.includes(name) && !isLeftToRoot && !isForOthers)
        expect(listed.includes(name), `${name} in\n${help}`).toBe(isAccepted);
    }
  }));

test("help marks a value as required or asked for exactly when it is", () =>
  forEachCommand(async (subject) => {
    const help = await subject.help();
    for (const { variable, facts } of rowsOfHelp(help))
      if (variable) expect(facts, `${variable} in\n${help}`).toEqual(await subject.factsOf(variable));
  }));

test.each(Object.keys(MANUALS))(
  "the %s manual has each option, and its nearest row is true for the command",
  (format) =>
    forEachCommand(async (subject) => {
      const sections = await MANUALS[format](subject.Root);
      const titles = subject.path.map((_, depth) => ["tool", ...subject.names.slice(0, depth)].join(" "));
      const rows = titles.flatMap((title) => sections.get(title));
      const below = subject.defaults.filter(({ isHidden }) => !isHidden).map(({ name }) => name);
      // A default subcommand that has a name has a section too.
      const ofDefaults = below.flatMap((_, depth) =>
        sections.get([titles.at(-1), ...below.slice(0, depth + 1)].join(" ")),
      );
      const listed = [...rows, ...ofDefaults].flatMap(({ names }) => names);
      for (const { names, variable } of rowsOfHelp(await subject.help())) {
        expect(listed, titles.at(-1)).toEqual(expect.arrayContaining(names));
        const isOwn = subject.path.some(({ values }) => values.some((value) => value.variable === variable));
        const nearest =
          variable && (isOwn ? rows : [...rows, ...ofDefaults]).findLast((row) => row.variable === variable);
        if (nearest) expect(nearest.facts, `${variable} of ${titles.at(-1)}`).toEqual(await subject.factsOf(variable));
      }
    }),
);

const describedCommand = async ({ Root, names }) =>
  names.reduce((command, name) => command.subcommands.find((one) => one.name === name), await describeTree(Root));

test("describe marks a command's own value as required or asked for exactly when it is", () =>
  forEachCommand(async (subject) => {
    // A default subcommand is described by itself.
    if (subject.defaults.length > 0) return;
    const { options, variables } = await describedCommand(subject);
    for (const { env, required, prompt } of [...options, ...variables])
      expect({ isRequired: required, isAskedFor: prompt === true }, env[0]).toEqual(await subject.factsOf(env[0]));
  }));

test("the usage line runs as it is written, and needs each of its options", () =>
  forEachCommand(async (subject) => {
    const forms = (await subject.help())
      .split("\n\n")[0]
      .replace("Usage:", "")
      .split("\n")
      .map((form) => form.trim());
    expect((await describedCommand(subject)).usage).toEqual(forms);
    const parts = forms
      .at(-1)
      .match(/-\S+ <\w+>|\[\w+\]|\S+/g)
      .slice(1)
      .filter((part) => part[0] !== "[");
    // Every value here has an environment variable, so the line leaves out those of the enclosing commands.
    const ofParents = subject.path.slice(0, -1).flatMap(({ values }) => values.map(({ variable }) => variable));
    const unlisted = subject.values.filter(
      ({ names, isHidden, variable }) => isHidden || names.length === 0 || ofParents.includes(variable),
    );

    const env = Object.fromEntries(unlisted.map(({ variable }) => [variable, "set"]));
    const run = (some) => subject.run(some.join(" ").replace(/<\w+>/g, "c.ini"), { env });
    expect((await run(parts)).stderr, forms.at(-1)).toBe("");
    for (const [index, part] of parts.entries())
      if (part[0] === "-") expect((await run(parts.toSpliced(index, 1))).code, `${part} in ${forms.at(-1)}`).toBe(2);
  }));
