/** `dryRun` as `dry-run`, `httpURL` as `http-url`, `allowedIPs` as `allowed-ips`, `#max_size` as `max-size`. */
export function kebabCase(name: string): string {
  if (name === name.toLowerCase() && name[0] !== "#" && !name.includes("_")) return name;
  return formerKebabCase(name.replace(/[A-Z]{2,}s(?![a-z])/g, (plural) => `${plural.slice(0, -1)}S`));
}

/** Like `kebabCase`, but `allowedIPs` is `allowed-i-ps`. Version 0.1 made names so, and they are still accepted. */
export function formerKebabCase(name: string): string {
  return name
    .replace(/^[#_]+/, "")
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])|_/g, "$1$2-")
    .toLowerCase();
}

/** The former spelling of the name made from a member's, where it differs. */
export function formerName(member: string): string | undefined {
  return member !== member.toLowerCase() && formerKebabCase(member) !== kebabCase(member)
    ? formerKebabCase(member)
    : undefined;
}

/** `--log.max-size`, without its dashes, as `LOG_MAX_SIZE`. */
export function upperSnake(name: string): string {
  return name.replace(/[-.:/+]/g, "_").toUpperCase();
}

/** A name without its `--`, `-`, `+` or `/`. */
export function bareName(name: string): string {
  if (isLong(name)) return name.slice(2);
  return name.length > 1 && "-+/".includes(name.charAt(0)) ? name.slice(1) : name;
}

/** Whether it starts with two dashes. */
export function isLong(name: string): boolean {
  return name.startsWith("--");
}

/** Whether it is a dash and one character, which may be outside the Basic Multilingual Plane. */
export function isShort(name: string): boolean {
  return name[0] === "-" && name[1] !== "-" && name.length === ((name.codePointAt(1) ?? 0) > 0xffff ? 3 : 2);
}

/** What is left of a key when case, `-` and `_` do not count. */
export function foldKey(key: string): string {
  return key.replace(/[-_]/g, "").toLowerCase();
}

/** Whether it is `--no-x`. */
export function isNegative(name: string): boolean {
  return name.startsWith("--no-");
}

/** Whether it can name a variable. A leading `$` belongs only in a spec. */
export function isVariableName(name: string): boolean {
  return !/[\s=\0]|^\$/.test(name);
}
