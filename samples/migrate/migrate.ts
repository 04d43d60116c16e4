import { text } from "node:stream/consumers";
import { Command, Env, ExitError, Option, Positional, SubCommand, types } from "clibind/auto";
import { Migrations } from "./migrations.js";
import { withProgress } from "./progress.js";
import { Store } from "./store.js";

/** What the subcommands need from outside. A test can give them another. */
export interface Services {
  openStore(file: string, password: string): Store;
}

abstract class Step extends Env {
  /** The store's password. */
  @Option({ secret: true, prompt: "Password" }) password!: string;

  constructor(private readonly services: Services) {
    super();
  }

  protected open(): { store: Store; migrations: Migrations } {
    const { store, folder } = this.cli.parent(Migrate);
    return { store: this.services.openStore(store, this.password), migrations: new Migrations(folder) };
  }
}

/** Apply the migrations that are pending. */
class Up extends Step {
  override async run() {
    const { store, migrations } = this.open();
    for (const name of migrations.list().filter((one) => !store.contents.applied.includes(one))) {
      await withProgress(this.cli, "applying", name, () => migrations.apply(store, name, "up", this.cli.signal));
    }
  }
}

/** Take back the newest migrations. */
class Down extends Step {
  /** Do not ask first. */
  @Option("-y") yes = false;
  /** How many to take back. */
  @Positional({ type: types.integer, min: 1 }) steps = 1;

  override async run() {
    const { store, migrations } = this.open();
    const names = store.contents.applied.slice(-this.steps).reverse();
    if (names.length === 0) throw new ExitError("nothing has been applied");
    if (!this.yes && !(await this.cli.confirm(`Take back ${names.join(", ")}?`))) return 1;
    for (const name of names) {
      await withProgress(this.cli, "taking back", name, () => migrations.apply(store, name, "down", this.cli.signal));
    }
    return 0;
  }
}

/** Show which migrations have been applied. */
class Status extends Step {
  override run() {
    const { store, migrations } = this.open();
    for (const name of migrations.list())
      this.cli.stdout.write(`${store.contents.applied.includes(name) ? "applied" : "pending"} ${name}\n`);
  }
}

const services: Services = { openStore: (file, password) => new Store(file, password) };

/** Keep a store's tables in step with a folder of migrations. */
@Command({
  name: "migrate",
  version: "1.0.0",
  envPrefix: "MIGRATE",
  envFiles: [".env"],
  secretFiles: true,
  config: {
    discover: [{ user: "config.ini" }, { upward: "package.json", key: "migrate" }, { upward: "migrate.json" }],
  },
  create: (Class) => new Class(services),
})
export class Migrate extends Env {
  /** The JSON file that holds the tables. */
  @Option({ type: types.path }) store = "store.json";
  /** Where the migrations are. */
  @Option({ type: types.path }) folder = "migrations";

  @SubCommand() up = Up;
  @SubCommand() down = Down;
  @SubCommand({ default: true }) status = Status;

  /**
   * Write a new migration.
   * @param title what it does, in a word or two
   * @param from `-` to read its steps from standard input
   */
  @SubCommand() async create(title: string, from?: "-") {
    const steps = from ? await text(this.cli.stdin) : '{ "up": [], "down": [] }\n';
    this.cli.stdout.write(`created ${new Migrations(this.folder).add(title, steps)}\n`);
  }
}
