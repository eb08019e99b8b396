import { mean } from "d3-array";
import * as z from "zod";
import type { AntennaId } from "../../core/antenna-id.ts";
import { countSurfaceTerms, isOutside } from "../../core/campaign/fit-surface.ts";
import { type Round, splitRounds } from "../../core/campaign/rounds.ts";
import { type CountedRun, indexOfRun, type OpenHistory, trustedMaps } from "../shared/history/open-history.ts";
import type { Store } from "../shared/store/store.ts";
import type { ResultPlace } from "./draw.ts";
import type { ChosenMaps } from "./draw-campaign.ts";
import { findHistory, isBetween } from "./find-history.ts";
import { RefusalError } from "./problem.ts";
import { antennaQuery, dateRange, numeric } from "./routes/parts.ts";
import type { Rounds } from "./schemas/campaign.ts";

/** One request reads them all. Past this many, the dish's own changes matter more than noise does. */
const MAX_MAPS = 32;

export const mapsQuery = antennaQuery.extend({
  exclude: z.string().max(8000).optional().describe("Runs to leave out, with commas between their ids"),
  ...dateRange,
});
export const surfaceQuery = mapsQuery.extend({
  elevationDeg: numeric(z.number().min(0).max(90))
    .optional()
    .describe("For a work sheet, the rigging angle. By default the maps' mean."),
  round: numeric(z.int().min(1)).optional().describe("By default the latest: the maps since the last panel work"),
});

export interface Campaign {
  history: OpenHistory;
  rounds: Round<CountedRun>[];
  usable: Set<CountedRun>;
}

export async function findCampaign(store: Store, antenna: AntennaId, telescope?: string): Promise<Campaign> {
  const history = await findHistory(store, antenna, telescope);
  const usable = new Set(trustedMaps(history));
  return { history, usable, rounds: splitRounds(history, (scan) => usable.has(scan)) };
}

export function describeRounds({ history: { telescope, antenna }, rounds, usable }: Campaign): Rounds {
  const described = rounds.map(({ adjustments, scans }, index) => {
    const runs = scans.map((scan) => {
      const { runId, label, date, elevationDeg, surfaceRmsUm } = scan;
      return { runId, label, date, elevationDeg, rmsUm: surfaceRmsUm.final, usable: usable.has(scan) };
    });
    const rmsUm = mean(runs, (run) => (run.usable ? run.rmsUm : undefined)) ?? null;
    return { round: index + 1, adjustments, runs, rmsUm };
  });
  return { telescope, antenna, rounds: described };
}

/** The maps of one round that the user and the timeline let in. */
export function chooseMaps(
  { history, rounds, usable }: Campaign,
  round: number,
  query: z.infer<typeof mapsQuery>,
): ChosenMaps {
  if (round > rounds.length)
    throw new RefusalError(404, `Antenna ${history.antenna} is only in round ${rounds.length}.`);
  const { adjustments, scans } = rounds[round - 1];
  if (scans.length === 0) {
    const when = adjustments[adjustments.length - 1].at.slice(0, 10);
    const earlier = round > 1 ? `, or choose round ${round - 1} for the surface before it` : "";
    throw new RefusalError(
      422,
      `No scan has been made since the panel work of ${when}. Scan the dish again${earlier}.`,
    );
  }
  const excluded = (query.exclude?.split(",") ?? []).filter(Boolean).map((id) => {
    const scan = history.scans[indexOfRun(history, id.trim())];
    // A slip in an id would silently leave a bad map in.
    if (!scan) throw new RefusalError(422, `Run ${id} cannot be left out: it is not in this antenna's history.`);
    return scan;
  });
  const chosen: ChosenMaps = { round, runs: [], leftOut: [] };
  for (const scan of scans.toReversed()) {
    const reason = [
      excluded.includes(scan) && "It was left out on request.",
      !isBetween(scan, query) && "It is outside the dates.",
      !usable.has(scan) && whyUnusable(history, scan),
      chosen.runs.length === MAX_MAPS && `Only the latest ${MAX_MAPS} maps are taken.`,
    ].find(Boolean);
    if (reason) chosen.leftOut.unshift({ runId: scan.runId, reason });
    else
      chosen.runs.unshift({
        runId: scan.runId,
        prefix: scan.resultPrefix,
        date: scan.date,
        elevationDeg: scan.elevationDeg,
      });
  }
  return chosen;
}

function whyUnusable(history: OpenHistory, scan: CountedRun): string {
  if (!scan.surfaceTrusted) return "Its map is not trusted.";
  const isReversed = history.checked().signDoubts(history.scans.indexOf(scan), scan.options).length > 0;
  return isReversed ? "It is not trusted: its sign is reversed." : "Its samples count under a later run.";
}

/** Panel work does not change how a dish sags. So where a round's maps cannot give the elevation, an earlier round's do. */
function gravityMaps(campaign: Campaign, chosen: ChosenMaps, query: z.infer<typeof surfaceQuery>): ChosenMaps["runs"] {
  const elevationsOf = ({ runs }: ChosenMaps): (number | null)[] => runs.map(({ elevationDeg }) => elevationDeg);
  const own = elevationsOf(chosen);
  const isOneElevation = own.length > 0 && !own.includes(null) && countSurfaceTerms(own) === 1;
  if (!isOneElevation || !isOutside(own, query.elevationDeg)) return [];
  for (let round = chosen.round - 1; round > 0; round--) {
    const earlier = chooseMaps(campaign, round, query);
    if (countSurfaceTerms(elevationsOf(earlier)) > 1) return earlier.runs.map((run) => ({ ...run, isEarlier: true }));
  }
  return [];
}

/** An antenna's surface from its runs, as a place that is drawn as a run's result is. */
export async function findSurface(
  store: Store,
  wanted: AntennaId,
  query: z.infer<typeof surfaceQuery>,
): Promise<ResultPlace> {
  const campaign = await findCampaign(store, wanted, query.telescope);
  const { history, rounds } = campaign;
  const { round = rounds.length, elevationDeg } = query;
  const chosen = chooseMaps(campaign, round, query);
  const combined = { ...chosen, runs: [...gravityMaps(campaign, chosen, query), ...chosen.runs], elevationDeg };
  const { telescope, antenna } = history;
  const { runId, resultPrefix: prefix } = history.scans[history.scans.length - 1];
  const last = combined.runs.at(-1);
  const since = last ? history.followUp(indexOfRun(history, last.runId)).resultFindings : [];
  return {
    prefix,
    origin: { runId, revision: 1, antenna, telescope, label: null, observedAt: null, observedTime: null },
    findings: since.filter(({ scope }) => scope === "panel"),
    combined,
  };
}
