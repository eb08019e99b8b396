import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { Busboy } from "@fastify/busboy";
import { formatBytes } from "../../core/formats/limits.ts";
import { RefusalError } from "../../functions/api/problem.ts";
import { createUploadGate, readChunks } from "../../functions/api/read-body.ts";
import type { Store, UploadSigner } from "../../functions/shared/store/store.ts";

export const FORM_PATH = "/v1/uploads/form";

export interface UploadForms {
  sign: UploadSigner;
  /** Takes the second step's request. Like S3's, it needs no key: the signature is its permission. */
  receive(request: Request): Promise<Response>;
}

/** What S3's presigned POST does, for a service with no S3 in front. Forms last no longer than the process. */
export function createUploadForms(store: Store, now: () => number = Date.now): UploadForms {
  const secret = randomBytes(32);
  const gate = createUploadGate();
  const signatureOf = ({ key, expires, maxBytes }: Record<string, string>): string =>
    createHmac("sha256", secret)
      .update(JSON.stringify([key, expires, maxBytes]))
      .digest("hex");

  function check(fields: Record<string, string>): void {
    const [given, wanted] = [Buffer.from(fields.signature ?? ""), Buffer.from(signatureOf(fields))];
    const remedy = "POST /v1/uploads gives a new one";
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) {
      throw new RefusalError(
        403,
        `The form is not one that this service signed. Send its fields unchanged and before the file, or start again: ${remedy}.`,
      );
    }
    if (now() > Number(fields.expires)) throw new RefusalError(403, `The form has expired: ${remedy}.`);
  }

  return {
    async sign(key, { maxBytes, expiresSeconds }) {
      const fields = { key, expires: String(now() + expiresSeconds * 1000), maxBytes: String(maxBytes) };
      return { url: FORM_PATH, fields: { ...fields, signature: signatureOf(fields) } };
    },
    async receive(request) {
      const { fields, file } = await readUpToFile(request);
      check(fields);
      await gate(request, async () => {
        const maxBytes = Number(fields.maxBytes);
        const bytes = await readChunks(file, maxBytes);
        if (!bytes) throw new RefusalError(413, `The file is larger than the limit of ${formatBytes(maxBytes)}.`);
        if (!(await store.put(fields.key, bytes, { ifAbsent: true }))) {
          throw new RefusalError(409, "This form has been used, and its run is under way.");
        }
      });
      return new Response(null, { status: 204 });
    },
  };
}

/** The file is left unread, so a request with no valid signature costs no memory. */
function readUpToFile(request: Request): Promise<{ fields: Record<string, string>; file: Readable }> {
  return new Promise<{ fields: Record<string, string>; file: Readable }>((resolve, reject) => {
    const headers = { "content-type": request.headers.get("content-type") ?? "" };
    const parser = new Busboy({ headers, limits: { fields: 20, fieldSize: 2048, files: 1 } });
    const fields = new Map<string, string>();
    let file: Readable | undefined;
    const fail = (error: unknown): void => {
      file?.destroy(error as Error);
      reject(error);
    };
    parser.on("field", (name, value) => fields.set(name, value));
    parser.on("file", (_name, stream) => {
      file = stream.on("error", reject);
      resolve({ fields: Object.fromEntries(fields), file });
    });
    parser.on("error", fail).on("finish", reject);
    Readable.fromWeb(request.body as ReadableStream)
      .on("error", fail)
      .pipe(parser);
  }).catch(() => {
    throw new RefusalError(400, "Send a multipart form: the fields from POST /v1/uploads, then the archive as `file`.");
  });
}
