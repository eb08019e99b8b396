import { createS3Client } from "../../../functions/shared/store/s3-client.ts";
import { createS3Store } from "../../../functions/shared/store/s3-store.ts";

export function requireVariable(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment variable ${name} is not set.`);
  return value;
}

export const s3 = { client: createS3Client(), bucket: requireVariable("HOLOFOCUS_BUCKET") };
export const store = createS3Store(s3);
