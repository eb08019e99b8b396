import type { TelescopeSettings } from "../../../core/settings.ts";
import { PREFIXES } from "../../wiring.ts";
import { telescopeId } from "../history/antenna-history.ts";
import type { Store } from "../store/store.ts";
import { readObject } from "../store/stored-format.ts";

export interface StoredTelescope {
  name: string;
  updatedAt: string;
  settings: TelescopeSettings;
}

export function telescopeKey(name: string): string {
  return `${PREFIXES.telescopes}${telescopeId(name)}`;
}

/**
 * The settings that a run of this telescope starts from. If the telescope has been deleted, the run keeps those that it
 * had `before`: a sign that went missing unseen would reverse the advice.
 */
export async function findStanding(
  store: Store,
  name: string | null | undefined,
  before?: TelescopeSettings,
): Promise<TelescopeSettings | undefined> {
  if (!name) return undefined;
  const stored = await readObject<StoredTelescope>(store, telescopeKey(name));
  if (stored) return { ...stored.settings, telescope: stored.name };
  return before?.telescope && telescopeKey(before.telescope) === telescopeKey(name) ? before : undefined;
}
