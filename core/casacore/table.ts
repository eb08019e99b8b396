import { InputError } from "../input-error.ts";
import { damaged, filesIn, type Reads, type SizedFile } from "../reads.ts";
import { readHeader } from "./aips-io.ts";
import { type Storage, type StorageContext, sizeOf, wrongShape } from "./cells.ts";
import { type Keywords, PLAIN_COPY, readDescription } from "./description.ts";
import { openIncremental } from "./incremental-manager.ts";
import { openStandard } from "./standard-manager.ts";
import { openTiled } from "./tiled-manager.ts";
import { TYPE_CODES, VALUE_TYPES, type Values } from "./value-types.ts";

export interface Column {
  name: string;
  /** As casacore names it: bool, int, float, complex, string... */
  type: string;
  rows: number;
  keywords: Keywords;
  /** With the first axis fastest. Empty for a scalar, and null for a cell that was never written. */
  shape(row: number): Reads<number[] | null>;
  /**
   * The values of ascending rows that all have this shape, row after row. `slice` is a first index and a count on the
   * last axis. The result is overwritten by this column's next read.
   */
  read(rows: Uint32Array, shape?: number[], slice?: [number, number]): Reads<Values>;
  strings(rows: Uint32Array): Reads<string[]>;
}

export interface Table {
  /** Its table.dat. */
  file: string;
  columnNames: string[];
  /** Throws unless the column's files are all there, and of the sizes that their headers give. */
  column(name: string): Reads<Column>;
}

const MANAGERS = new Map([
  ["StandardStMan", openStandard],
  ["IncrementalStMan", openIncremental],
  ["TiledShapeStMan", openTiled],
  ["TiledColumnStMan", openTiled],
]);
const MAX_READ_BYTES = 256 * 1024 * 1024;

export function rowRange(first: number, count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let k = 0; k < count; k++) rows[k] = first + k;
  return rows;
}

/** From big-endian to the order of typed arrays, which is little-endian wherever WebAssembly runs. */
function swapBytes(bytes: Uint8Array, width: number): void {
  for (let start = 0; width > 1 && start < bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

function toColumn({ table, column }: StorageContext, storage: Storage): Column {
  const { name, typeCode, keywords } = column;
  const type = VALUE_TYPES[typeCode];
  const wrongType = (wanted: string): InputError =>
    new InputError(`${name} does not hold ${wanted}.`, { file: table.file });
  const checkRows = (rows: ArrayLike<number>): void => {
    if (rows[rows.length - 1] >= storage.rows) throw damaged(table.file, `${name} has no row ${rows[rows.length - 1]}`);
  };
  let buffer = new ArrayBuffer(0);
  return {
    name,
    type: type?.name ?? "string",
    rows: storage.rows,
    keywords,
    *shape(row) {
      checkRows([row]);
      return storage.shape ? yield* storage.shape(row) : column.shape;
    },
    *read(rows, shape = [], [start, length] = [0, shape.at(-1) ?? 1]) {
      if (!type?.array) throw wrongType("numbers");
      checkRows(rows);
      if (!storage.shape && `${shape}` !== `${column.shape}`) throw wrongShape(table.file, name, rows[0], shape);
      const step = sizeOf(shape.slice(0, -1));
      const bytes = rows.length * step * length * type.bytes;
      if (bytes > MAX_READ_BYTES) throw damaged(table.file, `the cells of ${name} are too large to be real`);
      if (buffer.byteLength < bytes) buffer = new ArrayBuffer(bytes);
      const out = new Uint8Array(buffer, 0, bytes);
      if (typeCode === TYPE_CODES.bool) out.fill(0);
      if (bytes > 0) yield* storage.read({ rows, shape, first: start * step, count: length * step, out });
      if (!table.littleEndian) swapBytes(out, type.array.BYTES_PER_ELEMENT);
      return new type.array(buffer, 0, bytes / type.array.BYTES_PER_ELEMENT);
    },
    *strings(rows) {
      if (type || !storage.strings) throw wrongType("text");
      checkRows(rows);
      return yield* storage.strings(rows);
    },
  };
}

/** Opens the casacore table in a folder. Only the managers of the columns that are asked for need be known. */
export function* openTable(folder: string, files: SizedFile[]): Reads<Table> {
  const fileOf = filesIn(folder, files);
  const table = readDescription(yield* readHeader(fileOf("table.dat")));
  const refusal = (cause: string): InputError => new InputError(cause, { file: table.file });
  const packed = files.find(({ name }) => name.replace(/mf(?:h5)?$/, "dat") === table.file && name !== table.file);
  if (packed)
    throw new InputError(`the table's files are packed into this one, which is not read. ${PLAIN_COPY}`, {
      file: packed.name,
    });
  // The incremental manager can claim any number of rows, and no real table has more of them than bytes.
  const maxRows = Math.min(
    2 ** 31,
    files.reduce((sum, { size }) => sum + size, 0),
  );
  let rows: number | undefined;
  return {
    file: table.file,
    columnNames: table.managers.flatMap(({ columns }) => columns.map(({ name }) => name)),
    *column(name) {
      const manager = table.managers.find(({ columns }) => columns.some((each) => each.name === name));
      const column = manager?.columns.find((each) => each.name === name);
      if (!manager || !column) throw refusal(`the table has no column ${name}.`);
      const open = MANAGERS.get(manager.type);
      if (!open) throw refusal(`${name} is stored by ${manager.type.slice(0, 40)}, which is not read. ${PLAIN_COPY}`);
      const isText = column.typeCode === TYPE_CODES.string && column.shape?.length === 0;
      if (!isText && !VALUE_TYPES[column.typeCode]?.array) throw refusal(`${name} is of a type that is not read.`);
      const context = { table, manager, column, file: (suffix = "") => fileOf(`table.f${manager.sequence}${suffix}`) };
      const storage = yield* open(context);
      rows ??= Math.min(storage.rows, maxRows);
      if (storage.rows !== rows)
        throw damaged(context.file().name, `${name} has ${storage.rows} rows, and the table ${rows}`);
      return toColumn(context, storage);
    },
  };
}
