import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Work } from "../../core/results/move.ts";
import type { History } from "../../functions/api/schemas/history.ts";
import { changedKeys, type Values } from "../../render/settings/values.ts";
import { dateOf, runName } from "../runs/naming.ts";
import { type Tracked, trackedPath } from "../service/paths.ts";
import { post, request } from "../service/request.ts";
import { announceChange, useResource } from "../service/use-resource.ts";
import { DialogForm } from "../ui/dialog-form.tsx";
import { FormField } from "../ui/form/form-field.tsx";

const KINDS = {
  moves: { noun: "move", undone: "record the move back" },
  adjustments: { noun: "panel work", undone: "record the second round too" },
};

const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Gives the function that records work. Sending a form again after a lost answer records nothing twice. */
export function useRecord(of: Tracked, kind: keyof typeof KINDS): (body: object, confirm?: boolean) => Promise<void> {
  const [key, setKey] = useState(newKey);
  return async (body, confirm = false) => {
    await post(`/v1${trackedPath(of, `/${kind}`, { confirm })}`, body, "POST", { "Idempotency-Key": key });
    setKey(newKey());
    announceChange();
  };
}

/** Where a move or panel work lies on the antenna's timeline, and its note. */
export function PlaceFields({ of }: { of: Tracked }): VNode {
  const entries = useResource<History>(`/v1${trackedPath(of, "/history", { limit: 200 })}`).data?.entries ?? [];
  const choices = entries
    .toReversed()
    .map((entry): [string, string] => [entry.runId, `${dateOf(entry)} · ${runName({ id: entry.runId, ...entry })}`]);
  return (
    <>
      <FormField field={{ key: "runId", label: "After the scan", kind: "text", choices, hint: "By its time" }} />
      <FormField
        field={{ key: "madeAt", label: "Made at (UTC), if you know", kind: "text", hint: "YYYY-MM-DD hh:mm" }}
      />
      <FormField field={{ key: "notes", label: "Notes", kind: "text" }} />
    </>
  );
}

interface WorkControlsProps {
  of: Tracked;
  kind: keyof typeof KINDS;
  work: Work;
  /** The values of the fields among the children. */
  initial?: Values;
  children?: ComponentChildren;
}

/** Edits recorded work, or takes it back. */
export function WorkControls({ of, kind, work, initial, children }: WorkControlsProps): VNode {
  const { id, runId, madeAt, notes } = work;
  const { noun, undone } = KINDS[kind];
  const path = (query = {}): string => `/v1${trackedPath(of, `/${kind}/${encodeURIComponent(id)}`, query)}`;
  const place = {
    runId: runId ?? undefined,
    madeAt: madeAt?.slice(0, 19).replace("T", " "),
    notes: notes ?? undefined,
  };
  const shown = { ...initial, ...place };
  const save = async (typed: Values, confirm?: true): Promise<void> => {
    const keys = changedKeys(shown, typed).map((key) => key.split(".")[0]);
    const edits = keys.map((key) => [key, typed[key] ?? (key === "runId" ? undefined : null)]);
    await post(path({ confirm }), Object.fromEntries(edits), "PATCH");
    announceChange();
  };
  const takeBack = async (): Promise<void> => {
    await request(path(), { method: "DELETE" });
    announceChange();
  };
  return (
    <div class="controls screen-only">
      <DialogForm
        opener="Correct…"
        title={`Correct this ${noun}`}
        confirm="Save"
        id={id}
        initial={shown}
        onSubmit={save}
      >
        {children}
        <PlaceFields of={of} />
      </DialogForm>
      <DialogForm
        opener="Take back…"
        title={`Take this ${noun} back?`}
        confirm="Take it back"
        danger
        onSubmit={takeBack}
      >
        <p>
          Do this only if the {noun} was never made. If it was made and then undone, {undone} instead.
        </p>
      </DialogForm>
    </div>
  );
}
