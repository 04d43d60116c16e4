// The only place where fields are written.
import type { Field } from "../model/command.js";
import { type Level, RANK, type Run } from "../model/run.js";
import type { Call } from "./values.js";

/** Puts the initial values back. */
export function reset({ instance, model, initials }: Pick<Level, "instance" | "model" | "initials">): void {
  for (const { access, index } of model.fields) {
    if (access && !Object.is(access.get(instance), initials[index])) access.set(instance, initials[index]);
  }
}

/** What a field holds when nothing gave it. Arrays and maps are copied, so that `run` cannot change the initial ones. */
function defaultOf({ inputs, shape }: Field, initial: object | null | undefined): unknown {
  if (typeof initial === "object")
    return Array.isArray(initial) ? initial.slice() : initial instanceof Map ? new Map(initial) : initial;
  if (inputs.some(({ mode }) => mode === "count")) return 0;
  return shape === "list" && inputs.some(({ kind }) => kind === "positional") ? [] : undefined;
}

function assignDefault(instance: object, field: Field, initial: object | null | undefined): void {
  const value = defaultOf(field, initial);
  if (value !== initial) field.access?.set(instance, value);
}

export function assign(run: Run): void {
  for (const { instance, model, initials, winners, values } of run.levels) {
    for (const field of model.fields) {
      const initial = initials[field.index];
      if (winners[field.index]) field.access?.set(instance, values[field.index]);
      else if (initial === undefined ? !field.isPlain : typeof initial === "object")
        assignDefault(instance, field, initial as object | null | undefined);
    }
  }
}

/** The calls that are due: those from variables and files first, then the command line's in its order. */
export function callsOf(run: Run): { where: string; call(): unknown }[] {
  const calls = run.levels.flatMap(({ model, winners, values }) =>
    model.fields.flatMap(({ callback, index }) => (callback && winners[index] ? (values[index] as Call[]) : [])),
  );
  const places = new Map(calls.length > 1 ? run.entries.map((entry, index) => [entry, index]) : []);
  const order = ({ entry }: Call) => (entry.source.rank === RANK.argv ? (places.get(entry) ?? 0) : -1);
  return calls
    .sort((a, b) => order(a) - order(b))
    .map(({ entry: { input, level }, value }) => ({
      where: input.field.where,
      call: () => input.field.callback?.((level as Level).instance, ...(input.mode === "switch" ? [] : [value])),
    }));
}
