import { warning } from "../../core/findings/finding.ts";
import { findDataSets, isDataSetFile } from "../../core/formats/datasets/find-data-sets.ts";
import { baseName, fileRole } from "../../core/formats/file-role.ts";
import {
  dataSetTooLarge,
  formatBytes,
  LIMITS,
  tooLargeUnpacked,
  tooManyFiles,
  UPLOAD_ADVICE,
} from "../../core/formats/limits.ts";
import { surveyFile } from "../../core/formats/survey.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { InputError } from "../../core/input-error.ts";
import { readMultipart } from "../../unpack/read-multipart.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import type { DataSetSink } from "../../unpack/unpacker.ts";
import { keys } from "../shared/runs/keys.ts";
import type { InputFile, RunRecord, TakenUpload } from "../shared/runs/run-record.ts";
import { isFolder, isNamedAsRunFile } from "../shared/runs/run-source.ts";
import { settingsFromFields } from "../shared/runs/settings-fields.ts";
import { sha256 } from "../shared/store/digest.ts";
import { inBatches } from "../shared/store/in-batches.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { ObjectEntry, Store } from "../shared/store/store.ts";
import { PREFIXES } from "../wiring.ts";
import { copyInPieces, createPieceSink } from "./store-pieces.ts";

const MAX_FIELDS_NAMED = 5;

type Opened = Omit<TakenUpload, "key" | "etag" | "files"> & { files: RunFile[] };

const refused = (error: string): Opened & { files: [] } => ({ files: [], findings: [], error });

/** A data set's file that needs no unpacking, and may be too large to fetch whole. Only a table.dat could be text. */
const isCopiedPart = ({ key }: ObjectEntry): boolean => isDataSetFile(key) && baseName(key) !== "table.dat";

/** Unpacks what is not yet `known`, and stores each plain file under its digest. The run then needs no uploads. */
export async function takeUploads(
  store: Store,
  record: RunRecord,
  entries: ObjectEntry[],
  known: TakenUpload[],
): Promise<TakenUpload[]> {
  const refuseAll = ({ message }: Error): TakenUpload[] =>
    entries.map(({ key, etag }) => ({ key, etag, ...refused(message) }));
  if (entries.length > LIMITS.fileCount) return refuseAll(tooManyFiles());
  if (totalBytes(entries.filter(isCopiedPart)) > LIMITS.dataSetBytes)
    return refuseAll(dataSetTooLarge(LIMITS.dataSetBytes));

  const version = ({ key, etag }: ObjectEntry | TakenUpload): string => `${etag} ${key}`;
  const reusable = new Map(known.filter(({ error }) => error === null).map((each) => [version(each), each]));
  const uploads = new Map(entries.map((entry) => [entry.key, reusable.get(version(entry)) ?? refuseTooLarge(entry)]));
  let unpackedBytes = totalBytes(
    [...uploads.values()].flatMap((upload) => upload?.files ?? []).filter(({ pieces }) => !pieces),
  );

  const news = entries.filter(({ key }) => !uploads.get(key));
  await mapCalls(news.filter(isCopiedPart), async (entry) => {
    const file = await copyInPieces(store, record, entry, fileName(entry.key));
    if (file)
      uploads.set(entry.key, {
        key: entry.key,
        etag: entry.etag,
        files: [file],
        findings: [],
        error: null,
      });
  });
  for (const batch of inBatches(
    news.filter((entry) => !isCopiedPart(entry)),
    ({ sizeBytes }) => sizeBytes,
  )) {
    const objects = await mapCalls(batch, ({ key }) => store.get(key));
    const inputs = new Map<string, Uint8Array>();
    for (const [index, { key }] of batch.entries()) {
      const object = objects[index];
      if (!object) continue;
      const sink = createPieceSink(store, record);
      const opened = await open(record, key, object.bytes, sink);
      const files = opened.files.map(describeInput);
      unpackedBytes += totalBytes(files);
      if (unpackedBytes > LIMITS.unpackedBytes) return refuseAll(tooLargeUnpacked());
      for (const [i, file] of files.entries()) inputs.set(file.sha256, opened.files[i].bytes);
      if (opened.error === null) files.push(...sink.files());
      uploads.set(key, { key, etag: object.etag, ...opened, files });
    }
    await mapCalls([...inputs], ([digest, bytes]) => store.put(keys.input(record, digest), bytes, { ifAbsent: true }));
  }
  const taken = [...uploads.values()].flatMap((upload) => upload ?? []);
  return isFolder(record) ? taken.map(excuseStranger) : taken;
}

