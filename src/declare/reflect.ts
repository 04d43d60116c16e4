import "reflect-metadata/lite";

/** Does nothing itself. In the built package this module is deferred, so the first call loads the library. */
export function loadReflectMetadata(): void {}
