import type { BeamSamples } from "../imaging/beam-samples.ts";
import type { Image } from "../imaging/image-beam.ts";
import { timesFactorAt } from "../numerics/complex.ts";
import { withScratch } from "../numerics/scratch.ts";
import { type Flag, GAIN_ERROR, withoutFlagged } from "./flags.ts";
import { findOutliers } from "./outliers.ts";
import { studentise, unexplainedError } from "./residuals.ts";
import { findRowGains, type RowGain } from "./row-gains.ts";
import { findSilence } from "./silence.ts";
import { findUnsettled } from "./unsettled.ts";

/** Each round uncovers fainter faults. Sound data need one. */
const MAX_ROUNDS = 12;
/** At the usual step, gaps of more than this use up the redundancy that the tests rest on. */
const MAX_FRACTION = 0.1;

export interface Flagged {
  /** The solve with the flags applied, and the rows' gains removed. */
  image: Image;
  flags: Flag[];
  rowGains: RowGain[];
  /** False if flagging could not make the data fit. Nothing is then flagged. */
  hasConverged: boolean;
}

/**
 * Tests the samples against the field that fits them, and solves again without those that fail, until none does.
 * `gainVariance` is how much the gain wanders after calibration.
 */
export function flagSamples(
  first: Image,
  visitMembers: Int32Array,
  gainVariance: number,
  solve: (samples: BeamSamples, earlier: Image) => Image,
): Flagged {
  const flagged: Flagged = { image: first, flags: [], rowGains: [], hasConverged: false };
  for (
    let round = 0, outlierCount = 0;
    round < MAX_ROUNDS && outlierCount < (MAX_FRACTION * first.residual.length) / 2;
    round++
  ) {
    const { image } = flagged;
    const { flag, rowGains } = withScratch((): { flag?: Flag; rowGains?: RowGain[] } => {
      const residuals = studentise(image, visitMembers, gainVariance);
      const flagOf = (reason: Flag["reason"], points: Set<number>): Flag => ({
        reason,
        integrations: [...residuals.point.keys()].filter((i) => points.has(residuals.point[i])),
      });
      // Groups go first: their points would each be taken for an outlier.
      const unsettled = round ? [] : findUnsettled(image, residuals);
      if (unsettled.length) return { flag: { reason: "unsettled", integrations: unsettled } };
      const silent = findSilence(residuals);
      if (silent.length) return { flag: flagOf("silent", new Set(silent)) };
      const rowGains = findRowGains(image, residuals, gainVariance);
      if (rowGains.length) return { rowGains };
      const outliers = findOutliers(residuals, image.solver.supportRadius, outlierCount);
      outlierCount += outliers.length;
      return outliers.length ? { flag: flagOf("outlier", new Set(outliers)) } : {};
    });
    if (!flag && !rowGains) {
      if (!round || unexplainedError(image, gainVariance) < GAIN_ERROR[1]) return { ...flagged, hasConverged: true };
      break;
    }

    if (flag) flagged.flags.push(flag);
    flagged.rowGains.push(...(rowGains ?? []));
    const values = (rowGains ?? []).reduce(
      (all, row) => timesFactorAt(all, row.integrations, row.factor),
      image.samples.values,
    );
    flagged.image = solve(withoutFlagged({ ...image.samples, values }, flag ? [flag] : []), image);
  }
  // Flags that do not make the data fit would only hide the true fault.
  return { image: first, flags: [], rowGains: [], hasConverged: false };
}
