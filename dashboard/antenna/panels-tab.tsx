import { rollups } from "d3-array";
import type { VNode } from "preact";
import { PANEL_MESSAGES } from "../../core/findings/panel-messages.ts";
import type { Panel, PanelReport } from "../../core/results/panel-report.ts";
import { largestMoveUm } from "../../core/results/work-sheet.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { counted } from "../../render/format.ts";
import { autoRangeUm } from "../../render/layer/colour-scale.ts";
import { fitWords, panelWarnings, screwsTable, workInWords } from "../../render/tables/surface-tables.ts";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Download } from "../ui/download.tsx";
import { Loaded, Warnings } from "../ui/notice.tsx";
import { Picture } from "../ui/picture.tsx";
import {
  frequencyQuery,
  QueryCheckbox,
  QueryNumber,
  QuerySelect,
  queryFlag,
  queryNumber,
} from "../ui/query-controls.tsx";
import { type PanelSource, WorkSheetCard } from "./work-sheet-card.tsx";

function ScrewMoves({ source, panels }: { source: PanelSource; panels: Panel[] }): VNode {
  const rings = [...new Set(panels.flatMap(({ ring }) => ring || []))].map((ring): [number, string] => [
    ring,
    String(ring),
  ]);
  const shown = panels.filter(
    ({ ring, onWorkSheet }) => ring === (queryNumber("ring") ?? ring) && (onWorkSheet || !queryFlag("listed")),
  );
  if (queryValue("order") === "move") shown.sort((a, b) => largestMoveUm(b) - largestMoveUm(a));
  return (
    <DataTable table={screwsTable(shown)} stack>
      {rings.length > 0 && <QuerySelect label="Ring" name="ring" choices={[["", "All"], ...rings]} />}
      <QuerySelect
        label="Order"
        name="order"
        choices={[
          ["", "By number"],
          ["move", "Largest move first"],
        ]}
      />
      <QueryCheckbox label="Only the work sheet’s" name="listed" />
      <Download path={source.path("/panels.csv")} button>
        Download CSV
      </Download>
    </DataTable>
  );
}

function Outcome({ result, report }: { result: PanelSource["result"]; report: PanelReport }): VNode {
  const { panels } = report;
  const fits = rollups(panels, ({ length }) => length, fitWords);
  return (
    <section class="card">
      <p class="summary">{workInWords(result, report, frequencyQuery().scienceFrequencyGHz)} </p>
      <p class="note">
        How the {counted(panels.length, "panel")} were fitted:{" "}
        {fits.map(([fit, count]) => `${fit.toLowerCase()} (${count})`).join("; ")}.
      </p>
    </section>
  );
}

export function PanelsTab({ result }: { result: Antenna }): VNode {
  const source: PanelSource = {
    result,
    rmsUm: result.surfaceRmsUm.final,
    runId: result.runId,
    path: (part, query) => resultApi(result, part, query),
  };
  return <PanelsView source={source} />;
}

export function PanelsView({ source }: { source: PanelSource }): VNode {
  const { result, shownAbove = [] } = source;
  const doubts = result.findings.flatMap(({ severity, message }) => (severity === "doubt" ? message : []));
  const told = [...doubts, ...shownAbove, ...(doubts.length > 0 ? [PANEL_MESSAGES["panels-untrusted"]({})] : [])];
  const autoUm = autoRangeUm([source.rmsUm]);
  const rangeUm = queryNumber("rangeUm") ?? autoUm;
  return (
    <Loaded from={useResource<PanelReport>(source.path("/panels.json"), { followsChanges: true })}>
      {(report) => (
        <>
          <Warnings tone="error" title="The map is not trusted. Move no screw on it." lines={doubts} />
          <Warnings lines={panelWarnings(result, report).filter((line) => !told.includes(line))} />
          {doubts.length === 0 && (
            <div class="columns two">
              <Outcome result={result} report={report} />
              <WorkSheetCard source={source} report={report} />
            </div>
          )}
          <Picture
            title="Panel map"
            path={(format, query) => source.path(`/panels.${format}`, { rangeUm, ...query })}
            trueColour
          >
            <QueryNumber label="Scale ±" name="rangeUm" unit="µm" fallback={autoUm} />
          </Picture>
          <div class="screws">
            <ScrewMoves source={source} panels={report.panels} />
          </div>
        </>
      )}
    </Loaded>
  );
}
