import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { History } from "../../functions/api/schemas/history.ts";
import type { Run } from "../../functions/api/schemas/run.ts";
import { autoRangeUm } from "../../render/layer/colour-scale.ts";
import { dateOf, runName } from "../runs/naming.ts";
import { queryValue, setQuery } from "../service/address.ts";
import { trackedPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Loaded, Notice } from "../ui/notice.tsx";
import { QueryCheckbox, QueryNumber, queryNumber } from "../ui/query-controls.tsx";
import { type Baseline, ComparisonView } from "./comparison-view.tsx";

type Candidate = Baseline & { name: string };

/** The last trusted scan first; then the earlier runs, the nearest leading; then later runs; then this run's other revisions. */
function candidates({ entries }: History, run: Run, baselineRunId?: string | null): Candidate[] {
  const at = entries.findIndex(({ runId, copies }) => runId === run.id || copies.includes(run.id));
  const others = [...entries.slice(0, Math.max(at, 0)).reverse(), ...entries.slice(at + 1)];
  others.sort((a, b) => Number(b.runId === baselineRunId) - Number(a.runId === baselineRunId));
  const revisions = run.revisions.filter(({ revision, status }) => revision !== run.revision && status === "done");
  return [
    ...others.map((entry) => {
      const { runId, label } = entry;
      const date = dateOf(entry);
      const hasTwin = label && others.filter((other) => other.label === label && dateOf(other) === date).length > 1;
      const name = `${date} · ${runName({ id: runId, label })}${hasTwin ? ` (${runId})` : ""}`;
      return { baseline: runId, name: entry.trusted ? name : `${name} · not trusted` };
    }),
    ...revisions.map(({ revision }) => ({
      baseline: run.id,
      baselineRevision: revision,
      name: `This run, revision ${revision}`,
    })),
  ];
}

function Chooser({ result, choices }: { result: Antenna; choices: Candidate[] }): VNode {
  const baseline = queryValue("baseline");
  const baselineRevision = queryNumber("baselineRevision");
  const listed = choices.find((choice) => choice.baseline === baseline && choice.baselineRevision === baselineRevision);
  const all = baseline && !listed ? [{ baseline, baselineRevision, name: `Run ${baseline}` }, ...choices] : choices;
  const chosen = listed ?? all.at(0);
  if (!chosen) {
    return (
      <Notice tone="info" title="Nothing to compare with yet">
        <p>
          <a href="/">Upload another run</a> of {result.telescope} antenna {result.antenna}, or reduce this one again
          with other settings.
        </p>
      </Notice>
    );
  }
  const choose = ({ baseline, baselineRevision }: Baseline): void =>
    setQuery({ baseline, baselineRevision, moveMm: null });
  const autoUm = autoRangeUm([result.surfaceRmsUm.final]);
  return (
    <>
      <div class="controls">
        <label class="inline">
          Baseline
          <select value={all.indexOf(chosen)} onChange={(event) => choose(all[event.currentTarget.selectedIndex])}>
            {all.map(({ name }, at) => (
              <option key={at} value={at}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <QueryNumber label="Scale ±" name="rangeUm" unit="µm" fallback={autoUm} />
        {result.dish.panels && <QueryCheckbox label="Panel outlines" name="outlines" />}
      </div>
      <ComparisonView
        result={result}
        rangeUm={queryNumber("rangeUm") ?? autoUm}
        baseline={chosen.baseline}
        baselineRevision={chosen.baselineRevision}
      />
    </>
  );
}

export function CompareTab({ result, run }: { result: Antenna; run: Run }): VNode {
  const history = useResource<History>(`/v1${trackedPath(result, "/history")}`);
  return (
    <Loaded from={history}>
      {(data) => <Chooser result={result} choices={candidates(data, run, result.tracking?.baselineRunId)} />}
    </Loaded>
  );
}
