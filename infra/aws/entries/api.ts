import { SecretsManagerClient } from "@aws-sdk/client-secrets-manager";
import { createHandler } from "../../../functions/api/handler.ts";
import { createS3UploadSigner } from "../../../functions/shared/store/s3-upload-signer.ts";
import { requireVariable, s3, store } from "./environment.ts";
import { createKeyReader } from "./key-reader.ts";

export const handler = createHandler({
  store,
  signUpload: createS3UploadSigner(s3),
  accessKeys: createKeyReader(new SecretsManagerClient(), {
    key: requireVariable("HOLOFOCUS_KEY_ARN"),
    readKey: requireVariable("HOLOFOCUS_READ_KEY_ARN"),
  }),
});
