import type { VNode } from "preact";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { fixed } from "../../render/format.ts";
import { DEFAULT_RANGE_UM } from "../../render/layer/colour-scale.ts";
import type { MapKind } from "../../render/map-kinds.ts";
import { MapCard } from "../maps/map-card.tsx";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { QueryNumber, QuerySelect, queryNumber } from "../ui/query-controls.tsx";
import { fileName } from "./file-name.ts";

/** More circles than this would hide the map. The table has them all. */
export const MARKED_REGIONS = 5;

export function windowChoices({ windows }: Antenna): [number, string][] {
  return windows
    .filter(({ status }) => status === "used")
    .map(({ window, frequencyGHz }) => [window, `${window} · ${fixed(frequencyGHz, 2)} GHz`]);
}

export function MapsSection({ result }: { result: Antenna }): VNode {
  const window = queryValue("window");
  const summary = result.windows.find((candidate) => String(candidate.window) === window);
  const card = (kind: MapKind, extra: Partial<Parameters<typeof MapCard>[0]> = {}): VNode => (
    <MapCard
      kind={kind}
      name={fileName(result, kind, window)}
      path={(format, query) => resultApi(result, `/maps/${kind}.${format}`, { window, ...query })}
      diameterM={result.dish.diameterM}
      {...extra}
    />
  );
  return (
    <>
      <header class="section-head">
        <h2>Maps</h2>
        <div class="controls">
          <QuerySelect label="Window" name="window" choices={[["", "All combined"], ...windowChoices(result)]} />
          <QueryNumber label="Surface scale ±" name="rangeUm" unit="µm" fallback={DEFAULT_RANGE_UM} />
        </div>
      </header>
      <div class="columns two">
        {card("surface", {
          figure: `RMS ${fixed(summary ? summary.surfaceRmsUm : result.surfaceRmsUm.final, 1)} µm`,
          rangeUm: queryNumber("rangeUm"),
          regions: summary ? [] : result.regions.slice(0, MARKED_REGIONS),
        })}
        {card("noise", {
          figure: summary ? `Thermal ${fixed(summary.noiseUm, 1)} µm` : `RMS ${fixed(result.quality.mapNoiseUm, 1)} µm`,
        })}
      </div>
      <div class="columns four">
        {card("amplitude")}
        {card("path")}
        {card("beam-amplitude")}
        {card("beam-phase")}
      </div>
    </>
  );
}
