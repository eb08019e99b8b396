import type { Exported } from "../exported.ts";
import { LAYER_STYLES, type Layer } from "../layer/layer.ts";
import { NumberWriter } from "./number-writer.ts";

export function layerJson({ kind, x, y, values, missing }: Layer): Exported {
  const { farField, unit, decimals } = LAYER_STYLES[kind];
  const axes = farField ? { xArcmin: x, yArcmin: y, missingArcmin: missing } : { xM: x, yM: y };
  const start = `${JSON.stringify({ unit: unit || "relative", ...axes }).slice(0, -1)},"values":[[`;
  const out = new NumberWriter(values.length, start.length + 3 * values.length + 3);
  out.ascii(start);
  for (let row = 0; row < y.length; row++) {
    if (row > 0) out.ascii("],[");
    writeRow(out, values.subarray(row * x.length, (row + 1) * x.length), 10 ** decimals);
  }
  out.ascii("]]}");
  return { bytes: out.written(), contentType: "application/json" };
}

function writeRow(out: NumberWriter, values: Float32Array, scale: number): void {
  for (let i = 0; i < values.length; i++) {
    if (i > 0) out.ascii(",");
    if (Number.isFinite(values[i])) out.number(values[i], scale);
    else out.ascii("null");
  }
}
