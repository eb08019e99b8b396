import type { VNode } from "preact";
import type { History, HistoryEntry } from "../../functions/api/schemas/history.ts";
import { OFFSET_NOTE, SUMMARY_COLUMNS, summaryCells } from "../../render/tables/focus-tables.ts";
import { AXES, verdictOf } from "../../render/tables/verdict.ts";
import { runName } from "../runs/naming.ts";
import { queryValue } from "../service/address.ts";
import { antennaPath, historyPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Badge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded, Notice } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { HistoryChart } from "./history-chart.tsx";

export function dateOf({ date, dateSource }: Pick<HistoryEntry, "date" | "dateSource">): string {
  return dateSource === "observed" ? date : `${date} (uploaded)`;
}

function Measurements({ history: { antenna, entries, total } }: { history: History }): VNode {
  const rows = entries.toReversed().map((entry) => [
    <a key="run" class="name" href={antennaPath(entry.runId, antenna)}>
      {runName({ id: entry.runId, label: entry.label })}
    </a>,
    <time key="date">{dateOf(entry)}</time>,
    <Badge key="action" state={verdictOf(entry)} />,
    ...summaryCells(entry),
  ]);
  const columns = [{ title: "Run" }, { title: "Date" }, { title: "Action" }, ...SUMMARY_COLUMNS];
  const caption = total > entries.length ? `${entries.length} of ${total} runs, newest first` : "Runs, newest first";
  return (
    <>
      <div class="columns four">
        {AXES.map((axis) => (
          <HistoryChart
            key={axis}
            title={`Offset ${axis} (mm)`}
            entries={entries}
            measure={(entry) => [entry.secondaryOffsetMm[axis], entry.uncertaintyMm[axis]]}
          />
        ))}
        <HistoryChart title="Final RMS (µm)" entries={entries} measure={(entry) => [entry.surfaceRmsUm.final, 0]} />
      </div>
      <DataTable
        table={{
          caption,
          columns,
          rows,
          note: `${OFFSET_NOTE} In the charts, bars are 1σ and an open point is not trusted.`,
        }}
        stack
      />
    </>
  );
}

export function HistoryPage({ antenna }: { antenna: number }): VNode {
  const resource = useResource<History>(`/v1${historyPath(queryValue("telescope") ?? "", antenna)}`);
  return (
    <>
      <PageHead
        title={`History of antenna ${antenna}`}
        trail={[["Antennas", "/antennas"]]}
        facts={[resource.data?.telescope, "Focus and surface error by observing date"]}
      />
      <Loaded from={resource}>
        {(history) =>
          history.entries.length > 0 ? (
            <Measurements history={history} />
          ) : (
            <Notice tone="info" title="This antenna has no results">
              <a href="/antennas">See those that have</a>
            </Notice>
          )
        }
      </Loaded>
    </>
  );
}
