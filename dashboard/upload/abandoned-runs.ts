// A large upload opens its run before the bytes are sent. If they never arrive, the run is deleted again. That may
// have to wait for the connection, or for the page to be loaded anew, so the tab's storage holds the ids.

import { runPath } from "../service/paths.ts";
import { request, ServiceError } from "../service/request.ts";
import { announceChange } from "../service/use-resource.ts";

const NAME = "holofocus-unsent-runs";
const RETRY_MS = 3000;

const unsent = (): string[] => JSON.parse(sessionStorage.getItem(NAME) ?? "[]");

function markUnsent(id: string, isUnsent: boolean): void {
  const others = unsent().filter((other) => other !== id);
  sessionStorage.setItem(NAME, JSON.stringify(isUnsent ? [...others, id] : others));
}

/** Tells whether the service answered at once. If not, it goes on trying. */
export async function abandonRun(id: string): Promise<boolean> {
  markUnsent(id, true);
  const fault = await request(`/v1${runPath(id)}`, { method: "DELETE" }).catch((error: unknown) => error);
  if (fault instanceof ServiceError && fault.passing) {
    setTimeout(() => abandonRun(id), RETRY_MS);
    return false;
  }
  markUnsent(id, false);
  announceChange();
  return true;
}

/** The id is stored only as the page goes: a duplicated tab inherits the storage, and would delete a live upload's run. */
export function abandonIfLeft<T>(id: string, sending: Promise<T>): Promise<T> {
  const mark = (): void => markUnsent(id, true);
  addEventListener("pagehide", mark);
  return sending.finally(() => removeEventListener("pagehide", mark));
}

/** For when the page loads: no upload outlives that. */
export function abandonUnsentRuns(): void {
  for (const id of unsent()) abandonRun(id);
}
