import { greatest, max } from "d3-array";
import { RAD_PER_ARCMIN } from "../../numerics/units.ts";
import { centreOf } from "./choose-windows.ts";
import type { Correlations, Integration } from "./correlations.ts";

/** Integrations of one source in one band, among which a map finds its visits. */
export interface Session {
  integrations: number[];
  /** The highest that was observed, at which angles are turned into beams. */
  frequencyGHz: number;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Windows that are ever in one scan are of one band. */
export function findSessions(
  data: Correlations,
  windows: Set<number>,
  isUsable: (each: Integration) => boolean,
): Session[] {
  const byScan = new Map<number, Set<number>>();
  for (const { scan, windows: own } of data.integrations.filter(isUsable)) {
    const all = byScan.get(scan) ?? new Set();
    for (const window of own) if (windows.has(window)) byScan.set(scan, all.add(window));
  }
  const topsGHz = data.windows.map(({ frequenciesGHz }) => centreOf(frequenciesGHz));
  const topOf = (some: Set<number> = new Set()): number => Math.max(0, ...[...some].map((window) => topsGHz[window]));
  for (const own of byScan.values()) {
    const top = topOf(own);
    for (const window of own) topsGHz[window] = top;
  }
  const scanTopsGHz = new Map([...byScan].map(([scan, own]) => [scan, topOf(own)]));
  const sessions = new Map<string, Session>();
  for (const [i, each] of data.integrations.entries()) {
    if (!isUsable(each) || ![...each.windows].some((window) => windows.has(window))) continue;
    const frequencyGHz = scanTopsGHz.get(each.scan) as number;
    const session = sessions.get(`${frequencyGHz} ${each.source}`) ?? { frequencyGHz, integrations: [] };
    sessions.set(`${frequencyGHz} ${each.source}`, session);
    session.integrations.push(i);
  }
  return [...sessions.values()];
}

/** For a data set in which no map was found. */
export function describePointing(
  { noPointing, tracks, antennas, integrations }: Correlations,
  sessions: Session[],
): string {
  if (noPointing) return `${noPointing}, so nothing shows that a dish left the source`;
  const usable = sessions.flatMap((session) => session.integrations);
  if (usable.length === 0) return "it has no cross-correlations that can be used";
  const present = [...tracks.entries()].filter(([antenna]) => usable.some((i) => integrations[i].antennas[antenna]));
  const farthest = present.flatMap(([antenna, { l, m }]) => {
    const sine = max(usable, (i) => Math.hypot(l[i], m[i]));
    return sine === undefined ? [] : { id: antennas[antenna].id, sine };
  });
  const worst = greatest(farthest, ({ sine }) => sine);
  if (!worst) return "its pointing does not cover the times of its data";
  const arcmin = Number((Math.asin(Math.min(1, worst.sine)) / RAD_PER_ARCMIN).toFixed(2));
  const whose = `the pointing of ${counted(farthest.length, "antenna")} over ${counted(usable.length, "integration")}`;
  if (arcmin === 0) return `${whose} shows that none left the source`;
  const hint =
    farthest.length < present.length ? ". If an antenna that has no pointing did, name it in onlyReferences" : "";
  return `${whose} shows offsets of up to ${arcmin} arcmin (antenna ${worst.id}), but no map around the source while another antenna stayed on it${hint}`;
}
