import type { ComponentChildren, VNode } from "preact";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { CORRECTION_COLUMNS, CORRECTION_NOTE, correctionCells } from "../../render/tables/focus-tables.ts";
import { standing } from "../advice/standing.ts";
import { antennaPath, runPath, withQuery } from "../service/paths.ts";
import { Advice, Badge, MapDoubtedBadge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Download } from "../ui/download.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";
import { statusOf } from "./no-result.tsx";
import { WindowProgress } from "./progress.tsx";
import { keepingView } from "./revisions.tsx";
import { isRough, sortedAntennas } from "./sort-antennas.ts";

function resultCells(entry: RunAntenna): ComponentChildren[] {
  const { summary, tracking } = entry;
  if (!summary) return [<Badge key="status" state={statusOf(entry)} />, ...CORRECTION_COLUMNS.map(() => "–")];
  const { focus, state } = standing(summary.focus, entry);
  // The numbers agree with the sentence beside them: both are what is left after the recorded moves.
  const { x, y, z } = focus.correctionMm;
  return [
    <Advice key="advice" focus={focus} state={state} moved={Boolean(tracking?.movesSince.length)} />,
    ...correctionCells({ ...summary, secondaryOffsetMm: { x: -x, y: -y, z: -z } }),
  ];
}

export function CorrectionsTable({ run }: { run: Run }): VNode {
  const columns = [{ title: "Antenna and windows" }, { title: "Action" }, ...CORRECTION_COLUMNS];
  const rows = sortedAntennas(run).map((entry) => [
    <div key="antenna" class="chips">
      <a class="name" href={keepingView(antennaPath(run.id, entry.antenna))}>
        Antenna {entry.antenna}
      </a>
      <WindowProgress antenna={entry} />
      {isRough(run, entry) && <Badge state="rough" />}
      <MapDoubtedBadge verdict={entry.verdict} />
    </div>,
    ...resultCells(entry),
  ]);
  const csv = withQuery(`/v1${runPath(run.id)}/summary.csv`, { revision: run.revision, ...frequencyQuery() });
  const note = `${CORRECTION_NOTE} The initial RMS is as measured; focusing takes out the lateral and axial parts, and leaves the final.`;
  return (
    <DataTable table={{ caption: "Focus and surface error", columns, rows, note }} stack>
      {run.status === "done" && (
        <Download path={csv} button>
          Download CSV
        </Download>
      )}
    </DataTable>
  );
}
