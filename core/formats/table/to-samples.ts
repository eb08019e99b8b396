import { type AntennaId, compareAntennaIds } from "../../antenna-id.ts";
import { warning } from "../../findings/finding.ts";
import { InputError, type InputPlace } from "../../input-error.ts";
import { firstOutside, scaled } from "../../numerics/arrays.ts";
import { fromPolar } from "../../numerics/complex.ts";
import { runKernel } from "../../numerics/run-kernel.ts";
import { floats, forEachPart, unsetFloats } from "../../numerics/scratch.ts";
import type { ReductionOptions } from "../../settings.ts";
import { LIMITS, LimitError } from "../limits.ts";
import type { Observation } from "../observation.ts";
import { toDirections } from "./directions.ts";
import { checkPlausibleUnits, negativeAmplitude } from "./plausible-units.ts";
import { type Table, without } from "./read-table.ts";

export type Samples = Pick<
  Observation,
  | "elevationDeg"
  | "references"
  | "reference"
  | "timeS"
  | "l"
  | "m"
  | "visibility"
  | "weight"
  | "line"
  | "startedAt"
  | "axisDelayM"
  | "findings"
>;

const MAX_PHASE_TURNS = 1e6;
/** Far above any unit in use, and far below where sums of squares overflow. */
const MAX_AMPLITUDE = 1e30;
const MAX_ANTENNA_NUMBER = 99_999;
/** A reference with under this fraction of the mean number of rows holds too few visits to give its gain. */
const MIN_REFERENCE_FRACTION = 0.05;

/** v = a exp(iφ). Gives the first row that is out of range, or -1. */
function fromAmplitudeAndPhase(
  amplitude: Float64Array,
  phase: Float64Array,
  radPerUnit: number,
  out: Float64Array,
): number {
  const maxPhase = (2 * Math.PI * MAX_PHASE_TURNS) / Math.abs(radPerUnit);
  const faults = [firstOutside(amplitude, 0, MAX_AMPLITUDE), firstOutside(phase, -maxPhase, maxPhase)].filter(
    (row) => row >= 0,
  );
  if (faults.length > 0) return Math.min(...faults);
  forEachPart(phase.length, (start, end) => {
    out.set(fromPolar(amplitude.subarray(start, end), scaled(phase.subarray(start, end), radPerUnit)), 2 * start);
  });
  return -1;
}

function fromParts(re: Float64Array, im: Float64Array, sign: number, out: Float64Array): number {
  for (let row = 0; row < re.length; row++) {
    if (!(Math.abs(re[row]) + Math.abs(im[row]) <= MAX_AMPLITUDE)) return row;
    out[2 * row] = re[row];
    out[2 * row + 1] = sign * im[row] + 0;
  }
  return -1;
}

function toVisibility(table: Table, sign: number): Float64Array {
  const { file, line, values, columns } = table;
  const visibility = unsetFloats(2 * line.length);
  const { mag, pha } = values;
  const row =
    mag && pha
      ? fromAmplitudeAndPhase(mag, pha, sign * (columns.pha?.unit.scale ?? 1), visibility)
      : fromParts(values.re as Float64Array, values.im as Float64Array, sign, visibility);
  if (row < 0) return visibility;
  if (mag && mag[row] < 0) throw negativeAmplitude(table, mag, row);
  const cause =
    mag && mag[row] <= MAX_AMPLITUDE
      ? `pha is ${pha?.[row]}, which is too large to be a phase.`
      : "the amplitude is too large to be one.";
  throw new InputError(cause, { file, line: line[row] });
}

/** Weights up to 1, or null if all are alike. Empties the values of the flagged rows, which may be anything. */
function toWeights({ file, line, values }: Table): Float32Array | null {
  const { flag, weight: given } = values;
  if (!flag && !given) return null;
  const weightOf = (row: number): number => (flag && flag[row] !== 0 ? 0 : given ? Math.max(given[row], 0) : 1);
  let max = 0;
  for (let row = 0; row < line.length; row++) max = Math.max(max, weightOf(row));
  if (max === 0) throw new InputError("every sample is flagged, or has no weight.", { file });
  if (max === Number.POSITIVE_INFINITY) throw new InputError("a weight is too large.", { file });
  const weight = new Float32Array(line.length);
  const emptied = [values.mag, values.pha, values.re, values.im].filter((column) => column !== undefined);
  for (let row = 0; row < line.length; row++) {
    weight[row] = weightOf(row) / max;
    if (weight[row] === 0) for (const column of emptied) column[row] = 0;
  }
  return weight.some((value) => value !== 1) ? weight : null;
}

