import type { VNode } from "preact";
import { type ActuatorAxes, actuatorLabel, actuatorMoveInWords } from "../../core/advice/actuator-moves.ts";
import type { ActuatorName } from "../../core/results/focus-recommendation.ts";
import type { Move } from "../../core/results/move.ts";
import type { Verdict } from "../../core/results/verdict.ts";
import { signed } from "../../render/format.ts";
import { numeric } from "../../render/tables/table.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { timeOfWork } from "../runs/naming.ts";
import type { Tracked } from "../service/paths.ts";
import { DataTable } from "../ui/data-table.tsx";
import { DialogForm } from "../ui/dialog-form.tsx";
import { FormFields } from "../ui/form/form-field.tsx";
import { PlaceFields, useRecord, WorkControls } from "./work-forms.tsx";

/** With names, the move is typed in those actuators. */
function MoveFields({ names }: { names?: ActuatorName[] }): VNode {
  const fields = names?.map((name) => {
    const { label, unit } = actuatorLabel(name);
    return { key: `actuatorMove.${name}`, label: `${label} (${unit})`, hint: "0" };
  });
  return (
    <>
      <p class="note">
        Enter the move that was really made.{" "}
        {names
          ? "These are the site’s own actuators. Tilts are right-handed about their axes."
          : "Seen from the front, +x is right and +y is up; +z is away from the primary."}
      </p>
      <FormFields
        class="triple"
        fields={fields ?? AXES.map((axis) => ({ key: `moveMm.${axis}`, label: `${axis} (mm)`, hint: "0" }))}
      />
    </>
  );
}

/** A move's notes, after what its actuators did. */
export function MoveNotes({ move: { actuatorMove, notes } }: { move: Move }): VNode {
  return (
    <>
      {actuatorMove && `${actuatorMoveInWords(actuatorMove)}. `}
      {notes && <span class="typed">{notes}</span>}
    </>
  );
}

interface RecordMoveProps {
  /** The scan that the move follows, unless the user chooses another. */
  after: Tracked & { runId: string };
  /** The verdict's move, which the form starts from. */
  advised: Pick<Verdict, "moveMm" | "actuatorMove">;
  actuators?: ActuatorAxes;
}

export function RecordMove({ after, advised, actuators }: RecordMoveProps): VNode {
  const send = useRecord(after, "moves");
  const names = actuators && AXES.map((axis) => actuators[axis].name).sort();
  const field = names ? "actuatorMove" : "moveMm";
  const start = Object.entries(advised[field] ?? {}).flatMap(([name, by]) =>
    by ? [[name, Number(by.toFixed(2))]] : [],
  );
  const record = async (typed: { moveMm?: object; actuatorMove?: object }, confirm?: true): Promise<void> => {
    if (!Object.values(typed[field] ?? {}).some(Boolean)) throw new Error("Enter the move along x, y or z.");
    await send(typed, confirm);
  };
  return (
    <DialogForm
      opener="Record a move…"
      title={`Record a move of antenna ${after.antenna}`}
      confirm="Record"
      initial={{ [field]: Object.fromEntries(start), runId: after.runId }}
      onSubmit={record}
    >
      <MoveFields names={names} />
      <PlaceFields of={after} />
    </DialogForm>
  );
}

export function MoveControls({ of, move }: { of: Tracked; move: Move }): VNode {
  const { moveMm, actuatorMove } = move;
  return (
    <WorkControls of={of} kind="moves" work={move} initial={actuatorMove ? { actuatorMove } : { moveMm }}>
      <MoveFields names={actuatorMove && (Object.keys(actuatorMove) as ActuatorName[]).sort()} />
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
      (move.notes || move.actuatorMove) && <MoveNotes move={move} />,
      <MoveControls key={move.id} of={of} move={move} />,
    ]);
  return <DataTable table={{ caption, columns, rows }} stack />;
}
