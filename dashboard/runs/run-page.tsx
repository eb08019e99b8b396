import type { VNode } from "preact";
import type { Run } from "../../functions/api/schemas/run.ts";
import { mayWrite } from "../service/key.ts";
import { runPath, withQuery } from "../service/paths.ts";
import { RunForm } from "../settings/reduce-forms.tsx";
import { NEW_TELESCOPE } from "../telescopes/paths.ts";
import { Download } from "../ui/download.tsx";
import { Warnings } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { frequencyQuery, queryNumber } from "../ui/query-controls.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { ArrayGrid } from "./array-grid.tsx";
import { CorrectionsTable } from "./corrections-table.tsx";
import { observedOn, runName, utcTime } from "./naming.ts";
import { NoResult, whyNoResult } from "./no-result.tsx";
import { RunState } from "./progress.tsx";
import { EarlierResult, keepingView, Revisions } from "./revisions.tsx";
import { DeleteRun, EditRun } from "./run-actions.tsx";
import { CopyNotice, runWarnings } from "./run-findings.tsx";
import { ScansSection } from "./scans-section.tsx";
import { WithRun } from "./with-run.tsx";

function Results({ run }: { run: Run }): VNode {
  const own = run.antennas.flatMap((entry) =>
    (entry.summary?.warnings ?? (entry.error ? [whyNoResult(entry)] : [])).map((line) =>
      line.startsWith(`Antenna ${entry.antenna} `) ? line : `Antenna ${entry.antenna}: ${line}`,
    ),
  );
  return (
    <>
      <Warnings lines={runWarnings(run)} />
      <ArrayGrid run={run} />
      <Warnings title="About single antennas" lines={own} />
      <CorrectionsTable run={run} />
      <ScansSection run={run} />
    </>
  );
}

function Failed({ run }: { run: Run }): VNode {
  const { missingSettings, antennas } = run;
  return (
    <>
      <NoResult of={run} subject="This run">
        Mend the files and <a href="/">upload them again</a>, or{" "}
        <a href={keepingView(`${runPath(run.id)}/reduce`)}>try other settings</a>.
      </NoResult>
      <Warnings lines={runWarnings(run)} />
      {missingSettings.length > 0 ? <RunForm run={run} /> : antennas.length > 0 && <CorrectionsTable run={run} />}
    </>
  );
}

function Body({ run, reducing }: { run: Run; reducing: boolean }): VNode | false {
  if (reducing) return run.status !== "processing" && <RunForm run={run} />;
  if (run.status === "failed") return <Failed run={run} />;
  return run.antennas.length > 0 && <Results run={run} />;
}

export function RunPage({ id, reducing }: { id: string; reducing: boolean }): VNode {
  const reportQuery = { rangeUm: queryNumber("rangeUm"), ...frequencyQuery() };
  return (
    <WithRun id={id}>
      {(run, reload) => (
        <>
          <PageHead
            title={runName(run)}
            trail={[["Runs", "/"]]}
            facts={[
              run.observedAt && `Observed ${observedOn(run)}`,
              `Uploaded ${utcTime(run.createdAt)}`,
              (run.label || run.fileName) && `Run ${run.id}`,
              run.copiedTo && `Copied to ${run.copiedTo}`,
            ]}
          >
            {run.status === "done" && (
              <Download
                path={withQuery(`/v1${runPath(id)}/report.html`, { revision: run.revision, ...reportQuery })}
                button
                page
              >
                Report
              </Download>
            )}
            {run.status === "done" && mayWrite() && (
              <a class="button" href={withQuery(NEW_TELESCOPE, { run: id, revision: run.revision })}>
                Store as a telescope…
              </a>
            )}
            <EditRun run={run} />
            <DeleteRun run={run} />
          </PageHead>
          <Tabs
            label="Views of this run"
            tabs={[
              ["Results", keepingView(runPath(id))],
              mayWrite() && ["Reduce again", keepingView(`${runPath(id)}/reduce`)],
            ]}
          />
          {run.notes && <p class="message notes">{run.notes}</p>}
          <CopyNotice run={run} />
          <EarlierResult run={run} />
          <RunState run={run} reload={reload} />
          <Body run={run} reducing={reducing} />
          <Revisions run={run} path={runPath(id)} />
        </>
      )}
    </WithRun>
  );
}
