import type { VNode } from "preact";
import type { WindowSummary } from "../../core/results/antenna-result.ts";
import type { Antenna } from "../../functions/api/schemas/antenna.ts";
import { fixed } from "../../render/format.ts";
import { autoRangeUm } from "../../render/layer/colour-scale.ts";
import type { MapKind } from "../../render/map-kinds.ts";
import { MapCard, type MapCardProps } from "../maps/map-card.tsx";
import { queryValue } from "../service/address.ts";
import { resultApi } from "../service/paths.ts";
import { QueryCheckbox, QueryNumber, QuerySelect, queryFlag, queryNumber } from "../ui/query-controls.tsx";
import { windowChoices } from "./window-plot.tsx";

/** More circles than this would hide the map. The table has them all. */
export const MARKED_REGIONS = 5;

/** Undefined for all windows combined. */
function shownWindow({ windows }: Antenna): WindowSummary | undefined {
  return windows.find(({ window, status }) => status === "used" && `${window}` === queryValue("window"));
}

function WindowSelect({ result }: { result: Antenna }): VNode | false {
  const choices = windowChoices(result);
  return choices.length > 1 && <QuerySelect label="Window" name="window" choices={[["", "All"], ...choices]} />;
}

function ResultMap({ result, ...card }: { result: Antenna; kind: MapKind } & Partial<MapCardProps>): VNode {
  const window = shownWindow(result)?.window;
  return (
    <MapCard
      path={(format, query) => resultApi(result, `/maps/${card.kind}.${format}`, { window, ...query })}
      dish={result.dish}
      {...card}
    />
  );
}

export function SurfaceMap({ result }: { result: Antenna }): VNode {
  const window = shownWindow(result);
  const autoUm = autoRangeUm([result.surfaceRmsUm.final]);
  return (
    <ResultMap
      result={result}
      kind="surface"
      caption={`${fixed(window ? window.surfaceRmsUm : result.surfaceRmsUm.final, 1)} µm RMS`}
      rangeUm={queryNumber("rangeUm") ?? autoUm}
      regions={window ? [] : result.regions.slice(0, MARKED_REGIONS)}
      panels={queryFlag("outlines") && result.dish.panels}
    >
      <QueryNumber label="Scale ±" name="rangeUm" unit="µm" fallback={autoUm} />
      <WindowSelect result={result} />
      {result.dish.panels && <QueryCheckbox label="Panel outlines" name="outlines" />}
    </ResultMap>
  );
}

export function OtherMaps({ result }: { result: Antenna }): VNode {
  const window = shownWindow(result);
  const noise = window ? `${fixed(window.noiseUm, 1)} µm thermal` : `${fixed(result.quality.mapNoiseUm, 1)} µm RMS`;
  return (
    <>
      <header class="section-head">
        <h2>More maps</h2>
        <WindowSelect result={result} />
      </header>
      <div class="columns three">
        <ResultMap result={result} kind="noise" caption={noise} />
        <ResultMap result={result} kind="amplitude" />
        <ResultMap result={result} kind="path" />
        <ResultMap result={result} kind="beam-amplitude" />
        <ResultMap result={result} kind="beam-phase" />
      </div>
    </>
  );
}
