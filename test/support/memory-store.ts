import { sha256 } from "../../functions/shared/store/digest.ts";
import type { Store } from "../../functions/shared/store/store.ts";

/** A store in memory whose ETags, like S3's, follow from the content. */
export function createMemoryStore(now = () => new Date()) {
  const objects = new Map<string, { bytes: Uint8Array; etag: string; modifiedAt: Date }>();
  const store: Store = {
    async get(key, range) {
      const object = objects.get(key);
      return object && range
        ? { ...object, bytes: object.bytes.slice(range.offset, range.offset + range.length) }
        : object;
    },
    async put(key, bytes, condition) {
      if (condition && objects.get(key)?.etag !== ("ifMatch" in condition ? condition.ifMatch : undefined)) return;
      const etag = sha256(bytes);
      objects.set(key, { bytes: new Uint8Array(bytes), etag, modifiedAt: now() });
      return etag;
    },
    async list(prefix, { startAfter = "", limit = 1000 } = {}) {
      const entries = [...objects]
        .filter(([key]) => key.startsWith(prefix) && key > startAfter)
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([key, { bytes, etag, modifiedAt }]) => ({ key, etag, modifiedAt, sizeBytes: bytes.length }));
      return { entries: entries.slice(0, limit), truncated: entries.length > limit };
    },
    async delete(keys) {
      for (const key of keys) objects.delete(key);
    },
  };
  return { store, objects };
}
