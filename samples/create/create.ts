import { Command, Env, Option, Positional, types, UsageError } from "clibind/auto";
import { clack } from "clibind/clack";
import { FEATURES, type Feature, type Framework, VARIANTS, writeProject } from "./project.js";

/** Start a web project. */
@Command({ name: "create", prompter: clack })
export class Create extends Env {
  /** The framework to use. */
  @Option({ prompt: "Framework" }) framework: Framework = "vanilla";
  /** One of the framework's variants. */
  @Option() variant?: string;
  /** The folder to create. */
  @Positional({ type: types.path }) folder?: string;
  /** The tools to set up. */
  @Option({ separator: "," }) features?: Feature[];

  override async run() {
    const { cli, framework } = this;
    const choices = VARIANTS[framework];
    const variant = this.variant ?? (await cli.ask("Variant", { choices, default: "typescript" }));
    if (!choices.includes(variant)) throw new UsageError(`the variants of ${framework} are ${choices.join(", ")}`);
    const folder = this.folder ?? (await cli.ask("Folder", { type: types.path, default: `${framework}-app` }));
    const features = this.features ?? (await cli.ask("Features", { choices: FEATURES, many: true, default: [] }));

    await writeProject(folder, { framework, variant, features });
    cli.print(`created ${folder}`);
  }
}
