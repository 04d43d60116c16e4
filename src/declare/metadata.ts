import { loadReflectMetadata } from "./reflect.js";

interface MetadataApi {
  metadata?(key: string, value: unknown): (target: object, member?: string | symbol) => void;
  defineMetadata?(key: string, value: unknown, target: object, member?: string | symbol): void;
  getOwnMetadata?(key: string, target: object, member: string | symbol): unknown;
}

const api = Reflect as MetadataApi;

// Code compiled with `emitDecoratorMetadata` calls only `Reflect.metadata`. This stand-in loads reflect-metadata at
// the first such call, unless the program has loaded a copy of its own by then; other programs never pay for it.
if (!api.metadata) {
  const metadata: MetadataApi["metadata"] = (key, value) => (target, member) => {
    if (!api.defineMetadata) loadReflectMetadata();
    api.defineMetadata?.(key, value, target, member);
  };
  Object.defineProperty(Reflect, "metadata", { value: metadata, configurable: true, writable: true });
}

/** A member's `design:type`. Compilers record it just before they apply the member's decorators. */
export const designTypeOf = (prototype: object, member: string | symbol): unknown =>
  api.getOwnMetadata?.("design:type", prototype, member);
