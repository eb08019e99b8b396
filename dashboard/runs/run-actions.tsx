import type { VNode } from "preact";
import type { Run } from "../../functions/api/schemas/run.ts";
import { navigate } from "../service/address.ts";
import { runPath } from "../service/paths.ts";
import { post, request } from "../service/request.ts";
import { announceChange } from "../service/use-resource.ts";
import { DialogForm } from "../ui/dialog-form.tsx";
import { runName } from "./naming.ts";

export function EditRun({ run }: { run: Run }): VNode {
  const shown: Record<string, string> = {
    label: run.label ?? "",
    observedAt: run.observedTime?.slice(0, 19).replace("T", " ") ?? run.observedAt ?? "",
    notes: run.notes ?? "",
  };
  const save = async (fields: Record<string, string>): Promise<void> => {
    const changed = Object.entries(fields).filter(([name, text]) => text !== shown[name]);
    await post(
      `/v1${runPath(run.id)}`,
      Object.fromEntries(changed.map(([name, text]) => [name, text || null])),
      "PATCH",
    );
    announceChange();
  };
  return (
    <DialogForm opener="Edit…" title="Label, date and notes" confirm="Save" onSubmit={save}>
      <label>
        Label
        <input name="label" maxLength={200} defaultValue={shown.label} />
      </label>
      <label>
        Observed (UTC)
        <input name="observedAt" placeholder="YYYY-MM-DD hh:mm" defaultValue={shown.observedAt} />
      </label>
      <label>
        Notes
        <textarea name="notes" rows={3} maxLength={2000} defaultValue={shown.notes} />
      </label>
      <p class="note">The time puts a night’s scans in order. An empty field goes back to what was uploaded.</p>
    </DialogForm>
  );
}

export function DeleteRun({ run }: { run: Run }): VNode {
  const remove = async (): Promise<void> => {
    await request(`/v1${runPath(run.id)}`, { method: "DELETE" });
    navigate("/", { replace: true });
  };
  return (
    <DialogForm opener="Delete run…" title="Delete this run?" confirm="Delete for good" danger onSubmit={remove}>
      <p>The files and every result of “{runName(run)}” will be gone for good.</p>
    </DialogForm>
  );
}
