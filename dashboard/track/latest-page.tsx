import { groups } from "d3-array";
import type { VNode } from "preact";
import type { Latest } from "../../functions/api/schemas/history.ts";
import { counted, fixed } from "../../render/format.ts";
import { numeric } from "../../render/tables/table.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { FrequencyNote } from "../advice/frequency-note.tsx";
import { dateOf } from "../runs/naming.ts";
import { antennaPath, trackedPath, withQuery } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Advice, MapDoubtedBadge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded, Notice, Warnings } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { frequencyQuery, ScienceFrequency } from "../ui/query-controls.tsx";

function Telescope({ name, antennas }: { name: string; antennas: Latest["antennas"] }): VNode {
  const hasPositions = antennas.some(({ focus }) => focus.bestPositionMm);
  const columns = [
    { title: "Antenna" },
    { title: "Action" },
    ...(hasPositions
      ? [...AXES.map((axis) => numeric(axis, "Best position (mm)")), numeric("At\u00a0el.\u00a0(°)")]
      : []),
    numeric("RMS\u00a0(µm)"),
    { title: "Measured" },
    { title: "History" },
  ];
  const rows = antennas.map((latest) => [
    <a key="result" class="name" href={withQuery(antennaPath(latest.runId, latest.antenna), frequencyQuery())}>
      Antenna {latest.antenna}
    </a>,
    <Advice key="advice" focus={latest.focus} state={latest.verdict.action} moved={latest.movesSince.length > 0} />,
    ...(hasPositions
      ? [...AXES.map((axis) => fixed(latest.focus.bestPositionMm?.[axis] ?? null, 2)), fixed(latest.elevationDeg, 1)]
      : []),
    <span key="rms">
      {fixed(latest.surfaceRmsUm.final, 1)} <MapDoubtedBadge verdict={latest.verdict} />
    </span>,
    <time key="date">{dateOf(latest)}</time>,
    <a key="history" href={trackedPath(latest, "/history", frequencyQuery())}>
      {counted(latest.runCount, "run")}
    </a>,
  ]);
  return (
    <>
      <FrequencyNote scans={antennas} />
      <DataTable table={{ caption: name, columns, rows }} stack />
    </>
  );
}

export function LatestPage(): VNode {
  const latest = useResource<Latest>(withQuery("/v1/antennas", frequencyQuery()), { refreshMs: () => 60_000 });
  return (
    <>
      <PageHead
        title="Antennas"
        facts={["What is left to do, from each one’s latest scan and the moves recorded since"]}
      >
        <ScienceFrequency />
      </PageHead>
      <Warnings tone="error" title="Some advice is withheld" lines={latest.data?.withheld ?? []} />
      <Loaded from={latest}>
        {({ antennas, withheld }) =>
          antennas.length + withheld.length === 0 ? (
            <Notice tone="info" title="No antenna has a result yet">
              <a href="/">Upload a run</a>
            </Notice>
          ) : (
            groups(antennas, ({ telescope }) => telescope).map(([name, own]) => (
              <Telescope key={name} name={name} antennas={own} />
            ))
          )
        }
      </Loaded>
    </>
  );
}
