// What the loader must know about the release of Node that it runs on.

/**
 * Whether a `load` hook of `module.registerHooks` spoils the CommonJS files that are imported, even if it passes them
 * on. Before 22.22.3, 24.11.1 and 25.1 they get a partial `require`, with which axios, express and many others crash.
 */
export function syncHooksSpoilCommonJs(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map((part) => Number.parseInt(part, 10));
  const isBefore = (fixedMinor: number, fixedPatch: number) =>
    minor < fixedMinor || (minor === fixedMinor && patch < fixedPatch);
  if (major === 22) return isBefore(22, 3);
  if (major === 24) return isBefore(11, 1);
  if (major === 25) return isBefore(1, 0);
  return major < 25;
}
