import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Move } from "../../core/results/move.ts";
import type { Xyz } from "../../core/results/vectors.ts";
import { signed } from "../../render/format.ts";
import { numeric } from "../../render/tables/table.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { timeOfWork } from "../runs/naming.ts";
import { type Tracked, trackedPath } from "../service/paths.ts";
import { post } from "../service/request.ts";
import { announceChange } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { DialogForm } from "../ui/dialog-form.tsx";
import { FormFields } from "../ui/form/form-field.tsx";
import { PlaceFields, WorkControls } from "./work-forms.tsx";

function MoveFields(): VNode {
  return (
    <>
      <p class="note">
        Enter the move that was really made. Seen from the front, +x is right and +y is up; +z is away from the primary.
      </p>
      <FormFields
        class="triple"
        fields={AXES.map((axis) => ({ key: `moveMm.${axis}`, label: `${axis} (mm)`, hint: "0" }))}
      />
    </>
  );
}

const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

interface RecordMoveProps {
  /** The scan that the move follows, unless the user chooses another. */
  after: Tracked & { runId: string };
  /** The verdict's move, which the form starts from. */
  advisedMm: Xyz | null;
}

export function RecordMove({ after, advisedMm }: RecordMoveProps): VNode {
  // Sending the form again after a lost answer records nothing twice.
  const [key, setKey] = useState(newKey);
  const advised = AXES.flatMap((axis) => (advisedMm?.[axis] ? [[axis, Number(advisedMm[axis].toFixed(2))]] : []));
  const record = async (typed: { moveMm?: object }, confirm?: true): Promise<void> => {
    if (!Object.values(typed.moveMm ?? {}).some(Boolean)) throw new Error("Enter the move along x, y or z.");
    await post(`/v1${trackedPath(after, "/moves", { confirm })}`, typed, "POST", { "Idempotency-Key": key });
    setKey(newKey());
    announceChange();
  };
  return (
    <DialogForm
      opener="Record a move…"
      title={`Record a move of antenna ${after.antenna}`}
      confirm="Record"
      initial={{ moveMm: Object.fromEntries(advised), runId: after.runId }}
      onSubmit={record}
    >
      <MoveFields />
      <PlaceFields of={after} />
    </DialogForm>
  );
}

export function MoveControls({ of, move }: { of: Tracked; move: Move }): VNode {
  return (
    <WorkControls of={of} kind="moves" work={move} initial={{ moveMm: move.moveMm }}>
      <MoveFields />
    </WorkControls>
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
      <time key="time">{timeOfWork(move)}</time>,
      ...AXES.map((axis) => signed(move.moveMm[axis], 2)),
      move.notes && <span class="typed">{move.notes}</span>,
      <MoveControls key={move.id} of={of} move={move} />,
    ]);
  return <DataTable table={{ caption, columns, rows }} stack />;
}
