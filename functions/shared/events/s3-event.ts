import type { S3Event, S3EventRecord } from "aws-lambda";

export type S3Handler = (event: S3Event) => Promise<void>;

/** The keys that an event tells of. S3 encodes them like form values, and its test event has no records. */
export function createdKeys(event: Partial<S3Event> | undefined): string[] {
  return (event?.Records ?? []).map(({ s3 }) => decodeURIComponent(s3.object.key.replaceAll("+", " ")));
}

/** An event in S3's shape, as far as the handlers read it, for stores that send none. */
export function objectCreatedEvent(keys: string[]): S3Event {
  const record = (key: string): unknown => ({
    eventSource: "aws:s3",
    eventName: "ObjectCreated:Put",
    s3: { object: { key: encodeURIComponent(key).replaceAll("%20", "+").replaceAll("%2F", "/") } },
  });
  return { Records: keys.map(record) as S3EventRecord[] };
}
