import type { ComponentChildren, VNode } from "preact";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { pruned, type Values } from "../../render/settings/values.ts";
import { navigate, setQuery } from "../service/address.ts";
import { mayWrite } from "../service/key.ts";
import { antennaPath, runPath, withQuery } from "../service/paths.ts";
import { post, ServiceError } from "../service/request.ts";
import { announceChange } from "../service/use-resource.ts";
import { FormNotices, FormView } from "../ui/form/form.tsx";
import { useForm } from "../ui/form/use-form.ts";
import { Notice } from "../ui/notice.tsx";
import { frequencyQuery, queryFlag } from "../ui/query-controls.tsx";
import { ReferenceFields, WindowFields } from "./data-fields.tsx";
import { NOTHING, overridesFor } from "./overrides.ts";
import { isSameAntenna } from "./same-antenna.ts";
import { OptionFields, SettingsFields } from "./settings-fields.tsx";
import { TelescopeFields } from "./telescope-fields.tsx";

interface ReduceFormProps {
  run: Run;
  /** Without it, the whole run is reduced again. */
  antenna?: AntennaId;
  inForce: Values;
  overrides: Values;
  children: ComponentChildren;
}

function ReduceForm({ run, antenna, inForce, overrides, children }: ReduceFormProps): VNode {
  const path = antenna === undefined ? runPath(run.id) : antennaPath(run.id, antenna);
  const form = useForm(`${path}/reduce`, pruned(inForce));
  const after = run.revisions.at(-1)?.revision;
  const reduce = async (settings: Values): Promise<void> => {
    try {
      const { revision } = await post<Run>(withQuery(`/v1${runPath(run.id)}/revisions`, { antenna, after }), settings);
      form.discard();
      navigate(withQuery(path, { revision, ...frequencyQuery() }));
    } catch (error) {
      if (!(error instanceof ServiceError && error.status === 412)) throw error;
      setQuery({ revision: null, overtaken: true });
      announceChange();
      throw new ServiceError(412, "", []);
    }
  };
  const emptied = antenna === undefined ? {} : NOTHING;
  const onSubmit = (draft: Values): Promise<void> => reduce(overridesFor(draft, pruned(inForce), overrides, emptied));
  const caution =
    run.revision !== after
      ? `These are the settings of revision ${run.revision}. Reducing with them undoes what was changed since.`
      : queryFlag("overtaken") &&
        "Someone else reduced this run first, so yours was not. Check the form, and send it again.";
  if (!mayWrite()) return <p class="note">Reducing again needs the full key.</p>;
  return (
    <FormView form={form} class="screen-only" onSubmit={onSubmit}>
      {children}
      <div class="card submit">
        {caution && <Notice tone="warning">{caution}</Notice>}
        <FormNotices />
        <div class="controls">
          <button type="submit" class="primary" disabled={form.busy}>
            Reduce {antenna === undefined ? "the run" : `antenna ${antenna}`} again
          </button>
          {form.changes.length > 0 ? (
            <button type="button" onClick={form.discard}>
              Discard changes
            </button>
          ) : (
            Object.keys(overrides).length > 0 && (
              <button type="button" disabled={form.busy} onClick={() => form.attempt(() => reduce({}))}>
                Go back to the uploaded settings
              </button>
            )
          )}
          <span class="note">This makes a new revision, with no new upload. Earlier ones stay readable.</span>
        </div>
      </div>
    </FormView>
  );
}

const shownRevision = (run: Run): Run["revisions"][number] | undefined =>
  run.revisions.find(({ revision }) => revision === run.revision);

function withSingles(settings: Values, singles: [antenna: string, own: Values][]): Values {
  const antennas = { ...(settings.antennas as Record<string, Values>) };
  for (const [antenna, own] of singles) {
    const key = Object.keys(antennas).find((other) => isSameAntenna(other, antenna)) ?? antenna;
    antennas[key] = { ...antennas[key], ...own };
  }
  return Object.keys(antennas).length > 0 ? { ...settings, antennas } : settings;
}

export function RunForm({ run }: { run: Run }): VNode {
  const { options = {}, antennaOptions = {} } = shownRevision(run) ?? {};
  // A revision of the whole run drops what was changed for single antennas, so that is sent again.
  const singles = Object.entries(antennaOptions);
  const resolved = singles.map(([antenna, { merge = {}, ...own }]): [string, Values] => {
    const whole: Values = run.antennas.find((entry) => isSameAntenna(entry.antenna, antenna))?.options ?? {};
    return [antenna, { ...own, ...Object.fromEntries(Object.keys(merge).map((key) => [key, whole[key]])) }];
  });
  return (
    <ReduceForm run={run} inForce={withSingles(run.settings, resolved)} overrides={withSingles(options, singles)}>
      <section class="card" aria-label="Settings">
        <TelescopeFields taken={run.standing} missing={run.missingSettings} />
        <SettingsFields missing={run.missingSettings} />
      </section>
    </ReduceForm>
  );
}

export function AntennaForm({ run, entry, result }: { run: Run; entry: RunAntenna; result?: Antenna }): VNode {
  const { antenna, options, missingSettings } = entry;
  const overrides = shownRevision(run)?.antennaOptions[antenna] ?? {};
  return (
    <ReduceForm run={run} antenna={antenna} inForce={options} overrides={overrides}>
      <section class="card" aria-label="Settings">
        <OptionFields missing={missingSettings} />
      </section>
      <div class="columns two">
        <WindowFields entry={entry} result={result} />
        <ReferenceFields entry={entry} result={result} />
      </div>
    </ReduceForm>
  );
}
