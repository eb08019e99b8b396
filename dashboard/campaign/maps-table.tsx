import type { VNode } from "preact";
import type { RoundSummary } from "../../core/results/panel-work.ts";
import type { Surface } from "../../functions/api/schemas/campaign.ts";
import { fixed } from "../../render/format.ts";
import { MAP_COLUMNS, mapCells } from "../../render/tables/campaign-tables.ts";
import { runName } from "../runs/naming.ts";
import { queryValue, setQuery } from "../service/address.ts";
import { antennaPath } from "../service/paths.ts";
import { DataTable } from "../ui/data-table.tsx";

interface MapsTableProps {
  antenna: string;
  runs: RoundSummary["runs"];
  /** Missing while it loads, and where no map is left. */
  surface?: Surface;
}

/** A round's maps, each with a box that leaves it out. */
export function MapsTable({ antenna, runs, surface }: MapsTableProps): VNode {
  const excluded = queryValue("exclude")?.split(",") ?? [];
  const rows = runs.toReversed().map(({ runId, label, date, elevationDeg, usable }) => {
    const map = surface?.maps.find((each) => each.runId === runId);
    const isWanted = !excluded.includes(runId);
    const reason = isWanted && surface?.leftOut.find((each) => each.runId === runId)?.reason;
    const name = runName({ id: runId, label });
    const toggle = (): void =>
      setQuery({ exclude: (isWanted ? [...excluded, runId] : excluded.filter((id) => id !== runId)).join() });
    const heading = (
      <div class="choice">
        <input
          type="checkbox"
          aria-label={`Use ${name}`}
          checked={usable && isWanted}
          disabled={!usable}
          onChange={toggle}
        />
        <div>
          <a href={antennaPath(runId, antenna)}>{name}</a>
          <div class="note">{[date, reason].filter(Boolean).join(" · ")}</div>
        </div>
      </div>
    );
    return [heading, ...(map ? mapCells(map) : [fixed(elevationDeg, 1), "–", "–", "–"])];
  });
  const note =
    "Untick a map to leave it out. One that lies much further off the fit than expected shows a dish that changed.";
  return <DataTable table={{ caption: "Maps", columns: [{ title: "Run" }, ...MAP_COLUMNS], rows, note }} stack />;
}
