// A stand-in for a database: a JSON file with tables, the migrations that made them, and a password.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { ExitError } from "clibind";

/** One change to the tables. */
export type Step = { create: string } | { drop: string } | { pause: number };

interface Contents {
  passwordHash: string;
  applied: string[];
  tables: string[];
}

export class Store {
  readonly contents: Contents;

  /** Opens the file. A new one takes the password that it is first opened with. */
  constructor(
    readonly file: string,
    password: string,
  ) {
    const passwordHash = createHash("sha256").update(password).digest("hex");
    this.contents = existsSync(file)
      ? JSON.parse(readFileSync(file, "utf8"))
      : { passwordHash, applied: [], tables: [] };
    if (this.contents.passwordHash !== passwordHash) throw new ExitError(`wrong password for ${file}`);
  }

  /** Writes all changes or none. */
  save(changes: Partial<Contents>): void {
    writeFileSync(`${this.file}.new`, `${JSON.stringify(Object.assign(this.contents, changes), null, 2)}\n`);
    renameSync(`${this.file}.new`, this.file);
  }
}
