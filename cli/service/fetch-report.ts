import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../core/input-error.ts";
import type { PanelReport } from "../../core/results/panel-report.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { TryAgainError } from "../exit-codes.ts";
import type { DoneAntenna, FailedAntenna, RunReport } from "../reduce/run-report.ts";
import { type Client, withQuery } from "./client.ts";

interface Request {
  id: string;
  timeoutSeconds: number;
  scienceFrequencyGHz?: number;
}

const pathOf = (id: string): string => `/v1/runs/${encodeURIComponent(id)}`;

export async function finishedRun(client: Client, id: string, timeoutSeconds: number): Promise<Run> {
  const path = pathOf(id);
  const later = `The run was accepted, but is not finished yet. Ask for it later at ${client.url}${path}`;
  for (;;) {
    const run = await client.call<Run>("GET", `${path}?wait=1`).catch((error: Error) => {
      throw error instanceof TryAgainError ? new TryAgainError(`${later} (${error.message})`) : error;
    });
    if (run.status !== "processing") return run;
    if (timeoutSeconds === 0) throw new TryAgainError(later);
    const windows = run.antennas.flatMap((antenna) => antenna.windows);
    const done = windows.filter(({ status }) => status !== "processing").length;
    client.progress.show(windows.length > 0 ? `Reducing (${done} of ${windows.length} windows)` : "Unpacking");
    await sleep(100);
  }
}

/** Waits for a run on the service, and gathers what `reduce` would print for it. */
export async function fetchReport(client: Client, request: Request): Promise<RunReport & { id: string }> {
  const { id, timeoutSeconds, scienceFrequencyGHz } = request;
  const run = await finishedRun(client, id, timeoutSeconds);
  if (run.antennas.length === 0)
    throw new (run.retryable ? TryAgainError : InputError)(run.error ?? "The run has no antennas.");

  const fetchAntenna = async ({ antenna, status, error }: RunAntenna): Promise<DoneAntenna | FailedAntenna> => {
    if (status !== "done")
      return {
        antenna,
        status: "failed",
        error: error ?? run.error ?? "It has no result.",
        ...(run.retryable && { retryable: true }),
      };
    const path = `${pathOf(id)}/antennas/${antenna}`;
    const result = await client.call<Antenna>("GET", withQuery(path, { scienceFrequencyGHz }));
    const panels = result.hasPanels ? await client.call<PanelReport>("GET", `${path}/panels.json`) : null;
    return { status, ...result, panels };
  };
  // One at a time, to stay under the endpoint's throttle.
  const antennas: RunReport["antennas"] = [];
  for (const antenna of run.antennas) antennas.push(await fetchAntenna(antenna));
  const { label, notes, observedAt, observedTime, findings, warnings } = run;
  const status = run.status === "done" ? "done" : "failed";
  return { id, status, label, notes, observedAt, observedTime, findings, warnings, antennas };
}
