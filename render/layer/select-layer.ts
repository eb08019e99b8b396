import { InputError } from "../../core/input-error.ts";
import type { AntennaReduction, ApertureMap, MapSet, WindowView } from "../../core/results/reduction.ts";
import type { MapKind } from "../map-kinds.ts";
import type { Layer, LayerKind } from "./layer.ts";

export function apertureLayer(kind: LayerKind, { xM, yM, values }: ApertureMap): Layer {
  return { kind, x: xM, y: yM, values, missing: [] };
}

export function selectLayer(maps: MapSet, kind: MapKind): Layer {
  if (kind === "beam-amplitude" || kind === "beam-phase") {
    const { xArcmin, yArcmin, amplitude, phaseDeg, missingArcmin } = maps.beam;
    return {
      kind,
      x: xArcmin,
      y: yArcmin,
      values: kind === "beam-phase" ? phaseDeg : amplitude,
      missing: missingArcmin,
    };
  }
  return apertureLayer(kind, kind === "amplitude" ? maps.amplitude : maps[`${kind}Um`]);
}

export function selectWindow({ result, windows }: AntennaReduction, window: number): WindowView {
  const view = windows.find((candidate) => candidate.window === window);
  if (view) return view;
  const used = windows.map((candidate) => candidate.window).join(", ");
  throw new InputError(`Antenna ${result.antenna} has no maps for window ${window}. It has them for ${used}.`);
}
