import { quantile } from "d3-array";
import { toWavelengthM } from "../../numerics/units.ts";
import { LIMITS } from "../limits.ts";
import type { Correlations } from "./correlations.ts";
import type { Session } from "./sessions.ts";
import { cellOf, cellsOf, isMap, type Point, reachOf, splitMaps } from "./split-maps.ts";

/** In beams: within this of the source, and moving by less than this in one integration, a dish is on it. */
export const ON_SOURCE = { radius: 0.25, motion: 0.1 };
/** An integration is smeared if the dish moved this many times faster than it does through its map. */
const MAX_SPEED_RATIO = 2.5;
/** In beams, between two integrations of one dwell. */
const MAX_DWELL_STEP = 0.005;
/** A reference is on the source for at least this much of a map. An antenna that scans too only crosses it. */
const MIN_REFERENCE_FRACTION = 0.5;

export interface FoundMap {
  antenna: number;
  /** In order of time, with the visits. */
  integrations: number[];
  /** The integrations that were passed over because the dish stepped or slewed. */
  smeared: number;
  /** Those during the map for which it has no usable pointing. */
  unplaced: number;
  /** For each antenna that can be a reference, 1 at each integration in which it is on the source. */
  references: Map<number, Uint8Array>;
  /** λ / D, and how far the map reaches from the source. */
  beamRad: number;
  radiusRad: number;
}

/** An antenna that left the source, with the times at which it is not known to have been near it. */
interface Mover {
  antenna: number;
  points: Point[];
  unplacedS: number[];
  beamRad: number;
}

/** On the fly the dish never rests. Its speed is found cell by cell, where the steps of a raster do not count. */
function maxMotionOf(points: Point[]): number {
  const slowest = new Map<number, number>();
  for (const point of points)
    slowest.set(cellOf(point), Math.min(point.motion, slowest.get(cellOf(point)) ?? point.motion));
  return Math.max(ON_SOURCE.motion, MAX_SPEED_RATIO * (quantile(slowest.values(), 0.25) ?? 0));
}

/** With one pointing for each integration, no motion shows. But where the dish dwells all over the map, the rest is slews. */
function dwellsOf(points: Point[]): Point[] {
  const isAt = ({ u, v }: Point, other?: Point): boolean =>
    !!other && Math.hypot(u - other.u, v - other.v) < MAX_DWELL_STEP;
  const dwelling = points.filter((point, k) => isAt(point, points[k - 1]) || isAt(point, points[k + 1]));
  return cellsOf(dwelling).size >= 0.8 * cellsOf(points).size ? dwelling : points;
}

/** Leaves out the slews, and the stays far from the map, as when the dish was stowed. */
function mapping(points: Point[]): { kept: Point[]; maxMotion: number } {
  const maxMotion = maxMotionOf(points);
  const steady = dwellsOf(points.filter(({ motion }) => motion <= maxMotion));
  const radii = new Map(steady.map((point) => [cellOf(point), Math.hypot(point.u, point.v)]));
  const maxRadius = 2 * (quantile(radii.values(), 0.9) ?? 0);
  return { kept: steady.filter(({ u, v }) => Math.hypot(u, v) <= maxRadius), maxMotion };
}

/** The visit next to a map: from `start`, in steps of 1 or -1, the first stay on the source. */
function nextVisit(
  { integrations }: Correlations,
  points: Point[],
  start: number,
  step: number,
  mapS: number,
): Point[] {
  const visit: Point[] = [];
  for (let k = start + step; points[k]; k += step) {
    const { integration, timeS, u, v, motion } = points[k];
    const isOnSource = Math.hypot(u, v) < ON_SOURCE.radius && motion <= ON_SOURCE.motion;
    if (visit.length > 0) {
      const isSameScan = integrations[integration].scan === integrations[visit[0].integration].scan;
      if (!isOnSource || !isSameScan || Math.abs(timeS - visit[0].timeS) > mapS / 20) break;
    } else if (Math.abs(timeS - points[start].timeS) > Math.max(300, mapS / 4)) break;
    if (isOnSource) visit.push(points[k]);
  }
  return visit;
}

