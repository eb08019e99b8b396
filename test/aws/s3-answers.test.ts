import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { createS3Client } from "../../functions/shared/store/s3-client.ts";
import { createS3Store } from "../../functions/shared/store/s3-store.ts";
import { createS3UploadSigner } from "../../functions/shared/store/s3-upload-signer.ts";

type Answer = { status: number; body?: string; etag?: string };

const BYTES = new Uint8Array([1, 2, 3]);
const failure = (status: number, code: string): Answer => ({
  status,
  body: `<Error><Code>${code}</Code><Message>${code}</Message></Error>`,
});
const listing = (keys: string[], token?: string): Answer => ({
  status: 200,
  body: `<ListBucketResult><EncodingType>url</EncodingType><IsTruncated>${token !== undefined}</IsTruncated>
    ${token ? `<NextContinuationToken>${token}</NextContinuationToken>` : ""}
    ${keys.map((key) => `<Contents><Key>${key}</Key><ETag>"e"</ETag><Size>3</Size></Contents>`).join("")}
    </ListBucketResult>`,
});
const notDeleted = (errors: Record<string, string>): Answer => ({
  status: 200,
  body: `<DeleteResult>${Object.entries(errors)
    .map(([key, code]) => `<Error><Key>${key}</Key><Code>${code}</Code><Message>No</Message></Error>`)
    .join("")}</DeleteResult>`,
});

/** A store on a server that gives these answers in turn, and repeats the last. */
async function scriptedStore(...answers: Answer[]) {
  const requests: { method?: string; url: URL; body: string; md5?: unknown }[] = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url ?? "", "http://s3");
    requests.push({ method: request.method, url, body: await text(request), md5: request.headers["content-md5"] });
    const { status, body, etag } = answers[Math.min(requests.length, answers.length) - 1];
    response.writeHead(status, etag ? { etag } : {}).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = createS3Client({ endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}` });
  onTestFinished(() => {
    client.destroy();
    server.close();
  });
  return { store: createS3Store({ client, bucket: "b" }), requests };
}

test("a batch of deletions has the Content-MD5 that older servers require", async () => {
  const { store, requests } = await scriptedStore(notDeleted({}));
  await store.delete(["a", "é & b"]);
  expect(requests[0].md5).toBe(createHash("md5").update(requests[0].body).digest("base64"));
});

describe("answers that S3 documents and the emulator never gives", () => {
  test("a write that meets a 409 is tried again, and may then win or lose", async () => {
    const conflict = failure(409, "ConditionalRequestConflict");
    const winner = await scriptedStore(conflict, conflict, { status: 200, etag: '"abc"' });
    expect(await winner.store.put("k", BYTES, { ifAbsent: true })).toBe("abc");
    const loser = await scriptedStore(conflict, failure(412, "PreconditionFailed"));
    expect(await loser.store.put("k", BYTES, { ifAbsent: true })).toBeUndefined();
  });

  test("a 409 that never ends is an error, not a lost condition", async () => {
    const { store } = await scriptedStore(failure(409, "ConditionalRequestConflict"));
    await expect(store.put("k", BYTES, { ifMatch: "abc" })).rejects.toThrow("ConditionalRequestConflict");
  });

  test.each([
    [403, "AccessDenied"],
    [404, "NoSuchBucket"],
  ])("%i %s is not taken for a missing key", async (status, code) => {
    const { store } = await scriptedStore(failure(status, code));
    await expect(store.get("k")).rejects.toThrow(code);
    await expect(store.put("k", BYTES, { ifMatch: "abc" })).rejects.toThrow(code);
  });

  test("a 503 is retried", async () => {
    const { store } = await scriptedStore(failure(503, "SlowDown"), { status: 200, body: "x", etag: '"abc"' });
    expect((await store.get("k"))?.etag).toBe("abc");
  });

  test("a listing decodes its keys, and reads on past short and empty pages", async () => {
    const { store, requests } = await scriptedStore(listing(["a+b%2Bc"], "t1"), listing([], "t2"), listing(["d%01"]));
    const { entries, truncated } = await store.list("", { limit: 5 });
    expect(entries.map(({ key }) => key)).toEqual(["a b+c", "d\u0001"]);
    expect(truncated).toBe(false);
    expect(requests.map(({ url }) => url.searchParams.get("continuation-token"))).toEqual([null, "t1", "t2"]);
    expect(requests.map(({ url }) => url.searchParams.get("max-keys"))).toEqual(["5", "4", "4"]);
  });

  test("keys that a batch delete left behind for a passing reason are sent again", async () => {
    const { store, requests } = await scriptedStore(notDeleted({ b: "InternalError" }), notDeleted({}));
    await store.delete(["a", "b", "c"]);
    expect(requests[1].body.match(/<Key>.*?<\/Key>/g)).toEqual(["<Key>b</Key>"]);
  });

  test.each(["AccessDenied", "InternalError"])("a key that stays with %s makes the delete fail", async (code) => {
    const { store } = await scriptedStore(notDeleted({ b: code }));
    await expect(store.delete(["a", "b"])).rejects.toThrow(`b: ${code}`);
  });

  test("deletes go in batches of 1,000, and keys that XML cannot carry go alone", async () => {
    const { store, requests } = await scriptedStore({ status: 204 }, notDeleted({}));
    await store.delete([...Array.from({ length: 1001 }, (_, index) => `k${index}`), "bell\u0007"]);
    expect([requests[0].method, requests[0].url.pathname]).toEqual(["DELETE", "/b/bell%07"]);
    expect(requests.slice(1).map(({ body }) => body.split("<Key>").length - 1)).toEqual([1000, 1]);
  });
});

test("an upload form's policy pins the bucket, the key, the size and the time", async () => {
  const sign = createS3UploadSigner({ client: createS3Client({ endpoint: "http://127.0.0.1:9" }), bucket: "b" });
  const { fields } = await sign("uploads/r/run.tgz", { maxBytes: 5000, expiresSeconds: 600 });
  const policy = JSON.parse(Buffer.from(fields.Policy, "base64").toString());
  expect(policy.conditions).toEqual(
    expect.arrayContaining([{ bucket: "b" }, { key: "uploads/r/run.tgz" }, ["content-length-range", 0, 5000]]),
  );
  const signedAt = fields["X-Amz-Date"].replace(/(....)(..)(..)T(..)(..)(..)Z/, "$1-$2-$3T$4:$5:$6Z");
  expect(Date.parse(policy.expiration) - Date.parse(signedAt)).toBe(600_000);
});
