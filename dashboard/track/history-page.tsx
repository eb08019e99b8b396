import type { VNode } from "preact";
import type { History } from "../../functions/api/schemas/history.ts";
import { fixed } from "../../render/format.ts";
import { CORRECTION_COLUMNS, correctionCells } from "../../render/tables/focus-tables.ts";
import { numeric } from "../../render/tables/table.ts";
import { AXES, verdictOf } from "../../render/tables/verdict.ts";
import { MovesTable } from "../advice/moves.tsx";
import { Recommendation } from "../advice/recommendation.tsx";
import { dateOf, runName } from "../runs/naming.ts";
import { antennaPath, trackedPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Badge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded } from "../ui/notice.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";
import { HistoryChart } from "./history-chart.tsx";
import { TrackedHead, trackedAt } from "./tracked-head.tsx";

const NOTE =
  "Each correction is what the run advised at the time, before any later move. In the charts, bars are 1σ and an open point is not trusted.";

function RunsTable({ history: { antenna, entries, total } }: { history: History }): VNode {
  const rows = entries.toReversed().map((entry) => [
    <>
      <a class="name" href={antennaPath(entry.runId, antenna)}>
        {runName({ id: entry.runId, label: entry.label })}
      </a>
      {entry.copies.length > 0 && <span class="caption">uploaded {entry.copies.length + 1} times</span>}
    </>,
    <time key="date">{dateOf(entry)}</time>,
    <Badge key="action" state={verdictOf(entry)} />,
    fixed(entry.elevationDeg, 0),
    ...correctionCells(entry),
  ]);
  const columns = [{ title: "Run" }, { title: "Date" }, { title: "Action" }, numeric("El. (°)"), ...CORRECTION_COLUMNS];
  const caption = total > entries.length ? `${entries.length} of ${total} runs, newest first` : "Runs, newest first";
  return <DataTable table={{ caption, columns, rows, note: NOTE }} stack />;
}

function Measurements({ history }: { history: History }): VNode {
  const { entries, latest, moves } = history;
  return (
    <>
      {latest && (
        <Recommendation of={latest} focus={latest.focus}>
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
      <RunsTable history={history} />
      <MovesTable of={history} moves={moves} caption="Recorded moves" />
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
