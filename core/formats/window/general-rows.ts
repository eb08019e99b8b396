import { InputError } from "../../input-error.ts";
import { LIMITS } from "../limits.ts";
import { decodeText } from "../text.ts";
import type { RunFile, Scan } from "../types.ts";
import { readNumber, splitCells } from "./cells.ts";
import { COLUMNS, checkUnits, isUnit, readHeading } from "./columns.ts";
import { judgeLastLine, ROWS_COMPARED } from "./cut-short.ts";
import { findHeader, type Header } from "./header.ts";
import { isComment, linesOf } from "./lines.ts";
import { RowReader } from "./row-reader.ts";
import { ScanBuilder } from "./scan-builder.ts";

const LINES_LISTED = 5;

/** The units in a row like ",arcmin,arcmin,,deg", in the order of COLUMNS. */
function unitsIn(cells: string[], { positions }: Header): string[] | undefined {
  const units = positions.map((position) => {
    const cell = cells[position] ?? "";
    return readHeading(cell).unit || cell.toLowerCase();
  });
  return units.some((unit) => unit === "-" || isUnit(unit)) && !units.some(readNumber) ? units : undefined;
}

function missingWarning(file: string, count: number, lines: number[]): string {
  const where = `line${count > 1 ? "s" : ""} ${lines.join(", ")}${count > lines.length ? " and others" : ""}`;
  const what =
    count > 1 ? `${count} rows have an empty or NaN value, and are` : "a value is empty or NaN, so the row is";
  return `${file}, ${where}: ${what} treated as missing.`;
}

/** The general reader, for files that have been through a spreadsheet, Windows or an editor. */
export function readGeneralRows(input: RunFile): Scan {
  const file = input.name;
  const lines = linesOf(decodeText(input, LIMITS.windowFileBytes).text);
  const header = findHeader(lines, file);
  const builder = new ScanBuilder(file, header ? input.bytes.length : 0);
  if (!header) return builder.finish([]);

  const reader = new RowReader(header);
  const warnings: string[] = [];
  const firstMissing: { line: number; column: string }[] = [];
  let missingCount = 0;
  const above: string[][] = [];
  for (let next = lines.next(), row = 0; !next.done; ) {
    const line = next.value;
    next = lines.next();
    if (isComment(line)) continue;
    const place = { file, line: line.number };
    const cells = splitCells(line.text, header.delimiter);
    const units = row === 0 ? unitsIn(cells, header) : undefined;
    if (units) {
      checkUnits(units, place);
      continue;
    }
    const verdict = next.done ? judgeLastLine(line, cells, header, above) : "whole";
    if (verdict === "cut") {
      warnings.push(`${file}, line ${line.number}: the last line is cut short, and is treated as missing.`);
      break;
    }
    if (verdict === "doubtful") {
      warnings.push(`${file}, line ${line.number}: the last number has no decimals and may be cut short. It was used.`);
    }
    above[row++ % ROWS_COMPARED] = cells;
    reader.read(cells, place);
    const absent = reader.values.findIndex(Number.isNaN);
    if (absent < 0) builder.add(line.number, reader.values);
    else if (missingCount++ < LINES_LISTED) firstMissing.push({ line: line.number, column: COLUMNS[absent].name });
  }

  if (missingCount === 0) return builder.finish(warnings);
  const [{ line, column }] = firstMissing;
  if (builder.rows === 0) throw new InputError(`${column} is empty or NaN, and no row is complete.`, { file, line });
  const listed = firstMissing.map((missing) => missing.line);
  return builder.finish([missingWarning(file, missingCount, listed), ...warnings]);
}
