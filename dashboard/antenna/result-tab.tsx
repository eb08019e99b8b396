import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { fixed } from "../../render/format.ts";
import { budgetTable, illuminationTable, pointingTable } from "../../render/tables/focus-tables.ts";
import { hasVisits, noiseSplitTable, referencesTable, windowsTable } from "../../render/tables/quality-tables.ts";
import { regionsTable, zernikeTable } from "../../render/tables/surface-tables.ts";
import { MovesTable } from "../advice/moves.tsx";
import { Recommendation } from "../advice/recommendation.tsx";
import { keepingView } from "../runs/revisions.tsx";
import { runWarnings } from "../runs/run-findings.tsx";
import { antennaPath, resultApi } from "../service/paths.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Warnings } from "../ui/notice.tsx";
import { Picture } from "../ui/picture.tsx";
import { OtherMaps, SurfaceMap } from "./maps-section.tsx";
import { Downloads, Provenance } from "./provenance.tsx";
import { WindowPlot } from "./window-plot.tsx";

interface ResultProps {
  result: Antenna;
  run: Run;
  /** It has the advice, since the run is what is kept up to date. */
  entry: RunAntenna;
}

function Lead({ result, run, entry: { summary, tracking, verdict } }: ResultProps): VNode {
  const { focus, findings } = summary ?? result;
  const messages = (wanted: string, ofSurface = false): string[] =>
    findings.flatMap(({ severity, scope, message }) =>
      severity === wanted && (scope === "surface") === ofSurface ? message : [],
    );
  return (
    <div class="columns lead">
      <div class="rows">
        <Recommendation
          of={result}
          focus={tracking?.remaining ?? focus}
          verdict={verdict ?? result.verdict}
          doubts={messages("doubt")}
          laterRunId={tracking?.laterRunId}
        >
          {tracking?.previousRunId && (
            <a href={keepingView(`${antennaPath(run.id, result.antenna)}/compare`)}>
              What changed since the last scan?
            </a>
          )}
        </Recommendation>
        <MovesTable of={result} moves={tracking?.movesSince ?? []} caption="Moves since this scan" />
        <Warnings tone="error" title="The map and the screw moves are not trusted" lines={messages("doubt", true)} />
        <Warnings lines={[...runWarnings(run), ...messages("warning"), ...messages("warning", true)]} />
        <DataTable table={regionsTable(result.regions)} />
      </div>
      <SurfaceMap result={result} />
    </div>
  );
}

export function ResultTab({ result, run, entry }: ResultProps): VNode {
  const { selfCalibration } = result;
  return (
    <>
      <Lead result={result} run={run} entry={entry} />

      <h2 class="section-head">Surface and optics</h2>
      <div class="columns three">
        <DataTable table={budgetTable(result)} />
        <DataTable table={pointingTable(result)} />
        <DataTable table={illuminationTable(result)} />
      </div>
      <div class="columns two">
        <DataTable table={zernikeTable(result)} />
        <Picture
          title="Efficiency against frequency"
          path={(format, query) => resultApi(result, `/plots/efficiency.${format}`, query)}
        />
      </div>

      <OtherMaps result={result} />

      <header class="section-head">
        <h2>Data quality</h2>
        <p class="note">
          {selfCalibration
            ? `Self-calibration removed ${fixed(selfCalibration.removedUm, 1)} µm RMS of atmospheric path.`
            : "Self-calibration was not applied."}
        </p>
      </header>
      <div class="columns two start">
        <div class="rows">
          <DataTable table={windowsTable(result)} />
          <DataTable table={referencesTable(result)} />
          <DataTable table={noiseSplitTable(result)} />
        </div>
        <div class="rows">
          {hasVisits(result) && <WindowPlot result={result} kind="central-pointings" title="Visits to the source" />}
          {result.windows.some(({ scan }) => scan) && (
            <WindowPlot result={result} kind="scan-path" title="The scan’s path" />
          )}
        </div>
      </div>

      <h2 class="section-head">Record</h2>
      <div class="columns two">
        <Provenance result={result} />
        <Downloads result={result} />
      </div>
    </>
  );
}
