import type { FollowUp } from "../../core/advice/follow-up.ts";
import { NO_FOLLOW_UP } from "../../core/advice/verdict.ts";
import { doubt } from "../../core/findings/finding.ts";
import { indexOfRun } from "../shared/history/open-history.ts";
import type { AntennaJob, RunRecord } from "../shared/runs/run-record.ts";
import { unlessDamaged } from "../shared/store/stored-format.ts";
import type { HistoryReader } from "./find-history.ts";
import type { Tracking } from "./schemas/history.ts";

/** Where a result stands in its antenna's timeline. */
export interface Standing {
  followUp: FollowUp;
  /** Null while the history lacks the run. */
  neighbours: Pick<Tracking, "copyOf" | "previousRunId" | "baselineRunId"> | null;
}

/** A damaged history puts its antenna's results in doubt. */
export function findStanding(histories: HistoryReader, { id }: RunRecord, job: AntennaJob): Promise<Standing> {
  return unlessDamaged(placeJob(histories, id, job), ({ message: text }) => ({
    followUp: { ...NO_FOLLOW_UP, resultFindings: [doubt("store-damaged", "antenna", { text })] },
    neighbours: null,
  }));
}

async function placeJob(histories: HistoryReader, id: string, job: AntennaJob): Promise<Standing> {
  const { telescope, antenna, options } = job;
  const history = telescope === null ? undefined : await histories({ telescope, antenna });
  const index = history ? indexOfRun(history, id) : -1;
  if (!history || index < 0) return { followUp: NO_FOLLOW_UP, neighbours: null };
  const { scans } = history;
  return {
    followUp: history.followUp(index, options),
    neighbours: {
      copyOf: scans[index].runId === id ? null : scans[index].runId,
      previousRunId: scans[index - 1]?.runId ?? null,
      baselineRunId: scans[history.checked().checks[index]?.baseline ?? -1]?.runId ?? null,
    },
  };
}

export function trackingOf({ followUp, neighbours }: Standing, remaining: Tracking["remaining"]): Tracking | null {
  const { laterRunId, movesSince } = followUp;
  return neighbours && { ...neighbours, laterRunId, movesSince, remaining };
}
