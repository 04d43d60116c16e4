import { absolutePath, namesIn, pathKind } from "../../host.js";
import type { Host } from "../../model/env.js";
import type { Offer, Offers, Question } from "./protocol.js";

/** The paths that bash cannot find itself, because they start inside its word: in `-ofile`, or after a separator. */
export function pathsInWord({ shell, typed, kept }: Question, { paths, lead }: Offers, host: Host): Offer[] {
  if (shell !== "bash" || !paths || lead.length <= kept) return [];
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
