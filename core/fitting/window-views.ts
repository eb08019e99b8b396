import { CELL, cellsThatAre } from "../imaging/coverage.ts";
import { gather } from "../imaging/map-grid.ts";
import { reciprocal, scaled } from "../numerics/arrays.ts";
import { withScratch } from "../numerics/scratch.ts";
import { rms } from "../numerics/statistics.ts";
import type { WindowSummary } from "../results/antenna-result.ts";
import type { WindowView } from "../results/reduction.ts";
import type { Fitted } from "./fit-average.ts";
import { mapSet } from "./map-sets.ts";

/** Table 3: each window by itself, with its own pointing and focus removed under the common mask. */
export function viewWindows({ average, region, model }: Fitted): { view: WindowView; summary: WindowSummary }[] {
  const inverseAmplitude = reciprocal(gather(average.amplitude, region));
  return average.windows.map((one) => {
    const { window, frequencyGHz, beam, centralPointings, scan, scanPath } = one.source;
    const pathUm = gather(one.pathUm, region);
    model.remove(pathUm);
    const surfaceUm = scaled(pathUm, 0.5);
    const noiseUm = scaled(inverseAmplitude, one.pathNoiseUm / 2);
    return {
      view: {
        window,
        frequencyGHz,
        centralPointings,
        scanPath,
        maps: withScratch(() => mapSet(region, { ...one, surfaceUm, noiseUm }, [one])),
      },
      summary: {
        window,
        frequencyGHz,
        status: "used",
        reason: null,
        weight: one.weight,
        surfaceRmsUm: rms(surfaceUm),
        noiseUm: rms(noiseUm),
        missingPoints: cellsThatAre(beam, CELL.missing).length,
        scan,
      },
    };
  });
}
