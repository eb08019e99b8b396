import type { AntennaId } from "../../core/antenna-id.ts";
import { checkWork } from "../../core/campaign/check-work.ts";
import { type CombinedMaps, combineMaps } from "../../core/campaign/combine-maps.ts";
import type { RunMap } from "../../core/campaign/fit-surface.ts";
import type { AntennaSurface } from "../../core/results/antenna-surface.ts";
import type { ScrewMovesUm, WorkCheck } from "../../core/results/panel-work.ts";
import { readReduction } from "../shared/results/stored-result.ts";
import { mapCalls } from "../shared/store/map-calls.ts";
import type { Store } from "../shared/store/store.ts";

/** The results that an antenna's surface is made from, oldest first. */
export interface ChosenMaps {
  round: number;
  runs: { runId: string; prefix: string; date: string; elevationDeg: number | null; isEarlier?: boolean }[];
  leftOut: AntennaSurface["leftOut"];
  elevationDeg?: number;
}

export interface CheckRequest {
  what: "work-check";
  antenna: AntennaId;
  screwMovesUm: ScrewMovesUm;
  before: ChosenMaps;
  after: ChosenMaps;
}

function readMaps(store: Store, { runs }: ChosenMaps): Promise<RunMap[]> {
  return mapCalls(runs, async ({ prefix, ...run }) => ({ ...run, ...(await readReduction(store, prefix)) }));
}

export async function readCombined(store: Store, chosen: ChosenMaps): Promise<CombinedMaps> {
  return combineMaps(await readMaps(store, chosen), chosen.elevationDeg, chosen.leftOut);
}

export async function readCheck(store: Store, { screwMovesUm, before, after }: CheckRequest): Promise<WorkCheck> {
  return checkWork(screwMovesUm, await readMaps(store, before), await readMaps(store, after));
}
