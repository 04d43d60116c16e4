// Where a path really leads, for a file that may not exist yet.

const path = () => process.getBuiltinModule("node:path");
const fs = () => process.getBuiltinModule("node:fs");

/** As many as Linux follows. */
const MAX_LINKS = 40;

/** Unlike `path.join`, this keeps a `..`, which the system applies only after it has followed the link ahead of it. */
export function joinedAsTyped(folder: string, file: string): string {
  return path().isAbsolute(file) ? file : folder + path().sep + file;
}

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
  const { dirname, basename, join } = path();
  const folder = dirname(file) === file ? undefined : followLinks(dirname(file), linksLeft);
  if (folder === undefined || linksLeft === 0) return undefined;
  const place = join(folder, basename(file));
  try {
    return followLinks(joinedAsTyped(folder, fs().readlinkSync(place)), linksLeft - 1);
  } catch {
    return place;
  }
}

/** Whether an absolute path is a folder, or lies somewhere in it. */
export function liesIn(folder: string, file: string): boolean {
  const way = path().relative(folder, file);
  return way.split(path().sep)[0] !== ".." && !path().isAbsolute(way);
}
