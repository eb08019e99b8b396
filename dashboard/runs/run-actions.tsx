import type { VNode } from "preact";
import type { Run } from "../../functions/api/schemas/run.ts";
import { DETAILS_GROUP } from "../../render/settings/fields.ts";
import { navigate } from "../service/address.ts";
import { runPath, withQuery } from "../service/paths.ts";
import { post, request } from "../service/request.ts";
import { announceChange } from "../service/use-resource.ts";
import { DialogForm } from "../ui/dialog-form.tsx";
import { FormFields } from "../ui/form/form-field.tsx";
import { runName } from "./naming.ts";

export function EditRun({ run }: { run: Run }): VNode {
  const shown: Record<string, string> = {
    label: run.label ?? "",
    observedAt: run.observedTime?.slice(0, 19).replace("T", " ") ?? run.observedAt ?? "",
    notes: run.notes ?? "",
  };
  const save = async (fields: Record<string, string>, confirm?: true): Promise<void> => {
    const changed = Object.keys(shown).filter((key) => (fields[key] ?? "") !== shown[key]);
    await post(
      withQuery(`/v1${runPath(run.id)}`, { confirm }),
      Object.fromEntries(changed.map((key) => [key, fields[key] ?? null])),
      "PATCH",
    );
    announceChange();
  };
  return (
    <DialogForm opener="Edit…" title="Label, date and notes" confirm="Save" initial={shown} onSubmit={save}>
      <FormFields fields={DETAILS_GROUP.fields} />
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
