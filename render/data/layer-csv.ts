import type { Exported } from "../exported.ts";
import { LAYER_STYLES, type Layer } from "../layer/layer.ts";
import { CSV_TYPE, rounded } from "./csv.ts";
import { NumberWriter } from "./number-writer.ts";

/** One row a pixel, with its coordinates, so that no reader can flip it. Masked values are empty. */
export function layerCsv({ kind, x, y, values }: Layer): Exported {
  const { farField, column, decimals } = LAYER_STYLES[kind];
  const header = `${farField ? "xArcmin,yArcmin" : "xM,yM"},${column}\n`;
  const [xCells, yCells] = [x, y].map((axis) => axis.map((position) => `${rounded(position, 4)},`));
  const longest = (cells: string[]): number => Math.max(...cells.map((cell) => cell.length));
  const out = new NumberWriter(values.length, header.length + values.length * (longest(xCells) + longest(yCells) + 1));
  out.ascii(header);
  for (const [row, yCell] of yCells.entries())
    writeRow(out, xCells, yCell, values.subarray(row * x.length), 10 ** decimals);
  return { bytes: out.written(), contentType: CSV_TYPE };
}

function writeRow(out: NumberWriter, xCells: string[], yCell: string, values: Float32Array, scale: number): void {
  for (let i = 0; i < xCells.length; i++) {
    out.ascii(xCells[i]);
    out.ascii(yCell);
    if (Number.isFinite(values[i])) out.number(values[i], scale);
    out.ascii("\n");
  }
}
