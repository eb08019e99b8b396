import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { AntennaId } from "../../core/antenna-id.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { navigate } from "../service/address.ts";
import { antennaPath, runPath, withQuery } from "../service/paths.ts";
import { post } from "../service/request.ts";
import { useAction } from "../service/use-action.ts";
import { Failure } from "../ui/notice.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";
import { ReferenceFields, WindowFields } from "./data-fields.tsx";
import { type Draft, type Editing, overridesFor } from "./draft.ts";
import { OptionFields, SettingsFields } from "./settings-fields.tsx";

interface ReduceFormProps {
  run: Run;
  /** Without it, the whole run is reduced again. */
  antenna?: AntennaId;
  inForce: Draft;
  overrides: Draft;
  children(editing: Editing): ComponentChildren;
}

function ReduceForm({ run, antenna, inForce, overrides, children }: ReduceFormProps): VNode {
  const [draft, onChange] = useState(inForce);
  const { busy, error, start } = useAction();
  const reduce = async (settings: Draft): Promise<void> => {
    const { revision } = await post<Run>(withQuery(`/v1${runPath(run.id)}/revisions`, { antenna }), settings);
    const path = antenna === undefined ? runPath(run.id) : antennaPath(run.id, antenna);
    navigate(withQuery(path, { revision, ...frequencyQuery() }));
  };
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    start(() => reduce(overridesFor(draft, inForce, overrides)));
  };
  return (
    <form class="screen-only" onSubmit={onSubmit}>
      {children({ draft, onChange })}
      <div class="card submit">
        <Failure error={error} />
        <div class="controls">
          <button type="submit" class="primary" disabled={busy}>
            Reduce {antenna === undefined ? "the run" : `antenna ${antenna}`} again
          </button>
          {Object.keys(overrides).length > 0 && (
            <button type="button" disabled={busy} onClick={() => start(() => reduce({}))}>
              Go back to the uploaded settings
            </button>
          )}
          <span class="note">This makes a new revision, with no new upload. Earlier ones stay readable.</span>
        </div>
      </div>
    </form>
  );
}

const shownRevision = (run: Run): Run["revisions"][number] | undefined =>
  run.revisions.find(({ revision }) => revision === run.revision);

export function RunForm({ run }: { run: Run }): VNode {
  const { options = {}, antennaOptions = {} } = shownRevision(run) ?? {};
  // A revision of the whole run drops what was changed for single antennas, so that is sent again.
  const withSingles = (settings: Draft): Draft => {
    const antennas = { ...(settings.antennas as Record<string, Draft>) };
    for (const [antenna, own] of Object.entries(antennaOptions)) antennas[antenna] = { ...antennas[antenna], ...own };
    return Object.keys(antennas).length > 0 ? { ...settings, antennas } : settings;
  };
  const inForce = JSON.parse(JSON.stringify(withSingles(run.settings)), (_, value) => value ?? undefined);
  return (
    <ReduceForm key={run.revision} run={run} inForce={inForce} overrides={withSingles(options)}>
      {(editing) => (
        <section class="card" aria-label="Settings">
          <SettingsFields {...editing} missing={run.missingSettings} />
        </section>
      )}
    </ReduceForm>
  );
}

export function AntennaForm({ run, entry, result }: { run: Run; entry: RunAntenna; result?: Antenna }): VNode {
  const { antenna, options, missingSettings } = entry;
  const overrides = shownRevision(run)?.antennaOptions[antenna] ?? {};
  return (
    <ReduceForm key={run.revision} run={run} antenna={antenna} inForce={options} overrides={overrides}>
      {(editing) => (
        <>
          <section class="card" aria-label="Settings">
            <OptionFields {...editing} missing={missingSettings} />
          </section>
          <div class="columns two">
            <WindowFields entry={entry} result={result} {...editing} />
            <ReferenceFields entry={entry} result={result} {...editing} />
          </div>
        </>
      )}
    </ReduceForm>
  );
}
