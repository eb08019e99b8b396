import type { ComponentChildren, VNode } from "preact";
import type { Adjustment, Move } from "../../core/results/move.ts";
import type { History, HistoryEntry } from "../../functions/api/schemas/history.ts";
import { counted, fixed, signed } from "../../render/format.ts";
import { numeric } from "../../render/tables/table.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { MoveControls, MoveNotes } from "../advice/moves.tsx";
import { WorkControls } from "../advice/work-forms.tsx";
import { dateOf, runName, timeOfWork } from "../runs/naming.ts";
import { antennaPath } from "../service/paths.ts";
import { Badge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";

type Row = ComponentChildren[];

const COLUMNS = [
  { title: "Event" },
  { title: "When" },
  ...AXES.map((axis) => numeric(axis, "Move (mm)")),
  numeric("RMS\u00a0(µm)"),
  numeric("El.\u00a0(°)"),
  { title: "Notes" },
  { title: "" },
];

const NOTE =
  "A scan’s move is what it asked for at the time. Work with no time of its own lies directly after its scan. In the charts, bars are 1σ and an open point is not trusted.";

function scanRow({ antenna }: History, entry: HistoryEntry): Row {
  const { runId, label, copies, trusted } = entry;
  return [
    <a key="run" class="name" href={antennaPath(runId, antenna)}>
      {runName({ id: runId, label })}
    </a>,
    <time key="date">{dateOf(entry)}</time>,
    ...AXES.map((axis) => signed(entry.correctionMm[axis], 2)),
    fixed(entry.surfaceRmsUm.final, 1),
    fixed(entry.elevationDeg, 0),
    trusted ? copies.length > 0 && `Uploaded ${copies.length + 1} times` : <Badge state="untrusted" />,
    null,
  ];
}

function moveRow(history: History, move: Move): Row {
  return [
    "Mirror moved",
    <time key="date">{timeOfWork(move)}</time>,
    ...AXES.map((axis) => <b key={axis}>{signed(move.moveMm[axis], 2)}</b>),
    ...[null, null],
    (move.notes || move.actuatorMove) && <MoveNotes move={move} />,
    <MoveControls key={move.id} of={history} move={move} />,
  ];
}

function adjustmentRow(history: History, work: Adjustment): Row {
  return [
    `${counted(Object.keys(work.screwMovesUm).length, "panel")} adjusted`,
    <time key="date">{timeOfWork(work)}</time>,
    ...[null, null, null, null, null],
    work.notes && <span class="typed">{work.notes}</span>,
    <WorkControls key={work.id} of={history} kind="adjustments" work={work} />,
  ];
}

/** An antenna's scans, moves and panel work, in the service's order. */
export function TimelineTable({ history }: { history: History }): VNode {
  const { entries, moves, adjustments, events, total } = history;
  const rowOf = new Map([
    ...entries.map((entry): [string, Row] => [entry.runId, scanRow(history, entry)]),
    ...moves.map((move): [string, Row] => [move.id, moveRow(history, move)]),
    ...adjustments.map((work): [string, Row] => [work.id, adjustmentRow(history, work)]),
  ]);
  const rows = events.toReversed().map(({ id }) => rowOf.get(id) ?? []);
  const runs = total > entries.length ? `${entries.length} of ${total} runs` : "Runs";
  return (
    <DataTable
      table={{ caption: `${runs}, moves and panel work, newest first`, columns: COLUMNS, rows, note: NOTE }}
      stack
    />
  );
}
