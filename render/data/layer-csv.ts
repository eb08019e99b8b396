import type { Exported } from "../exported.ts";
import { LAYER_STYLES, type Layer } from "../layer/layer.ts";
import { csv, rounded } from "./csv.ts";

/** One row a pixel, with its coordinates, so that no reader can flip it. Masked values are empty. */
export function layerCsv({ kind, x, y, values }: Layer): Exported {
  const { farField, column, decimals } = LAYER_STYLES[kind];
  const rows = Array.from(values, (value, at) => [
    rounded(x[at % x.length], 4),
    rounded(y[Math.floor(at / x.length)], 4),
    rounded(value, decimals),
  ]);
  return csv(farField ? ["xArcmin", "yArcmin", column] : ["xM", "yM", column], rows);
}
