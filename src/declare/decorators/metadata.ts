interface MetadataApi {
  metadata?(key: string, value: unknown): (target: object, member?: string | symbol) => void;
  defineMetadata?(key: string, value: unknown, target: object, member?: string | symbol): void;
  getOwnMetadata?(key: string, target: object, member: string | symbol): unknown;
}

const api = Reflect as MetadataApi;

/**
 * Code compiled with `emitDecoratorMetadata` calls only `Reflect.metadata`. This puts a stand-in there that loads
 * reflect-metadata at the first call, unless the program has loaded a copy of its own by then.
 */
export function awaitMetadata(load: () => void): void {
  if (api.metadata) return;
  const metadata: MetadataApi["metadata"] = (key, value) => (target, member) => {
    if (!api.defineMetadata) load();
    api.defineMetadata?.(key, value, target, member);
  };
  // Under --frozen-intrinsics this fails quietly, and compiled code then emits no metadata.
  Reflect.defineProperty(Reflect, "metadata", { value: metadata, configurable: true, writable: true });
}

/** A member's `design:type`. Compilers record it just before they apply the member's decorators. */
export function designTypeOf(prototype: object, member: string | symbol): unknown {
  return api.getOwnMetadata?.("design:type", prototype, member);
}
