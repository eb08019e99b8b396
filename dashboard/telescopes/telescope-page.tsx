import type { VNode } from "preact";
import type { Field } from "../../render/settings/field.ts";
import { TELESCOPE_GROUP } from "../../render/settings/fields.ts";
import type { Values } from "../../render/settings/values.ts";
import { navigate, queryValue } from "../service/address.ts";
import { mayWrite } from "../service/key.ts";
import { runPath, withQuery } from "../service/paths.ts";
import { request, ServiceError } from "../service/request.ts";
import { announceChange, useResource } from "../service/use-resource.ts";
import { SettingsFields } from "../settings/settings-fields.tsx";
import { DialogForm } from "../ui/dialog-form.tsx";
import { FormNotices, FormView } from "../ui/form/form.tsx";
import { FormFields } from "../ui/form/form-field.tsx";
import { useForm } from "../ui/form/use-form.ts";
import { Loaded } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { telescopePath } from "./paths.ts";

const TRAIL: [string, string][] = [["Telescopes", "/telescopes"]];
const NAME: Field = {
  key: "telescope",
  label: "Telescope’s name",
  kind: "text",
  hint: "As its data sets have it",
  required: true,
};

interface TelescopeFormProps {
  settings: Values;
  /** Missing for a new telescope. */
  stored?: { name: string; etag: string };
}

function TelescopeForm({ settings, stored }: TelescopeFormProps): VNode {
  const form = useForm(location.pathname + location.search, settings);
  const save = async (values: Values): Promise<void> => {
    const name = stored?.name ?? String(values.telescope);
    const headers = {
      "Content-Type": "application/json",
      ...(stored ? { "If-Match": stored.etag } : { "If-None-Match": "*" }),
    };
    await request(`/v1${telescopePath(name)}`, { method: "PUT", headers, body: JSON.stringify(values) }).catch(
      (error) => {
        if (!(error instanceof ServiceError)) throw error;
        if (stored && error.status === 412) announceChange();
        const isAboutName = !stored && [404, 412].includes(error.status);
        const message = error.status === 412 ? error.message : "Enter a name of at most 100 characters.";
        throw isAboutName ? new ServiceError(error.status, "", [{ key: NAME.key, message }]) : error;
      },
    );
    navigate("/telescopes");
  };
  return (
    <FormView form={form} label="Telescope" onSubmit={save}>
      <fieldset class="card" disabled={!mayWrite()}>
        {!stored && <FormFields fields={[NAME]} />}
        <SettingsFields last={[TELESCOPE_GROUP]} />
      </fieldset>
      {mayWrite() && (
        <div class="card submit">
          <FormNotices />
          <div class="controls">
            <button type="submit" class="primary" disabled={form.busy}>
              Save the telescope
            </button>
            {form.changes.length > 0 && (
              <button type="button" onClick={form.discard}>
                Discard changes
              </button>
            )}
            <span class="note">New runs start from it. Stored results stay as they are.</span>
          </div>
        </div>
      )}
    </FormView>
  );
}

export function NewTelescopePage(): VNode {
  const id = queryValue("run");
  const from = useResource<Values>(
    id ? withQuery(`/v1${runPath(id)}/telescope`, { revision: queryValue("revision") }) : null,
  );
  return (
    <>
      <PageHead
        title="A new telescope"
        trail={TRAIL}
        facts={[id && `From run ${id}, without what belongs to one night`]}
      />
      {id ? (
        <Loaded from={from}>{(settings) => <TelescopeForm settings={settings} />}</Loaded>
      ) : (
        <TelescopeForm settings={{}} />
      )}
    </>
  );
}

export function TelescopePage({ name }: { name: string }): VNode {
  const path = `/v1${telescopePath(name)}`;
  const telescope = useResource(path, {
    read: async (response) => ({
      settings: (await response.json()) as Values,
      etag: response.headers.get("ETag") ?? "",
    }),
    followsChanges: true,
  });
  const remove = async (): Promise<void> => {
    await request(path, { method: "DELETE" });
    navigate("/telescopes", { replace: true });
  };
  return (
    <>
      <PageHead title={name} trail={TRAIL}>
        {telescope.data && (
          <DialogForm opener="Delete…" title="Delete this telescope?" confirm="Delete" danger onSubmit={remove}>
            <p>The settings of “{name}” will be gone. Its runs and their histories stay.</p>
          </DialogForm>
        )}
      </PageHead>
      <Loaded from={telescope}>
        {({ settings, etag }) => <TelescopeForm settings={settings} stored={{ name, etag }} />}
      </Loaded>
    </>
  );
}
