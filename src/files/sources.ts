// Reads the custom sources of the `sources` setting. What one returns is read like a JSON config file.
import { distribute } from "../gather/positionals.js";
import { EMPTY_SOURCE, type GatheredSoFar, type SourceContents } from "../gather/readers.js";
import { withSecretFilesRead } from "../gather/secret-files.js";
import { absolutePath } from "../host/paths.js";
import { commandPath, environmentOf } from "../host/process.js";
import type { CustomSource, SourceRequest } from "../model/command-settings.js";
import { mainInput, takesPositionalWords } from "../model/declared/queries.js";
import { type Diagnostic, ProblemCollector, report, type StageContext } from "../model/run/diagnostics.js";
import { flatMapEntries, type Layers } from "../model/run/layer.js";
import type { Gathered, ParsedLine, Resolved } from "../model/run/results.js";
import { isSharedWithParent, positionalsOf, type Route, rootOf, slotOf } from "../model/run/route.js";
import { fileSource, rankOf, SECTION_RANKS, type Source } from "../model/run/sources.js";
import { resolve, winnersWithoutValues } from "../resolve/index.js";
import { appends } from "../resolve/precedence.js";
import { findMissing, problemsToReport } from "../resolve/rules.js";

import type { ResolveOptions } from "../resolve/values.js";
import { isPromise, runSteps, type Steps, waitFor } from "../values/async.js";
import { readSettings } from "./config/index.js";
import { failureReason } from "./failures.js";

/** A custom source, with its rank. */
interface RankedSource {
  readonly own: CustomSource;
  readonly source: Source;
}

const KIND_ABOVE = { config: "customAboveFiles", env: "customAboveVariables" } as const;

function rankedSources({ lastClass }: Route): RankedSource[] {
  return (lastClass.settings.sources ?? []).map((own, index) => ({
    own,
    source: {
      ...fileSource(own.name, rankOf(own.above ? KIND_ABOVE[own.above] : "custom", index)),
      origin: { source: "custom", name: own.name },
    },
  }));
}

const layersAbove = (layers: Layers, rank: number): Layers =>
  flatMapEntries(layers, (entry) => (entry.source.rank > rank ? entry : []));

function requestFor(
  { own, source }: RankedSource,
  known: Layers,
  { host, route }: StageContext,
  { textFor }: ResolveOptions,
): SourceRequest {
  const path = commandPath({ host, route }).slice(1);
  const options = route.levels.flatMap((level) =>
    level.model.fields
      .flatMap(({ inputs }) => inputs.filter(({ kind }) => kind === "option"))
      .map((input) => ({ level, input, key: [...path.slice(0, level.depth), input.key].join(".") })),
  );
  const winners = winnersWithoutValues(own.above ? layersAbove(known, source.rank) : known, { host, route });
  const missing = options
    .filter(({ level, input: { field } }) => !isSharedWithParent(level, field) && !winners[slotOf(level, field)])
    .map(({ key }) => key);
  // The files of secrets that a source may still override have not been read, so their entries are left out.
  const layers = flatMapEntries(known, (entry) => (entry.extra?.read ? [] : entry));
  const run = { host, route, resolved: winnersWithoutValues(layers, { host, route }), gathered: { layers } };
  const get = (name: string) => {
    const option = options.find(({ key }) => key === name);
    return option ? textFor?.(run, option.level, option.input.key) : textFor?.(run, rootOf(route), name);
  };
  return { missing: [...new Set(missing)], get, env: environmentOf(host), cwd: absolutePath(".", { host }) };
}

/** Reads one source, and reports it if it fails. A getter among its values may throw too. */
function* readOne(
  { own, source }: RankedSource,
  request: SourceRequest,
  context: StageContext,
  { endsQuietly }: ResolveOptions,
): Steps<SourceContents> {
  try {
    const settings = yield* waitFor(own.read(request));
    return settings === undefined ? EMPTY_SOURCE : readSettings(settings, source, context);
  } catch (error) {
    if (endsQuietly?.(error)) throw error;
    const blanks = { reason: failureReason(error, context.route) };
    const location = { source, line: 0 };
    report(context, { code: "config-unreadable", text: "unreadable", blanks, location, hidesInput: true });
    return EMPTY_SOURCE;
  }
}

