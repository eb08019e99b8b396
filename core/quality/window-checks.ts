import {
  type Beam,
  beamAxesArcmin,
  CELL,
  cellsThatAre,
  countCells,
  fieldOfViewM,
  stepsFromBoresight,
} from "../beam/beam.ts";
import type { Measurement } from "../beam/measure-beam.ts";
import type { Dish } from "../telescope/schema.ts";
import { checkCentralPointings } from "./central-checks.ts";
import { type Findings, graded, mergeFindings } from "./findings.ts";
import { expectedVariance } from "./gain-statistics.ts";
import type { WindowNoise } from "./window-noise.ts";

const NEAR_PEAK_BEAMS = 2.5;

export function checkWindow(
  dish: Dish,
  measurement: Measurement,
  noise: WindowNoise,
  badPoints: number[],
  blockageWarnings: string[],
): Findings {
  const { scan, placement, beam, doubts } = measurement;
  return mergeFindings(
    { warnings: [...scan.warnings, ...placement.warnings, ...blockageWarnings], doubts },
    checkStep(dish, beam),
    checkOutside(dish, noise),
    checkBadPoints(dish, beam, badPoints),
    checkGaps(dish, beam),
    checkCentralPointings(measurement),
  );
}

function checkStep(dish: Dish, beam: Beam): Partial<Findings> {
  const { x, y } = fieldOfViewM(beam);
  const stepArcmin = Math.max(beam.grid.stepLArcmin, beam.grid.stepMArcmin).toPrecision(3);
  return graded(
    dish.diameterM / Math.min(x, y),
    [1.01, 1.06],
    `The step of ${stepArcmin}′ is too coarse for a ${dish.diameterM} m dish (${dish.name}): it is over λ/D, so the rim folds back into the map. Check that the dish and the frequencies are right.`,
  );
}

function checkOutside(dish: Dish, { strayGainVariance, gain }: WindowNoise): Partial<Findings> {
  return graded(
    Math.sqrt(strayGainVariance),
    [0.08 + Math.sqrt(expectedVariance(gain)) / 2, 0.15 + Math.sqrt(expectedVariance(gain))],
    `There is signal outside the ${dish.diameterM} m aperture. The dish may be larger than the one chosen (${dish.name}), the scan may hold bad samples, or mag may be a power and not an amplitude.`,
  );
}

function checkGaps(dish: Dish, beam: Beam): Partial<Findings> {
  const missing = [...cellsThatAre(beam, CELL.missing)];
  if (!missing.length) return {};
  const within = (beams: number): number => missing.filter((cell) => beamsFromPeak(dish, beam, cell) < beams).length;
  const nearPeak = within(NEAR_PEAK_BEAMS);
  const cellsPerBeam = stepsPerBeam(dish, beam);
  // Each ratio reaches 1 where the gaps can no longer be solved for well: a cluster, a whole line, or much of the scan.
  const harm = Math.max(
    nearPeak / (4.5 * cellsPerBeam ** 2),
    within(2 * NEAR_PEAK_BEAMS) / (6.5 * cellsPerBeam),
    (3 * missing.length) / countCells(beam, CELL.measured),
  );
  const points = missing.length === 1 ? "1 point is missing" : `${missing.length} points are missing`;
  const outcome =
    harm > 1
      ? "That is too many to solve for"
      : nearPeak
        ? "Gaps there are solved for, but make the focus less certain"
        : "Such gaps are solved for";
  return graded(harm, [-1, 1], `${points}, ${nearPeak || "none"} near the peak. ${outcome}.`);
}

/** Near the peak a bad point may have bad neighbours that hide one another, so it is a doubt. */
function checkBadPoints(dish: Dish, beam: Beam, cells: number[]): Partial<Findings> {
  if (!cells.length) return {};
  const { l, m } = beamAxesArcmin(beam.grid);
  const places = cells.map(
    (cell) => `(${l[cell % l.length].toFixed(2)}, ${(0 - m[Math.floor(cell / l.length)]).toFixed(2)})`,
  );
  const text = `The data at (daz, del) = ${places.join(", ")} do not fit the rest, and count as missing. Look at those rows and their neighbours, and delete the bad ones.`;
  return cells.some((cell) => beamsFromPeak(dish, beam, cell) < NEAR_PEAK_BEAMS)
    ? { doubts: [text] }
    : { warnings: [text] };
}

function stepsPerBeam(dish: Dish, beam: Beam): number {
  const { x, y } = fieldOfViewM(beam);
  return Math.min(x, y) / dish.diameterM;
}

/** In units of λ/D. */
function beamsFromPeak(dish: Dish, beam: Beam, cell: number): number {
  return stepsFromBoresight(beam.grid, cell) / stepsPerBeam(dish, beam);
}
