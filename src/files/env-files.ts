// Environment variables from files: env files, and the files that hold one secret.

import type { Environment, VariableValue } from "../gather/readers.js";
import { absolutePath } from "../host/paths.js";
import type { Field } from "../model/declared/command.js";
import { report, type StageContext } from "../model/run/diagnostics.js";
import { fileSource, variableSource } from "../model/run/sources.js";
import { type Assignments, parseDotenv } from "./dotenv.js";
import { BadFile, eachOnce, readTextFile, reportBadFile } from "./text-file.js";

/** The variables of one env file. `rankOf` derives their rank from that of the real environment. */
export function environmentIn(
  { values, strayLines }: Assignments,
  file: string,
  folder: string | undefined,
  rankOf: (rank: number) => number,
  context: StageContext,
): Environment {
  // The line's text is never shown: such files hold secrets.
  for (const line of strayLines)
    context.collector.warn({ text: "strayVariable", location: { source: fileSource(file), line } });
  return (name, rank) => {
    const assignment = values.get(name);
    return assignment && { ...assignment, source: variableSource(name, rankOf(rank), file, folder) };
  };
}

/** The variables of the files. A later file wins, even where it leaves a variable empty, and so unset. */
export function readEnvFiles(files: readonly string[], context: StageContext): Environment {
  const environments: Environment[] = [];
  for (const [index, { file }] of eachOnce(
    files.map((file) => ({ file })),
    context.host,
  ).entries()) {
    try {
      const { text, folder } = readTextFile(file, context.host);
      environments.unshift(
        environmentIn(parseDotenv(text), file, folder, (rank) => rank - files.length + index, context),
      );
    } catch (error) {
      if (reportBadFile(context, fileSource(file), error)) break;
    }
  }
  return (name, rank) => unlessEmpty(environments.map((environment) => environment(name, rank)).find(Boolean));
}

/** An empty variable counts as unset. One that a `#` comment emptied is kept, so that the user gets a warning. */
export const unlessEmpty = (value: VariableValue | undefined): VariableValue | undefined =>
  value?.text === "" && !value.isCutShort ? undefined : value;

/** The text of the file that a variable names, less one final line end. */
export function readSecretFile(pointer: VariableValue, field: Field, context: StageContext): VariableValue | undefined {
  try {
    const file = absolutePath(pointer.text, { host: context.host, folder: pointer.source.folder });
    return unlessEmpty({ ...pointer, text: readTextFile(file, context.host).text.replace(/\r?\n$/, "") });
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    // The path is left out, in case the secret itself was put there.
    report(context, { code: error.code, text: error.text, blanks: error.blanks, location: pointer, field });
    return undefined;
  }
}
