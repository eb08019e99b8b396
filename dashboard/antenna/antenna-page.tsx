import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { fixed } from "../../render/format.ts";
import { ReduceForm } from "../reduce/reduce-form.tsx";
import { runName } from "../runs/naming.ts";
import { RunState, WindowProgress } from "../runs/progress.tsx";
import { EarlierResult, keepingView, Revisions } from "../runs/revisions.tsx";
import { WithRun } from "../runs/with-run.tsx";
import { antennaPath, historyPath, resultApi, runPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { CompareTab } from "../track/compare-tab.tsx";
import { Loaded, Notice } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { PanelsTab } from "./panels-tab.tsx";
import { ResultTab } from "./result-tab.tsx";

interface AntennaViewProps {
  run: Run;
  entry: RunAntenna;
  /** The end of the path: "", "/panels", "/compare" or "/reduce". */
  tab: string;
}

function Tabs({ run, entry: { antenna, summary, telescope }, tab }: AntennaViewProps): VNode {
  const link = (name: string, ending: string): VNode => (
    <a href={keepingView(antennaPath(run.id, antenna) + ending)} aria-current={ending === tab ? "page" : undefined}>
      {name}
    </a>
  );
  return (
    <nav class="tabs" aria-label="Views of this antenna">
      {link("Result", "")}
      {summary?.hasPanels && link("Panels", "/panels")}
      {summary && link("Compare", "/compare")}
      {link("Reduce again", "/reduce")}
      {summary && telescope && <a href={historyPath(telescope, antenna)}>History</a>}
    </nav>
  );
}

function Body({ run, entry, tab }: AntennaViewProps): VNode {
  const { antenna, status } = entry;
  const origin = status === "done" && run.revision !== null && { runId: run.id, revision: run.revision, antenna };
  const resource = useResource<Antenna>(origin ? resultApi(origin, "") : null);
  if (status === "processing") return <WindowProgress antenna={entry} />;
  if (status === "failed") {
    return (
      <>
        <Notice tone="error" title="This antenna has no result">
          <p>{entry.error}</p>
          <p>Mend its files and upload them again, or change the options below.</p>
        </Notice>
        <ReduceForm run={run} entry={entry} />
      </>
    );
  }
  return (
    <Loaded from={resource}>
      {(result) => {
        if (tab === "/panels") return <PanelsTab result={result} />;
        if (tab === "/compare") return <CompareTab result={result} run={run} />;
        if (tab === "/reduce") return <ReduceForm run={run} entry={entry} result={result} />;
        return <ResultTab result={result} run={run} />;
      }}
    </Loaded>
  );
}

export function AntennaPage({ id, antenna, tab }: { id: string; antenna: number; tab: string }): VNode {
  return (
    <WithRun id={id}>
      {(run, reload) => {
        const entry = run.antennas.find((candidate) => candidate.antenna === antenna);
        const summary = entry?.summary;
        return (
          <>
            <PageHead
              title={`Antenna ${antenna}`}
              trail={[
                ["Runs", "/"],
                [runName(run), keepingView(runPath(id))],
              ]}
              facts={[
                entry?.telescope !== summary?.dish && entry?.telescope,
                summary && `${summary.dish} dish`,
                summary && `${fixed(summary.frequencyGHz, 2)} GHz`,
                run.observedAt && `Observed ${run.observedAt}`,
                run.revision !== null && run.revisions.length > 1 && `Revision ${run.revision}`,
                !entry &&
                  run.status !== "processing" &&
                  "This run has no such antenna. Open the run to see which it has.",
              ]}
            />
            {entry && <Tabs run={run} entry={entry} tab={tab} />}
            <EarlierResult run={run} />
            <RunState run={run} reload={reload} />
            {entry && <Body run={run} entry={entry} tab={tab} />}
            {(tab === "" || tab === "/reduce") && <Revisions run={run} path={antennaPath(id, antenna)} />}
          </>
        );
      }}
    </WithRun>
  );
}
