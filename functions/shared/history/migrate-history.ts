import type { AntennaHistory, StoredEntry } from "./antenna-history.ts";

type Added = "observedTime" | "elevationDeg" | "repeatabilityMm" | "options" | "digests";

/** From format 1. The next write to the history fills in what the runs' records know. */
export function migrateHistory(old: { antenna: number; entries: Omit<StoredEntry, Added>[] }): AntennaHistory {
  const unknown = { observedTime: null, elevationDeg: null, options: {}, digests: null };
  const entries = old.entries.map((entry) => ({ ...entry, ...unknown, repeatabilityMm: entry.uncertaintyMm }));
  return { antenna: old.antenna, entries, moves: [] };
}
