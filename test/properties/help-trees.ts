// Random command trees, three levels deep, with all that decides whether an option is accepted, required or asked for.
import { Command, Option as DeclaredOption, Env, SubCommand } from "clibind";
import { Option } from "clibind/auto";
import fc from "fast-check";

const rarely = fc.constantFrom(false, false, false, true);

const option = fc.record({
  required: fc.boolean(),
  prompt: rarely,
  local: rarely,
  hidden: fc.constantFrom(false, false, false, false, false, true),
  hasLetter: rarely,
  /** Whether it is called `--name`, which a subcommand's option of that name shadows. */
  hasCommonName: rarely,
});

const commandPlan = (depth) =>
  fc.record({
    options: fc.array(option, { maxLength: 2 }),
    variable: fc.option(fc.record({ required: fc.boolean() }), { freq: 2 }),
    base: fc.constantFrom("none", "without an initial value", "with an initial value"),
    settings: fc.constantFrom(
      {},
      {},
      {},
      { version: "1" },
      { json: true },
      { builtins: { config: "--settings" } },
      { builtins: { config: "--config=? $CONFIG" } },
    ),
    isMethod: rarely,
    standalone: rarely,
    firstChild: fc.constantFrom("named", "named", "default", "hidden default"),
    children: depth < 2 ? fc.array(commandPlan(depth + 1), { maxLength: 2 }) : fc.constant([]),
  });

/** The plan of a tree. */
export const helpPlans = commandPlan(0);

class Base extends Env {
  @Option({ description: "about-SHARED", env: "SHARED" }) shared!: string;
}

/**
 * Builds a plan's command and those below it. Each value has a `variable` that sets it and nothing else, and the
 * description `about-VARIABLE`, by which its row is found.
 */
export function buildCommand(
  plan,
  name = "tool",
  { isDefault = false, isHidden = false } = {},
  letters = [..."abcdefgijklmno"],
) {
  const command = { name, isDefault, isHidden, values: [], children: [], target: () => 0 };
  if (plan.isMethod && name !== "tool") return command;
  const Class = class extends (plan.base === "none" ? Env : Base) {
    constructor() {
      super();
      if (plan.base === "with an initial value") this.shared = "start";
      for (const child of command.children) this[child.name] = child.target;
    }
    override run() {}
  };
  if (plan.base !== "none") command.values.push({ variable: "SHARED", field: "shared", names: ["--shared"] });
  for (const [index, { hasLetter, hasCommonName, ...settings }] of plan.options.entries()) {
    const field = `${name}${"xy"[index]}`;
    const variable = field.toUpperCase();
    // A default subcommand would leave no place on the command line for the option that it shadows.
    const long = hasCommonName && index === 0 && !isDefault ? "--name" : `--${field}`;
    const names = hasLetter ? [`-${letters.shift()}`, long] : [long];
    const all = { ...settings, names, type: String, env: variable, description: `about-${variable}` };
    DeclaredOption(all)(Class.prototype, field);
    command.values.push({ variable, field, names, isHidden: settings.hidden });
  }
  if (plan.variable) {
    const variable = `${name.toUpperCase()}V`;
    Env(variable, { ...plan.variable, type: String, description: `about-${variable}` })(Class.prototype, `${name}v`);
    command.values.push({ variable, field: `${name}v`, names: [] });
  }
  for (const [index, child] of plan.children.entries()) {
    const role = index === 0 ? plan.firstChild : "named";
    const place = { isDefault: role !== "named", isHidden: role === "hidden default" };
    const built = buildCommand(child, `${name === "tool" ? "sub" : name}${"ab"[index]}`, place, letters);
    const settings = { default: place.isDefault, hidden: place.isHidden, standalone: child.standalone };
    SubCommand(settings)(Class.prototype, built.name);
    command.children.push(built);
  }
  Command({ ...plan.settings, ...(name === "tool" && { name }) })(Class);
  return Object.assign(command, { target: Class });
}

/** Each way from the root to a command that has a page. */
export function pathsOf(command, above = []) {
  const path = [...above, command];
  return [path, ...command.children.filter(({ isHidden }) => !isHidden).flatMap((child) => pathsOf(child, path))];
}

/** The default subcommands that run, one below the other, when no word follows the command's name. */
export function defaultsBelow({ children: [first] }) {
  return first?.isDefault ? [first, ...defaultsBelow(first)] : [];
}
