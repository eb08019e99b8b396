import type { AntennaId } from "../antenna-id.ts";
import type { ExclusionCause } from "../findings/reduction-messages.ts";
import { flagReferences } from "../flagging/flag-references.ts";
import { withoutFlagged } from "../flagging/flags.ts";
import { scaled } from "../numerics/arrays.ts";
import { largest, median, sum } from "../numerics/statistics.ts";
import { antennaKey, type ReductionOptions } from "../settings.ts";
import {
  type Average,
  averageReferences,
  measureScatter,
  type Scatter,
  withoutDecorrelation,
} from "./average-references.ts";
import { alignGains, type CalibratedReference, isCoherent } from "./gains.ts";
import { findOppositeSigns } from "./opposite-signs.ts";

/** Dishes of different sizes differ in noise by up to three times, and weighting deals with that. */
const OUTLIER_NOISE_RATIO = 4;
/** Sound references may always differ by the least of these over the main beam, and never by more than the greatest. */
const GAIN_ERROR = { min: 0.05, max: 0.7 };
/** Noise-free references agree to the last digit of the file, and being a digit away from them is no fault. */
const MIN_NOISE = 3e-4;

export interface UsedReference extends CalibratedReference {
  /** Its fraction of the average's weight. */
  share: number;
  /** The variance of its difference from the average, over the variance of the average's noise. */
  excessVariance: number;
}

export interface ReferenceSelection {
  used: UsedReference[];
  excluded: Map<AntennaId, ExclusionCause>;
  /** The smaller group, if some references' phases mirror the others'. */
  opposite: AntennaId[];
  /** The usual difference between references over the main beam, and the most that their visits could explain. */
  disagreement: { gainError: number; explained: number };
  /** Undefined if none is used. */
  average?: Average;
  /** For a weight of 1 in the average. Undefined where there is no scatter to tell it by. */
  noiseVariance?: number;
}

/** §4.3: drops outliers and averages the rest, weighted by inverse variance. */
export function selectReferences(all: CalibratedReference[], options: ReductionOptions): ReferenceSelection {
  const excluded = new Map<AntennaId, ExclusionCause>();
  const isListed = (list: AntennaId[] | undefined, { id }: CalibratedReference): boolean =>
    list?.some((other) => antennaKey(other) === antennaKey(id)) ?? false;
  const isKept = (reference: CalibratedReference): boolean => isListed(options.keepReferences, reference);
  const dropWhere = (
    references: CalibratedReference[],
    why: (reference: CalibratedReference, r: number) => ExclusionCause | false,
  ): CalibratedReference[] =>
    references.filter((reference, r) => {
      const cause = why(reference, r);
      if (cause) excluded.set(reference.id, cause);
      return !cause;
    });

  const alive = dropWhere(all, (reference) => {
    if (isListed(options.excludeReferences, reference)) return "options";
    if (largest(reference.weights) === 0) return "dead";
    return !isKept(reference) && !isCoherent(reference.gains) && "incoherent";
  });
  if (!alive.length) return { used: [], excluded, opposite: [], disagreement: { gainError: 0, explained: 1 } };
  const aligned = alignGains(alive);

  const plainMean = averageReferences(
    aligned,
    aligned.map(() => 1),
  );
  const opposite = findOppositeSigns(aligned, plainMean.values);
  const agreeing = dropWhere(
    aligned,
    (reference) => opposite.includes(reference) && !isKept(reference) && "opposite-sign",
  );
  const first = weigh(agreeing, agreeing.length === aligned.length ? plainMean : undefined);
  const usualVariance = Math.max(MIN_NOISE ** 2, median(first.scatter.map(({ variance }) => variance)));
  const usualGainError = median(first.scatter.map(({ gainError }) => gainError));
  const kept = dropWhere(first.references, (reference, r) => {
    if (agreeing.length < 3 || isKept(reference)) return false;
    const { variance, gainError } = first.scatter[r];
    const isNoisy = variance > OUTLIER_NOISE_RATIO ** 2 * usualVariance;
    const differs = gainError > Math.max(3 * usualGainError, Math.min(GAIN_ERROR.max, explainedGainError(reference)));
    return (isNoisy || differs) && "outlier";
  });

  const { references, scatter } = kept.length === agreeing.length ? first : weigh(kept);
  return { ...combine(references, scatter), excluded, opposite: opposite.map(({ id }) => id) };
}

