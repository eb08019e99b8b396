import { InputError } from "../../../core/input-error.ts";
import type { TelescopeSettings } from "../../../core/settings.ts";
import { PREFIXES } from "../../wiring.ts";
import { telescopeId } from "../history/antenna-history.ts";
import type { Store } from "../store/store.ts";
import { readObject, unlessDamaged } from "../store/stored-format.ts";

export interface StoredTelescope {
  name: string;
  updatedAt: string;
  settings: TelescopeSettings;
}

export function telescopeKey(name: string): string {
  return `${PREFIXES.telescopes}${telescopeId(name)}`;
}

/** A damaged one is refused, and never taken as absent: its runs would go without its signs. */
export function readTelescope(store: Store, name: string): Promise<StoredTelescope | undefined> {
  return unlessDamaged(readObject<StoredTelescope>(store, telescopeKey(name)), () => {
    throw new InputError(`The stored settings of the telescope ${name} are damaged. Describe it again.`);
  });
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
  const stored = await readTelescope(store, name);
  if (stored) return { ...stored.settings, telescope: stored.name };
  return before?.telescope && telescopeKey(before.telescope) === telescopeKey(name) ? before : undefined;
}
