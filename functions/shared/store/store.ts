export interface StoredObject {
  bytes: Uint8Array;
  etag: string;
}

export interface ObjectEntry {
  key: string;
  etag: string;
  sizeBytes: number;
  modifiedAt: Date;
}

export interface ListPage {
  /** In ascending order of the keys' UTF-8 bytes. */
  entries: ObjectEntry[];
  /** Whether more entries follow the last. */
  truncated: boolean;
}

export type WriteCondition = { ifAbsent: true } | { ifMatch: string };

/** Object storage, the service's only state. A write is atomic, and is followed by an object-created event. */
export interface Store {
  /** A range must start within the object and hold a byte. It is cut at the object's end. */
  get(key: string, range?: { offset: number; length: number }): Promise<StoredObject | undefined>;
  /** Gives the new ETag, or undefined if the condition did not hold. */
  put(key: string, bytes: Uint8Array, condition?: WriteCondition): Promise<string | undefined>;
  /** Gives at most `limit` entries, and never more than 1,000. */
  list(prefix: string, page?: { startAfter?: string; limit?: number }): Promise<ListPage>;
  /** Keys that do not exist are passed over. */
  delete(keys: string[]): Promise<void>;
}

/** A form that lets a client send one file straight to the store, as S3's presigned POST does. */
export interface UploadForm {
  url: string;
  fields: Record<string, string>;
}

export type UploadSigner = (key: string, limits: { maxBytes: number; expiresSeconds: number }) => Promise<UploadForm>;
