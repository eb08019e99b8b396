import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createS3Client } from "../../functions/shared/store/s3-client.ts";
import { createS3Store } from "../../functions/shared/store/s3-store.ts";
import { createFileStore } from "../../infra/local/file-store.ts";
import { startEmulator } from "./cloud/emulator.ts";

export async function openFileStore() {
  const dir = await mkdtemp(join(tmpdir(), "holofocus-store-"));
  return { store: await createFileStore(dir), close: () => rm(dir, { recursive: true }) };
}

export async function openS3Store() {
  const { endpoint, bucket, close } = await startEmulator();
  return { store: createS3Store({ client: createS3Client({ endpoint }), bucket }), close };
}
