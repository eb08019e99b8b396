import { InputError } from "../input-error.ts";
import type { AipsReader } from "./aips-io.ts";
import { isArrayCode, TYPE_CODES, VALUE_TYPES } from "./value-types.ts";

/** Keywords that hold text or other keywords. The rest are passed over. */
export interface Keywords extends Map<string, string | string[] | Keywords | undefined> {}

export interface ColumnDescription {
  name: string;
  typeCode: number;
  /** Empty for a scalar, and null where each cell has its own. The first axis varies fastest. */
  shape: number[] | null;
  /** Whether the cells lie in the manager's buckets, and not in its file of arrays. */
  isDirect: boolean;
  /** Of strings; 0 for any length. */
  maxLength: number;
  keywords: Keywords;
}

export interface ManagerDescription {
  type: string;
  /** The N of its file, table.fN. */
  sequence: number;
  columns: ColumnDescription[];
  /** What it keeps in table.dat. */
  header: Uint8Array;
}

export interface TableDescription {
  file: string;
  littleEndian: boolean;
  privateKeywords: Keywords;
  managers: ManagerDescription[];
}

interface Field {
  name: string;
  code: number;
  fields: Field[];
}

export const PLAIN_COPY = "CASA's split or mstransform writes a plain copy.";
const NOT_PLAIN: Record<string, string | undefined> = {
  RefTable: "a reference table, which only points to rows of another",
  ConcatTable: "a multi-MS, or other concatenation of tables",
};
const DIRECT_OPTION = 1;
const MAX_DEPTH = 16;

function readFields(io: AipsReader, depth: number): Field[] {
  io.require(depth < MAX_DEPTH, "its keywords are nested without end");
  return io.object("RecordDesc", (version) =>
    io.list(() => {
      const [name, code] = [io.string(), io.int()];
      const fields = code === TYPE_CODES.record ? readFields(io, depth + 1) : [];
      if (isArrayCode(code)) io.shape();
      if (code === TYPE_CODES.table) io.string();
      if (version > 1) io.string();
      return { name, code, fields };
    }),
  );
}

function readValues(io: AipsReader, fields: Field[], depth: number): Keywords {
  const readValue = ({ code, fields }: Field): string | string[] | Keywords | undefined => {
    if (code === TYPE_CODES.string || code === TYPE_CODES.table) return io.string();
    if (code === TYPE_CODES.record) {
      return fields.length > 0 ? readValues(io, fields, depth + 1) : readKeywords(io, depth + 1);
    }
    if (code === TYPE_CODES.stringArray) {
      return io.object("Array", (version) => {
        // The shape, and in old versions an origin.
        io.skip(io.count() * (version < 3 ? 8 : 4));
        return io.list(() => io.string());
      });
    }
    if (isArrayCode(code)) io.skipObject();
    else io.skip(VALUE_TYPES[code]?.bytes ?? -1);
    return undefined;
  };
  return new Map(fields.map((field) => [field.name, readValue(field)]));
}

function readKeywords(io: AipsReader, depth = 0): Keywords {
  return io.object("TableRecord", () => {
    const fields = readFields(io, depth);
    io.int();
    return readValues(io, fields, depth);
  });
}

function readColumn(io: AipsReader): ColumnDescription {
  io.count();
  const isArray = io.string().startsWith("Array");
  io.count();
  // The comment, and the manager's default type and group, follow the name.
  const [name] = io.list(() => io.string(), 4);
  const [typeCode, options] = io.list(() => io.int(), 3);
  const shape = isArray ? io.shape() : [];
  const [maxLength, keywords] = [io.count(), readKeywords(io)];
  io.count();
  // The default value.
  if (isArray) io.bool();
  else if (typeCode === TYPE_CODES.string) io.string();
  else io.skip(VALUE_TYPES[typeCode]?.bytes ?? 0);
  const isDirect = !isArray || (options & DIRECT_OPTION) !== 0;
  return { name, typeCode, shape: isArray && shape.length === 0 ? null : shape, isDirect, maxLength, keywords };
}

function readManagers(io: AipsReader, columns: ColumnDescription[]): ManagerDescription[] {
  // A version is negative. Before there were any, the count of rows came first.
  const version = -io.int();
  if (version > 0) io.count(version > 2);
  if (version > 2) io.skip(8);
  io.count();
  const managers = io.list(() => ({ type: io.string(), sequence: io.count(), columns: [] as ColumnDescription[] }));
  for (const column of columns) {
    if (io.count() === 1) io.skipObject();
    io.string();
    io.count();
    const sequence = io.count();
    const shape = column.shape?.length !== 0 && io.bool() ? io.shape() : column.shape;
    io.require(shape?.every((length) => length > 0) ?? !column.isDirect, `${column.name} has no valid shape`);
    managers.find((manager) => manager.sequence === sequence)?.columns.push({ ...column, shape });
  }
  return managers.map((manager) => ({ ...manager, header: io.bytes.subarray(io.skip(io.count()), io.at) }));
}

/** Parses table.dat, which is always big-endian. Its count of rows can be stale, so the managers' counts are used. */
export function readDescription(io: AipsReader): TableDescription {
  return io.object("Table", (version) => {
    io.count(version > 2);
    const [littleEndian, kind] = [io.count() === 1, io.string()];
    if (kind.endsWith("Table") && NOT_PLAIN[kind]) {
      throw new InputError(`this is ${NOT_PLAIN[kind]}. ${PLAIN_COPY}`, { file: io.file });
    }
    io.require(kind === "PlainTable", "it names no known kind of table");
    const [privateKeywords, columns] = io.object("TableDesc", (version) => {
      io.list(() => io.string(), 3);
      io.skipObject();
      return [version > 1 ? readKeywords(io) : new Map(), io.list(() => readColumn(io))] as const;
    });
    if (version === 1) io.skipObject();
    return { file: io.file, littleEndian, privateKeywords, managers: readManagers(io, columns) };
  });
}
