import { LinearModel } from "../numerics/least-squares.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { PanelTerm } from "../results/panel-report.ts";
import type { PanelOutline } from "../telescope/panels.ts";

export interface Point {
  xM: number;
  yM: number;
}

/** u runs outward along a panel's middle and v across it, both from its centre. */
const SHAPES: Record<PanelTerm, (u: number, v: number) => number> = {
  piston: () => 1,
  "radial-tilt": (u) => u,
  "tangential-tilt": (_, v) => v,
  twist: (u, v) => u * v,
  curvature: (u, v) => u * u + v * v,
};

/** How many resolution elements the data must span, along each direction in which a term varies. */
const MIN_SPAN = { tilt: 1.25, twist: 1.25, curvature: 1.75 };
/** A tilt is carried past the data by one resolution element, which the map blurs over anyway, or by this much of the panel. */
const MAX_GAP_FRACTION = 0.25;
/** Over that of the unmasked panel, and for as many pixels. A plane fitted to a third of a panel has 11. */
const MAX_LEVERAGE_RATIO = 10;

export interface PanelModel {
  terms: PanelTerm[];
  /** At the panel's measured pixels. */
  model: LinearModel;
  /** For each screw, whether it lies too far from those. */
  beyondData: boolean[];
}

function localAxes({
  innerRadiusM,
  outerRadiusM,
  startDeg,
  endDeg,
}: PanelOutline): (at: Point) => [u: number, v: number] {
  const middleRad = ((startDeg + endDeg) / 2) * RAD_PER_DEG;
  const [cos, sin] = [Math.cos(middleRad), Math.sin(middleRad)];
  return ({ xM, yM }) => [xM * cos + yM * sin - (innerRadiusM + outerRadiusM) / 2, yM * cos - xM * sin];
}

/** Each term's value at each point. */
export function termValues(outline: PanelOutline, terms: PanelTerm[], points: Point[]): Float64Array[] {
  const local = points.map(localAxes(outline));
  return terms.map((term) => new Float64Array(local.map(([u, v]) => SHAPES[term](u, v))));
}

/** At each screw, the variance of the fit over the variance of the panel's mean. */
export function leverages(outline: PanelOutline, terms: PanelTerm[], model: LinearModel): number[] {
  const atScrews = termValues(outline, terms, outline.screws);
  return outline.screws.map((_, i) => model.terms[0].length * model.varianceOf(atScrews.map((values) => values[i])));
}

/** The width of an even spread with the same variance. */
function spanOf(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return Math.sqrt((12 * values.reduce((sum, value) => sum + (value - mean) ** 2, 0)) / values.length);
}

/** For each screw, whether it lies too far from the data in radius, and in angle. */
function screwGaps(
  outline: PanelOutline,
  measured: Point[],
  reachM: number,
): { radial: boolean; tangential: boolean }[] {
  const { innerRadiusM, outerRadiusM, startDeg, endDeg, screws } = outline;
  const toLocal = localAxes(outline);
  const radiusOf = ({ xM, yM }: Point): number => Math.sqrt(xM * xM + yM * yM);
  const angleOf = (at: Point): number => {
    const [u, v] = toLocal(at);
    return Math.atan2(v, u + (innerRadiusM + outerRadiusM) / 2);
  };
  const gapsIn = (coordinate: (at: Point) => number): number[] => {
    const sorted = new Float64Array(measured.map(coordinate)).sort();
    return screws.map(coordinate).map((at) => Math.max(sorted[0] - at, at - sorted[sorted.length - 1]));
  };
  const [gapsM, gapsRad] = [gapsIn(radiusOf), gapsIn(angleOf)];
  return screws.map((screw, i) => ({
    radial: gapsM[i] > Math.max(reachM, MAX_GAP_FRACTION * (outerRadiusM - innerRadiusM)),
    tangential:
      gapsRad[i] > Math.max(reachM / radiusOf(screw), MAX_GAP_FRACTION * Math.abs(endDeg - startDeg) * RAD_PER_DEG),
  }));
}

/** The most terms that the screws can undo, the resolution bears, and the data reach every screw with. */
export function choosePanelModel(
  outline: PanelOutline,
  { measured, whole }: { measured: Point[]; whole: Point[] },
  { resolutionM, pixelM }: { resolutionM: number; pixelM: number },
): PanelModel {
  const gaps = screwGaps(outline, measured, resolutionM + pixelM);
  const [spanU, spanV] = termValues(outline, ["radial-tilt", "tangential-tilt"], measured).map(spanOf);
  const radial = gaps.some((gap) => gap.radial) ? 0 : spanU / resolutionM;
  const tangential = gaps.some((gap) => gap.tangential) ? 0 : spanV / resolutionM;
  const borne: Record<PanelTerm, boolean> = {
    piston: true,
    "radial-tilt": radial >= MIN_SPAN.tilt,
    "tangential-tilt": tangential >= MIN_SPAN.tilt,
    twist: outline.screws.length >= 4 && Math.min(radial, tangential) >= MIN_SPAN.twist,
    curvature: outline.screws.length >= 5 && Math.min(radial, tangential) >= MIN_SPAN.curvature,
  };
  const beyondData = gaps.map((gap) => gap.radial || gap.tangential);
  // A mask that cuts across a corner leaves no gap in radius or angle, but the leverage there shows it.
  for (const terms = (Object.keys(borne) as PanelTerm[]).filter((term) => borne[term]); ; terms.pop()) {
    const [model, unmasked] = [measured, whole].map((points) => new LinearModel(termValues(outline, terms, points)));
    const limits = leverages(outline, terms, unmasked).map((leverage) => MAX_LEVERAGE_RATIO * leverage);
    const reached = leverages(outline, terms, model).every((leverage, i) => leverage <= limits[i]);
    if (reached || terms.length === 1) return { terms, model, beyondData };
  }
}
