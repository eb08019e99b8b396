import pLimit from "p-limit";
import { expect, onTestFinished, test } from "vitest";
import { openFileStore, openS3Store } from "./stores.ts";

test.each([
  ["the file store", openFileStore],
  ["the S3 store", openS3Store],
])("%s lists and deletes more than 1,000 objects", async (_name, open) => {
  const { store, close } = await open();
  onTestFinished(close);
  const keys = Array.from({ length: 1030 }, (_, index) => `many/${String(index).padStart(4, "0")}`);
  await pLimit(16).map(keys.toReversed(), (key) => store.put(key, Buffer.from(key)));
  const first = await store.list("many/", { limit: 5000 });
  const second = await store.list("many/", { startAfter: first.entries.at(-1)?.key });
  expect([first.entries.length, first.truncated, second.truncated]).toEqual([1000, true, false]);
  expect([...first.entries, ...second.entries].map(({ key }) => key)).toEqual(keys);
  expect((await store.list("many/")).entries).toHaveLength(1000);
  expect((await store.list("many/", { startAfter: keys[1026], limit: 2 })).truncated).toBe(true);
  expect((await store.list("many/", { startAfter: keys[1027], limit: 2 })).truncated).toBe(false);

  await store.delete([...keys.slice(1), "many/never-there"]);
  await store.delete([]);
  expect((await store.list("many/")).entries.map(({ key }) => key)).toEqual([keys[0]]);
});
