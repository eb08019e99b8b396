import type { VNode } from "preact";
import type { WorkCheck } from "../../core/results/panel-work.ts";
import type { Rounds, Surface } from "../../functions/api/schemas/campaign.ts";
import { fixed } from "../../render/format.ts";
import { autoRangeUm } from "../../render/layer/colour-scale.ts";
import { checkTable, surfaceInWords } from "../../render/tables/campaign-tables.ts";
import { MARKED_REGIONS } from "../antenna/maps-section.tsx";
import { PanelsView } from "../antenna/panels-tab.tsx";
import { MapCard, type MapCardProps } from "../maps/map-card.tsx";
import { queryValue } from "../service/address.ts";
import { type Query, trackedPath } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { TrackedHead, trackedAt } from "../track/tracked-head.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Loaded, Notice, Warnings } from "../ui/notice.tsx";
import { Picture } from "../ui/picture.tsx";
import { QueryCheckbox, QueryNumber, QuerySelect, queryFlag, queryNumber } from "../ui/query-controls.tsx";
import { MapsTable } from "./maps-table.tsx";

type Path = (part: string, query?: Query) => string;

function CheckCard({ path }: { path: string }): VNode {
  return (
    <Loaded from={useResource<WorkCheck>(path, { followsChanges: true })}>
      {(check) => {
        const lead = (
          <>
            <p class="summary">{check.summary}</p>
            <Warnings lines={check.warnings} />
          </>
        );
        return (
          <DataTable table={checkTable(check, queryFlag("checked"))} lead={lead} stack>
            <QueryCheckbox label="Every panel" name="checked" />
          </DataTable>
        );
      }}
    </Loaded>
  );
}

function SurfaceMap({
  surface,
  path,
  ...card
}: { surface: Surface; path: Path } & Pick<MapCardProps, "kind" | "caption"> &
  Partial<Omit<MapCardProps, "path">>): VNode {
  return <MapCard path={(format, query) => path(`/${card.kind}.${format}`, query)} dish={surface.dish} {...card} />;
}

function MainMap({ surface, path }: { surface: Surface; path: Path }): VNode {
  const autoUm = autoRangeUm([surface.rmsUm]);
  return (
    <SurfaceMap
      surface={surface}
      path={path}
      kind="surface"
      caption={`${fixed(surface.rmsUm, 1)} µm RMS`}
      rangeUm={queryNumber("rangeUm") ?? autoUm}
      regions={surface.regions.slice(0, MARKED_REGIONS)}
      panels={queryFlag("outlines") && surface.dish.panels}
    >
      <QueryNumber label="Scale ±" name="rangeUm" unit="µm" fallback={autoUm} />
      {surface.dish.panels && <QueryCheckbox label="Panel outlines" name="outlines" />}
    </SurfaceMap>
  );
}

function Details({ surface, path }: { surface: Surface; path: Path }): VNode {
  const { dish, maps, rmsUm, noiseUm, scatterUm } = surface;
  const source = {
    result: { ...surface, quality: { mapNoiseUm: noiseUm }, options: {} },
    rmsUm,
    runId: maps[maps.length - 1].runId,
    path,
    shownAbove: surface.warnings,
  };
  return (
    <>
      <div class="columns three">
        <SurfaceMap surface={surface} path={path} kind="noise" caption={`${fixed(noiseUm, 1)} µm RMS`} />
        {scatterUm !== null && (
          <SurfaceMap surface={surface} path={path} kind="scatter" caption={`${fixed(scatterUm, 1)} µm`} />
        )}
      </div>
      {dish.panels && (
        <>
          <header class="section-head">
            <h2>Panels</h2>
          </header>
          <PanelsView source={source} />
        </>
      )}
    </>
  );
}

function RoundView({ rounds, ...tracked }: Rounds): VNode {
  const scanned = rounds.filter(({ runs }) => runs.length > 0);
  const latest = rounds.findLast(({ rmsUm }) => rmsUm !== null) ?? scanned[0];
  const { round, runs } = scanned.find((each) => each.round === queryNumber("round")) ?? latest;
  // A run that has been deleted has no box left to tick.
  const exclude = queryValue("exclude")
    ?.split(",")
    .filter((id) => rounds.some((each) => each.runs.some(({ runId }) => runId === id)))
    .join();
  const path: Path = (part, query) =>
    `/v1${trackedPath(tracked, part, { round, exclude, elevationDeg: queryValue("elevationDeg"), ...query })}`;
  const resource = useResource<Surface>(path("/surface"), { followsChanges: true });
  const surface = resource.data;
  // A new scan or record changes what the same addresses give, so every part is then fetched again.
  const version = JSON.stringify([
    surface?.maps,
    surface?.warnings,
    rounds.map(({ adjustments }) => adjustments.length),
  ]);
  const earlier = scanned
    .filter((each) => each !== latest)
    .map((each): [number, string] => [each.round, `${each.round}`]);
  return (
    <>
      <div class="controls">
        <QueryNumber label="Elevation, or rigging angle" name="elevationDeg" unit="°" min={0} max={90} hint="mean" />
        {earlier.length > 0 && (
          <QuerySelect
            label="Round"
            name="round"
            choices={[["", `${latest.round}, the latest`], ...earlier.toReversed()]}
          />
        )}
      </div>
      {latest.round < rounds.length && (
        <Notice tone="info">
          The panels have been adjusted since the last trusted map. Scan the dish to check the work.
        </Notice>
      )}
      <div class="columns lead">
        <div class="rows">
          <Loaded from={resource}>
            {(loaded) => (
              <>
                <section class="card" aria-label="Summary">
                  <p class="summary">{surfaceInWords(loaded)}</p>
                </section>
                <Warnings lines={loaded.warnings} />
              </>
            )}
          </Loaded>
          {round > 1 && surface && (
            <CheckCard path={`/v1${trackedPath(tracked, `/rounds/${round}/check`, { exclude })}`} />
          )}
          <MapsTable antenna={`${tracked.antenna}`} runs={runs} surface={surface} />
          {rounds.length > 1 && (
            <Picture
              key={version}
              title="Surface error by round"
              path={(format, query) => `/v1${trackedPath(tracked, `/rounds.${format}`, query)}`}
            />
          )}
        </div>
        {surface && <MainMap key={version} surface={surface} path={path} />}
      </div>
      {surface && <Details key={version} surface={surface} path={path} />}
    </>
  );
}

export function SurfacePage({ antenna }: { antenna: string }): VNode {
  const tracked = trackedAt(antenna);
  const resource = useResource<Rounds>(`/v1${trackedPath(tracked, "/rounds")}`, { followsChanges: true });
  return (
    <>
      <TrackedHead of={resource.data ?? tracked} />
      <Loaded from={resource}>{(rounds) => <RoundView {...rounds} />}</Loaded>
    </>
  );
}
