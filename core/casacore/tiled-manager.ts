import { checkRange, type Reads, type SizedFile } from "../reads.ts";
import { type AipsReader, readHeader } from "./aips-io.ts";
import {
  type CellRequest,
  Copies,
  firstAtLeast,
  type Storage,
  type StorageContext,
  sizeOf,
  wrongShape,
} from "./cells.ts";
import type { ColumnDescription } from "./description.ts";
import { bitsOf } from "./value-types.ts";

/** Cells of one shape, stacked along a last axis and cut into tiles of equal size. */
interface Cube {
  cellShape: number[];
  cells: number;
  /** Of a tile, on the cell's axes and on the last. */
  tileShape: number[];
  tileCells: number;
  /** Absent for the cube that stands for empty cells. */
  file?: SizedFile;
  offset: number;
}

/** The rows up to each of `lastRows` lie in one cube, and end at that place on its last axis. */
interface RowMap {
  lastRows: number[];
  cubes: number[];
  lastPlaces: number[];
}

/** Values that lie together both in a tile and in a cell. */
interface Run {
  inTile: number;
  inCell: number;
  count: number;
}

function readCubes(io: AipsReader, fileOf: StorageContext["file"]): { rows: number; cubes: Cube[] } {
  return io.object("TiledStMan", (version) => {
    const isLong = version > 2;
    if (version > 1) io.bool();
    io.count();
    const rows = io.count(isLong);
    // The columns' types, the name, the cache's size, the number of axes, and each file's number and length.
    io.list(() => io.int());
    io.string();
    io.skip(isLong ? 12 : 8);
    io.list(() => io.bool() && io.skip(io.count() > 1 ? 12 : 8), io.count(isLong));
    const readCube = (): Cube => {
      const cubeVersion = io.count();
      io.skipObject();
      io.skip(5);
      const [cellShape, tileShape, fileNumber, offset] = [io.shape(), io.shape(), io.int(), io.count(cubeVersion > 1)];
      const isSound = cellShape.length === tileShape.length && tileShape.every((length) => length > 0);
      const [cells = 0, tileCells = 1] = [cellShape.pop(), tileShape.pop()];
      io.require(isSound && cellShape.every((length) => length > 0), "a tile has no valid shape");
      return {
        cellShape,
        cells,
        tileShape,
        tileCells,
        offset,
        ...(cells > 0 && { file: fileOf(`_TSM${fileNumber}`) }),
      };
    };
    return { rows, cubes: io.list(readCube, io.count(isLong)) };
  });
}

function readLayout(io: AipsReader, { manager, file }: StorageContext): { rows: number; cubes: Cube[]; map: RowMap } {
  return io.object(manager.type, () => {
    if (manager.type === "TiledColumnStMan") {
      io.shape();
      const { rows, cubes } = readCubes(io, file);
      return { rows, cubes, map: { lastRows: [rows - 1], cubes: [0], lastPlaces: [rows - 1] } };
    }
    const own = readCubes(io, file);
    io.shape();
    const used = io.count();
    const [lastRows, cubes, lastPlaces] = io.list(() => io.block().slice(0, used), 3);
    return { ...own, map: { lastRows, cubes, lastPlaces } };
  });
}

/** Columns that share the tiles follow each other in each, the widest type first, and of two alike the later. */
function columnsInTile({ table, manager }: StorageContext): ColumnDescription[] {
  const definition = [...table.privateKeywords.values()]
    .map((keywords) => (keywords instanceof Map ? keywords.get("data") : undefined))
    .find((names) => Array.isArray(names) && names.includes(manager.columns[0].name)) as string[] | undefined;
  const columns = definition?.flatMap((name) => manager.columns.filter((each) => each.name === name));
  return (columns ?? manager.columns).toSorted((a, b) => bitsOf(a.typeCode) - bitsOf(b.typeCode)).reverse();
}

const tilesAcross = ({ cellShape, tileShape }: Cube): number[] =>
  cellShape.map((length, axis) => Math.ceil(length / tileShape[axis]));

/** Where a cell's values from `first` on lie, by tile. */
function runsOf(cube: Cube, first: number, count: number): [tile: number, runs: Run[]][] {
  const [{ cellShape, tileShape }, across] = [cube, tilesAcross(cube)];
  const tiles = new Map<number, Run[]>();
  for (let inCell = 0; inCell < count; ) {
    let [tile, inTile, length] = [0, 0, count - inCell];
    for (let axis = 0, rest = first + inCell, tileStep = 1, step = 1; axis < cellShape.length; axis++) {
      const place = rest % cellShape[axis];
      if (axis === 0) length = Math.min(length, cellShape[0] - place, tileShape[0] - (place % tileShape[0]));
      tile += tileStep * Math.floor(place / tileShape[axis]);
      inTile += step * (place % tileShape[axis]);
      rest = Math.floor(rest / cellShape[axis]);
      tileStep *= across[axis];
      step *= tileShape[axis];
    }
    const runs = tiles.get(tile) ?? [];
    const last = runs.at(-1);
    if (last && last.inTile + last.count === inTile && last.inCell + last.count === inCell) last.count += length;
    else runs.push({ inTile, inCell, count: length });
    tiles.set(tile, runs);
    inCell += length;
  }
  return [...tiles].sort(([a], [b]) => a - b);
}

