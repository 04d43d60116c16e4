/** `dryRun` as `dry-run`, `httpURL` as `http-url`, `#max_size` as `max-size`. */
export function kebabCase(name: string): string {
  if (name === name.toLowerCase() && name[0] !== "#" && !name.includes("_")) return name;
  return name
    .replace(/^[#_]+/, "")
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])|_/g, "$1$2-")
    .toLowerCase();
}

/** `--log.max-size`, without its dashes, as `LOG_MAX_SIZE`. */
export const upperSnake = (name: string): string => name.replace(/[-.:/+]/g, "_").toUpperCase();

/** A name without its `--`, `-`, `+` or `/`. */
export const bareName = (name: string): string =>
  name.startsWith("--") ? name.slice(2) : name.length > 1 && "-+/".includes(name.charAt(0)) ? name.slice(1) : name;

export const isLong = (name: string): boolean => name.startsWith("--");

/** Whether it is a dash and one character, which may be outside the Basic Multilingual Plane. */
export const isShort = (name: string): boolean =>
  name[0] === "-" && name[1] !== "-" && name.length === ((name.codePointAt(1) ?? 0) > 0xffff ? 3 : 2);

/** What is left of a key when case, `-` and `_` do not count. */
export const foldKey = (key: string): string => key.replace(/[-_]/g, "").toLowerCase();
