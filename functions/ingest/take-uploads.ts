import { warning } from "../../core/findings/finding.ts";
import { formatBytes, LIMITS, tooLargeUnpacked, tooManyFiles } from "../../core/formats/limits.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { InputError } from "../../core/input-error.ts";
import { readMultipart } from "../../unpack/read-multipart.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import { keys } from "../shared/runs/keys.ts";
import type { InputFile, RunRecord, TakenUpload } from "../shared/runs/run-record.ts";
import { sha256 } from "../shared/store/digest.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { ObjectEntry, Store } from "../shared/store/store.ts";
import { PREFIXES } from "../wiring.ts";

/**
 * Unpacks what is not yet `known`, one upload at a time to bound memory, and stores each plain file under its digest.
 * From then on the run does not need its uploads.
 */
export async function takeUploads(
  store: Store,
  record: RunRecord,
  entries: ObjectEntry[],
  known: TakenUpload[],
): Promise<TakenUpload[]> {
  const uploads: TakenUpload[] = [];
  let unpackedBytes = 0;
  for (const entry of entries) {
    const { key, etag } = entry;
    const refusal = findRefusal(entry, entries.length, unpackedBytes);
    const upload = refusal
      ? { key, etag, files: [], warnings: [], findings: [], error: refusal }
      : (known.find((each) => each.key === key && each.etag === etag && !each.error) ??
        (await take(store, record, key)));
    if (!upload) continue;
    uploads.push(upload);
    for (const { sizeBytes } of upload.files) unpackedBytes += sizeBytes;
  }
  if (unpackedBytes <= LIMITS.unpackedBytes) return uploads;
  return uploads.map((upload) => ({ ...upload, error: tooLargeUnpacked().message }));
}

function findRefusal({ key, sizeBytes }: ObjectEntry, fileCount: number, unpackedBytes: number): string | undefined {
  if (fileCount > LIMITS.fileCount) return tooManyFiles().message;
  if (unpackedBytes > LIMITS.unpackedBytes) return tooLargeUnpacked().message;
  if (sizeBytes <= LIMITS.uploadBytes) return undefined;
  return `${fileName(key)} is larger than the limit of ${formatBytes(LIMITS.uploadBytes)}.`;
}

/** Folders stay in the name, since they may tell the run's label and date, as far as a name has room for them. */
function fileName(key: string): string {
  if (!key.startsWith(PREFIXES.uploads)) return "upload";
  const parts = key.slice(PREFIXES.uploads.length).split("/").slice(-LIMITS.folderDepth);
  while (parts.length > 1 && Buffer.byteLength(parts.join("/")) > LIMITS.nameBytes) parts.shift();
  return parts.join("/");
}

async function take(store: Store, record: RunRecord, key: string): Promise<TakenUpload | undefined> {
  const object = await store.get(key);
  if (!object) return undefined;
  const { bytes, etag } = object;
  try {
    const sent = record.formType
      ? await readMultipart(bytes, record.formType)
      : { files: [{ name: record.uploadName ?? fileName(key), bytes }], fields: {} };
    const { files, warnings } = await unpackFiles(sent.files);
    const fields = Object.keys(sent.fields).join(", ").slice(0, 200);
    const advice = "With curl, a file needs its @, as in -F file=@NAME. Settings belong in run.json.";
    if (fields) warnings.push(`Form fields that are not files were ignored (${fields}). ${advice}`);
    return {
      key,
      etag,
      files: await mapCalls(files, (file) => storeInput(store, record, file)),
      warnings,
      findings: warnings.map((text) => warning("uncoded", "run", { text })),
      error: null,
    };
  } catch (error) {
    if (error instanceof InputError) return { key, etag, files: [], warnings: [], findings: [], error: error.message };
    throw error;
  }
}

async function storeInput(store: Store, record: RunRecord, { name, bytes }: RunFile): Promise<InputFile> {
  const digest = sha256(bytes);
  await store.put(keys.input(record, digest), bytes, { ifAbsent: true });
  return { name, sha256: digest, sizeBytes: bytes.length };
}