/** Reads the sources one after another, so that each can see the values of the earlier ones. */
function* readEach(known: Layers, context: StageContext, options: ResolveOptions): Steps<SourceContents> {
  const { route } = context;
  let all = EMPTY_SOURCE;
  for (const ranked of rankedSources(route)) {
    const request = requestFor(ranked, { ...known, custom: all.entries }, context, options);
    const outcome = runSteps(readOne(ranked, request, context, options));
    if (isPromise(outcome)) options.onAsync(route.lastClass.model.where, `the async source '${ranked.own.name}'`);
    const { entries, positionals } = yield* waitFor(outcome);
    all = { entries: all.entries.concat(entries), positionals: all.positionals.concat(positionals) };
  }
  return all;
}

/** Whether one more positional could send an earlier one to another field, as it does in `<files...> <port>`. */
function mayWordsShift(route: Route): boolean {
  const positionals = positionalsOf(route);
  const flexible = positionals.findIndex(({ field, least, most }) => !field.required || least !== most);
  const later = flexible < 0 ? [] : positionals.slice(flexible + 1);
  return later.some(({ field, settings }) => field.required || settings.last);
}

/** Whether a source could still solve the problem, by supplying what is missing or by completing a list. */
function maySourceSolve({ code, field, refused }: Diagnostic, route: Route): boolean {
  if (code === "missing-required" || code === "missing-dependency") return true;
  if (field && mainInput(field).kind === "positional" && mayWordsShift(route)) return true;
  if (!field || refused === undefined || field.shape === "single") return false;
  return appends(field, route.lastClass.settings) || field.inputs.some(takesPositionalWords);
}

/** Whether the run will fail whatever the sources hold. `found` has the problems of the values so far. */
function isRefusedAlready(
  line: ParsedLine,
  converted: Resolved,
  found: ProblemCollector,
  context: StageContext,
): boolean {
  const all = [...context.collector.diagnostics, ...found.diagnostics, ...findMissing(line, converted, context)];
  return problemsToReport(all, line, converted).some((problem) => !maySourceSolve(problem, context.route));
}

/**
 * Adds the entries of the custom sources. They may unlock a keychain or call a server, so a run that is sure to fail
 * reads none.
 */
export function* gatherWithSources(
  { line, layers: builtIn, words }: GatheredSoFar,
  context: StageContext,
  options: ResolveOptions,
): Steps<Gathered> {
  const highestRank = Math.max(...rankedSources(context.route).map(({ source }) => source.rank + SECTION_RANKS));

  const distributeWith = (custom: SourceContents) => {
    const collector = new ProblemCollector();
    const fromFiles = words.fromFiles.concat(custom.positionals);
    return { collector, ...distribute({ ...words, fromFiles }, line, builtIn, { ...context, collector }) };
  };

  // What ranks above all sources is final, and so can be converted and checked now.
  const before = distributeWith(EMPTY_SOURCE);
  const layers = withSecretFilesRead({ ...builtIn, positionals: before.entries }, context, highestRank);
  const found = new ProblemCollector().addAll(before.collector);
  const converted = yield* resolve(layersAbove(layers, highestRank), { ...context, collector: found }, options);
  const hasUnreadSources = isRefusedAlready(line, converted, found, context);

  const custom = hasUnreadSources ? EMPTY_SOURCE : yield* readEach(layers, context, options);
  const { collector, entries, ...shared } = custom.positionals.length > 0 ? distributeWith(custom) : before;
  context.collector.addAll(collector);
  const all = { ...layers, custom: custom.entries, positionals: entries };
  return { layers: withSecretFilesRead(all, context), ...shared, converted, hasUnreadSources };
}
