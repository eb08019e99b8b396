import { InputError } from "../../input-error.ts";
import { firstOutside } from "../../numerics/arrays.ts";
import { fillBy } from "../../numerics/run-kernel.ts";
import { forEachPart } from "../../numerics/scratch.ts";
import { mean } from "../../numerics/statistics.ts";
import { RAD_PER_DEG } from "../../numerics/units.ts";
import type { ReductionOptions } from "../../settings.ts";
import type { Quantity } from "./columns.ts";
import type { Table } from "./read-table.ts";

/** In place. If an angle is over 90°, it gives the first one's row and changes nothing; else -1. */
function toSines(angles: Float64Array, radPerUnit: number): number {
  const limit = Math.PI / 2 / Math.abs(radPerUnit);
  const row = firstOutside(angles, -limit, limit);
  if (row < 0)
    forEachPart(angles.length, (start, end) => fillBy("toSines", angles.subarray(start, end), end - start, radPerUnit));
  return row;
}

function multiply(values: Float64Array, factor: number): void {
  for (let row = 0; factor !== 1 && row < values.length; row++) values[row] = values[row] * factor + 0;
}

/**
 * The memo's Eq. 8, in place, for a source at elevation E and a mount that moved by (A, e), all in radians:
 * l = cos E sin A, m = sin E cos(E + e) - cos A cos E sin(E + e) = (1 - cos A) cos E sin(E + e) - sin e.
 */
function mountToCosines(azimuth: Float64Array, elevation: Float64Array, sourceAt: (row: number) => number): void {
  for (let row = 0; row < azimuth.length; row++) {
    const source = sourceAt(row);
    const cosine = Math.cos(source);
    const versine = 2 * Math.sin(azimuth[row] / 2) ** 2;
    azimuth[row] = cosine * Math.sin(azimuth[row]);
    elevation[row] = versine * cosine * Math.sin(source + elevation[row]) - Math.sin(elevation[row]);
  }
}

/** Turns the table's positions into direction cosines, in place, and gives the source's mean elevation if it is known. */
export function toDirections(
  { file, line, values, columns }: Table,
  options: ReductionOptions,
): { l: Float64Array; m: Float64Array; elevationDeg: number | null } {
  const scale = (quantity: Quantity): number => columns[quantity]?.unit.scale ?? 1;
  const refuseAt = (row: number, quantity: Quantity, cause: string): void => {
    if (row < 0) return;
    const value = `${values[quantity]?.[row]} ${columns[quantity]?.unit.name ?? ""}`.trim();
    throw new InputError(`${quantity} is ${value}, ${cause}`, { file, line: line[row] });
  };
  const checked = (quantity: Quantity, limit: number, cause: string): Float64Array | undefined => {
    const column = values[quantity];
    if (column) refuseAt(firstOutside(column, -limit / scale(quantity), limit / scale(quantity)), quantity, cause);
    return column;
  };
  const angleRad = (quantity: Quantity, limitRad: number): Float64Array | undefined => {
    const column = checked(quantity, limitRad, "which is too large for that angle. Check the heading's unit.");
    if (column) multiply(column, scale(quantity));
    return column;
  };
  const [signL, signM] = [options.flipAzimuth ? -1 : 1, options.flipElevation ? -1 : 1];
  const sourceEl = angleRad("source_el", Math.PI);
  const givenDeg = values.az
    ? (options.source?.elevationDeg ?? options.elevationDeg)
    : (options.elevationDeg ?? options.source?.elevationDeg);
  const elevationDeg = sourceEl ? mean(sourceEl) / RAD_PER_DEG : (givenDeg ?? null);
  const sourceAt = (row: number): number => (sourceEl ? sourceEl[row] : (givenDeg ?? 0) * RAD_PER_DEG);

  const offsetFault = "an offset of over 90°. Check its unit; did a spreadsheet drop the decimal points?";
  const { daz, del } = values;
  if (daz && del) {
    if ((options.offsets ?? "sky") === "sky") {
      refuseAt(toSines(daz, signL * scale("daz")), "daz", offsetFault);
      refuseAt(toSines(del, -signM * scale("del")), "del", offsetFault);
      return { l: daz, m: del, elevationDeg };
    }
    if (elevationDeg === null) throw new InputError(`offsets is ${options.offsets}, so set elevationDeg.`, { file });
    for (const quantity of ["daz", "del"] as const) checked(quantity, Math.PI / 2, offsetFault);
    multiply(daz, signL * scale("daz"));
    multiply(del, signM * scale("del"));
    for (let row = 0; options.offsets === "azel" && row < daz.length; row++) daz[row] /= Math.cos(sourceAt(row));
    mountToCosines(daz, del, sourceAt);
    return { l: daz, m: del, elevationDeg };
  }

  const cosineFault = "and a direction cosine cannot exceed 1.";
  const l = (checked("l", 1, cosineFault) ?? angleRad("az", 6 * Math.PI)) as Float64Array;
  const m = (checked("m", 1, cosineFault) ?? angleRad("el", Math.PI)) as Float64Array;
  if (values.az) {
    const sourceAz = angleRad("source_az", 6 * Math.PI);
    if (elevationDeg === null || !(sourceAz || options.source)) {
      throw new InputError("az and el are absolute, so set source, or add source_az and source_el.", { file });
    }
    // Eq. 8 takes only the sine and cosine of the azimuth, so passing through north needs no care.
    for (let row = 0; row < l.length; row++) {
      l[row] -= sourceAz ? sourceAz[row] : (options.source?.azimuthDeg ?? 0) * RAD_PER_DEG;
      m[row] -= sourceAt(row);
    }
    mountToCosines(l, m, sourceAt);
  }
  multiply(l, signL);
  multiply(m, signM);
  return { l, m, elevationDeg };
}
