import { extent, mean, sum } from "d3-array";
import { findRegions } from "../fitting/find-regions.ts";
import { fitPanels } from "../fitting/fit-panels.ts";
import { panelPixels } from "../fitting/panel-pixels.ts";
import { regrid } from "../imaging/map-grid.ts";
import { InputError } from "../input-error.ts";
import { withScratch } from "../numerics/scratch.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { AntennaSurface } from "../results/antenna-surface.ts";
import type { AntennaReduction, ApertureMap } from "../results/reduction.ts";
import { opticsOf } from "../telescope/optics.ts";
import { panelOutlines } from "../telescope/panels.ts";
import { isSameShape } from "../telescope/rim.ts";
import type { Dish } from "../telescope/schema.ts";
import { countSurfaceTerms, fitSurface, type RunMap } from "./fit-surface.ts";

export interface CombinedMaps {
  surface: AntennaSurface;
  /** The latest run's, with this surface, noise and panel report in place of its own, to be drawn as a run's is. */
  reduction: AntennaReduction;
  scatterUm: ApertureMap | null;
  /** Which maps and elevation it is of, for a heading. */
  label: string;
}

type LeftOut = AntennaSurface["leftOut"];

/** One antenna's surface and work sheet at an elevation, from those of its runs, oldest first, that belong together. */
export function combineMaps(all: RunMap[], elevationDeg?: number, alreadyLeftOut: LeftOut = []): CombinedMaps {
  const { runs, leftOut } = chooseRuns(all, alreadyLeftOut);
  const { fit, maps: fitted, surfaceUm, noiseUm, scatterUm, thermalShare } = fitSurface(runs, elevationDeg);
  const { resolutionM, findings, warnings } = fit;
  const latest = runs[runs.length - 1];
  const { dish } = (runs.findLast(({ result }) => result.dish.panels) ?? latest).result;
  const weights = fitted.map(({ weight }) => Math.abs(weight));
  const frequencyGHz = sum(runs, ({ result }, i) => weights[i] * result.frequencyGHz) / sum(weights);
  const measurement = { thermalShare, resolutionM, frequencyGHz };

  const maps = { ...latest.maps, surfaceUm, noiseUm, amplitude: leastAmplitude(runs, surfaceUm) };
  const { secondaryOffsetMm, surfaceRmsUm, quality } = latest.result;
  const ambiguous = ambiguousPixels(runs, dish, surfaceUm.xM);
  const panels = withScratch(() =>
    fitPanels({ ...measurement, optics: opticsOf(dish), maps, secondaryOffsetMm, ambiguous, findings }),
  );
  const regions = withScratch(() =>
    findRegions({ ...measurement, axisM: surfaceUm.xM, surfaceUm: surfaceUm.values, noiseUm: noiseUm.values }),
  );
  const result: AntennaResult = {
    ...latest.result,
    dish,
    frequencyGHz,
    resolutionM,
    elevationDeg: fit.elevationDeg,
    surfaceRmsUm: { ...surfaceRmsUm, final: fit.rmsUm },
    quality: { ...quality, mapNoiseUm: fit.noiseUm, trueSurfaceRmsUm: fit.trueRmsUm },
    regions,
    windows: runs.flatMap((run) => run.result.windows),
    findings,
    warnings,
  };
  const surface = { ...fit, dish, frequencyGHz, regions, maps: fitted, leftOut };
  return { surface, reduction: { result, maps, windows: [], panels }, scatterUm, label: labelOf(runs, surface) };
}

function labelOf(runs: RunMap[], { elevationDeg, extrapolated, gravityTerms }: AntennaSurface): string {
  const dates = [...new Set(extent(runs, ({ date }) => date))].join(" to ");
  const elevation = elevationDeg !== null && `at ${Number(elevationDeg.toFixed(1))} degrees`;
  const count = `${runs.length} map${runs.length > 1 ? "s" : ""}`;
  return [count, dates, elevation, extrapolated && gravityTerms > 0 && "extrapolated"].filter(Boolean).join(", ");
}

function chooseRuns(all: RunMap[], alreadyLeftOut: LeftOut): { runs: RunMap[]; leftOut: LeftOut } {
  const leftOut = [...alreadyLeftOut];
  let runs = all;
  const keep = (isKept: (result: AntennaResult) => boolean, reason: string): void => {
    for (const { runId, result } of runs) if (!isKept(result)) leftOut.push({ runId, reason });
    runs = runs.filter(({ result }) => isKept(result));
  };
  keep(({ quality }) => quality.surfaceTrusted, "Its map is not trusted.");
  if (runs.length === 0) {
    const reasons = leftOut.slice(-5).map(({ runId, reason }) => ` Run ${runId}: ${reason}`);
    throw new InputError(`There is no map to make a surface from.${reasons.join("")}`);
  }
  const latest = runs[runs.length - 1].result.dish;
  keep(({ dish }) => isSameShape(dish, latest), "It was reduced as another dish than the latest was.");
  const repeated = runs.filter((run, i) => runs.slice(i + 1).some((later) => isSameScan(run, later)));
  keep((result) => !repeated.some((run) => run.result === result), "A later run holds the same scan.");
  if (countSurfaceTerms(runs.map(({ result }) => result.elevationDeg)) > 1) {
    keep(({ elevationDeg }) => elevationDeg !== null, "Its elevation is not known, and the others' differ.");
  }
  return { runs, leftOut };
}

/**
 * As when a data set and the tables extracted from it were both sent. Their noise would not average down. Two scans
 * differ by at least their thermal noise, however alike the dish was.
 */
function isSameScan(a: RunMap, b: RunMap): boolean {
  const [first, second] = [a, b].map(({ maps }) => maps.surfaceUm.values);
  if (a.result.elevationDeg !== b.result.elevationDeg || a.isEarlier !== b.isEarlier) return false;
  if (first.length !== second.length) return false;
  const differenceUm = Math.sqrt(mean(first, (um, pixel) => (um - second[pixel]) ** 2) ?? Number.NaN);
  return [a, b].every(({ result }) => differenceUm < result.quality.thermalNoiseUm / 2);
}

/** So that a panel that is dark in any map gets no move. */
function leastAmplitude(runs: RunMap[], { xM, yM }: ApertureMap): ApertureMap {
  const values = runs
    .map(({ maps: { amplitude } }) => withScratch(() => regrid(amplitude.values, amplitude.xM, xM)))
    .reduce((least, map) => least.map((value, pixel) => Math.min(value, map[pixel])));
  return { xM, yM, values };
}

/** Those of each panel whose phase may have wrapped in any map: the mean would hide the turn. */
function ambiguousPixels(runs: RunMap[], dish: Dish, axisM: number[]): Set<number> {
  const names = runs
    .flatMap(({ panels }) => panels?.panels.filter((panel) => panel.ambiguous) ?? [])
    .map(({ name }) => name);
  if (!dish.panels || names.length === 0) return new Set();
  const outlines = panelOutlines(dish.panels).filter(({ name }) => names.includes(name));
  return new Set(panelPixels(outlines, axisM).patches.flatMap((patches) => patches.map(({ pixel }) => pixel)));
}
