import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import tar from "tar-stream";
import { extractDataSet, surveyDataSet } from "../../core/formats/datasets/extract.ts";
import { findDataSets } from "../../core/formats/datasets/find-data-sets.ts";
import { readFrom, sizesOf } from "../support/folder-reads.ts";

const dataSetOf = (files) => findDataSets(sizesOf(files))[0];

export const survey = (files, selection, onRange) =>
  readFrom(files, surveyDataSet(dataSetOf(files), selection), onRange);
export const extract = (files, selection, onRange) =>
  readFrom(files, extractDataSet(dataSetOf(files), selection), onRange);

/** The simulated MeasurementSet that test/casacore/write-measurement-set.py wrote. */
export async function smallMeasurementSet() {
  const [entries, files] = [tar.extract(), []];
  entries.end(gunzipSync(readFileSync(new URL("../fixtures/small.ms.tar.gz", import.meta.url))));
  for await (const entry of entries) {
    const bytes = Buffer.concat(await Array.fromAsync(entry));
    if (entry.header.type === "file") files.push({ name: entry.header.name, bytes });
  }
  return files;
}

export const withFile = (files, name, change) =>
  files.flatMap((file) => {
    if (!file.name.endsWith(name)) return file;
    return change ? { ...file, bytes: change(Buffer.from(file.bytes)) } : [];
  });
