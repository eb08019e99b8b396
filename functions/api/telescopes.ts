import { overridden, type TelescopeSettings, type Tree } from "../../core/settings.ts";
import { findBuiltInDish } from "../../core/telescope/built-in.ts";
import type { Context } from "../shared/context.ts";
import type { Revision } from "../shared/runs/run-record.ts";
import { nameFor } from "../shared/store/digest.ts";
import { listAll } from "../shared/store/list-all.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";
import { readObject, unlessDamaged } from "../shared/store/stored-format.ts";
import { updateObject } from "../shared/store/update-object.ts";
import { readTelescope, type StoredTelescope, telescopeKey } from "../shared/telescopes/stored-telescope.ts";
import { PREFIXES } from "../wiring.ts";
import { RefusalError } from "./problem.ts";
import type { TelescopeList } from "./schemas/telescope.ts";

const etagOf = (settings: TelescopeSettings): string => `"${nameFor(settings)}"`;
const noSuchTelescope = (name: string): RefusalError => new RefusalError(404, `No telescope is stored as ${name}.`);

export async function findTelescope(store: Store, name: string): Promise<StoredTelescope & { etag: string }> {
  const stored = await readTelescope(store, name);
  if (!stored) throw noSuchTelescope(name);
  return { ...stored, etag: etagOf(stored.settings) };
}

export async function listTelescopes(store: Store): Promise<TelescopeList> {
  const entries = await listAll(store, PREFIXES.telescopes);
  const stored = await mapCalls(entries, ({ key }) =>
    unlessDamaged(readObject<StoredTelescope>(store, key), () => undefined),
  );
  const telescopes = stored
    .flatMap((each) => each ?? [])
    .map(({ name, updatedAt, settings }) => {
      const dishes = [settings, ...Object.values(settings.antennas ?? {})].flatMap(({ dish }) =>
        typeof dish === "string" ? (findBuiltInDish(dish)?.name ?? dish) : (dish?.name ?? []),
      );
      return { name, updatedAt, dishes: [...new Set(dishes)], antennas: Object.keys(settings.antennas ?? {}) };
    });
  return { telescopes: telescopes.sort((a, b) => a.name.localeCompare(b.name)) };
}

export async function saveTelescope(
  { store, now }: Context,
  name: string,
  settings: TelescopeSettings,
  expected: { etag?: string; absent: boolean },
): Promise<{ created: boolean; etag: string }> {
  const etag = etagOf(settings);
  let created = false;
  await unlessDamaged<unknown>(readObject(store, telescopeKey(name)), ({ key }) => store.delete([key]));
  await updateObject<StoredTelescope>(store, telescopeKey(name), async (current) => {
    const held = current && etagOf(current.settings);
    if (held === etag && current?.name === name) return undefined;
    if (current && expected.absent) throw new RefusalError(412, `A telescope is already stored as ${current.name}.`);
    // A proxy that compresses an answer marks its ETag as weak.
    if (expected.etag && !(held && ["*", held].includes(expected.etag.replace(/^W\//, "")))) {
      throw new RefusalError(412, `Someone else has changed ${name} since it was read, so nothing was saved.`);
    }
    created = !current;
    return { name, updatedAt: now().toISOString(), settings };
  });
  return { created, etag };
}

export async function deleteTelescope(store: Store, name: string): Promise<void> {
  if (!(await store.get(telescopeKey(name)))) throw noSuchTelescope(name);
  await store.delete([telescopeKey(name)]);
}

/** What describes the instrument and its files, and not one night's scan. */
const STANDING_KEYS = [
  ...["dish", "actuators", "scienceFrequencyGHz", "conjugate", "flipAzimuth", "flipElevation", "offsets", "columns"],
  ...["fitRegion", "removeDiffraction", "selfCalibrate", "transmitter", "source"],
];

/** The settings of a revision that would hold for the telescope's next run too. */
export function standingOf({ settings, antennaOptions, antennas: jobs }: Revision): TelescopeSettings {
  const pick = (all: Tree): Tree =>
    Object.fromEntries(Object.entries(all).filter(([key]) => STANDING_KEYS.includes(key)));
  const { antennas = {}, ...forAll } = overridden(settings, { antennas: antennaOptions });
  const singles = Object.entries(antennas as Record<string, Tree>)
    .map(([antenna, own]) => [antenna, pick(own)] as const)
    .filter(([, own]) => Object.keys(own).length > 0);
  return {
    telescope: jobs.find(({ telescope }) => telescope !== null)?.telescope ?? settings.telescope,
    ...pick(forAll),
    ...(singles.length > 0 && { antennas: Object.fromEntries(singles) }),
  };
}
