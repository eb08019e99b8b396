import { strutsOf } from "../imaging/find-struts.ts";
import { gather, type PixelSet, pixelsBetween, subset, unmasked } from "../imaging/map-grid.ts";
import { InputError } from "../input-error.ts";
import { indicesWithin, lesser, scaled } from "../numerics/arrays.ts";
import { quantile, sum } from "../numerics/statistics.ts";
import type { AntennaResult } from "../results/antenna-result.ts";
import type { Optics } from "../telescope/optics.ts";
import type { FitRegion } from "../telescope/schema.ts";
import { strutClearanceM } from "../telescope/struts.ts";

/** An edge is blurred over one resolution element (§4.4), and a strut is a weaker edge than the rim. */
const STRUT_MARGIN_FRACTION = 0.75;

/** Below this fraction of the dish's bright part, the phase means little. */
const DARK_FRACTION = 0.08;

export interface Region extends PixelSet {
  outline: AntennaResult["fitRegion"];
  /** The fraction of the outline that was left out for being dark. */
  darkFraction: number;
  /** The distance of that part's centre from the axis, over the dish's radius. */
  darkOffset: number;
}

/** The pixels that are fitted: clear of the rim, the secondary's shadow and the struts', and lit. */
export function chooseRegion(
  optics: Optics,
  chosen: FitRegion | undefined,
  map: { axisM: number[]; amplitude: Float32Array; pathUm: Float32Array },
  resolutionM: number,
): Region {
  const { axisM, amplitude, pathUm } = map;
  const { dish, reachM, blockageM } = optics;
  const radiusM = optics.widthM / 2;
  // However coarse the map, most of the dish is kept.
  const marginM = Math.min(resolutionM, 0.15 * radiusM);
  const struts = strutsOf(optics, amplitude, axisM);
  const wanted = (key: keyof FitRegion): number | undefined => chosen?.[key] ?? dish.fitRegion?.[key];
  const outline = {
    innerRadiusM: wanted("innerRadiusM") ?? (optics.isOffset && !blockageM ? 0 : blockageM + marginM),
    outerRadiusM: Math.min(reachM, wanted("outerRadiusM") ?? reachM - marginM),
    strutAnglesDeg: struts.anglesDeg,
    strutWidthM: wanted("strutWidthM") ?? struts.widthM + 2 * marginM * STRUT_MARGIN_FRACTION,
  };

  const ring = unmasked(pathUm, pixelsBetween(axisM, outline.innerRadiusM, outline.outerRadiusM));
  // A rim that is no circle is kept as clear all round as at its furthest point, but by no more than the margin.
  const clearanceM = lesser(
    scaled(optics.rimClearanceM(ring), 1, -Math.min(marginM, reachM - outline.outerRadiusM)),
    scaled(strutClearanceM(struts, ring), 1, -(outline.strutWidthM - struts.widthM) / 2),
  );
  const inside = subset(ring, indicesWithin(clearanceM, 0));
  if (inside.pixels.length < 0.08 * axisM.length ** 2) {
    throw new InputError(
      `The fit region (${outline.innerRadiusM.toFixed(2)} to ${outline.outerRadiusM.toFixed(2)} m, less struts ${outline.strutWidthM.toFixed(2)} m wide) leaves under a tenth of the ${dish.diameterM} m dish. Widen fitRegion.`,
    );
  }

  const amplitudes = gather(amplitude, inside);
  const floor = Math.min(DARK_FRACTION * quantile(amplitudes, 0.9), quantile(amplitudes, 0.7));
  const lit = indicesWithin(amplitudes, floor);
  const region = subset(inside, lit);
  const darkCount = amplitudes.length - lit.length;
  const darkOffset =
    Math.hypot(sum(inside.xM) - sum(region.xM), sum(inside.yM) - sum(region.yM)) / (darkCount || 1) / radiusM;
  return { ...region, outline, darkFraction: darkCount / amplitudes.length, darkOffset };
}
