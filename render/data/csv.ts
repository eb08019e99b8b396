import Papa from "papaparse";
import { type Exported, exportedText } from "../exported.ts";

export const CSV_TYPE = "text/csv; charset=utf-8";

export type Cell = string | number | boolean | null;

/** Null for NaN. */
export function rounded(value: number | null, decimals: number): number | null {
  return value === null || !Number.isFinite(value) ? null : Math.round(value * 10 ** decimals) / 10 ** decimals;
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers stay numbers. */
export function csv(fields: string[], data: Cell[][]): Exported {
  const text = Papa.unparse([fields, ...data], {
    newline: "\n",
    escapeFormulae: /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/,
    // Where the list separator is a semicolon or tab, an unquoted one would begin a new cell.
    quotes: (value: Cell) => typeof value === "string" && /[;\t]/.test(value),
  });
  return exportedText(`${text}\n`, CSV_TYPE);
}
