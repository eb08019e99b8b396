import { addScaled, scaled } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { floats } from "../numerics/scratch.ts";
import { dot, mean, rms } from "../numerics/statistics.ts";
import { PANEL_TERMS, type PanelTerm } from "../results/panel-report.ts";
import { localAxes, type PanelOutline, sidesM } from "../telescope/panels.ts";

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
/** What earlier terms leave of a term at the screws, over its value at the panel's corner. */
const MIN_AT_SCREWS = 0.05;

export interface PanelModel {
  terms: PanelTerm[];
  /** At the panel's measured pixels. */
  model: LinearModel;
  /** At each screw, the variance of the fit over the variance of the panel's mean. */
  leverage: number[];
  /** For each screw, whether it lies too far from those. */
  beyondData: boolean[];
}

/** Each term's value at each point. */
export function termValues(outline: PanelOutline, terms: PanelTerm[], points: Point[]): Float64Array[] {
  const toLocal = localAxes(outline);
  const values = terms.map(() => floats(points.length));
  const shapes = terms.map((term) => SHAPES[term]);
  for (let i = 0; i < points.length; i++) {
    const [u, v] = toLocal([points[i].xM, points[i].yM]);
    for (let j = 0; j < terms.length; j++) values[j][i] = shapes[j](u, v);
  }
  return values;
}

function leverages(outline: PanelOutline, terms: PanelTerm[], model: LinearModel): number[] {
  const atScrews = termValues(outline, terms, outline.screws);
  return outline.screws.map((_, i) => model.terms[0].length * model.varianceOf(atScrews.map((values) => values[i])));
}

/** The width of an even spread with the same variance. */
function spanOf(values: Float64Array): number {
  return Math.sqrt(12) * rms(scaled(values, 1, -mean(values)));
}

/**
 * Of these terms, those that the screws can make apart from the earlier ones. Three screws cannot twist a panel, and no
 * number on one circle can bow it.
 */
function madeByScrews(outline: PanelOutline, terms: PanelTerm[], [depthM, widthM]: number[]): PanelTerm[] {
  const made: Float64Array[] = [];
  const atScrews = termValues(outline, terms, outline.screws);
  return terms.filter((term, j) => {
    const left = atScrews[j];
    // What is kept is orthogonal, so each can be taken out alone.
    for (const earlier of made) addScaled(left, earlier, -dot(left, earlier) / dot(earlier, earlier));
    const isMade = rms(left) > MIN_AT_SCREWS * SHAPES[term](depthM / 2, widthM / 2);
    if (isMade) made.push(left);
    return isMade;
  });
}

/** The most terms that the screws can undo, the resolution bears, and the data reach every screw with. */
export function choosePanelModel(
  outline: PanelOutline,
  { measured, whole }: { measured: Point[]; whole: Point[] },
  { resolutionM, pixelM }: { resolutionM: number; pixelM: number },
): PanelModel {
  const [onData, atScrews] = [measured, outline.screws].map((points) =>
    termValues(outline, ["radial-tilt", "tangential-tilt"], points),
  );
  const sides = sidesM(outline);
  // Along each axis, whether each screw lies too far past the data.
  const gaps = sides.map((sideM, axis) => {
    const sorted = onData[axis].toSorted();
    const reachM = Math.max(resolutionM + pixelM, MAX_GAP_FRACTION * sideM);
    return Array.from(atScrews[axis], (at) => Math.max(sorted[0] - at, at - sorted[sorted.length - 1]) > reachM);
  });
  const [radial, tangential] = onData.map((values, axis) =>
    gaps[axis].includes(true) ? 0 : spanOf(values) / resolutionM,
  );
  const borne: Record<PanelTerm, boolean> = {
    piston: true,
    "radial-tilt": radial >= MIN_SPAN.tilt,
    "tangential-tilt": tangential >= MIN_SPAN.tilt,
    twist: Math.min(radial, tangential) >= MIN_SPAN.twist,
    curvature: Math.min(radial, tangential) >= MIN_SPAN.curvature,
  };
  const beyondData = outline.screws.map((_, i) => gaps[0][i] || gaps[1][i]);
  const terms = madeByScrews(
    outline,
    PANEL_TERMS.filter((term) => borne[term]),
    sides,
  );
  // A mask that cuts across a corner leaves no gap along either axis, but the leverage there shows it.
  for (; ; terms.pop()) {
    const model = new LinearModel(termValues(outline, terms, measured));
    const leverage = leverages(outline, terms, model);
    // No leverage is under 1.
    if (Math.max(...leverage) <= MAX_LEVERAGE_RATIO) return { terms, model, leverage, beyondData };
    const unmasked = leverages(outline, terms, new LinearModel(termValues(outline, terms, whole)));
    if (leverage.every((own, i) => own <= MAX_LEVERAGE_RATIO * unmasked[i]))
      return { terms, model, leverage, beyondData };
  }
}
