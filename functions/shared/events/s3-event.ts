import type { S3Event, S3EventRecord } from "aws-lambda";

export type S3Handler = (event: S3Event) => Promise<void>;

export interface CreatedObject {
  key: string;
  /**
   * S3 gives it, in an event for each write, and those run side by side. The local runtime gives none: its event stands
   * for any number of writes, and it runs those of one run or antenna in turn.
   */
  etag?: string;
}

/** S3 encodes keys like form values, and its test event has no records. */
export function createdObjects(event: Partial<S3Event> | undefined): CreatedObject[] {
  return (event?.Records ?? []).map(({ s3: { object } }) => ({
    key: decodeURIComponent(object.key.replaceAll("+", " ")),
    etag: object.eTag?.replaceAll('"', ""),
  }));
}

export function createdKeys(event: Partial<S3Event> | undefined): string[] {
  return createdObjects(event).map(({ key }) => key);
}

/** An event in S3's shape, as far as the handlers read it, for stores that send none. */
export function objectCreatedEvent(keys: string[], eTag?: string): S3Event {
  const record = (key: string): unknown => ({
    eventSource: "aws:s3",
    eventName: "ObjectCreated:Put",
    s3: { object: { key: encodeURIComponent(key).replaceAll("%20", "+").replaceAll("%2F", "/"), eTag } },
  });
  return { Records: keys.map(record) as S3EventRecord[] };
}