function combine(
  references: CalibratedReference[],
  scatter: Scatter[],
): Omit<ReferenceSelection, "excluded" | "opposite"> {
  const disagreement = {
    gainError: median(scatter.map(({ gainError }) => gainError)),
    explained: Math.min(GAIN_ERROR.max, median(references.map(explainedGainError))),
  };
  if (!hasScatter(scatter)) {
    const used = references.map((reference) => ({ ...reference, share: 1 / references.length, excessVariance: 0 }));
    return {
      used,
      disagreement,
      average: averageReferences(
        references,
        used.map(({ share }) => share),
      ),
    };
  }
  // The weights count gain errors too, and are then scaled so that they are inverse variances of the noise.
  const weights = scatter.map(({ variance }) => 1 / variance);
  const shares = weights.map((weight) => weight / sum(weights));
  const noiseVariance = sum(scatter.map(({ faintVariance }, r) => shares[r] ** 2 * faintVariance));
  const factors = shares.map((share) => share / noiseVariance);
  const { values, weights: totals } = withoutDecorrelation(averageReferences(references, factors), references, factors);
  const used = references.map((reference, r) => ({
    ...reference,
    share: shares[r],
    excessVariance: (scatter[r].variance * (1 - shares[r])) / noiseVariance,
  }));
  return {
    used,
    disagreement,
    average: { values, weights: scaled(totals, noiseVariance) },
    noiseVariance,
  };
}

/** The most gain error that the wandering of a reference's own visits could account for. */
function explainedGainError({ gains }: CalibratedReference): number {
  return GAIN_ERROR.min + 4 * (gains?.scatter ?? Number.POSITIVE_INFINITY);
}

/** A reference that shares no integration with the others, or is a copy of them, shows none. */
function hasScatter(scatter: Scatter[]): boolean {
  return scatter.length > 1 && scatter.every(({ faintVariance }) => faintVariance > 1e-18);
}

function weigh(
  references: CalibratedReference[],
  plainMean?: Average,
): { references: CalibratedReference[]; scatter: Scatter[] } {
  const even = measureScatter(
    references,
    references.map(() => 1),
    plainMean,
  );
  if (references.length < 3 || !hasScatter(even)) return { references, scatter: even };

  const factors = even.map(({ faintVariance }) => 1 / Math.max(MIN_NOISE ** 2, faintVariance));
  // The main beam is crossed in a few moments, which may be calm ones. The visits have seen the whole scan's weather.
  const atVisits = references.flatMap(({ gains }) => gains?.scatter ?? []).filter(Number.isFinite);
  const gainError = Math.max(GAIN_ERROR.min, median(even.map(({ gainError }) => gainError)), median(atVisits) || 0);
  const flags = flagReferences(references, factors, averageReferences(references, factors), gainError);
  const variances = even.map(({ variance }) => variance);
  const isEven = Math.max(...variances) < OUTLIER_NOISE_RATIO * median(variances);
  if (isEven && !flags.length) return { references, scatter: even };
  const flagged = references.map((reference) => {
    const own = flags.filter((flag) => flag.reference === reference.id);
    return { ...withoutFlagged(reference, own), flags: [...reference.flags, ...own] };
  });
  // An outlier spoils the others' mean, so they are compared again with it weighted down.
  return {
    references: flagged,
    scatter: measureScatter(
      flagged,
      variances.map((variance) => 1 / variance),
    ),
  };
}
