import type { VNode } from "preact";
import type { Panel, PanelReport } from "../../core/results/panel-report.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { counted, fixed } from "../../render/format.ts";
import { screwsTable } from "../../render/tables/surface-tables.ts";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Download } from "../ui/download.tsx";
import { Loaded, Warnings } from "../ui/notice.tsx";
import { Picture } from "../ui/picture.tsx";
import { QueryNumber, QuerySelect, queryNumber } from "../ui/query-controls.tsx";
import { fileName } from "./file-name.ts";

const largestMoveUm = ({ screws }: Panel): number => Math.max(0, ...screws.map(({ moveUm }) => Math.abs(moveUm)));

function ScrewMoves({ result, panels }: { result: Antenna; panels: Panel[] }): VNode {
  const rings = [...new Set(panels.map(({ ring }) => ring))].map((ring): [number, string] => [ring, String(ring)]);
  const shown = panels.filter(({ ring }) => ring === (queryNumber("ring") ?? ring));
  if (queryValue("order") === "move") shown.sort((a, b) => largestMoveUm(b) - largestMoveUm(a));
  return (
    <DataTable table={screwsTable(shown)} stack>
      <QuerySelect label="Ring" name="ring" choices={[["", "All"], ...rings]} />
      <QuerySelect
        label="Order"
        name="order"
        choices={[
          ["", "By number"],
          ["move", "Largest move first"],
        ]}
      />
      <Download path={resultApi(result, "/panels.csv")} name={fileName(result, "panels.csv")} button>
        Download CSV
      </Download>
    </DataTable>
  );
}

export function PanelsTab({ result }: { result: Antenna }): VNode {
  return (
    <Loaded from={useResource<PanelReport>(resultApi(result, "/panels.json"))}>
      {({ rmsBeforeUm, rmsAfterUm, panels, warnings }) => {
        const count = (fit: Panel["fit"]): number => panels.filter((panel) => panel.fit === fit).length;
        return (
          <>
            <section class="card">
              <p class="summary">
                These moves should take the surface from {fixed(rmsBeforeUm, 1)} to {fixed(rmsAfterUm, 1)} µm RMS.
              </p>
              <p class="note">
                Of {counted(panels.length, "panel")}: {count("plane")} fitted as planes, {count("mean")} with a mean
                only, {count("none")} masked.
              </p>
            </section>
            <Warnings title="This result is not trusted" lines={result.quality.doubts} />
            <Warnings lines={warnings} />
            <Picture
              title="Panel map"
              path={resultApi(result, "/panels.png", { rangeUm: queryNumber("rangeUm") })}
              name={fileName(result, "panels.png")}
            >
              <QueryNumber label="Scale ±" name="rangeUm" unit="µm" />
            </Picture>
            <div class="screws">
              <ScrewMoves result={result} panels={panels} />
            </div>
          </>
        );
      }}
    </Loaded>
  );
}
