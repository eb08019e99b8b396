import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context as HonoContext } from "hono";
import * as z from "zod";
import { baseName } from "../../../core/formats/file-role.ts";
import { formatBytes, LIMITS } from "../../../core/formats/limits.ts";
import { checkSettings } from "../../../core/formats/settings-file.ts";
import { InputError } from "../../../core/input-error.ts";
import { mergeSettings, settingsOverridesSchema } from "../../../core/settings.ts";
import { formatOf, HEAD_BYTES } from "../../../unpack/formats.ts";
import { secondsFromNow } from "../../shared/context.ts";
import { keys } from "../../shared/runs/keys.ts";
import { openPostedRun } from "../../shared/runs/open-run.ts";
import type { RunRecord } from "../../shared/runs/run-record.ts";
import { settingsFromFields } from "../../shared/runs/settings-fields.ts";
import { answerWithRun } from "../await-run.ts";
import type { ApiContext } from "../context.ts";
import { RefusalError } from "../problem.ts";
import { createUploadGate, readBody, readJson } from "../read-body.ts";
import { type Upload, uploadSchema } from "../schemas/run.ts";
import { BINARY, json, jsonBody, problems, started, wait } from "./parts.ts";

const FORM_SECONDS = 900;
const HOW_TO_SEND =
  "Send the files with curl -F file=@NAME, or one file, tar, tar.gz or zip with curl --data-binary @NAME.";
const SETTINGS_NOTE =
  "Any key of run.json may also be a parameter, as in `dish=vla&transmitter.rangeM=202`. A key inside an object leaves the object's other keys as they are.";

// Loose, because the other parameters are settings, which are checked as such.
const uploadQuery = z.looseObject({
  name: z.string().min(1).max(200).optional().describe("The file's name, as Content-Disposition may also give it"),
  settings: z.string().optional().describe("JSON with keys of run.json, which replace those in the upload"),
});

type Described = Pick<RunRecord, "uploadName" | "settings">;

export function addUploadRoutes(app: OpenAPIHono, context: ApiContext): void {
  const gate = createUploadGate();
  app.openapi(
    {
      method: "post",
      path: "/v1/runs",
      operationId: "createRun",
      tags: ["Uploading"],
      summary: "Upload a run",
      description: `The body is a form with files under any field names, one tar, tar.gz or zip, or one plain file. ${SETTINGS_NOTE}`,
      request: {
        query: uploadQuery.extend({ wait }),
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
      const described = describeUpload(c, ["wait"]);
      const record = await gate(c.req.raw, () => receive(context, c.req.raw, described));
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
      description: `The first of two steps. The second sends one archive or plain file straight to the store, and starts the run. The body may hold settings. ${SETTINGS_NOTE}`,
      request: { query: uploadQuery, body: jsonBody(settingsOverridesSchema) },
      responses: { 201: json("The form, valid for 15 minutes", uploadSchema), ...problems(413, 503, 507) },
    },
    async (c) => {
      const { uploadName, settings } = describeUpload(c, []);
      const sent = await readJson(c.req.raw, (value) => checkSettings({ value }));
      const upload = await signUpload(context, c, { uploadName, settings: mergeSettings(sent, settings) });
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

function describeUpload(c: HonoContext, ownParameters: string[]): Described {
  const { name = nameInHeader(c.req.header("content-disposition")), ...query } = c.req.query();
  try {
    const twice = Object.entries(c.req.queries()).find(([, values]) => values.length > 1);
    if (twice) throw new InputError(`${twice[0]} is given twice. Write a list with commas.`);
    const { settings, ignored } = settingsFromFields(query);
    const unknown = ignored.filter((key) => !ownParameters.includes(key)).join(", ");
    if (unknown) throw new InputError(`This route has no parameter ${unknown}, and run.json has no such key.`);
    return { uploadName: name === undefined ? null : baseName(name) || null, settings };
  } catch (error) {
    throw error instanceof InputError ? new RefusalError(400, error.message, {}, error.faults) : error;
  }
}

function nameInHeader(contentDisposition = ""): string | undefined {
  const [, quoted, plain] = /\bfilename=(?:"([^"]{1,200})"|([^\s;"]{1,200}))/i.exec(contentDisposition) ?? [];
  return quoted ?? plain;
}

/** Stores the body as it came: opening it is ingest's work. */
async function receive(context: ApiContext, request: Request, described: Described): Promise<RunRecord> {
  const body = await readBody(request, context.platform.requestBytes);
  if (!body) throw tooLarge(context);
  if (body.length === 0) throw new RefusalError(400, `The body is empty. ${HOW_TO_SEND}`);
  const contentType = request.headers.get("content-type") ?? "";
  const formType = /^multipart\/form-data\b.*boundary=/i.test(contentType) ? contentType : null;
  const fault = formType ? undefined : findFault(body);
  if (fault) throw new RefusalError(415, fault);
  return openPostedRun(context, { formType, ...described }, body);
}

/** Why a body that is no form cannot be a run. */
function findFault(body: Buffer): string | undefined {
  const hasLines = body.includes("\n") || body.includes("\r");
  if (hasLines || formatOf(body.subarray(0, HEAD_BYTES)) !== undefined) return undefined;
  return `The body is not a form, an archive or a file of several lines. ${HOW_TO_SEND} curl -d drops a file's line ends, and AWS ruins an archive that is sent as text/*.`;
}

async function signUpload(context: ApiContext, c: HonoContext, described: Described): Promise<Upload> {
  const expiresAt = secondsFromNow(context, FORM_SECONDS);
  // An upload that starts just before the form expires needs time to end.
  const waiting = { for: ["the upload has not arrived"], until: secondsFromNow(context, 2 * FORM_SECONDS) };
  const { id } = await openPostedRun(context, { ...described, intake: { waiting, told: false } });
  const maxBytes = LIMITS.uploadBytes;
  const form = await context.signUpload(keys.posted(id), { maxBytes, expiresSeconds: FORM_SECONDS });

  const own = new URL(c.req.url);
  if (c.req.header("x-forwarded-proto") === "https") own.protocol = "https:";
  const url = new URL(form.url, own).href;
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const fields = Object.entries(form.fields).map(([name, value]) => `--form-string ${quoted(`${name}=${value}`)}`);
  const file =
    described.uploadName === null ? "file=@run.tar.gz" : quoted(`file=@${JSON.stringify(described.uploadName)}`);
  const curl = `curl --fail-with-body ${fields.join(" ")} -F ${file} ${quoted(url)}`;
  return { id, url, fields: form.fields, maxBytes, expiresAt, curl };
}
