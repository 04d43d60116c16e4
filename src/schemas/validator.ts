// Sends a method's options through its schema, and turns the schema's issues into usage problems.
import type { AnnotatedParameter } from "../model/declared/annotation.js";
import type { Field, Method } from "../model/declared/command.js";
import { isPath, mainInput } from "../model/declared/queries.js";
import { type Diagnostic, report, type StageContext } from "../model/run/diagnostics.js";
import type { Resolved } from "../model/run/results.js";
import { type Level, slotOf } from "../model/run/route.js";
import type { Schema, SchemaIssue, SchemaResult } from "../model/value-types.js";
import { finalValue } from "../resolve/defaults.js";
import { hasStandalone } from "../resolve/rules.js";
import type { ResolveOptions } from "../resolve/values.js";
import { isPromise, runSteps, type Steps, waitFor } from "../values/async.js";
import { issueText } from "../values/schema.js";
import { keyOfIssue } from "./input.js";

/** One property of the method's options. */
interface MethodOption {
  readonly annotation: AnnotatedParameter;
  readonly field: Field;
  readonly slot: number;
}

const reasonOf = (issue: SchemaIssue): string => issueText({ message: issue.message, path: issue.path?.slice(1) });

/** The message of what a schema threw. A parser quotes only a part of its input, which could not be masked as a secret. */
function failureReason(error: unknown, options: readonly MethodOption[]): string {
  if (!(error instanceof Error)) return String(error);
  return error instanceof SyntaxError && options.some(({ field }) => field.secret) ? error.name : error.message;
}

/** The schema of the chosen method, for one run. */
export class OptionsValidator {
  readonly #options: readonly MethodOption[];
  /** The schema may be slow or have effects, so it is not asked about the same values twice in a row. */
  #last: { readonly asked: Resolved; readonly result: SchemaResult } | undefined;

  constructor(
    readonly schema: Schema,
    { model, parameters }: Method,
    readonly level: Level,
    readonly settings: ResolveOptions & { readonly isRepair: boolean },
  ) {
    const annotations = parameters.flatMap(({ options = [] }) => options);
    // The options are the method's last fields.
    const fields = model.fields.slice(model.fields.length - annotations.length);
    this.#options = fields.map((field, index) => ({
      annotation: annotations[index] as AnnotatedParameter,
      field,
      slot: slotOf(level, field),
    }));
  }

  /**
   * The schema's input: the options that the method would get without a schema. The schema's own defaults are left out,
   * except for paths, which have to be made absolute.
   */
  #input(resolved: Resolved, { host }: StageContext): object {
    const entries = this.#options.flatMap(({ annotation, field, slot }) => {
      if (resolved[slot] ? resolved[slot].isRefused : annotation.isDefaultOfSchema && !isPath(field)) return [];
      const value = finalValue(this.level, field, resolved, host);
      return value === undefined ? [] : [[annotation.name, value]];
    });
    return Object.fromEntries(entries);
  }

  /** What a transform throws counts as an issue, as it does for a schema that is the `type` of one option. */
  *#resultFor(input: object): Steps<SchemaResult> {
    try {
      return yield* waitFor(this.schema["~standard"].validate(input));
    } catch (error) {
      if (this.settings.endsQuietly?.(error)) throw error;
      return { issues: [{ message: failureReason(error, this.#options) }] };
    }
  }

  *#validate(resolved: Resolved, context: StageContext): Steps<SchemaResult> {
    const last = this.#last;
    if (last && this.#options.every(({ slot }) => last.asked[slot] === resolved[slot])) return last.result;
    const answer = runSteps(this.#resultFor(this.#input(resolved, context)));
    if (isPromise(answer)) this.settings.onAsync(this.level.choice?.subcommand.where ?? "", "an async schema");
    this.#last = { asked: resolved, result: yield* waitFor(answer) };
    return this.#last.result;
  }

  /** The option whose value an issue refuses. In a repair, a rule over several options is blamed on a stored one. */
  #optionAtFault(issue: SchemaIssue, resolved: Resolved): MethodOption | undefined {
    const named = this.#optionOf(issue);
    if (!this.settings.isRepair || (named && (resolved[named.slot] || named.field.required))) return named;
    return this.#options.findLast(({ slot }) => resolved[slot]?.entries.at(-1)?.source.isStored);
  }

  #optionOf(issue: SchemaIssue): MethodOption | undefined {
    return this.#options.find(({ annotation }) => annotation.name === keyOfIssue(issue));
  }

  /** Reports the values that were set and that the schema refuses. One that `ignore` lets pass is taken out. */
  *checkValues(resolved: Resolved, context: StageContext): Steps<Resolved> {
    const { issues = [] } = yield* this.#validate(resolved, context);
    const checked = [...resolved];
    for (const issue of issues) {
      const option = this.#optionAtFault(issue, resolved);
      const resolution = option && resolved[option.slot];
      const entry = resolution?.entries.at(-1);
      if (!option || !entry || resolution?.isRefused) continue;
      const isReported = report(context, {
        code: "invalid-value",
        text: "refusedBecause",
        blanks: { reason: reasonOf(issue) },
        subject: entry.source.isCommandLine ? entry.input.label : entry.name,
        location: entry,
        field: option.field,
        refused: resolution?.value,
      });
      if (!isReported) checked[option.slot] = undefined;
    }
    const isUnchanged = checked.every((resolution, slot) => resolution === resolved[slot]);
    return isUnchanged ? resolved : yield* this.checkValues(checked, context);
  }

  /** The problem for an issue that no single set value caused: a value is missing, or several do not go together. */
  #problemOf(issue: SchemaIssue, resolved: Resolved): Diagnostic {
    const field = this.#optionOf(issue)?.field;
    return {
      // Beside a `standalone` option nothing is called missing, but without the schema's output the method cannot run.
      code: field && !hasStandalone(resolved) ? "missing-required" : "invalid-usage",
      text: "refusedBecause",
      blanks: { reason: field ? reasonOf(issue) : issueText(issue) },
      subject: field && mainInput(field).label,
      field,
    };
  }

  /** Once nothing else is wrong: the object that the method gets, or the schema's remaining issues. */
  *finish(resolved: Resolved, context: StageContext): Steps<{ options?: unknown; problems: Diagnostic[] }> {
    const result = yield* this.#validate(resolved, context);
    if (result.issues) return { problems: result.issues.map((issue) => this.#problemOf(issue, resolved)) };
    const { value } = result;
    const leftToMethod = this.#options.filter(({ field, slot }) => field.hasOwnDefault && !resolved[slot]);
    if (leftToMethod.length === 0 || typeof value !== "object") return { options: value, problems: [] };
    const own = leftToMethod.map(({ annotation, field }) => [
      annotation.name,
      isPath(field) ? finalValue(this.level, field, resolved, context.host) : undefined,
    ]);
    return { options: { ...value, ...Object.fromEntries(own) }, problems: [] };
  }
}
