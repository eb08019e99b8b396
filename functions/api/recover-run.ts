import type { Context } from "../shared/context.ts";
import { type AntennaHistory, historyPrefix } from "../shared/history/antenna-history.ts";
import { deleteDerived } from "../shared/runs/delete-run.ts";
import { keys, parseIndexKey } from "../shared/runs/keys.ts";
import { newRecord } from "../shared/runs/open-run.ts";
import { nextRevision } from "../shared/runs/revisions.ts";
import type { Overrides, RunRecord } from "../shared/runs/run-record.ts";
import { listAll } from "../shared/store/list-all.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store, StoredObject } from "../shared/store/store.ts";
import { encodeJson, isDamaged, readObject, salvageHead, unlessDamaged } from "../shared/store/stored-format.ts";
import { PREFIXES } from "../wiring.ts";

const DAMAGED =
  "The run's stored record is damaged. Delete the run, or reduce it again and check its settings, some of which may be lost.";

/** What stands for a damaged record: a run that failed before its upload was read, which a retry reads anew. */
export async function standInRecord(store: Store, id: string, damaged: StoredObject): Promise<RunRecord> {
  const head = salvageHead<RunRecord>(damaged, "deleted");
  const indexed = head ? [] : (await listAll(store, PREFIXES.index)).map(({ key }) => parseIndexKey(key));
  const createdAt = head?.createdAt ?? indexed.find((each) => each?.id === id)?.createdAt ?? 0;
  const clock = { now: (): Date => new Date(createdAt) };
  const record = { ...newRecord(clock, { id, copiedTo: null }), ...head, closed: true, intake: null };
  return { ...record, revisions: [{ ...nextRevision(clock, record), error: DAMAGED }] };
}

/** Replaces a damaged record by its stand-in, and clears away what was derived from it. Gives whether it did. */
export async function recoverRun({ store }: Context, id: string, wanted: Partial<Overrides> = {}): Promise<boolean> {
  const key = keys.record(id);
  const damaged = await store.get(key);
  if (!damaged || !isDamaged(damaged)) return false;
  const { generation, revisions, ...record } = await standInRecord(store, id, damaged);

  // The histories know where the run belongs, and the signs and positions that its last revision had.
  const found = await mapCalls(await listAll(store, historyPrefix()), async (object) => {
    const history = await unlessDamaged(readObject<AntennaHistory>(store, object.key), () => undefined);
    const entry = history?.entries.find(({ runId }) => runId === id);
    return history && entry ? [{ ...entry, antenna: history.antenna }] : [];
  });
  const revised = found.flat().filter(({ revision }) => revision > 1);
  const overrides: Overrides = {
    options: { ...(revised.length > 0 && { telescope: revised[0].telescope }), ...wanted.options },
    antennaOptions: {
      ...Object.fromEntries(revised.map(({ antenna, options }) => [antenna, omit(options, wanted.options)])),
      ...wanted.antennaOptions,
    },
  };
  const recovered: RunRecord = {
    ...record,
    generation: generation + 1,
    revisions: [{ ...revisions[0], ...overrides }],
    tracked: found.flat().map(({ telescope, antenna }) => ({ telescope, antenna })),
  };
  if (!(await store.put(key, encodeJson(recovered), { ifMatch: damaged.etag }))) return false;
  await deleteDerived(store, { id, generation });
  return true;
}

const omit = <T extends object>(values: T, others: object = {}): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !(key in others))) as Partial<T>;
