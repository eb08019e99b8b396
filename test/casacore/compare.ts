import assert from "node:assert/strict";
import { openTable } from "../../core/casacore/table.ts";
import { sizesOf } from "../support/folder-reads.ts";

const bytesOf = (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength);

/** Checks every cell against what casacore read: singly for its shape, then all together, then some in slices. */
export function* compareTable(files, expected) {
  const table = yield* openTable("", sizesOf(files));
  let compared = 0;
  for (const [name, cells] of Object.entries(expected)) {
    const column = yield* table.column(name);
    assert.equal(column.rows, cells.length, name);
    compared += cells.length;
    if (column.type === "string") {
      assert.deepEqual(yield* column.strings(Uint32Array.from(cells.keys())), cells, name);
      continue;
    }
    for (const [row, cell] of cells.entries()) {
      assert.deepEqual(yield* column.shape(row), cell?.shape ?? null, `${name}, row ${row}`);
    }
    const filled = [...cells.keys()].filter((row) => cells[row]);
    for (const rows of Map.groupBy(filled, (row) => `${cells[row].shape}`).values()) {
      const { shape } = cells[rows[0]];
      const length = shape.at(-1) ?? 1;
      const requests = [[rows, 0, length]];
      if (length > 2) requests.push([rows.filter((row) => row % 3 > 0), 1, length - 2]);
      for (const [some, first, count] of requests) {
        const values = yield* column.read(Uint32Array.from(some), shape, [first, count]);
        const wanted = some.map((row) => {
          const bytes = Buffer.from(cells[row].bytes, "base64");
          return bytes.subarray((bytes.length / length) * first, (bytes.length / length) * (first + count));
        });
        assert.ok(bytesOf(values).equals(Buffer.concat(wanted)), `${name} of shape ${shape}, from ${first}`);
      }
    }
  }
  return compared;
}
