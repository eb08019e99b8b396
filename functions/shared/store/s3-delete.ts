import { createHash } from "node:crypto";
import { DeleteObjectCommand, DeleteObjectsCommand, type S3Client } from "@aws-sdk/client-s3";

const BATCH_SIZE = 1000;
const ATTEMPTS = 3;
const PASSING_CODES = new Set(["InternalError", "SlowDown", "ServiceUnavailable", "OperationAborted"]);
/** A batch is sent as XML, which cannot carry control characters, and whose parsers may trim white space. */
const UNFIT_FOR_XML = /[\p{Cc}\uFFFE\uFFFF]|^\s|\s$/u;

export async function deleteS3Objects(client: S3Client, bucket: string, keys: string[]): Promise<void> {
  const plainKeys: string[] = [];
  for (const key of keys) {
    if (UNFIT_FOR_XML.test(key)) await client.send(new DeleteObjectCommand({ Bucket: bucket, Key: key }));
    else plainKeys.push(key);
  }
  for (let start = 0; start < plainKeys.length; start += BATCH_SIZE) {
    await deleteBatch(client, bucket, plainKeys.slice(start, start + BATCH_SIZE), ATTEMPTS);
  }
}

/** S3 answers 200 even when some keys of a batch were not deleted, so the SDK neither throws nor retries. */
async function deleteBatch(client: S3Client, bucket: string, keys: string[], attemptsLeft: number): Promise<void> {
  const Objects = keys.map((Key) => ({ Key }));
  const command = new DeleteObjectsCommand({ Bucket: bucket, Delete: { Objects, Quiet: true } });
  // The SDK sends only a CRC32, which older S3-compatible servers refuse.
  command.middlewareStack.add(
    (next) => (args) => {
      const { headers, body } = args.request as { headers: Record<string, string>; body: string };
      headers["content-md5"] = createHash("md5").update(body).digest("base64");
      return next(args);
    },
    { step: "build" },
  );
  const { Errors = [] } = await client.send(command);
  const failures = Errors.filter(({ Code }) => Code !== "NoSuchKey");
  if (failures.length === 0) return;
  const lasting = failures.find(({ Code = "" }) => !PASSING_CODES.has(Code));
  if (lasting || attemptsLeft === 1) {
    const { Key, Code, Message } = lasting ?? failures[0];
    throw new Error(`S3 did not delete ${failures.length} of ${keys.length} objects. ${Key}: ${Code} (${Message})`);
  }
  const failedKeys = failures.flatMap(({ Key }) => Key ?? []);
  await deleteBatch(client, bucket, failedKeys, attemptsLeft - 1);
}
