// The migrations in a folder, and what they do to a store.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { ExitError } from "clibind";
import type { Step, Store } from "./store.js";

export class Migrations {
  constructor(readonly folder: string) {}

  /** Their names, oldest first. */
  list(): string[] {
    const files = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return files
      .filter((file) => file.endsWith(".json"))
      .map((file) => file.slice(0, -".json".length))
      .sort();
  }

  add(title: string, text: string): string {
    const name = `${String(this.list().length + 1).padStart(3, "0")}-${title}`;
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(join(this.folder, `${name}.json`), text);
    return name;
  }

  /** Takes one migration up or down, under a lock. If it fails or is aborted, the store stays as it was. */
  async apply(store: Store, name: string, direction: "up" | "down", signal: AbortSignal): Promise<void> {
    const steps: Step[] = JSON.parse(readFileSync(join(this.folder, `${name}.json`), "utf8"))[direction];
    const tables = new Set(store.contents.tables);
    const lock = `${store.file}.lock`;
    if (existsSync(lock)) throw new ExitError(`another migration is running. If not, remove ${lock}`, { code: 75 });
    writeFileSync(lock, "", { flag: "wx" });
    try {
      for (const step of steps) {
        if ("pause" in step) await setTimeout(step.pause, undefined, { signal });
        else if ("create" in step) tables.add(step.create);
        else if (!tables.delete(step.drop)) throw new ExitError(`${name}: there is no table '${step.drop}'`);
      }
      const others = store.contents.applied.filter((other) => other !== name);
      store.save({ tables: [...tables], applied: direction === "up" ? [...others, name] : others });
    } finally {
      rmSync(lock);
    }
  }
}
