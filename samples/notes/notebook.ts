import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { UsageError } from "clibind";

export interface Note {
  id: number;
  text: string;
  tags: string[];
  author?: string;
}

export class Notebook {
  notes: Note[];
  readonly #saved: string;

  constructor(readonly file: string) {
    try {
      this.notes = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : [];
    } catch (error) {
      throw new UsageError(`${file}: ${(error as Error).message}`);
    }
    if (!Array.isArray(this.notes)) throw new UsageError(`${file} is not a list of notes`);
    this.#saved = JSON.stringify(this.notes);
  }

  add(note: Omit<Note, "id">): number {
    const id = (this.notes.at(-1)?.id ?? 0) + 1;
    this.notes.push({ id, ...note });
    return id;
  }

  remove(ids: readonly number[]): void {
    const missing = ids.find((id) => !this.notes.some((note) => note.id === id));
    if (missing !== undefined) throw new UsageError(`there is no note ${missing}`);
    this.notes = this.notes.filter((note) => !ids.includes(note.id));
  }

  tags(): string[] {
    return [...new Set(this.notes.flatMap((note) => note.tags))].sort();
  }

  save(): void {
    if (JSON.stringify(this.notes) === this.#saved) return;
    writeFileSync(`${this.file}.new`, `${JSON.stringify(this.notes, null, 2)}\n`);
    renameSync(`${this.file}.new`, this.file);
  }
}
