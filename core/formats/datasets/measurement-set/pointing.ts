import { firstAtLeast, sizeOf } from "../../../casacore/cells.ts";
import { type Column, rowRange, type Table } from "../../../casacore/table.ts";
import { InputError } from "../../../input-error.ts";
import type { Reads } from "../../../reads.ts";
import { type Integration, type Track, unknownTrack } from "../correlations.ts";
import { BLOCK_ROWS, numbersOf, openColumns, readScalars, UNIX_EPOCH_S } from "./columns.ts";
import { type ToHorizon, toHorizonFrom } from "./horizon.ts";

/** An integration's position is known if the pointing covers this much of it. */
const MIN_COVERED = 0.5;
/** As a direction cosine. A reference is this near the source for most of the time. */
const NEAR_SOURCE = 0.01;

/** One antenna's rows. Each holds for its interval. */
type Samples = Record<"timeS" | "intervalS" | "l" | "m" | "elevationRad", number[]>;

function frameOf({ keywords }: Column): string {
  const measure = keywords.get("MEASINFO");
  const frame = measure instanceof Map ? measure.get("Ref") : "AZEL";
  return typeof frame === "string" ? frame : "a frame that changes from row to row";
}

/** Two angles for each row. */
function* readAngles(column: Column, rows: Uint32Array): Reads<Float64Array> {
  const shape = yield* column.shape(rows[0]);
  const isPair = shape && sizeOf(shape) === 2;
  return isPair ? yield* numbersOf(column, rows, shape) : new Float64Array(2 * rows.length).fill(Number.NaN);
}

function addSamples(
  samples: Samples[],
  toHorizon: ToHorizon[],
  { ANTENNA_ID, TIME, INTERVAL }: Record<"ANTENNA_ID" | "TIME" | "INTERVAL", Float64Array>,
  dish: Float64Array,
  source: Float64Array,
): void {
  for (let k = 0; k < TIME.length; k++) {
    const own = samples[ANTENNA_ID[k]];
    const timeS = TIME[k] - UNIX_EPOCH_S;
    if (!own || !Number.isFinite(timeS + dish[2 * k] + dish[2 * k + 1] + source[2 * k] + source[2 * k + 1])) continue;
    toHorizon[ANTENNA_ID[k]](dish, 2 * k, timeS);
    toHorizon[ANTENNA_ID[k]](source, 2 * k, timeS);
    // The memo's Eq. 8, with the source at elevation E and the dish at E + e, and A beyond it in azimuth.
    const azimuth = dish[2 * k] - source[2 * k];
    const elevation = source[2 * k + 1];
    const cosine = Math.cos(elevation);
    own.l.push(cosine * Math.sin(azimuth));
    own.m.push(
      2 * Math.sin(azimuth / 2) ** 2 * cosine * Math.sin(dish[2 * k + 1]) - Math.sin(dish[2 * k + 1] - elevation),
    );
    own.timeS.push(timeS);
    own.intervalS.push(INTERVAL[k]);
    own.elevationRad.push(elevation);
  }
}

function inTimeOrder(samples: Samples): Samples {
  const { timeS } = samples;
  if (timeS.every((time, k) => k === 0 || time >= timeS[k - 1])) return samples;
  const order = [...timeS.keys()].sort((a, b) => timeS[a] - timeS[b]);
  return Object.fromEntries(
    Object.entries(samples).map(([key, values]) => [key, order.map((k) => values[k])]),
  ) as Samples;
}

