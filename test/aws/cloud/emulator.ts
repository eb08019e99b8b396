import type { AddressInfo } from "node:net";
import { CreateBucketCommand, S3Client } from "@aws-sdk/client-s3";
import { buildApp } from "fauxqs";
import { createS3Store } from "../../../functions/shared/store/s3-store.ts";
import { describeCall, type S3Call } from "./s3-call.ts";

export type Emulator = Awaited<ReturnType<typeof startEmulator>>;

/** The access key of a person, whom no role of the stack limits. */
export const OPERATOR = "operator";

/** fauxqs (S3 and SQS) with one empty bucket. It knows no IAM, so `allows` is asked about each S3 call. */
export async function startEmulator(allows: (call: S3Call) => boolean = () => true) {
  const app = buildApp({ logger: false });
  app.addHook("preHandler", async (request, reply) => {
    const call = describeCall(request);
    if (call && !allows(call)) return reply.status(403).send("<Error><Code>AccessDenied</Code></Error>");
  });
  // `startFauxqs()` would listen on every interface.
  await app.listen({ host: "127.0.0.1", port: 0 });
  const endpoint = `http://127.0.0.1:${(app.server.address() as AddressInfo).port}`;
  /** The access key names the caller. */
  const configFor = (accessKeyId: string) => ({
    endpoint,
    region: "us-east-1",
    credentials: { accessKeyId, secretAccessKey: "test" },
  });
  const client = new S3Client(configFor(OPERATOR));
  const bucket = "holofocus-test";
  await client.send(new CreateBucketCommand({ Bucket: bucket }));
  return { endpoint, configFor, client, bucket, store: createS3Store({ client, bucket }), close: () => app.close() };
}
