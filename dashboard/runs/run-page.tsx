import type { ComponentChildren, VNode } from "preact";
import type { FocusRecommendation } from "../../core/results/focus-recommendation.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { OFFSET_NOTE, SUMMARY_COLUMNS, summaryCells } from "../../render/tables/focus-tables.ts";
import { antennaPath, resultApi, runPath, withQuery } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Advice, Badge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Download } from "../ui/download.tsx";
import { Loaded, Notice, Warnings } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { frequencyQuery, ScienceFrequency } from "../ui/query-controls.tsx";
import { DeleteRun } from "./delete-run.tsx";
import { runName, utcTime } from "./naming.ts";
import { RunState, WindowProgress } from "./progress.tsx";
import { EarlierResult, keepingView, Revisions } from "./revisions.tsx";
import { WithRun } from "./with-run.tsx";

/** A run carries its advice for the default science frequency only. */
function AdviceAtFrequency({ path }: { path: string }): VNode {
  return <Loaded from={useResource<FocusRecommendation>(path)}>{(focus) => <Advice focus={focus} />}</Loaded>;
}

function adviceCell({ id, revision }: Run, { antenna, summary, status, error }: RunAntenna): VNode {
  if (!summary || revision === null) {
    return (
      <div class="advice">
        <Badge state={status} />
        <span>{error}</span>
      </div>
    );
  }
  if (frequencyQuery().scienceFrequencyGHz === undefined) return <Advice focus={summary.focus} />;
  return <AdviceAtFrequency path={resultApi({ runId: id, revision, antenna }, "/focus", frequencyQuery())} />;
}

function antennaRow(run: Run, entry: RunAntenna): ComponentChildren[] {
  return [
    <>
      <a class="name" href={keepingView(antennaPath(run.id, entry.antenna))}>
        Antenna {entry.antenna}
      </a>
      <WindowProgress antenna={entry} />
    </>,
    adviceCell(run, entry),
    ...(entry.summary ? summaryCells(entry.summary) : SUMMARY_COLUMNS.map(() => "–")),
  ];
}

function AntennasTable({ run }: { run: Run }): VNode {
  const columns = [{ title: "Antenna and windows" }, { title: "Action" }, ...SUMMARY_COLUMNS];
  const rows = run.antennas.map((entry) => antennaRow(run, entry));
  const csv = withQuery(`/v1${runPath(run.id)}/summary.csv`, { revision: run.revision, ...frequencyQuery() });
  return (
    <DataTable table={{ caption: "Focus and surface error", columns, rows, note: OFFSET_NOTE }} stack>
      <ScienceFrequency />
      {run.status === "done" && (
        <Download path={csv} name={`${run.id}-summary.csv`} button>
          Download CSV
        </Download>
      )}
    </DataTable>
  );
}

/** The run and the antenna both warn of a lost window. Once is enough. */
function warningsOf({ warnings, antennas }: Run): string[] {
  const own = antennas.flatMap(({ antenna, summary, windows }) => {
    const said = windows.flatMap(({ reason }) =>
      reason && warnings.some((line) => line.includes(reason)) ? reason : [],
    );
    const unsaid = summary?.warnings.filter((line) => !said.some((reason) => line.includes(reason))) ?? [];
    return unsaid.map((line) => `Antenna ${antenna}: ${line}`);
  });
  return [...warnings, ...own];
}

export function RunPage({ id }: { id: string }): VNode {
  return (
    <WithRun id={id}>
      {(run, reload) => (
        <>
          <PageHead
            title={runName(run)}
            trail={[["Runs", "/"]]}
            facts={[
              run.observedAt && `Observed ${run.observedAt}`,
              `Uploaded ${utcTime(run.createdAt)}`,
              run.label && `Run ${run.id}`,
              run.copiedTo && `Copied to ${run.copiedTo}`,
            ]}
          >
            <DeleteRun run={run} />
          </PageHead>
          <EarlierResult run={run} />
          {run.error && (
            <Notice tone="error" title="This run failed">
              <p>{run.error}</p>
              <p>
                Mend the files and <a href="/">upload them again</a>
                {run.antennas.length > 0 && ", or open an antenna to reduce it again with other options"}.
              </p>
            </Notice>
          )}
          <RunState run={run} reload={reload} />
          {run.antennas.length > 0 && <AntennasTable run={run} />}
          <Warnings lines={warningsOf(run)} />
          <Revisions run={run} path={runPath(run.id)} />
        </>
      )}
    </WithRun>
  );
}
