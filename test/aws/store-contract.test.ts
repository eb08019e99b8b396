import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Store } from "../../functions/shared/store/store.ts";
import { openFileStore, openS3Store } from "./stores.ts";

const encode = (text: string) => new TextEncoder().encode(text);

describe.each([
  ["the file store", openFileStore],
  ["the S3 store", openS3Store],
])("%s", (_name, open) => {
  let store: Store;
  let close: () => Promise<void>;
  beforeAll(async () => {
    ({ store, close } = await open());
  });
  afterAll(() => close());

  const read = async (key: string) => new TextDecoder().decode((await store.get(key))?.bytes);
  const listKeys = async (...query: Parameters<Store["list"]>) =>
    (await store.list(...query)).entries.map(({ key }) => key);

  test("gives back every byte, with one ETag in the write, the read and the listing", async () => {
    const bytes = Uint8Array.from({ length: 70_000 }, (_, index) => index % 256);
    const etag = await store.put("bytes/all", bytes);
    const stored = await store.get("bytes/all");
    expect(Buffer.from(bytes).equals(stored?.bytes ?? new Uint8Array())).toBe(true);
    expect(etag).toMatch(/^[^"]+$/);
    expect(stored?.etag).toBe(etag);
    const { entries } = await store.list("bytes/");
    expect(entries).toEqual([{ key: "bytes/all", etag, sizeBytes: 70_000, modifiedAt: expect.any(Date) }]);
    expect(Math.abs(entries[0].modifiedAt.getTime() - Date.now())).toBeLessThan(600_000);
  });

  test("stores only the viewed part of a buffer", async () => {
    await store.put("view/a", encode("0123456789").subarray(3, 6));
    expect(await read("view/a")).toBe("345");
  });

  test("reads a range, and cuts it at the object's end", async () => {
    await store.put("range/a", encode("0123456789"));
    const part = async (offset: number, length: number) =>
      new TextDecoder().decode((await store.get("range/a", { offset, length }))?.bytes);
    expect([await part(0, 1), await part(3, 4), await part(8, 100)]).toEqual(["0", "3456", "89"]);
    expect(await store.get("range/b", { offset: 0, length: 1 })).toBeUndefined();
  });

  test("tells an empty object from a missing one", async () => {
    await store.put("empty/a", new Uint8Array());
    expect((await store.get("empty/a"))?.bytes).toHaveLength(0);
    expect(await store.get("empty/b")).toBeUndefined();
    expect(await store.get("empty")).toBeUndefined();
  });

  test("other content gets another ETag", async () => {
    const first = await store.put("replace/a", encode("one"));
    expect(await store.put("replace/a", encode("two"))).not.toBe(first);
    expect(await read("replace/a")).toBe("two");
  });

  test("ifAbsent writes once, and again after a delete", async () => {
    expect(await store.put("absent/a", encode("first"), { ifAbsent: true })).toBeDefined();
    expect(await store.put("absent/a", encode("second"), { ifAbsent: true })).toBeUndefined();
    expect(await read("absent/a")).toBe("first");
    await store.delete(["absent/a"]);
    expect(await store.put("absent/a", encode("third"), { ifAbsent: true })).toBeDefined();
  });

  test("ifMatch writes only over the version that was read, and never brings a deleted object back", async () => {
    const first = (await store.put("match/a", encode("first"))) ?? "";
    const second = (await store.put("match/a", encode("second"), { ifMatch: first })) ?? "";
    expect(await store.put("match/a", encode("stale"), { ifMatch: first })).toBeUndefined();
    expect(await read("match/a")).toBe("second");
    await store.delete(["match/a"]);
    expect(await store.put("match/a", encode("late"), { ifMatch: second })).toBeUndefined();
    expect(await store.get("match/a")).toBeUndefined();
  });

  test.each(["ifAbsent", "ifMatch"])("of twenty racing %s writes, one wins", async (kind) => {
    const key = `race/${kind}`;
    const condition =
      kind === "ifAbsent" ? { ifAbsent: true as const } : { ifMatch: (await store.put(key, encode("start"))) ?? "" };
    const etags = await Promise.all(Array.from({ length: 20 }, (_, n) => store.put(key, encode(`${n}`), condition)));
    expect(etags.filter(Boolean)).toHaveLength(1);
    expect(await read(key)).toBe(`${etags.findIndex(Boolean)}`);
  });

  test("a prefix is a string, not a folder", async () => {
    for (const key of ["prefix/b", "prefix/a/x", "prefix/ab"]) await store.put(key, encode(key));
    expect(await listKeys("prefix/a")).toEqual(["prefix/a/x", "prefix/ab"]);
    expect(await listKeys("prefix/a/")).toEqual(["prefix/a/x"]);
    expect(await listKeys("prefix/", { startAfter: "prefix/aa" })).toEqual(["prefix/ab", "prefix/b"]);
    expect(await store.list("prefix/c")).toEqual({ entries: [], truncated: false });
  });

  test.each([
    "a b+c.csv",
    "100%25 %zz",
    "é/測定/📡",
    `<a href="x">&amp;'`,
    "what?x=1#y",
    "back\\slash:*|",
    "trailing space ",
    "line\nbreak\ttab",
    ".hidden",
  ])("takes the key %j as it is", async (name) => {
    const key = `odd/${name}`;
    await store.put(key, encode(name));
    expect(await listKeys("odd/")).toEqual([key]);
    expect(await listKeys(key)).toEqual([key]);
    expect(await read(key)).toBe(name);
    await store.delete([key]);
    expect(await listKeys("odd/")).toEqual([]);
  });

  test("keys that differ only in case are two objects", async () => {
    await store.put("case/A", encode("upper"));
    await store.put("case/a", encode("lower"));
    expect([await read("case/A"), await read("case/a")]).toEqual(["upper", "lower"]);
  });
});

// fauxqs sorts by locale, so only the file store can be held to S3's order.
test("the file store lists in the order of the keys' UTF-8 bytes", async () => {
  const { store, close } = await openFileStore();
  const keys = ["B", "a-b", "a.b", "a/b", "a0", "a_b", "\uFF21", "📡"];
  for (const key of keys.toReversed()) await store.put(key, encode(key));
  expect((await store.list("")).entries.map(({ key }) => key)).toEqual(keys);
  await close();
});

// The file store's keys are paths, so that people can copy runs into it. Only a bucket can hold these.
test("the S3 store takes keys that no file could have", async () => {
  const { store, close } = await openS3Store();
  const keys = ["a", "a/", "a//b", "a/../c", "x".repeat(1024)];
  for (const key of keys) await store.put(key, encode(key));
  expect((await store.list("")).entries.map(({ key }) => key).sort()).toEqual(keys.toSorted());
  for (const key of keys) expect(new TextDecoder().decode((await store.get(key))?.bytes)).toBe(key);
  await store.delete(keys);
  expect((await store.list("")).entries).toEqual([]);
  await close();
});
