import type { AntennaId } from "../antenna-id.ts";
import type { Finding } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import type { Reading } from "../results/scan-summary.ts";

/**
 * The samples of one antenna at one frequency and polarisation, in the file's order and in the project's conventions.
 * Units, offsets, `conjugate` and the flips have all been applied: nothing after a reader knows the format.
 */
export interface Observation {
  antenna: AntennaId;
  frequencyGHz: number;
  polarisation: string | null;
  elevationDeg: number | null;
  /** The first sample's time in ISO 8601 UTC, where the samples have dates. */
  startedAt: string | null;
  /** The order of the samples is not that of time, and their gain is already constant: a finished map. */
  calibrated: boolean;
  /** The file's writer has taken out the delay of Eq. 10. */
  axisDelayRemoved: boolean;
  /** The length in Eq. 10, where it is not the dish's own. */
  axisDelayM?: number;

  /** In ascending order. A file that names none has the one reference 0. */
  references: AntennaId[];
  /** For each sample, an index into `references`. */
  reference: Uint8Array;
  /** Seconds since the earliest sample. Null where only the order of the rows is known. */
  timeS: Float64Array | null;
  /** The source's direction cosines in the antenna's frame. */
  l: Float64Array;
  m: Float64Array;
  /** A (real, imaginary) pair for each sample, on any scale. */
  visibility: Float64Array;
  /** Relative inverse variances; 0 for a flagged sample, whose visibility is then 0. Null if all are alike. */
  weight: Float32Array | null;
  /** The line of `reading.files[0]` that each sample came from. */
  line: Uint32Array;

  reading: Reading;
  findings: Finding[];
}

/** What extraction makes of one window, as plain data. */
export type Extracted = { observation: Observation } | { error: string };

export function observationOf(extracted: Extracted): Observation {
  if ("error" in extracted) throw new InputError(extracted.error);
  return extracted.observation;
}
