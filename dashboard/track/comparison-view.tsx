import type { VNode } from "preact";
import type { Antenna, Origin, RunComparison } from "../../functions/api/schemas/antenna.ts";
import { fixed, millimetres, signed } from "../../render/format.ts";
import { regionsTable } from "../../render/tables/surface-tables.ts";
import { numeric, type Table } from "../../render/tables/table.ts";
import { AXES } from "../../render/tables/verdict.ts";
import { fileName } from "../antenna/file-name.ts";
import { MARKED_REGIONS } from "../antenna/maps-section.tsx";
import { MapCard } from "../maps/map-card.tsx";
import { resultApi } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded, Warnings } from "../ui/notice.tsx";
import { queryNumber } from "../ui/query-controls.tsx";

export interface Baseline {
  baseline: string;
  baselineRevision?: number;
}

function changesTable(change: RunComparison): Table {
  return {
    caption: "This result minus the baseline",
    columns: [{ title: "Term" }, numeric("Change")],
    rows: [
      ...AXES.map((axis) => [
        `Secondary offset ${axis} (mm)`,
        millimetres(change.focusChangeMm[axis], change.focusChangeUncertaintyMm[axis]),
      ]),
      ["Pointing x (′)", signed(change.pointingChangeArcmin.x, 3)],
      ["Pointing y (′)", signed(change.pointingChangeArcmin.y, 3)],
      ["Final surface RMS (µm)", signed(change.surfaceRmsChangeUm, 1)],
    ],
    note: "A positive change in z means that the secondary now sits further from the primary.",
  };
}

function noiseTable(change: RunComparison): Table {
  return {
    caption: "Repeatability",
    columns: [{ title: "Term" }, numeric("RMS (µm)")],
    rows: [
      ["The difference map", fixed(change.differenceRmsUm, 1)],
      ["Expected from the two maps’ noise", fixed(change.expectedDifferenceRmsUm, 1)],
      ["Noise per map, if nothing changed", fixed(change.noisePerMapUm, 1)],
    ],
    note: `Compared at a resolution of ${fixed(change.resolutionM, 2)} m.`,
  };
}

export function ComparisonView({ result, ...baseline }: Baseline & { result: Antenna }): VNode {
  const look = { diameterM: result.dish.diameterM, rangeUm: queryNumber("rangeUm") };
  const surface = (origin: Origin, figure: string): VNode => (
    <MapCard
      kind="surface"
      name={fileName(origin, "surface")}
      figure={figure}
      path={(format, query) => resultApi(origin, `/maps/surface.${format}`, query)}
      {...look}
    />
  );
  return (
    <Loaded from={useResource<RunComparison>(resultApi(result, "/comparison", { ...baseline }))}>
      {(change) => (
        <>
          <Warnings lines={change.warnings} />
          <div class="columns two">
            <DataTable table={changesTable(change)} />
            <DataTable table={noiseTable(change)} />
          </div>
          <div class="columns three">
            {surface(change.baseline, "Baseline")}
            {surface(change.run, "This result")}
            <MapCard
              kind="difference"
              name={fileName(result, `minus-${change.baseline.runId}`)}
              figure={`RMS ${fixed(change.differenceRmsUm, 1)} µm`}
              path={(format, query) =>
                resultApi(result, `/difference.${format}`, {
                  ...baseline,
                  baselineRevision: change.baseline.revision,
                  ...query,
                })
              }
              regions={change.regions.slice(0, MARKED_REGIONS)}
              {...look}
            />
          </div>
          <DataTable table={regionsTable(change.regions, { high: "Raised", low: "Lowered" })} />
        </>
      )}
    </Loaded>
  );
}
