import type { SizedFile } from "../../reads.ts";
import type { DataSet } from "./data-set.ts";

const MARKS: [DataSet["format"], RegExp][] = [
  ["MeasurementSet", /(?:^|\/)table\.(?:dat|mf|mfh5|f\d+)$/],
  ["Miriad", /(?:^|\/)(?:visdata|vartable)$/],
  ["ASDM", /(?:^|\/)ASDM\.xml$/],
];
const UVFITS = /\.(?:uvfits|uvf|idifits|fitsidi)$/i;
const PARTS =
  /(?:^|\/)(?:table\.(?:dat|lock|info|mf|mfh5|f\d+(?:i|_TSM\d+)?)|visdata|vartable|flags|header|ASDM\.xml)$/;

/** Whether a file may be needed to read or recognise a data set, by its name alone. */
export function isDataSetFile(name: string): boolean {
  return PARTS.test(name) || UVFITS.test(name);
}

/** What the names of a data set's files begin with. */
export const prefixOf = (folder: string): string => (folder ? `${folder}/` : "");

/** The data sets among some files, by their names alone. A folder inside a data set is part of it. */
export function findDataSets(files: SizedFile[]): DataSet[] {
  const folders = new Map<string, DataSet["format"]>();
  for (const { name } of files) {
    const mark = MARKS.find(([, pattern]) => pattern.test(name));
    if (mark) folders.set(name.replace(mark[1], ""), mark[0]);
  }
  const isOutermost = (folder: string): boolean =>
    ![...folders.keys()].some((other) => other !== folder && folder.startsWith(prefixOf(other)));
  const inFolder = (folder: string): SizedFile[] => files.filter(({ name }) => name.startsWith(prefixOf(folder)));
  return [
    ...[...folders].flatMap(([name, format]) => (isOutermost(name) ? { format, name, files: inFolder(name) } : [])),
    ...files.flatMap((file) =>
      UVFITS.test(file.name) ? { format: "UVFITS" as const, name: file.name, files: [file] } : [],
    ),
  ].sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}
