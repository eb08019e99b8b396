import { InputError } from "../input-error.ts";
import type { DataSetSurvey } from "./datasets/data-set.ts";
import { type FileSurvey, isData, surveyFile } from "./survey.ts";
import { matchHeadings, readHeading } from "./table/columns.ts";
import type { RunFile } from "./types.ts";

/** A file that a run holds. Equal digests mean equal content. `needsBytes` tells whether its survey is enough. */
export interface ListedFile {
  name: string;
  digest: string;
  survey?: FileSurvey;
  bytes?: Uint8Array;
  /** A data set is listed as one, with this in place of both. It must be surveyed with the settings' selection. */
  dataSet?: DataSetSurvey | { error: string };
}

export type SurveyedFile = ListedFile & { survey: FileSurvey };

/** The one file that plays a part. Identical copies are harmless; different ones are refused. */
export function onlyVersion<File extends ListedFile>(files: File[], part: string): File | undefined {
  const other = files.find(({ digest }) => digest !== files[0].digest);
  if (other) throw new InputError(`${files[0].name} and ${other.name} are two different files for ${part}. Keep one.`);
  return files[0];
}

export function withBytes({ name, bytes }: ListedFile): RunFile {
  if (!bytes) throw new TypeError(`${name} was listed without its bytes`);
  return { name, bytes };
}

/** Whether `columns` changes a survey beyond what its first row shows: its streams, or what a header means. */
function changesSurvey({ firstRow, error, needs }: FileSurvey, columns: string[] = []): boolean {
  const named = matchHeadings(columns.map(readHeading));
  if (firstRow === undefined && needs?.includes("source") && named.has("daz")) return true;
  return (firstRow !== undefined || error !== undefined) && (named.has("freq") || named.has("pol"));
}

/** Whether planning has to read the file, given the `columns` that may apply to it. */
export function needsBytes({ survey }: ListedFile, columns?: string[]): boolean {
  if (!survey) return true;
  return isData(survey.format) ? changesSurvey(survey, columns) : survey.format !== null;
}

/** The file's survey, once `columns` has said what its numbers are. */
export function surveyWith(file: SurveyedFile, columns?: string[]): FileSurvey {
  const { name, survey } = file;
  if (columns && changesSurvey(survey, columns)) return surveyFile(withBytes(file), columns);
  if (!columns || survey.firstRow === undefined) return survey;
  const named = surveyFile({ name, bytes: new TextEncoder().encode(`${survey.firstRow}\n`) }, columns);
  // The row is not line 1 of the real file.
  return named.error ? { ...named, error: named.error.replace(`${name}, line 1:`, `${name}:`) } : named;
}
