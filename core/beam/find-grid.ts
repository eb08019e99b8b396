import { LIMITS, LimitError } from "../formats/limits.ts";
import type { Scan } from "../formats/types.ts";
import { InputError } from "../input-error.ts";
import {
  ABOVE_ZERO,
  difference,
  indicesWithin,
  lengths,
  scaled,
  tabulate,
  take,
  valuesWithin,
} from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { median, quantile, rms } from "../numerics/statistics.ts";

/** How far a pointing may lie from its grid point, in steps. */
export const JITTER_LIMIT_STEPS = 0.2;

const LEAST_SIDE = 7;

/** Evenly spaced offsets: `firstArcmin + i · stepArcmin` for i from 0 to count - 1. */
export interface OffsetAxis {
  firstArcmin: number;
  stepArcmin: number;
  count: number;
  /** The RMS distance of the pointings from their places. */
  jitterArcmin: number;
}

/** The scan's two axes, from the data alone: the metadata is wrong for even grids. */
export function findGrid(scan: Scan, moves: Int32Array): { azimuth: OffsetAxis; elevation: OffsetAxis } {
  const [az, el] = [take(scan.azimuthArcmin, moves), take(scan.elevationArcmin, moves)];
  // Central pointings lie between the columns of an even grid, so they must not take part.
  const [roughAz, roughEl] = [roughStepArcmin(az.toSorted()), roughStepArcmin(el.toSorted())];
  const roughSteps = lengths(scaled(az, 1 / (roughAz || 1)), scaled(el, 1 / (roughEl || 1)));
  const onMap = indicesWithin(roughSteps, Math.SQRT2 * JITTER_LIMIT_STEPS);
  return {
    azimuth: fitAxis(scan, "daz", take(az, onMap).sort(), roughAz),
    elevation: fitAxis(scan, "del", take(el, onMap).sort(), roughEl),
  };
}

/** The rows at which the offsets change. Each pointing comes once for every reference. */
export function findMoves(az: Float64Array, el: Float64Array): Int32Array {
  const moves = new Int32Array(az.length);
  let count = 1;
  for (let row = 1; row < az.length; row++)
    if (az[row] !== az[row - 1] || el[row] !== el[row - 1]) moves[count++] = row;
  return moves.subarray(0, count);
}

function gapsBetween(sorted: Float64Array): Float64Array {
  return difference(sorted.subarray(1), sorted);
}

/** The gap between sorted offsets that a point thrown at the scan would most likely land in. */
function roughStepArcmin(sorted: Float64Array): number {
  const inner = sorted.subarray(Math.floor(sorted.length * 0.01), Math.ceil(sorted.length * 0.99));
  const gaps = valuesWithin(gapsBetween(inner), ABOVE_ZERO).sort();
  let remaining = (inner[inner.length - 1] - inner[0]) / 2;
  for (const gap of gaps) {
    remaining -= gap;
    if (remaining <= 0) return gap;
  }
  return 0;
}

function fitAxis(scan: Scan, column: "daz" | "del", sorted: Float64Array, roughArcmin: number): OffsetAxis {
  const ends = [...indicesWithin(gapsBetween(sorted), 0.4 * roughArcmin + ABOVE_ZERO), sorted.length - 1];
  const lines = ends.map((end, k) => sorted.subarray(k ? ends[k - 1] + 1 : 0, end + 1));
  // A stray pointing makes a line of its own. It is left out here, and named when rows are placed.
  const usualCount = quantile(
    lines.map((line) => line.length),
    0.75,
  );
  const full = lines.filter((line) => line.length > usualCount / 4);
  if (full.length < LEAST_SIDE) {
    throw new InputError(
      `the offsets form no grid: ${column} takes ${full.length} distinct values, and a map needs at least ${LEAST_SIDE}`,
      { file: scan.file, line: scan.line[0] },
    );
  }
  const centres = tabulate(full.length, (i) => full[i][full[i].length >> 1]);
  const usualGap = median(gapsBetween(centres));
  const places = new Float64Array(full.length);
  for (let i = 1; i < full.length; i++)
    places[i] = places[i - 1] + Math.round((centres[i] - centres[i - 1]) / usualGap);
  const [zeroArcmin, stepArcmin] = new LinearModel([tabulate(full.length, () => 1), places]).solve(centres);

  // A circular scan's outermost lines are short, so the axis reaches to any line that adjoins it.
  const taken = new Set(lines.map((line) => Math.round((line[line.length >> 1] - zeroArcmin) / stepArcmin)));
  let [first, last] = [0, places[places.length - 1]];
  while (taken.has(first - 1) || taken.has(first - 2)) first--;
  while (taken.has(last + 1) || taken.has(last + 2)) last++;
  const exact = scaled(sorted, 1 / stepArcmin, -zeroArcmin / stepArcmin);
  const jitterArcmin = stepArcmin * rms(difference(exact, exact.map(Math.round)));
  const count = last - first + 1;
  if (count > LIMITS.gridSide && jitterArcmin < 0.15 * stepArcmin) {
    const cause = `the grid has ${count} points along ${column}, and the limit is ${LIMITS.gridSide}`;
    throw new LimitError(cause, { file: scan.file });
  }
  return { firstArcmin: zeroArcmin + first * stepArcmin, stepArcmin, count, jitterArcmin };
}
