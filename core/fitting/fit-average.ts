import type { WindowReduction } from "../calibration/window-reduction.ts";
import { gather } from "../imaging/map-grid.ts";
import type { LinearModel } from "../numerics/least-squares.ts";
import { withScratch } from "../numerics/scratch.ts";
import type { ReductionOptions } from "../settings.ts";
import type { Optics } from "../telescope/optics.ts";
import { averageWindows, meanMap, type WindowAverage } from "./average-windows.ts";
import { type Blocks, blocksOf } from "./blocks.ts";
import { type FocusFit, fitFocus, focusModel } from "./fit-focus.ts";
import { fitIllumination, type Illumination } from "./fit-illumination.ts";
import { chooseRegion, type Region } from "./fit-region.ts";
import { type Patch, resolveWraps } from "./resolve-wraps.ts";

/** An antenna's averaged map, and what was fitted to it. */
export interface Fitted {
  optics: Optics;
  options: ReductionOptions;
  average: WindowAverage;
  /** The heaviest window. Its scan and its errors stand for all. */
  typical: WindowReduction;
  region: Region;
  blocks: Blocks;
  model: LinearModel;
  patches: Patch[];
  focus: FocusFit;
  illumination: Illumination | null;
}

/** The memo's §4.4. */
export function fitAverage(optics: Optics, options: ReductionOptions, sources: WindowReduction[]): Fitted {
  const wrapped = averageWindows(optics, sources);
  const region = withScratch(() => chooseRegion(optics, options.fitRegion, wrapped, wrapped.resolutionM));
  const model = focusModel(optics, region);
  const { patches, windows } = resolveWraps(wrapped, region, model, optics.dish.panels);
  const average = patches.length ? { ...wrapped, windows, pathUm: meanMap(windows, "pathUm") } : wrapped;
  const focus = withScratch(() => fitFocus(optics, region, model, gather(average.pathUm, region)));
  const blocks = blocksOf(region);
  const illumination = withScratch(() =>
    fitIllumination(optics, blocks, blocks.average(gather(average.amplitude, region))),
  );
  const typical = windows.reduce((a, b) => (b.weight > a.weight ? b : a)).source;
  return { optics, options, average, typical, region, blocks, model, patches, focus, illumination };
}