/** Whether copied files are worth a run. One whose name says nothing is opened, since it may be only a note. */
export async function holdsRunFiles(store: Store, entries: ObjectEntry[]): Promise<boolean> {
  if (entries.some((entry) => isNamedAsRunFile(entry.key) || refuseTooLarge(entry))) return true;
  if (findDataSets(entries.map(({ key, sizeBytes }) => ({ name: key, size: sizeBytes }))).length > 0) return true;
  for (const { key } of entries.filter((entry) => !isCopiedPart(entry))) {
    const object = await store.get(key);
    const opened = object && (await open({ formType: null, uploadName: null }, key, object.bytes));
    if (opened && (opened.files.length > 0 || opened.error !== null)) return true;
  }
  return false;
}

/** Anything may lie in a copied folder. A file that cannot be read stops the run only if its name makes it a part. */
function excuseStranger(upload: TakenUpload): TakenUpload {
  if (upload.error === null || isNamedAsRunFile(upload.key)) return upload;
  const findings = [warning("file-damaged", "run", { file: fileName(upload.key), reason: upload.error })];
  return { ...upload, findings, passedOver: [fileName(upload.key)], error: null };
}

function describeInput(file: RunFile): InputFile {
  return { name: file.name, sha256: sha256(file.bytes), sizeBytes: file.bytes.length, survey: surveyFile(file) };
}

function totalBytes(items: { sizeBytes: number }[]): number {
  return items.reduce((total, { sizeBytes }) => total + sizeBytes, 0);
}

function refuseTooLarge({ key, etag, sizeBytes }: ObjectEntry): TakenUpload | undefined {
  if (sizeBytes <= LIMITS.uploadBytes || isDataSetFile(key)) return undefined;
  return {
    key,
    etag,
    ...refused(`${fileName(key)} is larger than the limit of ${formatBytes(LIMITS.uploadBytes)}. ${UPLOAD_ADVICE}`),
  };
}

/** Folders stay in the name, since they may tell the run's label and date, as far as a name has room for them. */
function fileName(key: string): string {
  if (!key.startsWith(PREFIXES.uploads)) return "upload";
  const parts = key.slice(PREFIXES.uploads.length).split("/").slice(-LIMITS.folderDepth);
  while (parts.length > 1 && Buffer.byteLength(parts.join("/")) > LIMITS.nameBytes) parts.shift();
  return parts.join("/");
}

async function open(
  { formType, uploadName }: Pick<RunRecord, "formType" | "uploadName">,
  key: string,
  bytes: Uint8Array,
  sink?: DataSetSink,
): Promise<Opened> {
  let form: TakenUpload["form"];
  try {
    const sent = formType
      ? await readMultipart(bytes, formType)
      : { files: [{ name: uploadName ?? fileName(key), bytes }], fields: {} };
    const first = sent.files.find(({ name }) => fileRole(name)?.kind !== "settings");
    if (formType) form = { name: first ? baseName(first.name) : null, settings: {} };
    const { settings, ignored } = settingsFromFields(sent.fields);
    if (form) form.settings = settings;

    const { files, findings, passedOver } = await unpackFiles(sent.files, sink);
    for (const field of ignored.slice(0, MAX_FIELDS_NAMED)) {
      findings.push(warning("form-field-ignored", "run", { field: field.slice(0, 100) }));
    }
    return { files, findings, passedOver, form, error: null };
  } catch (error) {
    if (error instanceof InputError) return { ...refused(error.message), form };
    throw error;
  }
}