/** TiledShapeStMan, which has a cube for each shape, and TiledColumnStMan, which has one for all rows. */
export function* openTiled(context: StorageContext): Reads<Storage> {
  const { column } = context;
  const io = yield* readHeader(context.file());
  const { rows: rowCount, cubes, map } = readLayout(io, context);
  const sharing = columnsInTile(context);
  io.require(sharing.includes(column), `${column.name} is not in its tiles`);
  const bits = bitsOf(column.typeCode);
  const bytesOf = (cube: Cube, columns: ColumnDescription[]): number =>
    columns.reduce(
      (sum, { typeCode }) => sum + Math.ceil((sizeOf(cube.tileShape) * cube.tileCells * bitsOf(typeCode)) / 8),
      0,
    );
  for (const cube of cubes) {
    const tiles = sizeOf(tilesAcross(cube)) * Math.ceil(cube.cells / cube.tileCells);
    if (cube.file) checkRange(cube.file, cube.offset, tiles * bytesOf(cube, sharing));
  }
  for (const [entry, last] of map.lastRows.entries()) {
    const [cube, place] = [cubes[map.cubes[entry]], map.lastPlaces[entry]];
    const span = last - (entry > 0 ? map.lastRows[entry - 1] : -1);
    const fits = span >= 0 && cube && (!cube.file || (place < cube.cells && place + 1 >= span));
    io.require(fits || rowCount === 0, "a row lies outside its tiles");
  }

  const cached = new Map<string, ReturnType<typeof runsOf>>();
  function* read({ rows, shape, first, count, out }: CellRequest): Reads<void> {
    const byFile = new Map<SizedFile, Copies>();
    // Each turn takes the rows that share their tiles, and goes through those in the file's order.
    for (let start = 0; start < rows.length; ) {
      const entry = firstAtLeast(map.lastRows, rows[start]);
      const cube: Cube | undefined = cubes[map.cubes[entry]];
      if (!cube?.file || `${cube.cellShape}` !== `${shape}`) throw wrongShape(io.file, column.name, rows[start], shape);
      const key = `${map.cubes[entry]} ${first} ${count}`;
      const tiles = cached.get(key) ?? runsOf(cube, first, count);
      cached.set(key, tiles);
      const copies = byFile.get(cube.file) ?? new Copies(bits);
      byFile.set(cube.file, copies);

      const rowAtZero = map.lastRows[entry] - map.lastPlaces[entry];
      const layer = Math.floor((rows[start] - rowAtZero) / cube.tileCells);
      const firstRow = rowAtZero + layer * cube.tileCells;
      const end = firstAtLeast(rows, Math.min(firstRow + cube.tileCells, map.lastRows[entry] + 1));
      const [tileBytes, perCell] = [bytesOf(cube, sharing), sizeOf(cube.tileShape)];
      const before = bytesOf(cube, sharing.slice(0, sharing.indexOf(column)));
      const layerAt = cube.offset + layer * sizeOf(tilesAcross(cube)) * tileBytes + before;
      const inLayer = rows.subarray(start, end);
      for (const [tile, runs] of tiles) {
        const rowZeroBit = 8 * (layerAt + tile * tileBytes) - firstRow * perCell * bits;
        addRuns(copies, runs, inLayer, rowZeroBit, perCell, start * count, count);
      }
      start = end;
    }
    for (const [file, copies] of byFile) yield* copies.run(file, out);
  }

  // biome-ignore lint/correctness/useYield: the shapes are all in the header.
  function* shape(row: number): Reads<number[] | null> {
    const cube: Cube | undefined = cubes[map.cubes[firstAtLeast(map.lastRows, row)]];
    return cube?.file ? cube.cellShape : null;
  }
  return { rows: rowCount, read, shape };
}

function addRuns(
  copies: Copies,
  runs: Run[],
  rows: Uint32Array,
  rowZeroBit: number,
  perCell: number,
  to: number,
  count: number,
): void {
  for (let k = 0; k < rows.length; k++) {
    for (const run of runs) {
      copies.add(rowZeroBit + (rows[k] * perCell + run.inTile) * copies.bits, to + k * count + run.inCell, run.count);
    }
  }
}
