import { InputError, type InputPlace } from "../../input-error.ts";
import type { RunFile } from "../types.ts";
import { DELIMITERS, type Delimiter, isMissing, readNumber, splitCells } from "./cells.ts";
import {
  absentColumns,
  type ColumnMap,
  type Heading,
  isUnit,
  mapColumns,
  matchHeadings,
  type Quantity,
  readHeading,
} from "./columns.ts";
import { firstRows, isComment, type Line, linesOf } from "./lines.ts";
import type { RowLayout } from "./read-columns.ts";
import { midnightsOf, readClock } from "./times.ts";

/** A line, and its cells between the delimiter that suits it best. */
export interface Row {
  line: Line;
  delimiter: Delimiter;
  cells: string[];
}

/** What the first lines of a file hold. With neither a header nor numbers it is no table. */
export interface TableStart {
  header?: Row;
  /** The first row of numbers, where no header comes before it. */
  numbers?: Row;
  /** A header that lacks a column. */
  fault?: InputError;
}

export interface TableLayout extends RowLayout {
  headings: Heading[];
  columns: ColumnMap;
  /** The cells of the first rows. */
  examples: string[][];
}

const MAX_TITLE_LINES = 200;
const MAX_HEADER_LENGTH = 8192;
/** A title may hold a line or two of numbers. */
const MAX_NUMBER_LINES = 3;
const EXAMPLE_ROWS = 8;
const EXPECTED = "daz and del (or l and m, or az and el), and mag and pha (or re and im)";

export const POLARISATION = /^[\w+-]{1,16}$/;

const isValue = (cell: string): boolean => readNumber(cell) !== undefined || readClock(cell) !== undefined;

function asRowOfNumbers(line: Line): Row | undefined {
  const rows = DELIMITERS.map((delimiter) => {
    const cells = splitCells(line.text.slice(0, MAX_HEADER_LENGTH), delimiter);
    while (cells.at(-1) === "") cells.pop();
    return { line, delimiter, cells, count: cells.filter((cell) => isValue(cell) || /^nan$/i.test(cell)).length };
  });
  const fitting = rows.filter(({ cells, count }) => count >= 4 && count >= 0.6 * cells.length);
  // Spaces also split a label into words and numbers, so they win only where all that they give is numbers.
  const isBetter = (a: (typeof rows)[number], b: typeof a): boolean => a.count > b.count && a.count === a.cells.length;
  return fitting.reduce((best, row) => (isBetter(row, best) ? row : best), fitting[0]);
}

