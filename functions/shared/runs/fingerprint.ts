import { nameFor } from "../store/digest.ts";
import type { AntennaJob } from "./run-record.ts";

/** Equal for two jobs that were given the same scans, whatever the files' names, packing and settings. */
export function jobFingerprint({ inputs, windows, result }: AntennaJob): string {
  const scans = new Set(windows.map(({ file }) => file));
  const digests = [...new Set(inputs.filter(({ name }) => scans.has(name)).map(({ sha256 }) => sha256))].sort();
  // A data set can hold several scans of one antenna.
  return windows.some(({ part }) => part?.map) ? nameFor(digests, result?.summary.startedAt) : nameFor(digests);
}
