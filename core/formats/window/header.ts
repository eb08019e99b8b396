import { InputError } from "../../input-error.ts";
import { DELIMITERS, type Delimiter, readNumber, splitCells } from "./cells.ts";
import { COLUMNS, checkUnits, matchColumns, readHeading } from "./columns.ts";
import type { Line } from "./lines.ts";

export interface Header {
  delimiter: Delimiter;
  /** Where each of COLUMNS stands in a row. */
  positions: number[];
  width: number;
}

const MAX_TITLE_LINES = 100;
const MAX_HEADER_LENGTH = 8192;
const EXPECTED = "ant,daz,del,mag,pha";

function isRowOfNumbers(text: string): boolean {
  return DELIMITERS.some((delimiter) => {
    const cells = splitCells(text, delimiter).filter(Boolean);
    return cells.length >= COLUMNS.length && cells.every(readNumber);
  });
}

function bestReading(text: string): { delimiter: Delimiter; units: string[]; matches: number[][]; found: number } {
  const readings = DELIMITERS.map((delimiter) => {
    // NumPy writes its header as a comment. Between spaces, a unit in brackets belongs to the name before it.
    const bare = text.replace(/^#+ */, "");
    const cells = splitCells(delimiter === " " ? bare.replace(/ ([([])/g, "$1") : bare, delimiter);
    const headings = cells.map(readHeading);
    const matches = matchColumns(headings);
    const found = matches.filter((positions) => positions.length > 0).length;
    return { delimiter, units: headings.map(({ unit }) => unit), matches, found };
  });
  return readings.reduce((best, reading) => (reading.found > best.found ? reading : best));
}

/** Takes lines up to the header, past any title. Undefined if there are no lines. */
export function findHeader(lines: Iterator<Line>, file: string): Header | undefined {
  let fault: InputError | undefined;
  let firstLine: number | undefined;
  for (let next = lines.next(), count = 0; !next.done && count < MAX_TITLE_LINES; next = lines.next(), count++) {
    const place = { file, line: next.value.number };
    firstLine ??= place.line;
    const text = next.value.text.slice(0, MAX_HEADER_LENGTH);
    const { delimiter, units, matches, found } = bestReading(text);
    if (found === COLUMNS.length) {
      const doubled = matches.findIndex((positions) => positions.length > 1);
      if (doubled >= 0) throw new InputError(`two columns are headed as ${COLUMNS[doubled].name}. Keep one.`, place);
      const positions = matches.map(([position]) => position);
      checkUnits(
        positions.map((position) => units[position]),
        place,
      );
      return { delimiter, positions, width: units.length };
    }
    if (found >= 2) {
      const absent = COLUMNS.filter((_, index) => matches[index].length === 0).map(({ name }) => name);
      fault = new InputError(`the header has no column ${absent.join(" or ")}. It must name ${EXPECTED}.`, place);
    } else if (isRowOfNumbers(text)) {
      throw fault ?? new InputError(`no header comes before the numbers. Put the line ${EXPECTED} first.`, place);
    }
  }
  if (firstLine === undefined) return undefined;
  throw fault ?? new InputError(`no line is a header that names ${EXPECTED}.`, { file, line: firstLine });
}
