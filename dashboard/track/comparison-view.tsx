import type { VNode } from "preact";
import { movedPart } from "../../core/advice/focus-constants.ts";
import type { Antenna, Origin, RunComparison } from "../../functions/api/schemas/antenna.ts";
import { fixed, signed } from "../../render/format.ts";
import { regionsTable } from "../../render/tables/surface-tables.ts";
import { numeric, type Table } from "../../render/tables/table.ts";
import { MARKED_REGIONS } from "../antenna/maps-section.tsx";
import { MapCard } from "../maps/map-card.tsx";
import { observedOn, runName } from "../runs/naming.ts";
import { queryValue } from "../service/address.ts";
import { type Query, resultApi } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded, Warnings } from "../ui/notice.tsx";
import { queryFlag } from "../ui/query-controls.tsx";
import { MoveCheck } from "./move-check.tsx";

export interface Baseline {
  baseline: string;
  baselineRevision?: number;
}

function changesTable(change: RunComparison): Table {
  return {
    caption: "Other changes",
    columns: [{ title: "This result minus the baseline" }, numeric("Value")],
    rows: [
      ["Pointing x (′)", signed(change.pointingChangeArcmin.x, 3)],
      ["Pointing y (′)", signed(change.pointingChangeArcmin.y, 3)],
      ["Final surface RMS (µm)", signed(change.surfaceRmsChangeUm, 1)],
      ["RMS of the difference map (µm)", fixed(change.differenceRmsUm, 1)],
      ["The same, from noise alone (µm)", fixed(change.expectedDifferenceRmsUm, 1)],
      ["Noise per map, if nothing changed (µm)", fixed(change.noisePerMapUm, 1)],
    ],
    note: `Compared at a resolution of ${fixed(change.resolutionM, 2)} m.`,
  };
}

const nameOf = (origin: Origin): string =>
  [runName({ id: origin.runId, label: origin.label }), observedOn(origin)].filter(Boolean).join(", ");

export function ComparisonView({
  result,
  rangeUm,
  ...baseline
}: Baseline & { result: Antenna; rangeUm: number }): VNode {
  const look = { dish: result.dish, rangeUm, panels: queryFlag("outlines") && result.dish.panels };
  const surface = (origin: Origin, caption: string): VNode => (
    <MapCard
      kind="surface"
      caption={caption}
      path={(format, query) => resultApi(origin, `/maps/surface.${format}`, query)}
      {...look}
    >
      <span class="note">{nameOf(origin)}</span>
    </MapCard>
  );
  const path = (query?: Query): string => resultApi(result, "/comparison", { ...baseline, ...query });
  return (
    <Loaded from={useResource<RunComparison>(path({ moveMm: queryValue("moveMm") }), { subject: path() })}>
      {(change) => (
        <>
          <MoveCheck change={change} part={movedPart(result.dish)} />
          <Warnings tone={change.trusted ? "warning" : "error"} lines={change.warnings} />
          <div class="columns three">
            {surface(change.baseline, "baseline")}
            {surface(change.run, "this result")}
            <MapCard
              kind="difference"
              caption={`${fixed(change.differenceRmsUm, 1)} µm RMS`}
              path={(format, query) =>
                resultApi(result, `/difference.${format}`, {
                  ...baseline,
                  baselineRevision: change.baseline.revision,
                  ...query,
                })
              }
              regions={change.regions.slice(0, MARKED_REGIONS)}
              {...look}
            >
              <span class="note">
                {nameOf(change.run)} minus {nameOf(change.baseline)}
              </span>
            </MapCard>
          </div>
          <div class="columns two">
            <DataTable table={changesTable(change)} />
            <DataTable table={regionsTable(change.regions, { high: "Raised", low: "Lowered" })} />
          </div>
        </>
      )}
    </Loaded>
  );
}
