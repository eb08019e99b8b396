import type { DataSet, DataSetSurvey, Selection } from "../../../core/formats/datasets/data-set.ts";
import { surveyDataSet } from "../../../core/formats/datasets/extract.ts";
import { findDataSets } from "../../../core/formats/datasets/find-data-sets.ts";
import type { SourceFiles } from "../../../core/formats/extract-source.ts";
import type { ListedFile } from "../../../core/formats/listed-file.ts";
import { dataSetName } from "../../../core/formats/plan-data-sets.ts";
import { InputError } from "../../../core/input-error.ts";
import { type ByteRange, runReadsAsync } from "../../../core/reads.ts";
import { ALGORITHM_VERSION } from "../../../core/version.ts";
import { PIECE_BYTES } from "../../../unpack/streams.ts";
import { nameFor, sha256 } from "../store/digest.ts";
import { mapCalls } from "../store/map-calls.ts";
import type { Store } from "../store/store.ts";
import { encodeJson, readObject } from "../store/stored-format.ts";
import { keys, type RunSpace } from "./keys.ts";
import type { InputFile } from "./run-record.ts";

type Read = (range: ByteRange) => Promise<Uint8Array>;

/** A data set as one of a job's inputs, with the files that it stands for. */
export interface StoredDataSet {
  input: InputFile;
  dataSet: DataSet;
  parts: InputFile[];
}

const gone = (name: string): InputError => new InputError(`${name} is no longer in the store. Upload it again.`);

/** Its digest depends on its files' content and their names within it, and not on what it is called. */
export function storedDataSets(files: InputFile[]): StoredDataSet[] {
  const all = files.filter(({ pieces }) => pieces);
  return findDataSets(all.map(({ name, sizeBytes }) => ({ name, size: sizeBytes }))).map((dataSet) => {
    const parts = all.filter(({ name }) => dataSet.files.some((file) => file.name === name));
    const lines = parts.map((part) => `${part.sha256} ${part.name.slice(dataSet.name.length).replace(/^\//, "")}\n`);
    const sizeBytes = parts.reduce((sum, part) => sum + part.sizeBytes, 0);
    return { input: { name: dataSetName(dataSet), sha256: sha256(lines.join("")), sizeBytes }, dataSet, parts };
  });
}

function readerOf(store: Store, parts: InputFile[]): Read {
  return async ({ name, offset, length }) => {
    const pieces = parts.find((part) => part.name === name)?.pieces ?? [];
    const starts = [offset];
    for (let at = offset - (offset % PIECE_BYTES) + PIECE_BYTES; at < offset + length; at += PIECE_BYTES)
      starts.push(at);
    const chunks = await mapCalls(starts, async (at) => {
      const end = Math.min(offset + length, at - (at % PIECE_BYTES) + PIECE_BYTES);
      const piece = await store.get(pieces[Math.floor(at / PIECE_BYTES)], {
        offset: at % PIECE_BYTES,
        length: end - at,
      });
      if (!piece) throw gone(name);
      return piece.bytes;
    });
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  };
}

/** Surveys a data set once for each selection, and stores the list of its files for extraction. */
export async function listDataSet(
  store: Store,
  run: RunSpace,
  stored: StoredDataSet,
  selection: Selection,
): Promise<ListedFile> {
  const { input, dataSet, parts } = stored;
  const listed = { name: input.name, digest: input.sha256 };
  const key = keys.survey(run, nameFor(input, selection, ALGORITHM_VERSION));
  let survey = await readObject<DataSetSurvey>(store, key);
  if (survey) return { ...listed, dataSet: survey };
  try {
    survey = await runReadsAsync(surveyDataSet(dataSet, selection), readerOf(store, parts));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...listed, dataSet: { error: error.message } };
  }
  await store.put(keys.dataSet(run, nameFor(input)), encodeJson(stored), { ifAbsent: true });
  await store.put(key, encodeJson(survey), { ifAbsent: true });
  return { ...listed, dataSet: survey };
}

/** A window's inputs, as extraction reads them. */
export async function openSource(
  store: Store,
  run: RunSpace,
  inputs: InputFile[],
): Promise<{ source: SourceFiles; read: Read }> {
  if (inputs[0].name.endsWith("/")) {
    const stored = await readObject<StoredDataSet>(store, keys.dataSet(run, nameFor(inputs[0])));
    if (!stored) throw gone(inputs[0].name);
    return { source: stored.dataSet, read: readerOf(store, stored.parts) };
  }
  const read: Read = async ({ name, offset, length }) => {
    const input = inputs.filter((each) => each.name === name)[0];
    const object = await store.get(keys.input(run, input.sha256), { offset, length });
    if (!object) throw gone(name);
    return object.bytes;
  };
  return { source: { format: "text", files: inputs.map(({ name, sizeBytes }) => ({ name, size: sizeBytes })) }, read };
}
