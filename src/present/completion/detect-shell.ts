// Which shell `--completion` is for when the user names none.

import { variable } from "../../host/process.js";
import { UsageError } from "../../model/errors.js";
import type { RunState } from "../../model/run/results.js";
import { languageOf } from "../language.js";

const SHELL_OF_PROGRAM = new Map([
  ["bash", "bash"],
  ["zsh", "zsh"],
  ["fish", "fish"],
  ["nu", "nushell"],
  ["pwsh", "powershell"],
]);

/** `SHELL` names the login shell, which Nushell seldom is. Windows has no `SHELL`, and always has `PSModulePath`. */
export function detectedShell(run: RunState): string {
  if (variable(run.host, "NU_VERSION")) return "nushell";
  const program = variable(run.host, "SHELL")?.replace(/^.*[/\\]|\.exe$/g, "");
  const shell = program ? SHELL_OF_PROGRAM.get(program) : variable(run.host, "PSModulePath") && "powershell";
  if (shell) return shell;
  const blanks = { name: run.line?.request?.entry?.name, choices: [...SHELL_OF_PROGRAM.values()] };
  const message = languageOf(run).builtinText("unknownShell", blanks);
  throw new UsageError([{ code: "missing-value", message, origin: { source: "argv" } }]);
}