function asHeader(line: Line): Row & { absent: Quantity[] } {
  // NumPy writes its header as a comment. Between spaces, a unit in brackets belongs to the name before it.
  const bare = line.text.slice(0, MAX_HEADER_LENGTH).replace(/^#+ */, "");
  let best: (Row & { absent: Quantity[] }) | undefined;
  for (const delimiter of DELIMITERS) {
    const cells = splitCells(delimiter === " " ? bare.replace(/ ([([])/g, "$1") : bare, delimiter);
    const absent = absentColumns(matchHeadings(cells.map(readHeading)));
    if (!best || absent.length < best.absent.length) best = { line, delimiter, cells, absent };
    if (absent.length === 0) break;
  }
  return best as Row & { absent: Quantity[] };
}

/** Looks for a header, past any title. */
export function findTableStart(file: RunFile): TableStart {
  const start: TableStart = {};
  let [count, numberLines] = [0, 0];
  for (const line of linesOf(file)) {
    const header = /[a-z]{2}/i.test(line.text) ? asHeader(line) : undefined;
    if (header?.absent.length === 0) return { header };
    if (header && header.absent.length <= 2 && !start.numbers) {
      const cause = `the header has no column ${header.absent.join(" or ")}. It must name ${EXPECTED}.`;
      start.fault = new InputError(cause, { file: file.name, line: line.line });
    }
    const numbers = isComment(line) ? undefined : asRowOfNumbers(line);
    start.numbers ??= numbers;
    if (++count === MAX_TITLE_LINES || (numbers && ++numberLines === MAX_NUMBER_LINES)) break;
  }
  return start;
}

/** Why a file with this start cannot be read without `columns`. */
export function noHeader(file: RunFile, { numbers, fault }: TableStart): InputError {
  if (fault) return fault;
  const line = numbers?.line ?? linesOf(file).next().value;
  if (!line) return new InputError("the file has no rows.", { file: file.name });
  const cause = numbers
    ? "no header comes before the numbers. Put one first, such as ant,daz,del,mag,pha, or set columns."
    : `no line is a header that names ${EXPECTED}.`;
  return new InputError(cause, { file: file.name, line: line.line });
}

/** The units in a row like ",arcmin,arcmin,,deg". */
function unitsIn(cells: string[]): string[] | undefined {
  const units = cells.map((cell) => readHeading(cell).unit || cell.toLowerCase());
  return units.some((unit) => unit === "-" || isUnit(unit)) && !cells.some(isValue) ? units : undefined;
}

/** Between spaces, "2026-05-17 23:50:00" takes two cells under the one heading. */
function withDateApart(headings: Heading[], cells: string[]): Heading[] {
  const [position = -1] = matchHeadings(headings).get("time") ?? [];
  const isSplit = cells.length > headings.length && midnightsOf(cells[position] ?? "").length > 0;
  return isSplit && readClock(cells[position + 1]) ? headings.toSpliced(position, 0, readHeading("date")) : headings;
}

function layOut(file: RunFile, named: Heading[], delimiter: Delimiter, rows: Line[], place: InputPlace): TableLayout {
  const examples = rows.map(({ text }) => splitCells(text, delimiter));
  const headings = delimiter === " " ? withDateApart(named, examples[0] ?? []) : named;
  const columns = mapColumns(headings, place);
  // A column that can be done without, and that holds something else than its heading suggests, is ignored.
  for (const quantity of ["time", "weight", "freq", "pol", "source_az", "source_el"] as const) {
    const position = columns[quantity]?.position ?? -1;
    const cell = examples.map((cells) => cells[position] ?? "").find((each) => !isMissing(each));
    if (cell === undefined) continue;
    const fits = quantity === "time" ? isValue(cell) : quantity === "pol" ? POLARISATION.test(cell) : readNumber(cell);
    if (fits) continue;
    if (quantity === "time" && midnightsOf(cell).length > 0) columns.date ??= columns.time;
    delete columns[quantity];
  }
  const date = examples[0]?.[columns.date?.position ?? -1] ?? "";
  if (midnightsOf(date).length === 0) delete columns.date;
  const from = rows[0] ?? { at: file.bytes.length, line: 1 };
  return { from, delimiter, width: headings.length, headings, columns, examples };
}

/** `columns` may add a heading's unit, or say that az and el are offsets. More could scramble a file in another order. */
function amended(heading: Heading, given: Heading): Heading {
  const [meaning, givenMeaning] = [heading, given].map((one) => [...matchHeadings([one]).keys()][0]);
  const agrees = meaning !== undefined && (givenMeaning === meaning || givenMeaning === `d${meaning}`);
  return agrees
    ? { ...heading, name: meaning === givenMeaning ? heading.name : given.name, unit: heading.unit || given.unit }
    : heading;
}

/** The layout under a header, which `names` may amend. */
export function layoutUnder(file: RunFile, { line, delimiter, cells }: Row, names: string[] = []): TableLayout {
  const rows = firstRows(file, EXAMPLE_ROWS, line.next);
  const units = rows.length > 0 ? unitsIn(splitCells(rows[0].text, delimiter)) : undefined;
  const place = { file: file.name, line: units ? rows.shift()?.line : line.line };
  const headings = cells.map(readHeading).map((heading, position) => {
    const own = { ...heading, unit: heading.unit || (units?.[position] ?? "") };
    return position < names.length ? amended(own, readHeading(names[position])) : own;
  });
  return layOut(file, headings, delimiter, rows, place);
}

/** The layout of a table with no header, whose columns are `names`. */
export function layoutOf(file: RunFile, { line, delimiter, cells }: Row, names: string[]): TableLayout {
  const place = { file: file.name, line: line.line };
  const headings = names.map(readHeading);
  const absent = absentColumns(matchHeadings(headings));
  if (absent.length > 0) {
    throw new InputError(`the setting columns has no ${absent.join(" or ")}. It must name ${EXPECTED}.`, place);
  }
  const layout = layOut(file, headings, delimiter, firstRows(file, EXAMPLE_ROWS, line), place);
  if (
    cells.slice(layout.width).some(readNumber) ||
    Object.values(layout.columns).some((c) => c.position >= cells.length)
  ) {
    const cause = `the row has ${cells.length} cells, and the columns are taken to be ${names.join(", ")}.`;
    throw new InputError(cause, place);
  }
  return layout;
}
