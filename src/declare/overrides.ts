// A subclass may override a method subcommand without decorating it again. Its own defaults then count.
import type { AnnotatedParameter, ParameterDefaults } from "../model/declared/annotation.js";
import { methodDefaultsOf, nameOfClass } from "./decorators/registry.js";
import type { DeclaredMember } from "./fields/declared-member.js";
import { annotationOf } from "./fields/drafts.js";
import { declaresDefault } from "./subcommands.js";

/** The parameter with the override's default, if that has one. Otherwise the base method's still stands. */
function withDefault(base: AnnotatedParameter, own: ParameterDefaults | undefined): AnnotatedParameter {
  if (base.options) {
    const options = base.options.map((option) =>
      withDefault(
        option,
        own?.options?.find(({ name }) => name === option.name),
      ),
    );
    return {
      ...base,
      options,
      readDefaults: own?.options?.length ? own.readDefaults : (own?.readDefaults ?? base.readDefaults),
    };
  }
  if (!own || base.rest || (!own.hasDefault && own.initial === undefined)) return { ...base, hasDefault: false };
  return { ...base, required: false, initial: own.initial, hasDefault: own.hasDefault, defaultText: undefined };
}

/** For an override that the compile step has not seen: it is taken to have defaults where the base method has. */
function guessedDefaults({ name, hasDefault, options }: AnnotatedParameter): ParameterDefaults {
  return { name, hasDefault, options: options?.filter((option) => option.hasDefault).map(guessedDefaults) };
}

/** The parameters of a method subcommand, with the defaults of the method that the instance will really run. */
export function parametersOf({ member, reject }: DeclaredMember, instance: object): readonly AnnotatedParameter[] {
  const { name, owner } = member;
  const parameters = annotationOf(member)?.parameters ?? [];
  for (
    let Class = instance.constructor;
    Class.prototype && nameOfClass(Class) !== owner;
    Class = Object.getPrototypeOf(Class)
  ) {
    const known = methodDefaultsOf(Class, name);
    if (known?.some((own, index) => own.hasComputedDefault && parameters[index]?.options))
      reject("computedOptions", Class.name);
    if (known) return parameters.map((base, index) => withDefault(base, known[index]));
    const method: unknown = Object.getOwnPropertyDescriptor(Class.prototype, name)?.value;
    if (typeof method !== "function" || !declaresDefault(method)) continue;
    // A function's length counts the parameters ahead of its first default.
    const mayHaveDefault = (base: AnnotatedParameter, index: number) => base.options || index >= method.length;
    return parameters.map((base, index) =>
      withDefault(base, mayHaveDefault(base, index) ? guessedDefaults(base) : undefined),
    );
  }
  return parameters;
}
