import type { Scan } from "../formats/types.ts";
import { InputError } from "../input-error.ts";
import { ABOVE_ZERO, tabulate, valuesWithin } from "../numerics/arrays.ts";
import { mean, median, rms } from "../numerics/statistics.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import type { BeamGrid } from "./beam.ts";
import type { ReferenceBeam } from "./calibrate.ts";
import type { Track } from "./tracks.ts";

/** Central pointings that agree this well need no calibration in time. */
const STEADY_GAIN = 0.02;

/** Refuses rows that were sorted, unless the gain was so steady that their order does not matter. */
export function checkTimeOrder(scan: Scan, grid: BeamGrid, beams: ReferenceBeam[]): void {
  const { track, counts } = beams.reduce((a, b) => (b.dead.length > a.dead.length ? b : a));
  const { rows, centrals } = track;
  if (centrals.length < 5 * Math.max(1, median(valuesWithin(counts, ABOVE_ZERO)))) return;

  const [first, last] = [centrals[0], centrals[centrals.length - 1]];
  const huddledMidScan = last - first < rows.length / 2 && first > rows.length / 10;
  const gaps = tabulate(centrals.length - 1, (i) => centrals[i + 1] - centrals[i]).filter((gap) => gap > 1);
  const evenlySpread = last - first > rows.length / 2 && rms(gaps) < 1.17 * mean(gaps);
  const scrambled = !evenlySpread && neighbourShare(grid, track.cells) < 0.5;
  if (!huddledMidScan && !scrambled) return;
  if (beams.every((beam) => gainScatter(beam.track) < STEADY_GAIN)) return;
  throw new InputError(
    "the rows seem to have been sorted, so the time order that calibration needs is lost: the central pointings are not spread through the scan. Send the rows in the order observed.",
    { file: scan.file, line: scan.line[rows[first]] },
  );
}

/** The share of moves that go to the same or an adjoining point. */
function neighbourShare(grid: BeamGrid, cells: Int32Array): number {
  let neighbours = 0;
  for (let i = 1; i < cells.length; i++) {
    const jump = Math.abs(cells[i] - cells[i - 1]);
    if (jump <= 1 || Math.abs(jump - grid.columns) <= 1) neighbours++;
  }
  return neighbours / cells.length;
}

function gainScatter({ centrals, amplitude, phaseDeg }: Track): number {
  const parts = [Math.cos, Math.sin].map((part) =>
    centrals.map((place) => amplitude[place] * part(phaseDeg[place] * RAD_PER_DEG)),
  );
  const power = rms(parts[0]) ** 2 + rms(parts[1]) ** 2;
  return power && Math.sqrt(Math.max(0, 1 - (mean(parts[0]) ** 2 + mean(parts[1]) ** 2) / power));
}
