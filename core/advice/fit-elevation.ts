import { inverse, Matrix } from "ml-matrix";
import { type Finding, messagesOf, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import type { AxisFit, ElevationFit } from "../results/elevation-fit.ts";
import { AXES, type Axis, perAxis, type Xyz } from "../results/vectors.ts";
import { bestPosition, type FocusScan, MIN_SIGMA_MM } from "./focus-scan.ts";

export interface FittedScan extends FocusScan {
  /** How far the mirror has been moved since the scan. It matters only where no position is known. */
  movedMm?: Xyz;
  /** What its timeline puts in doubt. Such a scan is left out, but the latest one's doubts hold for the whole fit. */
  doubts?: Finding[];
}

type Term = "constant" | "sin" | "cos";
type Point = FittedScan & { valueMm: Xyz };

const TERMS: Record<Term, (elevationDeg: number) => number> = {
  constant: () => 1,
  sin: (elevationDeg) => Math.sin((elevationDeg * Math.PI) / 180),
  cos: (elevationDeg) => Math.cos((elevationDeg * Math.PI) / 180),
};

/** In the order in which they are taken. Gravity pulls along the axis as sin E, and across it as cos E. */
const TERMS_OF: Record<Axis, Term[]> = {
  x: ["constant", "cos", "sin"],
  y: ["constant", "cos", "sin"],
  z: ["constant", "sin", "cos"],
};

/** Runs nearer than this are at one elevation. */
const LIKE_ELEVATION_DEG = 5;
/** Over less than this, a sine and a cosine cannot be told apart. */
const MIN_SPAN_DEG = 25;
/** So far beyond the runs is not yet an extrapolation: a scan itself spans a degree or two. */
export const MARGIN_DEG = 2;
/** A measured offset's scale is good to about this fraction of it. */
const SCALE_ERROR = 0.02;
const MAX_SIGMAS = 3;

/** Fits a + b sin E + c cos E to the best focus of an antenna's trusted scans, with as many terms as they bear. */
export function fitElevation(
  scans: FittedScan[],
  { elevationDeg: wantedDeg, stepDeg = 5 }: { elevationDeg?: number; stepDeg?: number } = {},
): ElevationFit {
  if (wantedDeg !== undefined && !(wantedDeg >= 0 && wantedDeg <= 90)) {
    throw new InputError(`The elevation must be from 0 to 90 degrees, not ${wantedDeg}.`);
  }
  if (!(stepDeg >= 0.1)) throw new InputError(`The table's step must be at least 0.1 degrees, not ${stepDeg}.`);
  const doubts = scans.findLast(({ trusted }) => trusted)?.doubts ?? [];
  const trusted = doubts.length === 0;
  const { points, quantity, findings } = choosePoints(scans.filter((scan) => !trusted || !scan.doubts?.length));
  const elevationsDeg = points.flatMap(({ elevationDeg }) => elevationDeg ?? []).sort((a, b) => a - b);
  const known = elevationsDeg.length > 0;
  const [minDeg, maxDeg] = [elevationsDeg[0], elevationsDeg[elevationsDeg.length - 1]];
  const terms = countTerms(elevationsDeg);
  const fits = perAxis((axis) => fitAxis(points, axis, TERMS_OF[axis].slice(0, terms)));
  const at = (elevationDeg: number): ElevationFit["table"][number] => ({
    elevationDeg,
    valueMm: perAxis((axis) => fits[axis].valueAt(elevationDeg)),
    uncertaintyMm: perAxis((axis) => fits[axis].uncertaintyAt(elevationDeg)),
    extrapolated: !known || elevationDeg < minDeg - MARGIN_DEG || elevationDeg > maxDeg + MARGIN_DEG,
  });

  const elevationDeg = wantedDeg ?? (known ? elevationsDeg.reduce((a, b) => a + b) / elevationsDeg.length : null);
  const { valueMm, uncertaintyMm, ...place } = at(elevationDeg ?? 0);
  const extrapolated = elevationDeg !== null && place.extrapolated;
  findings.unshift(...AXES.flatMap((axis) => fits[axis].findings));
  if (!known) findings.push(warning("elevation-unknown", "antenna", {}));
  if (known && terms < 3) findings.push(warning("elevation-terms-left-out", "antenna", { terms, minDeg, maxDeg }));
  if (known && extrapolated) {
    findings.unshift(warning("elevation-extrapolated", "antenna", { elevationDeg, minDeg, maxDeg }));
  }
  findings.unshift(...doubts);
  const rows = Math.ceil(90 / stepDeg - 1e-9) + 1;
  return {
    quantity,
    elevationDeg,
    bestPositionMm: trusted && quantity === "bestPositionMm" ? valueMm : null,
    correctionMm: trusted && quantity === "correctionMm" ? valueMm : null,
    uncertaintyMm,
    extrapolated,
    trusted,
    coefficients: perAxis((axis) => fits[axis].coefficients),
    points: points.map((point) => ({
      runId: point.runId,
      elevationDeg: point.elevationDeg,
      valueMm: point.valueMm,
      uncertaintyMm: perAxis((axis) => sigmaOf(point, axis)),
    })),
    table: Array.from({ length: rows }, (_, row) => at(Math.min(90, Number((row * stepDeg).toFixed(6))))),
    warnings: messagesOf(findings),
    findings,
  };
}

/** The trusted scans, less those that lack a position or an elevation while others have one. */
function choosePoints(scans: FittedScan[]): Pick<ElevationFit, "quantity" | "findings"> & { points: Point[] } {
  let kept = scans.filter(({ trusted }) => trusted);
  if (kept.length === 0) throw new InputError("None of the runs is trusted, so there is no focus to fit.");
  const findings: Finding[] = [];
  const keepIfAny = (lacking: string, has: (scan: FocusScan) => boolean): boolean => {
    if (!kept.some(has)) return false;
    const runIds = kept.filter((scan) => !has(scan)).map(({ runId }) => runId);
    if (runIds.length > 0) findings.push(warning("elevation-runs-left-out", "antenna", { runIds, lacking }));
    kept = kept.filter(has);
    return true;
  };
  const positioned = keepIfAny("secondaryPositionMm", (scan) => bestPosition(scan) !== null);
  keepIfAny("elevationDeg", ({ elevationDeg }) => elevationDeg !== null);
  if (!positioned) findings.push(warning("elevation-without-positions", "antenna", {}));
  const points = kept.map((scan) => ({
    ...scan,
    valueMm: bestPosition(scan) ?? perAxis((axis) => 0 - scan.secondaryOffsetMm[axis] - (scan.movedMm?.[axis] ?? 0)),
  }));
  return { points, quantity: positioned ? "bestPositionMm" : "correctionMm", findings };
}

/** One term for each distinct elevation, up to three. */
export function countTerms(ascendingDeg: number[]): number {
  const distinct: number[] = [];
  for (const deg of ascendingDeg) if (deg - (distinct.at(-1) ?? -Infinity) >= LIKE_ELEVATION_DEG) distinct.push(deg);
  const spanDeg = ascendingDeg[ascendingDeg.length - 1] - ascendingDeg[0];
  return Math.max(1, Math.min(distinct.length, spanDeg >= MIN_SPAN_DEG ? 3 : 2));
}

/** The error that differs from run to run. */
function sigmaOf({ repeatabilityMm, secondaryOffsetMm }: FocusScan, axis: Axis): number {
  return Math.hypot(repeatabilityMm[axis], SCALE_ERROR * secondaryOffsetMm[axis], MIN_SIGMA_MM);
}

interface AxisModel {
  coefficients: AxisFit;
  valueAt(elevationDeg: number): number;
  uncertaintyAt(elevationDeg: number): number;
  findings: Finding[];
}

/** Weighted least squares: c = (AᵀA)⁻¹ Aᵀ y, with each row of A and y divided by its σ. */
function fitAxis(points: Point[], axis: Axis, terms: Term[]): AxisModel {
  const basis = (elevationDeg: number | null): Matrix =>
    Matrix.rowVector(terms.map((term) => TERMS[term](elevationDeg ?? 0)));
  const sigmasMm = points.map((point) => sigmaOf(point, axis));
  const design = new Matrix(points.map(({ elevationDeg }) => basis(elevationDeg).getRow(0))).divColumnVector(sigmasMm);
  const values = Matrix.columnVector(points.map(({ valueMm }) => valueMm[axis])).divColumnVector(sigmasMm);
  const covariance = inverse(design.transpose().mmul(design));
  const solution = covariance.mmul(design.transpose().mmul(values));
  const residuals = Matrix.sub(values, design.mmul(solution)).getColumn(0);

  const chiSquared = residuals.reduce((total, residual) => total + residual ** 2, 0);
  const degreesOfFreedom = points.length - terms.length;
  if (degreesOfFreedom > 0) covariance.mul(Math.max(1, chiSquared / degreesOfFreedom));
  // The rest of each run's uncertainty is the same error in all of them. It does not average down, and shifts the constant.
  const commonMm2 = points.map((point) => point.uncertaintyMm[axis] ** 2 - point.repeatabilityMm[axis] ** 2);
  covariance.set(0, 0, covariance.get(0, 0) + Math.max(0, commonMm2.reduce((a, b) => a + b) / points.length));

  const term = (index: number): AxisFit["constant"] => ({
    valueMm: solution.get(index, 0),
    uncertaintyMm: Math.sqrt(covariance.get(index, index)),
  });
  const optional = (name: Term): AxisFit["sin"] => (terms.includes(name) ? term(terms.indexOf(name)) : null);
  const worst = residuals.reduce((best, residual, i) => (Math.abs(residual) > Math.abs(residuals[best]) ? i : best), 0);
  const furthest = { runId: points[worst].runId, residualMm: residuals[worst] * sigmasMm[worst] };
  return {
    coefficients: { constant: term(0), sin: optional("sin"), cos: optional("cos"), chiSquared, degreesOfFreedom },
    valueAt: (deg) => basis(deg).mmul(solution).get(0, 0),
    uncertaintyAt: (deg) => Math.sqrt(basis(deg).mmul(covariance).mmul(basis(deg).transpose()).get(0, 0)),
    findings:
      degreesOfFreedom > 0 && chiSquared > maxChiSquared(degreesOfFreedom)
        ? [warning("elevation-fit-disagrees", "antenna", { axis, chiSquared, degreesOfFreedom, ...furthest })]
        : [],
  };
}

/** Wilson and Hilferty: (χ²/n)^⅓ is nearly Gaussian, with mean 1 − 2/9n and variance 2/9n. */
function maxChiSquared(degreesOfFreedom: number): number {
  const variance = 2 / (9 * degreesOfFreedom);
  return degreesOfFreedom * (1 - variance + MAX_SIGMAS * Math.sqrt(variance)) ** 3;
}
