import { startOfMaps } from "../../core/formats/plan-data-sets.ts";
import type { ReducedRun } from "./reduce-paths.ts";

/** A run for each map, so that each has an antenna once, as in the service. The warnings go with the last. */
export function splitByMap(run: ReducedRun): (ReducedRun & { map: number })[] {
  const maps = [...new Set(run.antennas.map(({ map = 1 }) => map))].sort((a, b) => a - b);
  if (maps.length < 2) return [{ ...run, map: maps[0] }];
  return maps.map((map) => {
    const isOwn = (_: unknown, index: number): boolean => (run.antennas[index].map ?? 1) === map;
    const antennas = run.antennas.filter(isOwn);
    const [start = run.observedAt] = startOfMaps(antennas);
    return {
      ...run,
      map,
      label: run.label ? `${run.label}, map ${map}` : `Map ${map}`,
      observedAt: start?.slice(0, 10) ?? null,
      observedTime: start?.includes("T") ? start : null,
      ...(map !== maps.at(-1) && { findings: [], warnings: [] }),
      antennas,
      inputs: run.inputs.filter(isOwn),
    };
  });
}
