import type { S3Client } from "@aws-sdk/client-s3";
import { createPresignedPost } from "@aws-sdk/s3-presigned-post";
import type { UploadSigner } from "./store.ts";

/** Signs S3's POST forms. A form acts with the signer's permissions, so its policy pins the key and the size. */
export function createS3UploadSigner({ client, bucket }: { client: S3Client; bucket: string }): UploadSigner {
  return (key, { maxBytes, expiresSeconds }) =>
    createPresignedPost(client, {
      Bucket: bucket,
      Key: key,
      Expires: expiresSeconds,
      Conditions: [["content-length-range", 0, maxBytes]],
    });
}
