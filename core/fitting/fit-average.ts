import type { WindowReduction } from "../calibration/window-reduction.ts";
import { gather } from "../imaging/map-grid.ts";
import type { LinearModel } from "../numerics/least-squares.ts";
import { withScratch } from "../numerics/scratch.ts";
import type { ReductionOptions } from "../settings.ts";
import { asRefocused } from "../telescope/near-field.ts";
import type { Dish } from "../telescope/schema.ts";
import { averageWindows, meanMap, type WindowAverage } from "./average-windows.ts";
import { type Blocks, blocksOf } from "./blocks.ts";
import { type FocusFit, fitFocus, focusModel } from "./fit-focus.ts";
import { fitIllumination, type Illumination } from "./fit-illumination.ts";
import { chooseRegion, type Region } from "./fit-region.ts";
import { type Patch, resolveWraps } from "./resolve-wraps.ts";

/** An antenna's averaged map, and what was fitted to it. */
export interface Fitted {
  dish: Dish;
  /** The dish that the focus terms are for. */
  refocused: Dish;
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
export function fitAverage(dish: Dish, options: ReductionOptions, sources: WindowReduction[]): Fitted {
  const wrapped = averageWindows(dish, sources);
  const region = withScratch(() => chooseRegion(dish, options.fitRegion, wrapped, wrapped.resolutionM));
  const refocused = asRefocused(dish, options.transmitter);
  const model = focusModel(refocused, region);
  const { patches, windows } = resolveWraps(wrapped, region, model);
  const average = patches.length ? { ...wrapped, windows, pathUm: meanMap(windows, "pathUm") } : wrapped;
  const focus = withScratch(() => fitFocus(refocused, region, model, gather(average.pathUm, region)));
  const blocks = blocksOf(region);
  const illumination = withScratch(() =>
    fitIllumination(dish, blocks, blocks.average(gather(average.amplitude, region))),
  );
  const typical = windows.reduce((a, b) => (b.weight > a.weight ? b : a)).source;
  return { dish, refocused, options, average, typical, region, blocks, model, patches, focus, illumination };
}
