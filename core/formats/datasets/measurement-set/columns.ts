import { type Column, rowRange, type Table } from "../../../casacore/table.ts";
import type { Reads } from "../../../reads.ts";

/** Rows are read in blocks of this many, so that memory does not follow the table's length. */
export const BLOCK_ROWS = 65_536;

/** TIME counts seconds from the start of the Modified Julian Date. */
export const UNIX_EPOCH_S = 40_587 * 86_400;

export function* openColumns<Name extends string>(table: Table, names: Name[]): Reads<Record<Name, Column>> {
  const columns = {} as Record<Name, Column>;
  for (const name of names) columns[name] = yield* table.column(name);
  return columns;
}

/** A copy of some cells' values. Every column gives the same kind of array, which keeps the loops over them fast. */
export function* numbersOf(column: Column, rows: Uint32Array, shape?: number[]): Reads<Float64Array> {
  return new Float64Array(yield* column.read(rows, shape));
}

export function* readScalars<Name extends string>(
  columns: Record<Name, Column>,
  rows: Uint32Array,
): Reads<Record<Name, Float64Array>> {
  const values = {} as Record<Name, Float64Array>;
  for (const name of Object.keys(columns) as Name[]) values[name] = yield* numbersOf(columns[name], rows);
  return values;
}

/** Of a subtable, which has few rows. */
function* allRows(table: Table, name: string): Reads<[Column, Uint32Array]> {
  const column = yield* table.column(name);
  return [column, rowRange(0, Math.min(column.rows, BLOCK_ROWS))];
}

export function* allStrings(table: Table, name: string): Reads<string[]> {
  const [column, rows] = yield* allRows(table, name);
  return yield* column.strings(rows);
}

export function* allNumbers(table: Table, name: string): Reads<Float64Array> {
  return yield* numbersOf(...(yield* allRows(table, name)));
}

/** Empty for a cell that was never written. */
export function* cellOf(column: Column, row: number): Reads<Float64Array> {
  const shape = yield* column.shape(row);
  return shape ? yield* numbersOf(column, Uint32Array.of(row), shape) : new Float64Array();
}
