import { type AntennaId, parseAntennaId } from "../../antenna-id.ts";
import { type Finding, warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import { indicesWithin, maskWithin } from "../../numerics/arrays.ts";
import { forEachPart } from "../../numerics/scratch.ts";
import type { Reading } from "../../results/scan-summary.ts";
import { FREQUENCY_GHZ } from "../../settings.ts";
import { LIMITS, LimitError } from "../limits.ts";
import type { RunFile, Stream } from "../types.ts";
import { isMissing } from "./cells.ts";
import type { ColumnMap, Quantity } from "./columns.ts";
import { POLARISATION, type TableLayout } from "./layout.ts";
import { type ColumnRequest, type Columns, readColumns } from "./read-columns.ts";
import { clockReader, datesOfRow, secondsPerUnit, toElapsedS } from "./times.ts";

export type Values = Partial<Record<Quantity, Float64Array>>;

/** One stream's rows as columns, in the file's units but for the time. NaN is left only in a flagged row's values. */
export interface Table {
  file: string;
  line: Uint32Array;
  values: Values;
  columns: Partial<Record<Quantity, Pick<Required<ColumnMap>[Quantity], "unit" | "unitStated">>>;
  /** A value of `ant` below 0 stands for the name at ~value. */
  referenceNames: AntennaId[];
  startedAt: string | null;
  findings: Finding[];
}

const LINES_LISTED = 5;
const NOT_FLAGGED = /^(?:|-+|f|false|n|no|ok|good|none|nan|n\/?a|null)$/i;
/** Without one of these a row cannot be placed. Without any other value it is a flagged sample. */
const PLACING: Quantity[] = ["time", "ant", "daz", "del", "l", "m", "az", "el", "source_az", "source_el"];
const OPTIONAL: Quantity[] = ["time", "ant", "weight", "pol", "freq"];

function indexIn<T>(list: T[], item: T): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}

function firstCell({ columns, examples }: TableLayout, quantity: Quantity): string {
  const position = columns[quantity]?.position ?? -1;
  return examples.map((cells) => cells[position] ?? "").find((cell) => !isMissing(cell)) ?? "";
}

function isClock(layout: TableLayout): boolean {
  return firstCell(layout, "time").includes(":");
}

/** Every reading of the first row's date, with its time in UTC if that is known. */
export function datesOf(layout: TableLayout): string[] {
  return datesOfRow(firstCell(layout, "time"), layout.columns.time?.unit, firstCell(layout, "date"));
}

interface RawColumns extends Omit<Columns, "values"> {
  values: Values;
  referenceNames: AntennaId[];
  /** A value of `pol` is an index into these. */
  polarisations: string[];
}

function read(file: RunFile, layout: TableLayout, quantities: Quantity[]): RawColumns {
  const referenceNames: AntennaId[] = [];
  const polarisations: string[] = [];
  const numbered = <T>(list: T[], item: T, limit: number, what: string): number => {
    const index = indexIn(list, item);
    if (index < limit) return index;
    throw new LimitError(`there are more ${what} than the limit of ${limit}.`, { file: file.name });
  };
  const special: Partial<Record<Quantity, Partial<ColumnRequest>>> = {
    time: isClock(layout) ? { kind: "clock", fromText: clockReader(firstCell(layout, "time")) } : {},
    flag: { fromText: (cell) => Number(!NOT_FLAGGED.test(cell)) },
    ant: {
      fromText: (cell) => {
        const name = isMissing(cell) || /^(?:ant|total)$/i.test(cell) ? undefined : parseAntennaId(cell);
        return name === undefined
          ? name
          : -1 - numbered(referenceNames, name, LIMITS.referencesPerWindow, "references");
      },
    },
    pol: {
      kind: "word",
      fromText: (cell) =>
        isMissing(cell) || !POLARISATION.test(cell)
          ? undefined
          : numbered(polarisations, cell.toUpperCase(), LIMITS.windowsPerAntenna, "polarisations"),
    },
  };
  const present = quantities.filter((quantity) => quantity !== "date" && layout.columns[quantity]);
  const requests = present.map((name): ColumnRequest => {
    return { name, position: layout.columns[name]?.position ?? 0, kind: "number", ...special[name] };
  });
  const columns = readColumns(file, layout, requests);
  const isEmpty = (quantity: Quantity, column: Float64Array): boolean =>
    columns.hasMissing && OPTIONAL.includes(quantity) && column.every(Number.isNaN);
  const entries = present.map((quantity, index) => [quantity, columns.values[index]] as const);
  const values: Values = Object.fromEntries(entries.filter((entry) => !isEmpty(...entry)));
  return { ...columns, values, referenceNames, polarisations };
}

