import { type Finding, graded } from "../findings/finding.ts";
import type { Fitted } from "../fitting/fit-average.ts";
import { findRim, type RimEdge } from "../imaging/find-rim.ts";
import { tabulate } from "../numerics/arrays.ts";
import { chiSquareTail } from "../numerics/chi-square.ts";
import { fitBiweight } from "../numerics/least-squares.ts";
import { cholesky, solveCholesky, zeros } from "../numerics/matrix.ts";
import { boundsOf } from "../numerics/polygon.ts";
import { dot } from "../numerics/statistics.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";

// One test of the rim that the map shows against the dish's own. A point (x, y) of the outline is taken to show at
// ((1 + size + oval) x + D shiftX, (1 + size - oval) y + D shiftY), and χ² says whether all four can be 0.

const PARAMETERS = ["size", "oval", "shiftX", "shiftY"] as const;
type Parameter = (typeof PARAMETERS)[number];
type Distortion = Record<Parameter, number>;

/** At most this fraction of sound scans of the right dish is warned of, and this is doubted. */
const FALSE_ALARM_RATES = [1e-2, 1e-3];
/**
 * However clean the map, the feed's taper and the scan's ringing move an edge by a part of a resolution element, and
 * a real dish is not lit exactly to its rim. These are 1σ, in elements and in units of D.
 */
const FLOORS: Record<Parameter, [number, number]> = {
  size: [0.2, 0.008],
  oval: [0.15, 0.004],
  shiftX: [0.08, 0.003],
  shiftY: [0.08, 0.003],
};
/** Twice the parameters, so that their scatter means something. */
const MIN_EDGES = 8;
/** A real dish's illumination falls short over whole quadrants, so the edges' errors average down only this far. */
const INDEPENDENT_EDGES = 4;

interface RimFit {
  distortion: Distortion;
  covariance(a: Parameter, b: Parameter): number;
}

/** Undefined where the map shows too little of a rim. */
function fitRim({ optics, typical }: Fitted): RimFit | undefined {
  const element = typical.scan.resolutionM / optics.widthM;
  const edges = findRim(optics, typical);
  if (edges.length < MIN_EDGES) return undefined;
  const column = (value: (edge: RimEdge) => number): Float64Array => tabulate(edges.length, (i) => value(edges[i]));
  // An edge shows only how far the rim has moved along its normal.
  const terms = [
    column(({ x, y, normal }) => normal.x * x + normal.y * y),
    column(({ x, y, normal }) => normal.x * x - normal.y * y),
    column(({ normal }) => normal.x),
    column(({ normal }) => normal.y),
  ];
  // Edges far from the fit belong to a strut or a dark panel.
  const fit = fitBiweight(
    terms,
    column(({ outward }) => outward),
    FLOORS.shiftX[0] * element,
  );
  const variance = (fit.sigma ** 2 * edges.length) / INDEPENDENT_EDGES;
  return {
    distortion: Object.fromEntries(PARAMETERS.map((name, j) => [name, fit.coefficients[j]])) as Distortion,
    covariance: (a, b) =>
      variance * fit.model.covariance.values[terms.length * PARAMETERS.indexOf(a) + PARAMETERS.indexOf(b)] +
      (a === b ? (FLOORS[a][0] * element) ** 2 + FLOORS[a][1] ** 2 : 0),
  };
}

function chiSquareOf({ distortion, covariance }: RimFit, names: readonly Parameter[]): number {
  const matrix = zeros(names.length, names.length);
  matrix.values.set(names.flatMap((a) => names.map((b) => covariance(a, b))));
  cholesky(matrix);
  const values = tabulate(names.length, (j) => distortion[names[j]]);
  return dot(values, solveCholesky(matrix, values));
}

export function checkRim(fitted: Fitted): Finding[] {
  const fit = fitRim(fitted);
  if (!fit) return [];
  const { dish, rim, widthM } = fitted.optics;
  const { size, oval, shiftX, shiftY } = fit.distortion;
  const chiSquare = chiSquareOf(fit, PARAMETERS);
  // `graded` takes a level that rises with the fault.
  const level = -chiSquareTail(chiSquare, PARAMETERS.length);
  const limits = [-FALSE_ALARM_RATES[0], -FALSE_ALARM_RATES[1]] as const;

  // The cause is the pair of parameters that holds more of χ², and the other too if it would fail alone.
  const [ofScale, ofShift] = [chiSquareOf(fit, ["size", "oval"]), chiSquareOf(fit, ["shiftX", "shiftY"])];
  const isCause = (own: number, other: number): boolean => own >= other || chiSquareTail(own, 2) < FALSE_ALARM_RATES[1];
  const findings = isCause(ofShift, ofScale)
    ? graded(level, limits, "aperture-off-centre", "antenna", { xM: shiftX * widthM, yM: shiftY * widthM, chiSquare })
    : [];
  if (!isCause(ofScale, ofShift)) return findings;

  // A wrong size leaves no oval, and a missing cosine leaves the height as it is.
  const heightVariance =
    fit.covariance("size", "size") + fit.covariance("oval", "oval") - 2 * fit.covariance("size", "oval");
  const [ofOval, ofHeight] = [chiSquareOf(fit, ["oval"]), (size - oval) ** 2 / heightVariance];
  const isRare = (own: number): boolean => chiSquareTail(own, 1) < FALSE_ALARM_RATES[1];
  if (ofOval < ofHeight && !isRare(ofOval)) {
    const numbers = { apparentM: (1 + size) * dish.diameterM, diameterM: dish.diameterM, dish: dish.name, chiSquare };
    return [...findings, ...graded(level, limits, "aperture-size", "antenna", numbers)];
  }
  const { left, right, bottom, top } = boundsOf(rim);
  const cosine = (1 + size + oval) / (1 + size - oval);
  const numbers = {
    widthM: (1 + size + oval) * (right - left),
    heightM: (1 + size - oval) * (top - bottom),
    elevationDeg: cosine < 1 && !isRare(ofHeight) ? Math.acos(cosine) / RAD_PER_DEG : null,
    isHeightWrong: isRare(ofHeight),
    chiSquare,
  };
  return [...findings, ...graded(level, limits, "aperture-oval", "antenna", numbers)];
}
