import type { VNode } from "preact";
import type { ReductionOptions } from "../../core/settings.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { navigate } from "../service/address.ts";
import { antennaPath, runPath, withQuery } from "../service/paths.ts";
import { post } from "../service/request.ts";
import { useAction } from "../service/use-action.ts";
import { Failure } from "../ui/notice.tsx";
import { frequencyQuery } from "../ui/query-controls.tsx";
import { ReferenceFields, WindowFields } from "./data-fields.tsx";
import { OpticsFields } from "./optics-fields.tsx";
import { readOptions } from "./read-options.ts";

interface ReduceFormProps {
  run: Run;
  entry: RunAntenna;
  /** Missing where the antenna failed. */
  result?: Antenna;
}

export function ReduceForm({ run, entry, result }: ReduceFormProps): VNode {
  const { antenna, options } = entry;
  const { busy, error, start } = useAction();
  const shown = run.revisions.find(({ revision }) => revision === run.revision);
  const overrides = shown?.antennaOptions[antenna] ?? shown?.options ?? {};

  const reduce = async (chosen: ReductionOptions): Promise<void> => {
    const { revision } = await post<Run>(withQuery(`/v1${runPath(run.id)}/revisions`, { antenna }), chosen);
    navigate(withQuery(antennaPath(run.id, antenna), { revision, ...frequencyQuery() }));
  };
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    start(() => reduce(readOptions(new FormData(event.target as HTMLFormElement), options, overrides)));
  };
  return (
    <form key={run.revision} onSubmit={onSubmit}>
      <div class="columns two">
        <div class="rows">
          <OpticsFields result={result} options={options} />
          {entry.windows.length > 0 && <WindowFields entry={entry} result={result} options={options} />}
        </div>
        <ReferenceFields entry={entry} result={result} options={options} />
      </div>
      <div class="card submit">
        <Failure error={error} />
        <div class="controls">
          <button type="submit" class="primary" disabled={busy}>
            Reduce antenna {antenna} again
          </button>
          {Object.keys(overrides).length > 0 && (
            <button type="button" disabled={busy} onClick={() => start(() => reduce({}))}>
              Go back to the uploaded options
            </button>
          )}
          <span class="note">This makes a new revision. Earlier ones stay readable.</span>
        </div>
      </div>
    </form>
  );
}
