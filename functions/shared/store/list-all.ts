import type { ObjectEntry, Store } from "./store.ts";

export async function listAll(store: Store, prefix: string): Promise<ObjectEntry[]> {
  const entries: ObjectEntry[] = [];
  for (let truncated = true; truncated; ) {
    const page = await store.list(prefix, { startAfter: entries.at(-1)?.key });
    entries.push(...page.entries);
    truncated = page.truncated;
  }
  return entries;
}
