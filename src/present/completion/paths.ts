import { namesIn } from "../../host/files.js";
import { absolutePath, pathKind } from "../../host/paths.js";
import type { Host } from "../../model/env.js";
import type { Offer, Offers, ShellQuestion } from "./protocol.js";

/** The paths that bash cannot find itself: in `-ofile`, after a separator, and all of them where it lacks `compopt`. */
export function pathsInWord(
  { shell, typed, kept, isOldBash }: ShellQuestion,
  { paths, lead }: Offers,
  host: Host,
): Offer[] {
  if (shell !== "bash" || !paths || (lead.length <= kept && !isOldBash)) return [];
  const path = typed.slice(lead.length);
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const start = path.slice(folder.length);
  return namesIn(absolutePath(folder, { host }))
    .filter((name) => name.startsWith(start) && (start !== "" || name[0] !== "."))
    .flatMap((name) => {
      const isDirectory = pathKind(absolutePath(folder + name, { host })) === "directory";
      if (!isDirectory && paths === "directory") return [];
      return { value: lead + folder + name + (isDirectory ? "/" : ""), description: "" };
    });
}
