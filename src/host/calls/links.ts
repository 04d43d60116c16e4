// Where a path really leads, for a file that may not exist yet.

const path = () => process.getBuiltinModule("node:path");
const fs = () => process.getBuiltinModule("node:fs");

/** As many as Linux follows. */
const MAX_LINKS = 40;

/**
 * An absolute path after all its symbolic links, including one whose target does not exist: writing would create that.
 * It is `undefined` if the links form a loop.
 */
export function followLinks(file: string, linksLeft = MAX_LINKS): string | undefined {
  try {
    return fs().realpathSync.native(file);
  } catch {
    // The file, or a folder on the way to it, is missing.
  }
  const { dirname, basename, join, isAbsolute, sep } = path();
  const folder = dirname(file) === file ? undefined : followLinks(dirname(file), linksLeft);
  if (folder === undefined || linksLeft === 0) return undefined;
  const place = join(folder, basename(file));
  try {
    const target = fs().readlinkSync(place);
    // `join` would drop a `..` of the target before the link ahead of it has been followed.
    return followLinks(isAbsolute(target) ? target : folder + sep + target, linksLeft - 1);
  } catch {
    return place;
  }
}

/** Whether an absolute path is a folder, or lies somewhere in it. */
export function liesIn(folder: string, file: string): boolean {
  const way = path().relative(folder, file);
  return way.split(path().sep)[0] !== ".." && !path().isAbsolute(way);
}
