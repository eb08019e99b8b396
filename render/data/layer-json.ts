import type { Exported } from "../exported.ts";
import { LAYER_STYLES, type Layer } from "../layer/layer.ts";
import { NumberWriter } from "./number-writer.ts";

export function layerJson({ kind, x, y, values, missing }: Layer): Exported {
  const { farField, unit, decimals } = LAYER_STYLES[kind];
  const axes = farField ? { xArcmin: x, yArcmin: y, missingArcmin: missing } : { xM: x, yM: y };
  const start = `${JSON.stringify({ unit: unit || "relative", ...axes }).slice(0, -1)},"values":[[`;
  const out = new NumberWriter(values.length, start.length + 3 * values.length + 3);
  out.ascii(start);
  const scale = 10 ** decimals;
  for (let at = 0; at < values.length; at++) {
    if (at > 0) out.ascii(at % x.length ? "," : "],[");
    if (Number.isFinite(values[at])) out.number(values[at], scale);
    else out.ascii("null");
  }
  out.ascii("]]}");
  return { bytes: out.written(), contentType: "application/json" };
}
