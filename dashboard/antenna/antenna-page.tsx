import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { fixed } from "../../render/format.ts";
import { observedOn, runName } from "../runs/naming.ts";
import { NoResult } from "../runs/no-result.tsx";
import { RunState, WindowProgress } from "../runs/progress.tsx";
import { EarlierResult, keepingView, Revisions } from "../runs/revisions.tsx";
import { CopyNotice } from "../runs/run-findings.tsx";
import { sortedAntennas } from "../runs/sort-antennas.ts";
import { WithRun } from "../runs/with-run.tsx";
import { queryValue } from "../service/address.ts";
import { mayWrite } from "../service/key.ts";
import { antennaPath, type Query, resultApi, runPath, trackedPath, withQuery } from "../service/paths.ts";
import { usePrefetch } from "../service/prefetch.ts";
import { useResource } from "../service/use-resource.ts";
import { AntennaForm } from "../settings/reduce-forms.tsx";
import { CompareTab } from "../track/compare-tab.tsx";
import { Loaded } from "../ui/notice.tsx";
import { PageHead } from "../ui/page-head.tsx";
import { frequencyQuery, queryNumber } from "../ui/query-controls.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { PanelsTab } from "./panels-tab.tsx";
import { ResultTab } from "./result-tab.tsx";

interface AntennaViewProps {
  run: Run;
  entry: RunAntenna;
  /** The end of the path: "", "/panels", "/compare" or "/reduce". */
  tab: string;
}

function AntennaTabs({ run, entry: { antenna, summary, telescope } }: Omit<AntennaViewProps, "tab">): VNode {
  const at = (ending: string): string => keepingView(antennaPath(run.id, antenna) + ending);
  return (
    <Tabs
      label="Views of this antenna"
      tabs={[
        ["Result", at("")],
        summary?.hasPanels && ["Panels", at("/panels")],
        summary && ["Compare", at("/compare")],
        mayWrite() && ["Reduce again", at("/reduce")],
        summary && telescope !== null && ["History", trackedPath({ telescope, antenna }, "/history", frequencyQuery())],
      ]}
    />
  );
}

/** The neighbours in the order of the run's page, on the same tab where they have it. */
function Pager({ run, entry, tab }: AntennaViewProps): VNode | null {
  const antennas = sortedAntennas(run);
  if (antennas.length < 2) return null;
  const at = antennas.indexOf(entry);
  const link = (other: RunAntenna | undefined, rel: "prev" | "next"): VNode | undefined =>
    other && (
      <a
        class="button"
        rel={rel}
        aria-label={`${rel === "prev" ? "Previous" : "Next"}: antenna ${other.antenna}`}
        href={keepingView(
          antennaPath(run.id, other.antenna) + (tab === "/panels" && !other.summary?.hasPanels ? "" : tab),
        )}
      >
        {rel === "prev" ? `← Antenna ${other.antenna}` : `Antenna ${other.antenna} →`}
      </a>
    );
  return (
    <nav class="controls pager" aria-label="Other antennas">
      {link(antennas[at - 1], "prev")}
      {link(antennas[at + 1], "next")}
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
        <NoResult of={entry} subject="This antenna">
          Mend its files and upload them again, or change the settings below.
        </NoResult>
        <AntennaForm run={run} entry={entry} />
      </>
    );
  }
  return (
    <Loaded from={resource}>
      {(result) => {
        if (tab === "/panels") return <PanelsTab result={result} />;
        if (tab === "/compare") return <CompareTab result={result} run={run} />;
        if (tab === "/reduce") return <AntennaForm run={run} entry={entry} result={result} />;
        return <ResultTab result={result} run={run} entry={entry} />;
      }}
    </Loaded>
  );
}

export function AntennaPage({ id, antenna, tab }: { id: string; antenna: string; tab: string }): VNode {
  const early = (part: string, query?: Query): string =>
    withQuery(`/v1${antennaPath(id, antenna)}${part}`, { revision: queryNumber("revision"), ...query });
  usePrefetch([early(""), ...(tab === "" ? [early("/maps/surface.json", { window: queryValue("window") })] : [])]);
  return (
    <WithRun id={id}>
      {(run, reload) => {
        const entry = run.antennas.find((other) => `${other.antenna}`.toLowerCase() === antenna.toLowerCase());
        const summary = entry?.summary;
        return (
          <>
            <PageHead
              title={`Antenna ${entry?.antenna ?? antenna}`}
              trail={[
                ["Runs", "/"],
                [runName(run), keepingView(runPath(id))],
              ]}
              facts={[
                entry?.telescope !== summary?.dish && entry?.telescope,
                summary && `${summary.dish} dish`,
                summary && `${fixed(summary.frequencyGHz, 2)} GHz`,
                summary && summary.elevationDeg !== null && `Elevation ${fixed(summary.elevationDeg, 0)}°`,
                run.observedAt && `Observed ${observedOn(run)}`,
                run.revision !== null && run.revisions.length > 1 && `Revision ${run.revision}`,
                !entry &&
                  run.status !== "processing" &&
                  "This run has no such antenna. Open the run to see which it has.",
              ]}
            >
              {entry && <Pager run={run} entry={entry} tab={tab} />}
            </PageHead>
            {entry && <AntennaTabs run={run} entry={entry} />}
            <CopyNotice run={run} />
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