/** Rounded to 1 Hz, so that it is the same number whatever the unit. */
function toGHz(value: number, { columns }: TableLayout): number {
  return Math.round(value * (columns.freq?.unit.scale ?? 1) * 1e9) / 1e9;
}

/** Each combination of `freq` and `pol` that the table holds. It reads no row unless it has such a column. */
export function streamsOf(file: RunFile, layout: TableLayout): Stream[] | undefined {
  if (!layout.columns.freq && !layout.columns.pol) return undefined;
  const { values, lines, polarisations } = read(file, layout, ["freq", "pol"]);
  const seen = new Map<number, Set<number>>();
  const streams: Stream[] = [];
  let outOfRange: InputError | undefined;
  for (let row = 0; row < lines.length; row++) {
    const [freq, pol] = [values.freq?.[row] ?? 0, values.pol?.[row] ?? 0];
    if (Number.isNaN(freq + pol) || seen.get(freq)?.has(pol)) continue;
    seen.set(freq, (seen.get(freq) ?? new Set<number>()).add(pol));
    const place = { file: file.name, line: lines[row] };
    const frequencyGHz = toGHz(freq, layout);
    const isFrequency = frequencyGHz >= FREQUENCY_GHZ.min && frequencyGHz <= FREQUENCY_GHZ.max;
    if (values.freq && !isFrequency) {
      const range = `${FREQUENCY_GHZ.min} to ${FREQUENCY_GHZ.max} GHz`;
      outOfRange ??= new InputError(
        `freq is ${frequencyGHz} GHz, outside ${range}. State its unit, as in freq (MHz).`,
        place,
      );
    }
    // One frequency in an unknown unit splits nothing, and antN.txt or the settings can give it.
    if (outOfRange && seen.size > 1) throw outOfRange;
    streams.push({ ...(isFrequency && { frequencyGHz }), ...(values.pol && { polarisation: polarisations[pol] }) });
    if (streams.length > LIMITS.windowsPerAntenna) {
      const cause = `there are more frequencies and polarisations than the limit of ${LIMITS.windowsPerAntenna}.`;
      throw new LimitError(cause, place);
    }
  }
  return streams.length > 0 ? streams : undefined;
}

const PARSED = new WeakMap<RunFile, unknown>();

/** For a file of several windows, which are all read from one opening of it. */
export function parsedOnce<T>(file: RunFile, parse: () => T): T {
  if (!PARSED.has(file)) PARSED.set(file, parse());
  return PARSED.get(file) as T;
}

function copyRows<T extends Float64Array | Uint32Array>(column: T, rows: number[]): T {
  const copy = column.slice(0, rows.length);
  for (let i = 0; i < rows.length; i++) copy[i] = column[rows[i]];
  return copy as T;
}

function keepRows<T extends Float64Array | Uint32Array>(column: T, dropped: Uint8Array): T {
  let kept = 0;
  for (let row = 0; row < column.length; row++) if (dropped[row] === 0) column[kept++] = column[row];
  return column.subarray(0, kept) as T;
}

function markNaN(column: Float64Array, marks: Uint8Array): void {
  forEachPart(column.length, (start, end) => {
    const isNumber = maskWithin(column.subarray(start, end), Number.NEGATIVE_INFINITY);
    for (const row of indicesWithin(isNumber, 0, 0)) marks[start + row] = 1;
  });
}

