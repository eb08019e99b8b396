import { sum } from "d3-array";
import { Zip, ZipDeflate } from "fflate";
import { isDataSetFile } from "../../core/formats/datasets/find-data-sets.ts";
import { LIMITS, UPLOAD_ADVICE } from "../../core/formats/limits.ts";
import type { Run, Upload } from "../../functions/api/schemas/run.ts";
import type { Values } from "../../render/settings/values.ts";
import { authorization } from "../service/key.ts";
import { withQuery } from "../service/paths.ts";
import { post, refusal, ServiceError } from "../service/request.ts";
import { abandonIfLeft, abandonRun } from "./abandoned-runs.ts";
import type { ChosenFile } from "./dropped-files.ts";
import type { ChosenRun } from "./group-runs.ts";

export type OnProgress = (step: string, fraction: number) => void;

/** Safely under what one Lambda request can carry. Anything larger goes straight to the bucket. */
const DIRECT_BYTES = 3_500_000;

/** Longer settings, such as a list of panels, do not fit in an address, and go in the other way's body. */
const MAX_PATH_LENGTH = 6000;

/** Files are compressed a slice at a time, so that a long table does not freeze the page. */
const SLICE_BYTES = 2 ** 22;

const BARRED =
  "The service answers, but its bucket could not be reached. Try again. If that fails too, the bucket’s CORS rules may bar this page: “holofocus upload” needs no such rule.";

async function pack(files: ChosenFile[], onProgress: OnProgress): Promise<File> {
  const chunks: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });
  const totalBytes = sum(files, ({ file }) => file.size) || 1;
  let doneBytes = 0;
  for (const { path, file } of files) {
    const entry = new ZipDeflate(path, { level: 3 });
    zip.add(entry);
    for (let at = 0; at < file.size; at += SLICE_BYTES) {
      onProgress("Compressing", (doneBytes + at) / totalBytes);
      entry.push(new Uint8Array(await file.slice(at, at + SLICE_BYTES).arrayBuffer()));
    }
    entry.push(new Uint8Array(), true);
    doneBytes += file.size;
  }
  zip.end();
  return new File(chunks, "run.zip");
}

/** Not fetch, which does not tell how much has been sent. */
function send(
  url: string,
  form: FormData,
  headers: Record<string, string>,
  onProgress: OnProgress,
): Promise<XMLHttpRequest> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded, total }) => onProgress("Uploading", loaded / total);
    request.onloadend = () => resolve(request);
    request.send(form);
  });
}

function formOf(fields: Record<string, string>, file: File): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries({ ...fields, file })) form.append(name, value);
  return form;
}

const succeeded = ({ status }: XMLHttpRequest): boolean => status >= 200 && status < 300;
const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

async function uploadToBucket(
  archive: File,
  { id, url, fields, maxBytes }: Upload,
  onProgress: OnProgress,
): Promise<string> {
  if (archive.size > maxBytes) {
    await abandonRun(id);
    throw new Error(
      `This is ${megabytes(archive.size)}, and the limit is ${megabytes(maxBytes)}. Send fewer antennas at a time. ${UPLOAD_ADVICE}`,
    );
  }
  let hasBegun = false;
  const sending = send(url, formOf(fields, archive), {}, (step, fraction) => {
    hasBegun = true;
    onProgress(step, fraction);
  });
  const answer = await abandonIfLeft(id, sending);
  if (succeeded(answer)) return id;
  const isConnected = await abandonRun(id);
  const failure = new ServiceError(answer.status, answer.responseText);
  // A browser sends nothing to another origin that has not allowed it, and does not say that this was why.
  const mayBeBarred = answer.status === 0 && isConnected && !hasBegun && new URL(url).origin !== location.origin;
  if (mayBeBarred) failure.message = BARRED;
  throw failure;
}

/** Gives the new run's id. */
export async function uploadRun({ name, files }: ChosenRun, settings: Values, onProgress: OnProgress): Promise<string> {
  // Visibilities hardly compress, so there is no need to try.
  const dataSetBytes = sum(files, ({ path, file }) => (isDataSetFile(path) ? file.size : 0));
  if (dataSetBytes > LIMITS.uploadBytes) {
    throw new Error(
      `This data set is ${megabytes(dataSetBytes)}, and a page can send ${megabytes(LIMITS.uploadBytes)}. ${UPLOAD_ADVICE}`,
    );
  }
  onProgress("Uploading", 0);
  const archive = files.length === 1 ? files[0].file : await pack(files, onProgress);
  const path = withQuery("/v1/runs", {
    name,
    settings: Object.keys(settings).length > 0 ? JSON.stringify(settings) : undefined,
  });
  if (archive.size <= DIRECT_BYTES && path.length <= MAX_PATH_LENGTH) {
    const answer = await send(path, formOf({}, archive), authorization(), onProgress);
    if (succeeded(answer)) return (JSON.parse(answer.responseText) as Run).id;
    if (answer.status !== 413) throw refusal(answer.status, answer.responseText);
  }
  return uploadToBucket(archive, await post<Upload>(withQuery("/v1/uploads", { name }), settings), onProgress);
}
