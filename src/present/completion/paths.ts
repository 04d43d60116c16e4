import { absolutePath, namesIn, pathKind } from "../../host/paths.js";
import { isWindows } from "../../host/process.js";
import type { Host } from "../../model/env.js";
import type { Offer, Offers, ShellQuestion } from "./protocol.js";

/** The paths that a shell cannot add itself. bash can, except in `-ofile`, after a separator, and without `compopt`. */
export function pathsInWord(
  { shell, typed, kept, isOldBash }: ShellQuestion,
  { paths, lead }: Offers,
  host: Host,
): Offer[] {
  const shellCannotAddPaths =
    shell === "bash" ? lead.length > kept || isOldBash : shell === "nushell" || shell === "powershell";
  if (!paths || !shellCannotAddPaths) return [];
  const path = typed.slice(lead.length);
  const folder = path.slice(0, (isWindows() ? path.replaceAll("\\", "/") : path).lastIndexOf("/") + 1);
  const start = path.slice(folder.length);
  return namesIn(absolutePath(folder, { host }))
    .filter((name) => name.startsWith(start) && (start !== "" || name[0] !== "."))
    .flatMap((name) => {
      const isDirectory = pathKind(absolutePath(folder + name, { host })) === "directory";
      if (!isDirectory && paths === "directory") return [];
      return { value: lead + folder + name + (isDirectory ? "/" : ""), description: "" };
    });
}
