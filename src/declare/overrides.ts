// A subclass may override a method subcommand without decorating it again. Its own defaults then count.
import type { AnnotatedParameter, ParameterDefaults } from "../model/declared/annotation.js";
import { methodDefaultsOf, recordsOf } from "./decorators/registry.js";
import type { DeclaredMember } from "./fields/declared-member.js";
import { annotationOf } from "./fields/drafts.js";
import { declaresDefault } from "./subcommands.js";

/** The parameter with the override's default, if that has one. Otherwise the base method's still stands. */
function withDefault(base: AnnotatedParameter, own: ParameterDefaults | undefined): AnnotatedParameter {
  if (base.options) {
    // What a computed object of defaults holds is not known, so the base method's are not passed in its place.
    const defaultOf = ({ name, hasDefault }: ParameterDefaults) =>
      own?.options?.find((option) => option.name === name && (option.hasDefault || option.initial !== undefined)) ??
      (own?.hasComputedDefault ? { name, hasDefault } : undefined);
    const options = base.options.map((option) => withDefault(option, defaultOf(option)));
    return {
      ...base,
      options,
      hasComputedDefault: own?.hasComputedDefault,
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

/** The defaults of the method that a class itself defines, if that has any. */
function defaultsIn(Class: { prototype: object }, name: string, base: readonly AnnotatedParameter[]) {
  const known = methodDefaultsOf(Class, name);
  const method: unknown = Object.getOwnPropertyDescriptor(Class.prototype, name)?.value;
  if (known || typeof method !== "function" || !declaresDefault(method)) return known;
  // A function's length counts the parameters ahead of its first default.
  return base.map((one, index) => (one.options || index >= method.length ? guessedDefaults(one) : undefined));
}

/** The parameters of a method subcommand, with the defaults of the method that the instance will really run. */
export function parametersOf({ member }: DeclaredMember, instance: object): readonly AnnotatedParameter[] {
  const parameters = annotationOf(member)?.parameters ?? [];
  for (let Class = instance.constructor; Class.prototype; Class = Object.getPrototypeOf(Class)) {
    const own = defaultsIn(Class, member.name, parameters);
    if (!own) continue;
    const inherited = recordsOf(Object.getPrototypeOf(Class)).members;
    const isOverride = inherited.some(({ declarations }) => declarations[0] === member.declarations[0]);
    return isOverride ? parameters.map((base, index) => withDefault(base, own[index])) : parameters;
  }
  return parameters;
}