function toReferences({ file, line, values, referenceNames }: Table): Pick<Observation, "references" | "reference"> {
  const reference = new Uint8Array(line.length);
  if (!values.ant) return { references: [0], reference };
  const { ant } = values;
  const limit = LIMITS.referencesPerWindow;
  const met = floats(limit + 1);
  let count = 0;
  forEachPart(ant.length, (start, end) => {
    count = runKernel(
      "numberCodes",
      2,
      reference.subarray(start, end),
      met,
      count,
      met.length,
      ant.subarray(start, end),
      end - start,
    );
  });
  const codes = [...met.subarray(0, count)];
  for (const [index, code] of codes.entries()) {
    const place = (): InputPlace => ({ file, line: line[ant.indexOf(code)] });
    if (index === limit) throw new LimitError(`there are more references than the limit of ${limit}.`, place());
    if (!Number.isInteger(code) || code < -referenceNames.length || code > MAX_ANTENNA_NUMBER) {
      throw new InputError(`ant is ${code}, which is not an antenna number.`, place());
    }
  }
  const found = codes.map((code): AntennaId => (code < 0 ? referenceNames[~code] : code));
  const references = found.toSorted(compareAntennaIds);
  const order = Uint8Array.from(found, (id) => references.indexOf(id));
  const isInOrder = order.every((place, index) => place === index);
  for (let row = 0; !isInOrder && row < reference.length; row++) reference[row] = order[reference[row]];
  return { references, reference };
}

/** Drops the rows of any reference that has hardly any, as after a slip in the column. */
function withReferences(table: Table): [Table, Pick<Observation, "references" | "reference">] {
  const { references, reference } = toReferences(table);
  const meanRows = Math.round(reference.length / references.length);
  const minRows = Math.ceil(MIN_REFERENCE_FRACTION * meanRows);
  const counts = new Uint32Array(references.length);
  // Counting stops once each has enough, which in a sound table is soon.
  for (let row = 0, short = counts.length; short > 0 && row < reference.length; row++) {
    if (++counts[reference[row]] === minRows) short--;
  }
  const isStray = (index: number): boolean => counts[index] < minRows;
  const findings = references.flatMap((id, index) => {
    if (!isStray(index)) return [];
    const place = { file: table.file, line: table.line[reference.indexOf(index)] };
    return [warning("reference-stray", "window", { ...place, reference: id, rows: counts[index], meanRows })];
  });
  if (findings.length === 0) return [table, { references, reference }];
  const kept = without(
    { ...table, findings: [...table.findings, ...findings] },
    reference.map((index) => Number(isStray(index))),
  );
  return [kept, toReferences(kept)];
}

/** Brings a table to the project's units and signs. The table's columns are used up. */
export function toSamples(read: Table, options: ReductionOptions): Samples {
  const [table, references] = withReferences(read);
  const { file, line, values, startedAt } = table;
  const { mag, time } = values;
  for (let row = 0; mag && table.columns.mag?.unit.name === "dB" && row < mag.length; row++) {
    mag[row] = Math.exp(mag[row] * (Math.LN10 / 20));
  }
  const endless = time ? firstOutside(time, -Number.MAX_VALUE, Number.MAX_VALUE) : -1;
  if (endless >= 0) throw new InputError("the time is too large to be one.", { file, line: line[endless] });
  const weight = toWeights(table);
  const directions = toDirections(table, options);
  const visibility = toVisibility(table, options.conjugate ? -1 : 1);
  const findings = [...table.findings, ...checkPlausibleUnits(table, directions.l, directions.m)];
  // A clock that never moved, as after a spreadsheet has rounded it, tells less than the order of the rows.
  const timeS = time?.some((seconds) => seconds > 0) ? time : null;
  return { ...references, ...directions, timeS, visibility, weight, line, startedAt, findings };
}
