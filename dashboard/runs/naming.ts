import type { Work } from "../../core/results/move.ts";
import type { HistoryEntry, LatestEntry } from "../../functions/api/schemas/history.ts";

export function runName({
  id,
  label,
  fileName,
}: {
  id: string;
  label: string | null;
  fileName?: string | null;
}): string {
  return label?.trim() || fileName || `Run ${id}`;
}

/** In UTC, as an observatory keeps its logs. */
export function utcTime(isoTime: string): string {
  return `${isoTime.slice(0, 10)} ${isoTime.slice(11, 16)} UTC`;
}

/** The date, with the time of day where it is known. */
export function observedOn(run: { observedAt: string | null; observedTime: string | null }): string | null {
  return run.observedTime ? utcTime(run.observedTime) : run.observedAt;
}

/** When a run of a history was made. */
export function dateOf({ date, dateSource, observedTime }: HistoryEntry | LatestEntry): string {
  if (observedTime) return utcTime(observedTime);
  return dateSource === "observed" ? date : `${date} (uploaded)`;
}

export function timeOfWork({ madeAt, recordedAt }: Work): string {
  return madeAt ? utcTime(madeAt) : `By ${utcTime(recordedAt)}`;
}