export function without(table: Table, dropped: Uint8Array): Table {
  if (!dropped.includes(1)) return table;
  const entries = Object.entries(table.values).map(([quantity, column]) => [quantity, keepRows(column, dropped)]);
  return { ...table, line: keepRows(table.line, dropped), values: Object.fromEntries(entries) };
}

/** Flags the rows that lack a value, and drops those that cannot be placed. */
export function withoutMissing(table: Table): Table {
  const { file, line, values } = table;
  const [missing, unplaced] = [new Uint8Array(line.length), new Uint8Array(line.length)];
  const columns = Object.entries(values) as [Quantity, Float64Array][];
  for (const [quantity, column] of columns) markNaN(column, PLACING.includes(quantity) ? unplaced : missing);
  const flag = values.flag ?? new Float64Array(line.length);
  const lines: number[] = [];
  let rows = 0;
  for (let row = 0; row < line.length; row++) {
    if (flag[row] !== 0 || (missing[row] | unplaced[row]) === 0) continue;
    flag[row] = 1;
    if (rows++ < LINES_LISTED) lines.push(line[row]);
  }
  if (rows === line.length) {
    const [quantity] = columns.find(([, column]) => Number.isNaN(column[0])) ?? [];
    throw new InputError(`${quantity} is empty or NaN, and no row is complete.`, { file, line: line[0] });
  }
  const findings = rows > 0 ? [warning("values-missing", "window", { file, rows, lines })] : [];
  return without({ ...table, values: { ...values, flag }, findings: [...findings, ...table.findings] }, unplaced);
}

/** Reads the rows of one stream. Throws InputError if there are none. */
export function readTable(file: RunFile, layout: TableLayout, stream: Stream = {}): Table {
  const readAll = (): RawColumns => read(file, layout, Object.keys(layout.columns) as Quantity[]);
  const all = layout.columns.freq || layout.columns.pol ? parsedOnce(file, readAll) : readAll();
  const { freq, pol, ...values } = all.values;
  const { referenceNames, findings } = all;
  const { columns } = layout;
  const [start, otherStart] = datesOf(layout);
  let table: Table = {
    file: file.name,
    line: all.lines,
    values,
    columns,
    referenceNames,
    startedAt: start?.includes("T") && !otherStart ? start : null,
    findings,
  };

  const wanted = { pol: all.polarisations.indexOf(stream.polarisation ?? ""), freq: stream.frequencyGHz };
  const own: number[] = [];
  const amplitude = (values.mag ?? values.re) as Float64Array;
  for (let row = 0; (freq || pol) && row < all.lines.length; row++) {
    const ownPol = pol && stream.polarisation !== undefined ? pol[row] : wanted.pol;
    const ownGHz = freq && wanted.freq !== undefined ? toGHz(freq[row], layout) : wanted.freq;
    // A row that does not say which stream it is of counts as missing in each.
    if (Number.isNaN(ownPol) || Number.isNaN(ownGHz)) amplitude[row] = Number.NaN;
    else if (ownPol !== wanted.pol || ownGHz !== wanted.freq) continue;
    own.push(row);
  }
  if ((freq || pol) && own.length < all.lines.length) {
    const entries = Object.entries(values).map(([quantity, column]) => [quantity, copyRows(column, own)]);
    table = { ...table, line: copyRows(all.lines, own), values: Object.fromEntries(entries), findings: [...findings] };
  }
  if (table.line.length > 0 && all.hasMissing) table = withoutMissing(table);
  if (table.line.length === 0) throw new InputError("the file has no rows.", { file: file.name });

  const { time } = table.values;
  if (time && columns.time) toElapsedS(time, isClock(layout) ? 1 : secondsPerUnit(columns.time.unit, time[0]));
  return table;
}

/** What each column was taken for. */
export function describeColumns(layout: TableLayout): Reading["columns"] {
  return layout.headings.map(({ text: heading }, position) => {
    const [meaning = null, column] = Object.entries(layout.columns).find(([, one]) => one.position === position) ?? [];
    const unit = meaning === "time" && isClock(layout) ? "h:m:s" : column?.unit.name || null;
    return { heading, meaning, unit };
  });
}
