import type { HistoryEntry } from "../../api/schemas/history.ts";
import { PREFIXES } from "../../wiring.ts";
import type { TrackedAntenna } from "../runs/run-record.ts";
import { nameFor } from "../store/digest.ts";

export interface StoredEntry extends HistoryEntry {
  /** As this run spells it. */
  telescope: string;
  resultPrefix: string;
}

/** One entry for each run of an antenna, oldest first. */
export interface AntennaHistory {
  antenna: number;
  entries: StoredEntry[];
}

/** A telescope's name is users' text, so keys hold its hash. Case and spacing do not make another telescope. */
export function telescopeId(telescope: string): string {
  return nameFor(telescope.normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase());
}

export function historyPrefix(telescope?: string): string {
  return telescope === undefined ? PREFIXES.history : `${PREFIXES.history}${telescopeId(telescope)}.`;
}

export function historyKey({ telescope, antenna }: TrackedAntenna): string {
  return `${historyPrefix(telescope)}${antenna}`;
}
