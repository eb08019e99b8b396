import type { VNode } from "preact";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Move } from "../../core/results/move.ts";
import { signed } from "../../render/format.ts";
import { numeric } from "../../render/tables/table.ts";
import { AXES, verdictOf } from "../../render/tables/verdict.ts";
import { utcTime } from "../runs/naming.ts";
import { type Tracked, trackedPath } from "../service/paths.ts";
import { post, request } from "../service/request.ts";
import { announceChange } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { DialogForm } from "../ui/dialog-form.tsx";
import { FormField, FormFields } from "../ui/form/form-field.tsx";

interface RecordMoveProps {
  /** The scan that the move follows. */
  after: Tracked & { runId: string };
  focus: FocusRecommendation;
}

/** The form starts from the most pressing of the advised moves. */
export function RecordMove({ after, focus }: RecordMoveProps): VNode {
  const verdict = verdictOf(focus);
  const advised = AXES.filter((axis) => verdict !== "leave" && focus.action[axis] === verdict);
  const initial = {
    moveMm: Object.fromEntries(advised.map((axis) => [axis, Number(focus.correctionMm[axis].toFixed(2))])),
  };
  const record = async (typed: { moveMm?: object }): Promise<void> => {
    if (!Object.values(typed.moveMm ?? {}).some(Boolean)) throw new Error("Enter the move along x, y or z.");
    const move = { ...typed, runId: after.runId };
    await post(`/v1${trackedPath(after, "/moves")}`, move);
    announceChange();
  };
  return (
    <DialogForm
      opener="Record a move…"
      title={`Record a move of antenna ${after.antenna}`}
      confirm="Record"
      initial={initial}
      onSubmit={record}
    >
      <p class="note">
        Enter the move that was really made. Seen from the front, +x is right and +y is up; +z is away from the primary.
      </p>
      <FormFields
        class="triple"
        fields={AXES.map((axis) => ({ key: `moveMm.${axis}`, label: `${axis} (mm)`, hint: "0" }))}
      />
      <FormField
        field={{ key: "madeAt", label: "Made at (UTC), if you know", kind: "text", hint: "YYYY-MM-DD hh:mm" }}
      />
      <FormField field={{ key: "notes", label: "Notes", kind: "text" }} />
    </DialogForm>
  );
}

function TakeBack({ of, move }: { of: Tracked; move: Move }): VNode {
  const takeBack = async (): Promise<void> => {
    await request(`/v1${trackedPath(of, `/moves/${encodeURIComponent(move.id)}`)}`, { method: "DELETE" });
    announceChange();
  };
  return (
    <DialogForm opener="Take back…" title="Take this move back?" confirm="Take it back" danger onSubmit={takeBack}>
      <p>Do this only if the move was never made. If it was made and then undone, record the move back instead.</p>
    </DialogForm>
  );
}

export function MovesTable({ of, moves, caption }: { of: Tracked; moves: Move[]; caption: string }): VNode | null {
  if (moves.length === 0) return null;
  const columns = [
    { title: "When" },
    ...AXES.map((axis) => numeric(axis, "Move (mm)")),
    { title: "Notes" },
    { title: "" },
  ];
  const rows = moves
    .toReversed()
    .map((move) => [
      <time key="time">{move.madeAt ? utcTime(move.madeAt) : `By ${utcTime(move.recordedAt)}`}</time>,
      ...AXES.map((axis) => signed(move.moveMm[axis], 2)),
      move.notes,
      <TakeBack key={move.id} of={of} move={move} />,
    ]);
  return <DataTable table={{ caption, columns, rows }} stack />;
}
