import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context as HonoContext } from "hono";
import * as z from "zod";
import { formatBytes, LIMITS } from "../../../core/formats/limits.ts";
import { formatOf, HEAD_BYTES } from "../../../unpack/formats.ts";
import { secondsFromNow } from "../../shared/context.ts";
import { keys } from "../../shared/runs/keys.ts";
import { openPostedRun } from "../../shared/runs/open-run.ts";
import type { RunRecord } from "../../shared/runs/run-record.ts";
import { answerWithRun } from "../await-run.ts";
import type { ApiContext } from "../context.ts";
import { RefusalError } from "../problem.ts";
import { createUploadGate, readBody } from "../read-body.ts";
import { type Upload, uploadSchema } from "../schemas/run.ts";
import { BINARY, json, problems, started, wait } from "./parts.ts";

const FORM_SECONDS = 900;
const HOW_TO_SEND = "Send the files with curl -F file=@NAME, or a tar, tar.gz or zip with curl --data-binary @NAME.";

export function addUploadRoutes(app: OpenAPIHono, context: ApiContext): void {
  const gate = createUploadGate();
  app.openapi(
    {
      method: "post",
      path: "/v1/runs",
      operationId: "createRun",
      tags: ["Uploading"],
      summary: "Upload a run",
      description:
        "The body is a form with files under any field names, or one tar, tar.gz or zip of any content type.",
      request: {
        query: z.strictObject({ wait }),
        body: {
          content: {
            "application/octet-stream": { schema: BINARY },
            "multipart/form-data": { schema: { type: "object", additionalProperties: BINARY } },
          },
        },
      },
      responses: started(408, 413, 415, 429),
    },
    async (c) => {
      if (Number(c.req.header("content-length")) > context.platform.requestBytes) throw tooLarge(context);
      const record = await gate(c.req.raw, () => receive(context, c.req.raw));
      return answerWithRun(context, c, record, c.req.valid("query").wait);
    },
  );

  app.openapi(
    {
      method: "post",
      path: "/v1/uploads",
      operationId: "createUpload",
      tags: ["Uploading"],
      summary: "Get a signed form for a large upload",
      description: "The first of two steps. The second sends one archive straight to the store, and starts the run.",
      request: { query: z.strictObject({}) },
      responses: { 201: json("The form, valid for 15 minutes", uploadSchema), ...problems() },
    },
    async (c) => {
      const upload = await signUpload(context, c);
      return c.json(upload, 201, { location: `/v1/runs/${upload.id}` });
    },
  );
}

function tooLarge({ platform }: ApiContext): RefusalError {
  const sentences = [
    `The body is larger than the ${formatBytes(platform.requestBytes)} that this route takes.`,
    `Compress the run, and send it in two steps: POST /v1/uploads gives a signed form for one archive of up to ${formatBytes(LIMITS.uploadBytes)}.`,
    "`holofocus upload` does all of this.",
  ];
  return new RefusalError(413, sentences.join(" "));
}

/** Stores the body as it came: opening it is ingest's work. */
async function receive(context: ApiContext, request: Request): Promise<RunRecord> {
  const body = await readBody(request, context.platform.requestBytes);
  if (!body) throw tooLarge(context);
  if (body.length === 0) throw new RefusalError(400, `The body is empty. ${HOW_TO_SEND}`);
  const contentType = request.headers.get("content-type") ?? "";
  const isArchive = formatOf(body.subarray(0, HEAD_BYTES)) !== undefined;
  const formType = /^multipart\/form-data\b.*boundary=/i.test(contentType) ? contentType : null;
  if (!formType && !isArchive) throw new RefusalError(415, `The body is neither a form nor an archive. ${HOW_TO_SEND}`);
  return openPostedRun(context, { formType }, body);
}

async function signUpload(context: ApiContext, c: HonoContext): Promise<Upload> {
  const expiresAt = secondsFromNow(context, FORM_SECONDS);
  // An upload that starts just before the form expires needs time to end.
  const waiting = { for: ["the upload has not arrived"], until: secondsFromNow(context, 2 * FORM_SECONDS) };
  const { id } = await openPostedRun(context, { intake: { waiting, told: false } });
  const maxBytes = LIMITS.uploadBytes;
  const form = await context.signUpload(keys.posted(id), { maxBytes, expiresSeconds: FORM_SECONDS });

  const own = new URL(c.req.url);
  if (c.req.header("x-forwarded-proto") === "https") own.protocol = "https:";
  const url = new URL(form.url, own).href;
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const fields = Object.entries(form.fields).map(([name, value]) => `--form-string ${quoted(`${name}=${value}`)}`);
  const curl = `curl --fail-with-body ${fields.join(" ")} -F file=@run.tar.gz ${quoted(url)}`;
  return { id, url, fields: form.fields, maxBytes, expiresAt, curl };
}
