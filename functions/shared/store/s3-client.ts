import { S3Client } from "@aws-sdk/client-s3";

/** A client for S3, or for the S3-compatible server at `endpoint`. Credentials come from the SDK's usual sources. */
export function createS3Client({ endpoint, region }: { endpoint?: string; region?: string } = {}): S3Client {
  return new S3Client({
    // Without these, a connection that stalls is held until the function times out.
    requestHandler: { connectionTimeout: 5_000, socketTimeout: 20_000 },
    region,
    ...(endpoint && {
      endpoint,
      // Other servers seldom have regions, a host name for each bucket, or S3's newer checksums.
      region: region ?? process.env.AWS_REGION ?? "us-east-1",
      forcePathStyle: true,
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
    }),
  });
}
