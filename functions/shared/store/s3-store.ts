import { setTimeout as sleep } from "node:timers/promises";
import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand, type S3Client } from "@aws-sdk/client-s3";
import { deleteS3Objects } from "./s3-delete.ts";
import type { ListPage, ObjectEntry, Store, StoredObject, WriteCondition } from "./store.ts";

const PAGE_SIZE = 1000;
const CONFLICT_ATTEMPTS = 6;
const CONFLICT_PAUSE_MS = 20;

export function createS3Store({ client, bucket }: { client: S3Client; bucket: string }): Store {
  async function get(...[key, range]: Parameters<Store["get"]>): Promise<StoredObject | undefined> {
    const Range = range && `bytes=${range.offset}-${range.offset + range.length - 1}`;
    try {
      const { Body, ETag } = await client.send(new GetObjectCommand({ Bucket: bucket, Key: key, Range }));
      return { bytes: (await Body?.transformToByteArray()) ?? new Uint8Array(), etag: bareEtag(ETag) };
    } catch (error) {
      // A missing bucket is a 404 too, and a 403 says nothing of the key: neither may pass for "absent".
      if (describe(error).name === "NoSuchKey") return undefined;
      throw error;
    }
  }

  async function put(key: string, bytes: Uint8Array, condition?: WriteCondition): Promise<string | undefined> {
    const guard = condition && ("ifMatch" in condition ? { IfMatch: `"${condition.ifMatch}"` } : { IfNoneMatch: "*" });
    for (let attempt = 1; ; attempt++) {
      try {
        const { ETag } = await client.send(new PutObjectCommand({ Bucket: bucket, Key: key, Body: bytes, ...guard }));
        return bareEtag(ETag);
      } catch (error) {
        const { name, status } = describe(error);
        // If-Match on a key that is gone gives 404, not 412.
        if (guard && (status === 412 || name === "NoSuchKey")) return undefined;
        // 409: another write to this key was under way, and nothing has been decided.
        if (status !== 409 || attempt === CONFLICT_ATTEMPTS) throw error;
        await sleep(CONFLICT_PAUSE_MS * 2 ** attempt * Math.random());
      }
    }
  }

  async function list(prefix: string, page: { startAfter?: string; limit?: number } = {}): Promise<ListPage> {
    const limit = Math.min(page.limit ?? PAGE_SIZE, PAGE_SIZE);
    const entries: ObjectEntry[] = [];
    let token: string | undefined;
    // S3 may cut a page short, even to nothing, when it passes over many deleted objects.
    do {
      const response = await client.send(
        new ListObjectsV2Command({
          Bucket: bucket,
          Prefix: prefix,
          MaxKeys: limit - entries.length,
          // Keys may hold characters that XML cannot.
          EncodingType: "url",
          ...(token ? { ContinuationToken: token } : { StartAfter: page.startAfter }),
        }),
      );
      for (const { Key = "", ETag, Size = 0, LastModified = new Date(0) } of response.Contents ?? []) {
        const key = response.EncodingType === "url" ? decodeURIComponent(Key.replaceAll("+", " ")) : Key;
        entries.push({ key, etag: bareEtag(ETag), sizeBytes: Size, modifiedAt: LastModified });
      }
      token = response.IsTruncated ? response.NextContinuationToken : undefined;
    } while (token && entries.length < limit);
    return { entries, truncated: token !== undefined };
  }

  return { get, put, list, delete: (keys) => deleteS3Objects(client, bucket, keys) };
}

/** S3 quotes ETags in headers and listings, but not in events. */
function bareEtag(etag = ""): string {
  return etag.replaceAll('"', "");
}

function describe(error: unknown): { name?: string; status?: number } {
  const { name, $metadata } = error as { name?: string; $metadata?: { httpStatusCode?: number } };
  return { name, status: $metadata?.httpStatusCode };
}