function mapsOf(
  data: Correlations,
  { antenna, points, unplacedS, beamRad }: Mover,
  onSource: Map<number, Uint8Array>,
): FoundMap[] {
  const count = data.antennas.length;
  const partners = [...onSource].filter(([other]) => data.baselines[antenna * count + other]);
  const isAway = ({ u, v }: Point): boolean => Math.hypot(u, v) >= ON_SOURCE.radius;
  const away = points.filter((point) => isAway(point) && partners.some(([, isOn]) => isOn[point.integration]));
  const parts = splitMaps(away)
    .map((part) => ({ all: part, ...mapping(part) }))
    .filter(({ kept }) => isMap(kept));
  return parts.map(({ all, kept, maxMotion }, n): FoundMap => {
    // A map's visits lie between the maps on either side of it.
    const [after, before] = [parts[n - 1]?.kept.at(-1)?.timeS ?? -Infinity, parts[n + 1]?.kept[0].timeS ?? Infinity];
    const own = points.filter(({ timeS }) => timeS > after && timeS < before);
    const [first, last] = [own.indexOf(kept[0]), own.indexOf(kept[kept.length - 1])];
    const mapS = kept[kept.length - 1].timeS - kept[0].timeS;
    const used = [
      ...kept,
      ...own.slice(first, last).filter((point) => !isAway(point) && point.motion <= maxMotion),
      ...nextVisit(data, own, first, -1, mapS),
      ...nextVisit(data, own, last, 1, mapS),
    ];
    const staysOn = (isOn: Uint8Array): boolean =>
      kept.filter(({ integration }) => isOn[integration]).length >= MIN_REFERENCE_FRACTION * kept.length;
    return {
      antenna,
      integrations: used.map(({ integration }) => integration).sort((a, b) => a - b),
      smeared: all.length - kept.length,
      unplaced: unplacedS.filter((timeS) => timeS > kept[0].timeS && timeS < kept[0].timeS + mapS).length,
      references: new Map(partners.filter(([, isOn]) => staysOn(isOn))),
      beamRad,
      radiusRad: Math.max(...reachOf(kept)) * beamRad,
    };
  });
}

/**
 * Roles come from the pointing alone: who made a map, and who stayed on the source meanwhile.
 * An antenna in `assumedOnSource` counts as on it wherever its pointing is not known.
 */
export function findMaps(
  data: Correlations,
  { integrations, frequencyGHz }: Session,
  diametersM: number[],
  assumedOnSource: number[],
): FoundMap[] {
  const onSource = new Map<number, Uint8Array>();
  const movers: Mover[] = [];
  for (const [antenna, { l, m, motion }] of data.tracks.entries()) {
    const beamRad = toWavelengthM(frequencyGHz) / diametersM[antenna];
    const [isOn, points, unplacedS] = [new Uint8Array(data.integrations.length), [] as Point[], [] as number[]];
    for (const integration of integrations) {
      const { timeS, antennas } = data.integrations[integration];
      if (!antennas[antenna]) continue;
      const point = {
        integration,
        timeS,
        u: l[integration] / beamRad,
        v: m[integration] / beamRad,
        motion: motion[integration] / beamRad,
      };
      const radius = Math.hypot(point.u, point.v);
      if (radius <= LIMITS.resolutionElements) points.push(point);
      else unplacedS.push(timeS);
      const isAssumed = Number.isNaN(radius) && assumedOnSource.includes(antenna);
      if (isAssumed || (radius < ON_SOURCE.radius && point.motion <= ON_SOURCE.motion)) isOn[integration] = 1;
    }
    if (isOn.includes(1)) onSource.set(antenna, isOn);
    if (isMap(points)) movers.push({ antenna, points, unplacedS, beamRad });
  }
  return movers.flatMap((mover) => mapsOf(data, mover, onSource));
}
