import { formatBytes, LimitError } from "../../core/formats/limits.ts";
import type { SettingsOverrides } from "../../core/settings.ts";
import type { Run, Upload } from "../../functions/api/schemas/run.ts";
import { type Client, jsonBody, RefusedError, withQuery } from "./client.ts";

/** What fits in one Lambda request, once it is in base64. */
const DIRECT_BYTES = 4_000_000;
/** Longer settings do not fit in an address, and go in the presigned way's body. */
const MAX_PATH_LENGTH = 6000;

export interface Sending {
  /** What the service calls the upload. */
  name?: string;
  settings?: SettingsOverrides;
  presigned?: boolean;
}

async function sendPresigned(client: Client, archive: Uint8Array, { name, settings }: Sending): Promise<string> {
  const { id, url, fields, maxBytes } = await client.call<Upload>(
    "POST",
    withQuery("/v1/uploads", { name }),
    settings && jsonBody(settings),
  );
  if (archive.length > maxBytes) {
    throw new LimitError(
      `Compressed, the run is larger than the limit of ${formatBytes(maxBytes)}. Send fewer antennas.`,
    );
  }
  client.progress.show(`Sending ${formatBytes(archive.length)} straight to the store`);
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  // S3 ignores whatever follows the file.
  form.append("file", new Blob([archive as Uint8Array<ArrayBuffer>]), "run.tar.gz");
  const encoded = new Response(form);
  const contentType = encoded.headers.get("content-type") ?? "";
  await client.send("POST", url, { bytes: new Uint8Array(await encoded.arrayBuffer()), contentType });
  return id;
}

/** Sends a tar.gz in one request if it is small enough, and by a presigned POST if not. Gives the run's id. */
export async function sendRun(client: Client, archive: Uint8Array, sending: Sending = {}): Promise<string> {
  const { name, settings, presigned } = sending;
  const path = withQuery("/v1/runs", { name, settings: settings && JSON.stringify(settings) });
  if (presigned || archive.length > DIRECT_BYTES || path.length > MAX_PATH_LENGTH)
    return sendPresigned(client, archive, sending);
  client.progress.show(`Sending ${formatBytes(archive.length)} to ${client.url}`);
  try {
    return (await client.call<Run>("POST", path, { bytes: archive, contentType: "application/gzip" })).id;
  } catch (error) {
    if (error instanceof RefusedError && error.status === 413) return sendPresigned(client, archive, sending);
    throw error;
  }
}
