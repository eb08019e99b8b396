import type { VNode } from "preact";
import type { History } from "../../functions/api/schemas/history.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { Recommendation } from "../advice/recommendation.tsx";
import { dateOf } from "../runs/naming.ts";
import { antennaPath, trackedPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Loaded, Warnings } from "../ui/notice.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";
import { HistoryChart } from "./history-chart.tsx";
import { TimelineTable } from "./timeline-table.tsx";
import { TrackedHead, trackedAt } from "./tracked-head.tsx";

function Measurements({ history }: { history: History }): VNode {
  const { entries, latest, withheld } = history;
  return (
    <>
      <Warnings tone="error" title="The advice is withheld" lines={withheld} />
      {latest && (
        <Recommendation of={latest} focus={latest.focus} verdict={latest.verdict}>
          <a href={antennaPath(latest.runId, latest.antenna)}>From the scan of {dateOf(latest)}</a>
        </Recommendation>
      )}
      <div class="columns four">
        {AXES.map((axis) => (
          <HistoryChart
            key={axis}
            title={`Correction ${axis} (mm)`}
            entries={entries}
            measure={(entry) => [entry.correctionMm[axis], entry.uncertaintyMm[axis]]}
          />
        ))}
        <HistoryChart title="Final RMS (µm)" entries={entries} measure={(entry) => [entry.surfaceRmsUm.final, 0]} />
      </div>
      <TimelineTable history={history} />
    </>
  );
}

export function HistoryPage({ antenna }: { antenna: string }): VNode {
  const tracked = trackedAt(antenna);
  const resource = useResource<History>(`/v1${trackedPath(tracked, "/history", frequencyQuery())}`, {
    subject: trackedPath(tracked, ""),
    followsChanges: true,
  });
  return (
    <>
      <TrackedHead of={resource.data ?? tracked} />
      <Loaded from={resource}>{(history) => <Measurements history={history} />}</Loaded>
    </>
  );
}
