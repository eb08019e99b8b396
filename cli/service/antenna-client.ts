import { randomUUID } from "node:crypto";
import type { AntennaId } from "../../core/antenna-id.ts";
import { InputError } from "../../core/input-error.ts";
import type { Work } from "../../core/results/move.ts";
import { createProgress } from "../print/progress.ts";
import { print } from "../print/terminal.ts";
import { Client, jsonBody, withQuery } from "./client.ts";

/** The flags that `move` and `panels` share. */
export interface WorkFlags {
  url: string;
  key?: string;
  timeout?: number;
  telescope?: string;
  madeAt?: string;
  after?: string;
  notes?: string;
  id?: string;
  confirm?: boolean;
  edit?: string | true;
  undo?: string | true;
  json?: boolean;
  quiet?: boolean;
}

export interface AntennaClient {
  client: Client;
  path(rest: string, query?: object): string;
}

export function antennaClient(antenna: AntennaId, { url, key, quiet, timeout, telescope }: WorkFlags): AntennaClient {
  return {
    client: new Client(url, key, createProgress(quiet), timeout),
    path: (rest, query) => withQuery(`/v1/antennas/${antenna}/${rest}`, { telescope, ...query }),
  };
}

interface WorkRequest<Kind> {
  kind: "moves" | "adjustments";
  /** Says that the antenna has no such work. */
  none: string;
  done?: object;
  query?: object;
  describe(work: Kind): string;
}

/** Records work, corrects it or takes it back, as the flags say. */
export async function changeWork<Kind extends Work>(
  { client, path }: AntennaClient,
  { kind, none, done, query, describe }: WorkRequest<Kind>,
  { madeAt, after: runId, notes, id, confirm, edit, undo, json }: WorkFlags,
): Promise<Record<"recorded" | "edited" | "takenBack", Kind | null>> {
  const find = async (wanted: string | true): Promise<Kind> => {
    const all = (await client.call<Record<string, Kind[]>>("GET", path(kind)))[kind];
    all.sort((a, b) => a.recordedAt.localeCompare(b.recordedAt));
    const found = all.findLast((work) => wanted === true || work.id === wanted);
    if (!found) throw new InputError(`${none}${wanted === true ? "" : ` ${wanted}`}.`);
    return found;
  };
  const body = jsonBody({ ...done, madeAt, runId, notes });
  // Without an id of the user's own, the key is only for retries, and does not say that the work is new.
  const asked = { ...query, confirm: confirm ?? (id === undefined ? false : undefined) };
  const key = { "idempotency-key": encodeURIComponent(id ?? randomUUID()) };
  const recorded = done && !edit ? await client.call<Kind>("POST", path(kind, asked), body, key) : null;
  const edited = edit ? await client.call<Kind>("PATCH", path(`${kind}/${(await find(edit)).id}`, asked), body) : null;
  const takenBack = undo ? await find(undo) : null;
  if (takenBack) await client.call("DELETE", path(`${kind}/${takenBack.id}`));
  // Told before the next request, so that if that fails nobody records the work again.
  for (const [verb, work] of Object.entries({ Recorded: recorded, Corrected: edited, "Took back": takenBack })) {
    if (work && !json) print([`${verb} ${describe(work)}.`, ""]);
  }
  return { recorded, edited, takenBack };
}
