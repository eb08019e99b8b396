import { InputError } from "../../input-error.ts";
import { LIMITS, tooManyRows } from "../limits.ts";
import type { Scan } from "../types.ts";

const MAX_OFFSET_ARCMIN = 90 * 60;
const MAX_PHASE_DEG = 1e7;
/** Far above any unit in use, and far below where sums of squares overflow. */
const MAX_AMPLITUDE = 1e30;

function allocate(file: string, rows: number): Scan {
  return {
    file,
    line: new Uint32Array(rows),
    reference: new Uint16Array(rows),
    azimuthArcmin: new Float64Array(rows),
    elevationArcmin: new Float64Array(rows),
    amplitude: new Float64Array(rows),
    phaseDeg: new Float64Array(rows),
    warnings: [],
  };
}

const COLUMN_KEYS = ["line", "reference", "azimuthArcmin", "elevationArcmin", "amplitude", "phaseDeg"] as const;

/** Collects rows into a Scan. Both readers go through it, so that they accept the same values. */
export class ScanBuilder {
  rows = 0;
  private scan: Scan;

  constructor(file: string, fileBytes: number) {
    this.scan = allocate(file, Math.min(Math.ceil(fileBytes / 26) + 16, LIMITS.rowsPerWindow));
  }

  /** `values` holds ant, daz, del, mag and pha. */
  add(line: number, values: Float64Array): void {
    const inRange =
      (values[0] & 0xffff) === values[0] &&
      Math.abs(values[1]) <= MAX_OFFSET_ARCMIN &&
      Math.abs(values[2]) <= MAX_OFFSET_ARCMIN &&
      Math.abs(values[3]) <= MAX_AMPLITUDE &&
      Math.abs(values[4]) <= MAX_PHASE_DEG;
    if (!inRange) throw new InputError(rangeFault(values), { file: this.scan.file, line });
    if (this.rows === this.scan.line.length) this.grow(line);
    const { scan } = this;
    const row = this.rows++;
    scan.line[row] = line;
    scan.reference[row] = values[0];
    // Adding 0 turns -0 into 0, as a spreadsheet would.
    scan.azimuthArcmin[row] = values[1] + 0;
    scan.elevationArcmin[row] = values[2] + 0;
    scan.amplitude[row] = values[3] + 0;
    scan.phaseDeg[row] = values[4] + 0;
  }

  finish(warnings: string[]): Scan {
    const columns = COLUMN_KEYS.map((key) => [key, this.scan[key].subarray(0, this.rows)]);
    return { ...this.scan, ...Object.fromEntries(columns), warnings };
  }

  private grow(line: number): void {
    const { file } = this.scan;
    if (this.rows >= LIMITS.rowsPerWindow) throw tooManyRows({ file, line });
    const larger = allocate(file, Math.min(2 * this.rows, LIMITS.rowsPerWindow));
    for (const key of COLUMN_KEYS) larger[key].set(this.scan[key]);
    this.scan = larger;
  }
}

function rangeFault([ant, daz, del, mag, pha]: Float64Array): string {
  if ((ant & 0xffff) !== ant) return `ant is ${ant}, which is not an antenna number.`;
  if (Math.abs(mag) > MAX_AMPLITUDE) return `mag is ${mag}, which is too large to be an amplitude.`;
  if (Math.abs(pha) > MAX_PHASE_DEG) return `pha is ${pha}, which is too large to be a phase in degrees.`;
  return `the offset (${daz}, ${del}) is over 90°. Offsets are in arcmin; did a spreadsheet drop the decimal points?`;
}