/** The mean of the rows over each integration, by how long each overlaps it. An even sweep of length s has variance s² / 12. */
function toTrack({ timeS, intervalS, l, m, elevationRad }: Samples, integrations: Integration[]): Track {
  const track = unknownTrack(integrations.length);
  for (let i = 0; i < integrations.length; i++) {
    const { timeS: middle, durationS } = integrations[i];
    const start = middle - durationS / 2;
    const end = middle + durationS / 2;
    const first = Math.max(0, firstAtLeast(timeS, start) - 1);
    let total = 0;
    let sumL = 0;
    let sumM = 0;
    let squares = 0;
    let elevation = 0;
    for (let k = first; k < timeS.length && (k === first || timeS[k - 1] < end); k++) {
      // A row whose interval is missing, or only an instant, stands for the time up to its nearer neighbour.
      const spacing = Math.min(
        k > 0 ? timeS[k] - timeS[k - 1] : Infinity,
        k + 1 < timeS.length ? timeS[k + 1] - timeS[k] : Infinity,
      );
      const half = (intervalS[k] >= durationS / 2 ? intervalS[k] : spacing || intervalS[k]) / 2;
      const overlap = Math.min(end, timeS[k] + half) - Math.max(start, timeS[k] - half);
      // Less is only the rounding of the times, and would move a point off its grid.
      if (!(overlap > 1e-3 * Math.min(half, durationS))) continue;
      total += overlap;
      sumL += overlap * l[k];
      sumM += overlap * m[k];
      squares += overlap * (l[k] ** 2 + m[k] ** 2);
      elevation += overlap * elevationRad[k];
    }
    if (!(total >= MIN_COVERED * durationS)) continue;
    track.l[i] = sumL / total;
    track.m[i] = sumM / total;
    track.motion[i] = Math.sqrt(12 * Math.max(0, squares / total - track.l[i] ** 2 - track.m[i] ** 2));
    track.elevationRad[i] = elevation / total;
  }
  return track;
}

/** Each antenna's track, from POINTING's DIRECTION, which is the dish, and its TARGET, which is the source. */
export function* readPointing(
  table: Table,
  positionsM: Float64Array[],
  integrations: Integration[],
): Reads<{ tracks: Track[]; noPointing?: string }> {
  const scalars = yield* openColumns(table, ["TIME", "ANTENNA_ID", "INTERVAL", "NUM_POLY"]);
  const rowCount = scalars.TIME.rows;
  if (rowCount === 0) {
    const unknown = unknownTrack(integrations.length);
    return { tracks: positionsM.map(() => unknown), noPointing: "its POINTING table is empty" };
  }
  const { DIRECTION, TARGET } = yield* openColumns(table, ["DIRECTION", "TARGET"]);
  // Some writers leave TARGET with the default label of J2000, although it is in DIRECTION's frame.
  const frame = frameOf(DIRECTION);
  const toHorizon = positionsM.map((position) => {
    const own = toHorizonFrom(frame, position);
    if (own) return own;
    throw new InputError(`the pointing is in ${frame}, which is not read. AZELGEO and J2000 are.`, {
      file: table.file,
    });
  });
  const samples = positionsM.map((): Samples => ({ timeS: [], intervalS: [], l: [], m: [], elevationRad: [] }));
  for (let first = 0; first < rowCount; first += BLOCK_ROWS) {
    const rows = rowRange(first, Math.min(BLOCK_ROWS, rowCount - first));
    const values = yield* readScalars(scalars, rows);
    if (values.NUM_POLY.find((order) => order > 0)) {
      throw new InputError("the pointing is given as polynomials in time, which are not read.", { file: table.file });
    }
    addSamples(samples, toHorizon, values, yield* readAngles(DIRECTION, rows), yield* readAngles(TARGET, rows));
  }
  // Between two frames, refraction and nutation would not cancel, and they can be as large as a beam.
  const isNear = ({ l, m }: Samples): boolean =>
    2 * l.filter((_, k) => Math.abs(l[k]) + Math.abs(m[k]) < NEAR_SOURCE).length > l.length;
  if (frameOf(TARGET) !== frame && samples.some(({ l }) => l.length > 0) && !samples.some(isNear)) {
    const cause = `no dish stays near its TARGET, which is labelled ${frameOf(TARGET)}. It must give the source in DIRECTION's frame, ${frame}.`;
    throw new InputError(cause, { file: table.file });
  }
  return { tracks: samples.map((own) => toTrack(inTimeOrder(own), integrations)) };
}
