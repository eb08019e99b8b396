import type { Scan } from "../formats/types.ts";
import { InputError } from "../input-error.ts";
import { indicesWithin, take } from "../numerics/arrays.ts";
import { axisWarnings, balancedSpan, type Span } from "./balanced-span.ts";
import type { BeamGrid } from "./beam.ts";
import { findGrid, findMoves, JITTER_LIMIT_STEPS, type OffsetAxis } from "./find-grid.ts";

/** Where each row of a scan belongs. */
export interface Placement {
  grid: BeamGrid;
  /** -1 for a row that is not part of the map. */
  cell: Int32Array;
  /** 1 for a central pointing. */
  central: Uint8Array;
  warnings: string[];
}

/** Snaps rows to the grid, with l = daz and m = -del (§2). */
export function placeRows(scan: Scan): Placement {
  const moves = findMoves(scan.azimuthArcmin, scan.elevationArcmin);
  const { azimuth, elevation } = findGrid(scan, moves);
  const [across, up] = [balancedSpan(scan, azimuth, "daz"), balancedSpan(scan, elevation, "del")];
  const [centralAz, centralEl] = [azimuth, elevation].map(centralToleranceArcmin);
  const holdsCentre = Math.abs(across.originArcmin) <= centralAz && Math.abs(up.originArcmin) <= centralEl;
  const onGrid = (axis: OffsetAxis, offsets: Float64Array): Int32Array =>
    nearestPlaces(take(offsets, moves), axis.firstArcmin, axis.stepArcmin, axis.count);
  const [columns, lines] = [onGrid(azimuth, scan.azimuthArcmin), onGrid(elevation, scan.elevationArcmin)];
  const central = new Uint8Array(scan.line.length);
  for (const k of indicesWithin(take(scan.azimuthArcmin, moves), -centralAz, centralAz)) {
    if (Math.abs(scan.elevationArcmin[moves[k]]) > centralEl) continue;
    central.fill(1, moves[k], moves[k + 1]);
    // A place beyond the axis is not refused, and is in no cell.
    columns[k] = holdsCentre ? across.from + across.origin : azimuth.count;
    lines[k] = up.from + up.origin;
  }
  if (columns.includes(-1)) refuseOffGrid(scan, moves[columns.indexOf(-1)], azimuth, "daz");
  if (lines.includes(-1)) refuseOffGrid(scan, moves[lines.indexOf(-1)], elevation, "del");
  const cell = cellsOfRows(central.length, moves, columns, lines, across, up);

  const grid = {
    columns: across.count,
    rows: up.count,
    originColumn: across.origin,
    originRow: up.count - 1 - up.origin,
    stepLArcmin: azimuth.stepArcmin,
    stepMArcmin: elevation.stepArcmin,
    originLArcmin: across.originArcmin,
    originMArcmin: -up.originArcmin,
  };
  return {
    grid,
    cell,
    central,
    warnings: [...axisWarnings(azimuth, across, "daz"), ...axisWarnings(elevation, up, "del")],
  };
}

function centralToleranceArcmin({ stepArcmin, jitterArcmin }: OffsetAxis): number {
  return Math.min(JITTER_LIMIT_STEPS * stepArcmin, Math.max(0.03 * stepArcmin, 5 * jitterArcmin));
}

/** -1 for an offset that is near no place. */
function nearestPlaces(
  offsetsArcmin: Float64Array,
  firstArcmin: number,
  stepArcmin: number,
  count: number,
): Int32Array {
  const places = new Int32Array(offsetsArcmin.length);
  for (let k = 0; k < places.length; k++) {
    const exact = (offsetsArcmin[k] - firstArcmin) / stepArcmin;
    const place = Math.round(exact);
    places[k] = Math.abs(exact - place) <= JITTER_LIMIT_STEPS && place >= 0 && place < count ? place : -1;
  }
  return places;
}

function cellsOfRows(
  rowCount: number,
  moves: Int32Array,
  columns: Int32Array,
  lines: Int32Array,
  across: Span,
  up: Span,
): Int32Array {
  const cell = new Int32Array(rowCount);
  for (let row = 0, k = 0; row < rowCount; row++) {
    if (k + 1 < moves.length && moves[k + 1] === row) k++;
    const column = columns[k] - across.from;
    const line = lines[k] - up.from;
    const inside = column >= 0 && column < across.count && line >= 0 && line < up.count;
    cell[row] = inside ? (up.count - 1 - line) * across.count + column : -1;
  }
  return cell;
}

function refuseOffGrid(scan: Scan, row: number, axis: OffsetAxis, column: "daz" | "del"): never {
  const offsetArcmin = (column === "daz" ? scan.azimuthArcmin : scan.elevationArcmin)[row];
  const pattern = `${axis.count} points ${axis.stepArcmin.toPrecision(4)}′ apart from ${axis.firstArcmin.toFixed(3)}′`;
  throw new InputError(`the offsets form no grid: ${column} = ${offsetArcmin} is not on the best fit, ${pattern}`, {
    file: scan.file,
    line: scan.line[row],
  });
}
