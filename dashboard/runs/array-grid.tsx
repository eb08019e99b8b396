import { rollup } from "d3-array";
import type { VNode } from "preact";
import { axisMove } from "../../core/advice/actuator-moves.ts";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { counted, fixed, gain, plain, signed } from "../../render/format.ts";
import { autoRangeUm, type ColourScale, divergingScale } from "../../render/layer/colour-scale.ts";
import { AXES, isOnlyMapDoubted } from "../../render/tables/verdict.ts";
import { FrequencyNote } from "../advice/frequency-note.tsx";
import { standing } from "../advice/standing.ts";
import { ColourBar } from "../maps/colour-bar.tsx";
import { readLayer } from "../maps/map-json.ts";
import { MapThumbnail } from "../maps/map-thumbnail.tsx";
import { antennaPath, resultApi } from "../service/paths.ts";
import { useResource } from "../service/use-resource.ts";
import { Badge, MapDoubtedBadge, type State } from "../ui/badge.tsx";
import { Loaded } from "../ui/notice.tsx";
import { QueryNumber, QuerySelect, queryNumber, ScienceFrequency } from "../ui/query-controls.tsx";
import { statusOf, whyNoResult } from "./no-result.tsx";
import { WindowProgress } from "./progress.tsx";
import { keepingView } from "./revisions.tsx";
import { isRough, ORDERS, sortedAntennas } from "./sort-antennas.ts";

const COUNTED: [State, string][] = [
  ["processing", "still being reduced"],
  ["optional", "optional"],
  ["untrusted", "not trusted"],
  ["sign-reversed", "with a sign reversed"],
  ["failed", "failed"],
  ["incomplete", "waiting for settings"],
  ["superseded", "scanned again since"],
];

function stateOf(entry: RunAntenna): State {
  return entry.summary ? standing(entry.summary.focus, entry).state : statusOf(entry);
}

interface TileProps {
  run: Run;
  entry: RunAntenna;
  scale: ColourScale;
}

function Measured({ run, entry, scale }: TileProps): VNode | null {
  const { antenna, summary } = entry;
  const path = resultApi({ runId: run.id, revision: run.revision ?? 1, antenna }, "/maps/surface.json");
  const map = useResource(path, { read: (response) => readLayer("surface", response) });
  if (!summary) return null;
  const { focus, state } = standing(summary.focus, entry);
  const moves = AXES.filter((axis) => state !== "superseded" && focus.action[axis] !== "leave");
  return (
    <>
      <Loaded from={map}>
        {(layer) => (
          <MapThumbnail layer={layer} scale={scale} rimM={summary.rimM} label={`Surface of antenna ${antenna}`} />
        )}
      </Loaded>
      <dl>
        <dt>Surface</dt>
        <dd>{fixed(summary.surfaceRmsUm.final, 1)} µm</dd>
        <dt>Gain</dt>
        <dd>{focus.trusted ? gain(focus.totalGainPercent) : "–"}</dd>
        {moves
          .map((axis) => axisMove(focus, axis))
          .flatMap(({ name, label, correction, unit }) => [
            <dt key={name}>Move {label}</dt>,
            <dd key={`${name}:`}>
              {signed(correction, 2)} {unit}
            </dd>,
          ])}
      </dl>
    </>
  );
}

function Tile({ run, entry, scale }: TileProps): VNode {
  const { antenna, status, error } = entry;
  const state = stateOf(entry);
  // "Leave" is about the focus alone, and would pass for a sound dish.
  const states: State[] = isRough(run, entry) ? ["rough", ...(state === "leave" ? [] : [state])] : [state];
  return (
    <li class={`tile ${states[0]}`} aria-label={`Antenna ${antenna}`}>
      <header>
        <a class="name" href={keepingView(antennaPath(run.id, antenna))} aria-label={`Antenna ${antenna}`}>
          {typeof antenna === "number" ? `Antenna ${antenna}` : antenna}
        </a>
        {states.map((each) => (
          <Badge key={each} state={each} />
        ))}
        <MapDoubtedBadge verdict={entry.verdict} />
      </header>
      {status === "done" && <Measured run={run} entry={entry} scale={scale} />}
      {status === "processing" && <WindowProgress antenna={entry} />}
      {error && <p class="excerpt">{whyNoResult(entry)}</p>}
    </li>
  );
}

/** Every antenna's surface on one scale, with what to do about its focus. */
export function ArrayGrid({ run }: { run: Run }): VNode {
  const summaries = run.antennas.flatMap(({ summary }) => summary ?? []);
  const trusted = summaries.filter(({ focus }) => focus.trusted);
  const autoUm = autoRangeUm((trusted.length > 0 ? trusted : summaries).map(({ surfaceRmsUm }) => surfaceRmsUm.final));
  const scale = divergingScale(queryNumber("rangeUm") ?? autoUm);
  const counts = rollup(run.antennas, ({ length }) => length, stateOf);
  const others = COUNTED.flatMap(([state, words]) => (counts.has(state) ? `${counts.get(state)} ${words}` : []));
  const doubted = run.antennas.filter(({ verdict }) => isOnlyMapDoubted(verdict)).length;
  if (doubted > 0) others.push(`${doubted} with a map that is not trusted`);
  const rough = run.antennas.filter((entry) => isRough(run, entry)).length;
  if (rough > 0) others.push(`${rough} with over twice the usual RMS`);
  return (
    <section class="card array" aria-label="Surface maps">
      <header>
        <h2>
          {counts.get("adjust") ?? 0} of {counted(run.antennas.length, "antenna")} to adjust{" "}
          <span class="caption">{others.join(" · ")}</span>
        </h2>
        <div class="controls">
          {run.antennas.length > 1 && <QuerySelect label="Sort by" name="sort" choices={ORDERS} />}
          <QueryNumber label="Scale ±" name="rangeUm" unit="µm" fallback={autoUm} />
          <ScienceFrequency />
        </div>
      </header>
      <FrequencyNote scans={summaries} />
      <ul class="tiles">
        {sortedAntennas(run).map((entry) => (
          <Tile key={entry.antenna} run={run} entry={entry} scale={scale} />
        ))}
      </ul>
      {summaries.length > 0 && (
        <footer>
          <ColourBar scale={scale} />
          <p class="note">
            Seen from the front, red is high and blue is low. Surface is the RMS error once in focus, and gain is the
            rise in efficiency at {plain(summaries[0].focus.scienceFrequencyGHz)} GHz that focusing would bring.
          </p>
        </footer>
      )}
    </section>
  );
}
