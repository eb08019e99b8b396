import { CELL, countCells } from "../beam/beam.ts";
import { gather } from "../imaging/map-grid.ts";
import { reciprocal, scaled } from "../numerics/arrays.ts";
import { rms } from "../numerics/statistics.ts";
import type { Fitted } from "../quality/assess.ts";
import type { OwnFocus } from "../quality/focus-agreement.ts";
import type { WindowSummary } from "../results/antenna-result.ts";
import type { WindowView } from "../results/reduction.ts";
import { perAxis } from "../results/vectors.ts";
import { alignmentReader } from "./fit-focus.ts";
import { mapSet } from "./map-sets.ts";

/** Table 3: each window by itself, with its own pointing and focus removed under the common mask. */
export function viewWindows(fitted: Fitted): { view: WindowView; summary: WindowSummary; focus: OwnFocus }[] {
  const { dish, average, region, model, focus } = fitted;
  const toAlignment = alignmentReader(dish);
  const weakness = reciprocal(gather(average.amplitude, region));
  return average.windows.map((one) => {
    const { window, beam, centralPointings } = one.source;
    const { frequencyGHz } = beam;
    const pathUm = gather(one.pathUm, region);
    const { secondaryOffsetMm } = toAlignment(model.remove(pathUm));
    const shiftMm = perAxis((axis) => secondaryOffsetMm[axis] - focus.secondaryOffsetMm[axis]);
    const surfaceUm = scaled(pathUm, 0.5);
    const noiseUm = scaled(weakness, one.pathNoiseUm / 2);
    return {
      view: {
        window,
        frequencyGHz,
        centralPointings,
        scanPath: null,
        maps: mapSet(region, { ...one, surfaceUm, noiseUm }, [one]),
      },
      focus: { number: window, weight: one.weight, shiftMm },
      summary: {
        window,
        frequencyGHz,
        status: "used",
        reason: null,
        weight: one.weight,
        surfaceRmsUm: rms(surfaceUm),
        noiseUm: rms(noiseUm),
        missingPoints: countCells(beam, CELL.missing),
        scan: null,
      },
    };
  });
}
