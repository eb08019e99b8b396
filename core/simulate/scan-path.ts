import type { FullTruth } from "./truth.ts";

/** Offsets in azimuth and elevation, in steps. */
type Place = [number, number];

/** A stretch of the scan, and where the dish is after `time` of its `samples`. */
interface Leg {
  samples: number;
  at(time: number): Place;
  /** On a stepped row, +1 or -1: the way that it runs in azimuth. */
  direction?: number;
}

const SOURCE: Place = [0, 0];
/** The mean speed of a slew, over that of the scan. */
const SLEW_SPEED = 4;
/** A stay on the source, and a turn, last as long as this many steps of the scan. */
const STAY_STEPS = 3;
const TURN_STEPS = 2;

export function isStepped({ scan }: FullTruth): boolean {
  return scan === "grid" || scan === "back-and-forth";
}

/** Where the dish was meant to be `lag` integrations before each sample, in steps. */
export function scanPath(truth: FullTruth, lag: number): { az: Float64Array; el: Float64Array } {
  const oneMap = truth.scan === "spiral" || truth.scan === "radial" ? arms(truth) : raster(truth);
  const legs = Array.from({ length: truth.mapCount }, () => oneMap).flat();
  const count = legs.reduce((sum, leg) => sum + leg.samples, 0);
  const path = { az: new Float64Array(count), el: new Float64Array(count) };
  // A stepped scan records nothing between its legs, so there a lag of 1 is one step back along the row.
  const stepped = isStepped(truth);
  for (let i = 0, leg = 0, start = 0; i < count; i++) {
    const time = stepped ? i : Math.max(0, Math.min(count, i - lag));
    while (leg < legs.length - 1 && time >= start + legs[leg].samples) start += legs[leg++].samples;
    const place = legs[leg].at(time - start);
    path.az[i] = place[0] - lag * (legs[leg].direction ?? 0);
    path.el[i] = place[1];
  }
  return path;
}

/** Rows or columns, with a visit to the source before the first, after every few and after the last. */
function raster(truth: FullTruth): Leg[] {
  const { scan, gridSize, samplesPerStep, integrationsPerPoint, centralPointings } = truth;
  const stepped = isStepped(truth);
  const { rowsPerVisit = stepped ? 1 : 2 } = truth;
  const edge = (gridSize - 1) / 2;
  const stay = { samples: stepped ? integrationsPerPoint : Math.ceil(STAY_STEPS * samplesPerStep), at: () => SOURCE };

  const legs: Leg[] = [];
  const add = (next: Leg, velocity?: Place): void => {
    const last = legs.at(-1);
    if (last && !stepped) legs.push(join(last.at(last.samples), next.at(0), samplesPerStep, velocity));
    legs.push(next);
  };
  for (let row = 0; row < gridSize; row++) {
    const visit = centralPointings && row % rowsPerVisit === 0;
    if (visit) add(stay);
    const sign = scan === "grid" || row % 2 === 0 ? 1 : -1;
    const place = (along: number, across: number): Place => (scan === "columns" ? [across, along] : [along, across]);
    if (stepped) {
      const at = (time: number): Place => [sign * (Math.floor(time / integrationsPerPoint) - edge), row - edge];
      add({ samples: gridSize * integrationsPerPoint, at, direction: sign });
    } else {
      const samples = Math.round(gridSize * samplesPerStep);
      const at = (time: number): Place => place(sign * gridSize * (time / samples - 0.5), row - edge);
      add({ samples, at }, visit ? undefined : place(-sign, 0));
    }
  }
  if (centralPointings) add(stay);
  return legs;
}

/** A smooth slew. Given the direction in which the dish was moving, it is a turn that overshoots. */
function join(from: Place, to: Place, samplesPerStep: number, heading: Place = [0, 0]): Leg {
  const steps = Math.max(TURN_STEPS, Math.hypot(to[0] - from[0], to[1] - from[1]) / SLEW_SPEED);
  const samples = Math.ceil(steps * samplesPerStep);
  const along = (axis: number, u: number): number =>
    from[axis] + (to[axis] - from[axis]) * u * u * (3 - 2 * u) + heading[axis] * steps * u * (1 - u);
  return { samples, at: (time) => [along(0, time / samples), along(1, time / samples)] };
}

/**
 * Out along one arm, back along the next, and straight on through the source. Neighbouring arms are at most a step
 * apart. A spiral's are Archimedean, angle = twist · radius; a radial scan's have no twist.
 */
function arms({ scan, gridSize, samplesPerStep }: FullTruth): Leg[] {
  const edge = gridSize / 2;
  // With an odd number of pairs, going straight on through the source visits every arm once.
  const pairs = Math.ceil(scan === "spiral" ? edge : Math.PI * edge) | 1;
  const twist = scan === "spiral" ? Math.PI / pairs : 0;
  const slope = (radius: number): number => Math.sqrt(1 + (twist * radius) ** 2);
  const lengthTo = (radius: number): number =>
    twist ? (radius * slope(radius) + Math.asinh(twist * radius) / twist) / 2 : radius;
  const samples = Math.ceil(lengthTo(edge) * samplesPerStep);
  const on = (arm: number, time: number): Place => {
    const length = (lengthTo(edge) * time) / samples;
    let radius = Math.min(length, edge);
    for (let step = 0; twist && step < 5; step++) radius -= (lengthTo(radius) - length) / slope(radius);
    const angleRad = (Math.PI * arm) / pairs + twist * radius;
    return [radius * Math.cos(angleRad), radius * Math.sin(angleRad)];
  };
  const turnSamples = Math.ceil(((Math.PI * edge) / pairs) * samplesPerStep);
  return Array.from({ length: pairs }, (_, pair): Leg[] => {
    const arm = pair * (pairs + 1);
    return [
      { samples, at: (time) => on(arm, time) },
      { samples: turnSamples, at: (time) => on(arm + time / turnSamples, samples) },
      { samples: samples + Number(pair === pairs - 1), at: (time) => on(arm + 1, Math.max(0, samples - time)) },
    ];
  }).flat();
}
