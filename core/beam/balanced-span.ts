import type { Scan } from "../formats/types.ts";
import { InputError } from "../input-error.ts";
import { RAD_PER_ARCMIN } from "../numerics/units.ts";
import type { OffsetAxis } from "./find-grid.ts";

const LEAST_STEPS_EACH_SIDE = 2.4;

/** The stretch of an axis that is used. */
export interface Span {
  from: number;
  count: number;
  /** The place, counted from `from`, that is nearest to zero offset, and its offset. */
  origin: number;
  originArcmin: number;
}

/** A scan that reaches much further on one side turns edges in amplitude into false phase, so that side is cut. */
export function balancedSpan(scan: Scan, axis: OffsetAxis, column: string): Span {
  const zero = -axis.firstArcmin / axis.stepArcmin;
  const shorter = Math.min(zero, axis.count - 1 - zero);
  if (shorter < LEAST_STEPS_EACH_SIDE) {
    const lastArcmin = axis.firstArcmin + (axis.count - 1) * axis.stepArcmin;
    throw new InputError(
      `${column} runs from ${axis.firstArcmin.toFixed(3)}′ to ${lastArcmin.toFixed(3)}′, so the scan does not surround the beam's peak at 0`,
      { file: scan.file },
    );
  }
  const reach = 1.1 * shorter + 1.1;
  const from = Math.max(0, Math.ceil(zero - reach));
  const count = Math.min(axis.count - 1, Math.floor(zero + reach)) - from + 1;
  // The quarter keeps an even grid's origin from hanging on a rounding error.
  const nearest = Math.floor(zero + 0.25);
  return { from, count, origin: nearest - from, originArcmin: axis.firstArcmin + nearest * axis.stepArcmin };
}

export function axisWarnings(axis: OffsetAxis, span: Span, column: string): string[] {
  const warnings: string[] = [];
  if (span.count < axis.count) {
    warnings.push(
      `The scan is lopsided in ${column}, as if it stopped early. Only the ${span.count} of its ${axis.count} lines nearest the centre are used, so the map is coarser.`,
    );
  }
  if (axis.jitterArcmin > 0.03 * axis.stepArcmin) {
    const percent = Math.round((100 * axis.jitterArcmin) / axis.stepArcmin);
    warnings.push(
      `${column} strays from the grid by ${percent} % of a step (RMS). Each point is taken to be on the grid.`,
    );
  }
  const edgeRad = (span.count / 2) * axis.stepArcmin * RAD_PER_ARCMIN;
  if (edgeRad - Math.sin(edgeRad) > 0.2 * axis.stepArcmin * RAD_PER_ARCMIN) {
    warnings.push(
      `The scan is so wide in ${column} that even steps in angle are uneven in sine. The finest detail is blurred.`,
    );
  }
  return warnings;
}
