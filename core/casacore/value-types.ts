export type Values = Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export interface ValueType {
  name: string;
  /** Of one value in a header or in memory. In a column's files, booleans are packed eight to a byte. */
  bytes: number;
  /** Absent for a type whose columns are not read as numbers. A complex value is two elements. */
  array?: { new (buffer: ArrayBuffer, offset: number, length: number): Values; BYTES_PER_ELEMENT: number };
}

export const TYPE_CODES = { bool: 0, string: 11, table: 12, stringArray: 24, record: 25 };

/** By casacore's code for each. */
export const VALUE_TYPES: Record<number, ValueType | undefined> = {
  0: { name: "bool", bytes: 1, array: Uint8Array },
  1: { name: "char", bytes: 1 },
  2: { name: "uchar", bytes: 1, array: Uint8Array },
  3: { name: "short", bytes: 2, array: Int16Array },
  4: { name: "ushort", bytes: 2, array: Uint16Array },
  5: { name: "int", bytes: 4, array: Int32Array },
  6: { name: "uint", bytes: 4, array: Uint32Array },
  7: { name: "float", bytes: 4, array: Float32Array },
  8: { name: "double", bytes: 8, array: Float64Array },
  9: { name: "complex", bytes: 8, array: Float32Array },
  10: { name: "dcomplex", bytes: 16, array: Float64Array },
  29: { name: "int64", bytes: 8 },
};

export const isArrayCode = (code: number): boolean => (code >= 13 && code <= 24) || code === 30;

export const bitsOf = (code: number): number => (code === TYPE_CODES.bool ? 1 : 8 * (VALUE_TYPES[code]?.bytes ?? 0));
