import { InputError } from "../input-error.ts";
import type { Reading } from "../results/scan-summary.ts";
import { isDataSetFile } from "./datasets/find-data-sets.ts";
import { antennaOfMetadata, baseName, fileRole, isClutter } from "./file-role.ts";
import { LIMITS } from "./limits.ts";
import { namesWindows } from "./metadata-file.ts";
import { ghana } from "./readers/ghana.ts";
import { glt } from "./readers/glt.ts";
import { grasp } from "./readers/grasp.ts";
import { holisPair, holisRegridded, isNamedRegridded } from "./readers/holis.ts";
import type { Contents, Reader, TextFile } from "./readers/reader.ts";
import { sampleTable } from "./readers/sample-table.ts";
import { uvhol } from "./readers/uvhol.ts";
import { yamaguchi } from "./readers/yamaguchi.ts";
import { findTableStart } from "./table/layout.ts";
import { decodeText, openText } from "./text.ts";
import type { RunFile } from "./types.ts";

/** In the order in which they are tried. The keys are stored. */
export const READERS = {
  yamaguchi,
  grasp,
  uvhol,
  ghana,
  rgin: holisRegridded,
  glt,
  holis: holisPair,
  table: sampleTable,
};

export type Format = keyof typeof READERS;

export interface FileSurvey extends Contents {
  /** Null for a file that is no part of a run. */
  format: Format | "metadata" | "settings" | null;
  /** Why a file of that format cannot be read. */
  error?: string;
}

/** Enough of a file's beginning for `isRunFile`. */
export const RECOGNITION_BYTES = 64 * 1024;
const MAX_FIRST_ROW_LENGTH = 1000;

export function isData(format: FileSurvey["format"]): format is Format {
  return format !== null && format in READERS;
}

export function openData(file: RunFile): TextFile {
  const text = openText(file, LIMITS.windowFileBytes);
  return { ...text, start: findTableStart(text) };
}

/** Whether a format is only guessed from bare numbers, so that `columns` says better what they are. */
function yieldsToColumns(format: FileSurvey["format"], name: string): boolean {
  return format === "table" || format === "glt" || (format === "rgin" && !isNamedRegridded(name));
}

export function formatOf(file: TextFile, columns?: string[]): Format | undefined {
  const candidates: Format[] = file.start.header ? ["yamaguchi", "table"] : (Object.keys(READERS) as Format[]);
  const format = candidates.find((key) => READERS[key].recognises(file));
  if (!format) return fileRole(file.name)?.kind === "window" ? "table" : undefined;
  return columns && yieldsToColumns(format, file.name) ? "table" : format;
}

function identify(file: RunFile, columns?: string[]): { format: FileSurvey["format"]; text?: TextFile } {
  const kind = fileRole(file.name)?.kind;
  if (kind === "settings" || kind === "metadata") return { format: kind };
  if (isClutter(file.name)) return { format: null };
  const text = openData(file);
  const format = formatOf(text, columns);
  const mayList = file.bytes.length <= LIMITS.smallFileBytes && antennaOfMetadata(file.name) !== undefined;
  const isMetadata = mayList && !text.start.header && namesWindows(decodeText(file, LIMITS.smallFileBytes).text);
  return { format: isMetadata ? "metadata" : (format ?? null), text };
}

/** Whether a file that begins with these bytes belongs to a run. */
export function isRunFile(name: string, head: Uint8Array): boolean {
  try {
    return fileRole(name) !== undefined || identify({ name, bytes: head }).format !== null;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Whether a file that begins with these bytes is one of a data set's. A sample table may be called table.dat too. */
export function isDataSetPart(name: string, head: Uint8Array): boolean {
  return isDataSetFile(name) && !(baseName(name) === "table.dat" && isRunFile(name, head));
}

/** Tells a file's format by its content, and what it holds. Of a plain table it reads only the first lines. */
export function surveyFile(file: RunFile, columns?: string[]): FileSurvey {
  const survey: FileSurvey = { format: fileRole(file.name)?.kind === "window" ? "table" : null };
  try {
    const { format, text } = identify(file, columns);
    survey.format = format;
    if (!text || !isData(format)) return survey;
    const firstRow = yieldsToColumns(format, file.name) ? text.start.numbers?.line.text : undefined;
    if (firstRow) survey.firstRow = firstRow.slice(0, MAX_FIRST_ROW_LENGTH);
    if (text.start.fault && !columns && format === "table") survey.error = text.start.fault.message;
    return { ...survey, ...READERS[format].survey(text, columns) };
  } catch (error) {
    if (error instanceof InputError) return { ...survey, error: error.message };
    throw error;
  }
}

/** What each column of a file of data is taken for; none where that cannot be told. */
export function describeFile(file: RunFile, columns?: string[]): Reading["columns"] {
  try {
    const text = openData(file);
    const reader: Reader = READERS[formatOf(text, columns) ?? "table"];
    return reader.columns(text, columns);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
