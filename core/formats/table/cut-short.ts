import { isMissing, readNumber } from "./cells.ts";
import { endsWithinQuotes, type Line } from "./lines.ts";

type Verdict = "whole" | "cut" | "doubtful";

/** What follows a number's whole part, with digits and signs made alike: "-13.63" gives ".00". */
function tailShape(cell: string): string {
  return cell
    .trim()
    .replace(/^[^\d.,]?\d*/, "")
    .replace(/\d/g, "0")
    .replace(/[-\u2212]/g, "+");
}

/**
 * Judges the last cell of a file that has no final line end. "-1" may be all that is left of "-13.63",
 * so it is held against the cells above it: a program writes all of them with the same number of decimals.
 * A spreadsheet drops trailing zeros, and then a cell with no decimals is only `doubtful`.
 */
function judgeLastCell(cell: string, cellsAbove: string[]): Verdict {
  const shape = tailShape(cell);
  const shapes = cellsAbove.map(tailShape);
  if (/^[.,]$/.test(shape) && !shapes.includes(shape)) return "cut";
  if (shapes.length === 0 || shapes.includes(shape)) {
    const rare = shapes.filter((other) => other === shape).length < shapes.length / 2;
    return shape === "" && rare ? "doubtful" : "whole";
  }
  const hasExponent = (text: string): boolean => /[ed]/i.test(text);
  if (shapes.every(hasExponent) && !hasExponent(shape)) return "cut";
  if (shapes.every((other) => other === shapes[0])) return shapes[0].startsWith(shape) ? "cut" : "whole";
  return shape === "" ? "doubtful" : "whole";
}

/** Whether a file's last line is all there. `positions` are the cells that are read, and `above` holds earlier rows. */
export function judgeLastLine(line: Line, cells: string[], positions: number[], above: string[][]): Verdict {
  const last = cells.length - 1;
  if (positions.some((position) => position > last)) return "cut";
  if (line.ended || !positions.includes(last)) return "whole";
  if (endsWithinQuotes(line.text)) return "cut";
  if (/["\s]$/.test(line.text)) return "whole";
  const cell = cells[last];
  const cellsAbove = above.map((row) => row[last] ?? "");
  if (readNumber(cell)) return judgeLastCell(cell, cellsAbove.filter(readNumber));
  const shape = (text: string): string => text.replace(/\d/g, "0");
  const isUsual = cellsAbove.some((other) => shape(other) === shape(cell));
  return isUsual || (isMissing(cell) && /\w/.test(cell)) ? "whole" : "cut";
}
