import { superseded } from "../../core/advice/follow-up.ts";
import { NO_FOLLOW_UP } from "../../core/advice/verdict.ts";
import { startOfMaps } from "../../core/formats/plan-data-sets.ts";
import type { ReducedRun } from "./reduce-paths.ts";

type Entry = ReducedRun["antennas"][number];

/** An antenna's last map supersedes its others, or a script would make the move once for each. */
function withLaterMap(entry: Entry, { antennas }: ReducedRun): Entry {
  const last = antennas.findLast(({ antenna, status }) => antenna === entry.antenna && status === "done");
  if (last === entry || last?.status !== "done" || entry.status !== "done") return entry;
  const resultFindings = [superseded(`map ${last.map}`, entry.result, last.result)];
  return { ...entry, followUp: { ...NO_FOLLOW_UP, resultFindings } };
}

/** A run for each map, so that each has an antenna once, as in the service. The warnings go with the last. */
export function splitByMap(run: ReducedRun): (ReducedRun & { map: number })[] {
  const maps = [...new Set(run.antennas.map(({ map = 1 }) => map))].sort((a, b) => a - b);
  if (maps.length < 2) return [{ ...run, map: maps[0] }];
  return maps.map((map) => {
    const isOwn = (_: unknown, index: number): boolean => (run.antennas[index].map ?? 1) === map;
    const antennas = run.antennas.filter(isOwn).map((entry) => withLaterMap(entry, run));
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
