import { setTimeout } from "node:timers/promises";
import { S3Client } from "@aws-sdk/client-s3";
import { createS3Store } from "../../../functions/shared/store/s3-store.ts";
import { createS3UploadSigner } from "../../../functions/shared/store/s3-upload-signer.ts";
import type { DeployedFunction } from "./assembly.ts";
import type { Emulator } from "./emulator.ts";
import { KEYS, type Runtime } from "./start-cloud.ts";

/** Waits are cut to a fifth. */
const sleep = (ms: number) => setTimeout(ms / 5);

/** Runs each handler in this process, with an S3 client that signs with the function's name. */
export function inProcess(now: () => Date) {
  return async ({ name }: DeployedFunction, { configFor, bucket }: Emulator): Promise<Runtime> => {
    const { createHandler } = await import(`../../../functions/${name}/handler.ts`);
    const s3 = { client: new S3Client(configFor(name)), bucket };
    const signUpload = createS3UploadSigner(s3);
    const handler = createHandler({ store: createS3Store(s3), signUpload, accessKeys: async () => KEYS, now, sleep });
    return { invoke: async (event) => handler(event, {}), close: () => s3.client.destroy() };
  };
}
