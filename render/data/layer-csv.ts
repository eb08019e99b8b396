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
  const scale = 10 ** decimals;
  for (let at = 0; at < values.length; at++) {
    out.ascii(xCells[at % x.length]);
    out.ascii(yCells[Math.floor(at / x.length)]);
    if (Number.isFinite(values[at])) out.number(values[at], scale);
    out.ascii("\n");
  }
  return { bytes: out.written(), contentType: CSV_TYPE };
}
