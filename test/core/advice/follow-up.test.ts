import { expect, test } from "vitest";
import { followUp } from "../../../core/advice/follow-up.ts";
import { movesBetween } from "../../../core/advice/place-moves.ts";
import { codesOf, scanAt, xyz } from "./scans.ts";

const at = (hour: number) => new Date(Date.UTC(2030, 0, 1, hour)).toISOString();
const timed = (hour: number, z: number) =>
  scanAt(xyz(0, 0, z), { runId: `${hour}`, earliest: at(hour), latest: at(hour) });
const uploaded = (hour: number, z: number) => ({ ...timed(hour, z), earliest: "" });
const made = (hour: number, z: number) => ({ moveMm: xyz(0, 0, z), madeAt: at(hour), recordedAt: at(99), runId: null });
const recorded = (hour: number, z: number) => ({
  moveMm: xyz(0, 0, z),
  madeAt: null,
  recordedAt: at(hour),
  runId: "1",
});

const first = timed(1, 1);

test.each([
  ["a move after the last scan", [first], [made(2, -1)], 0, []],
  ["two part moves", [first], [made(2, -0.4), made(3, -0.3)], -0.3, []],
  ["a move before the scan", [timed(3, 0.2)], [made(2, -1)], -0.2, []],
  ["a scan after the move", [first, timed(3, 0.1)], [made(2, -1)], -0.1, []],
  ["a second scan before the move", [first, timed(2, 1)], [made(3, -1)], 0, []],
  ["an undated scan that shows the move", [first, uploaded(5, 0)], [recorded(2, -1)], 0, []],
  ["an undated scan that does not", [first, uploaded(5, 1)], [recorded(2, -1)], 0, ["scan-shows-no-move"]],
  ["a move recorded after the scan that shows it", [first, timed(3, 0)], [recorded(9, -1)], 0, ["scan-shows-move"]],
  ["a move recorded after a scan that does not", [first, timed(3, 1)], [recorded(9, -1)], 0, []],
  [
    "a scan between two late records",
    [first, timed(3, 0.4)],
    [recorded(8, -0.6), recorded(9, -0.4)],
    0,
    ["scan-shows-move"],
  ],
  ["a timed move and a lone undated scan", [uploaded(5, 1)], [made(2, -1)], 0, ["move-order-unknown"]],
  ["a mirror that stuck", [first, timed(3, 1)], [made(2, -1)], -1, ["move-differs"]],
  ["a reversed sign", [first, timed(3, 2)], [made(2, -1)], -2, ["sign-reversed"]],
  ["a reversed sign in an undated scan", [first, uploaded(5, 2)], [recorded(2, -1)], -2, ["sign-reversed"]],
  [
    "a reversed sign and a late record",
    [first, timed(3, 2)],
    [recorded(9, -1)],
    -2,
    ["sign-reversed", "scan-shows-move"],
  ],
  ["a reversed sign and another scan", [first, timed(3, 2), timed(4, 2)], [made(2, -1)], -2, ["sign-reversed-earlier"]],
  [
    "a reversed sign and a scan that is conjugated",
    [first, timed(3, 2), { ...timed(4, -2), options: { conjugate: true } }],
    [made(2, -1)],
    2,
    [],
  ],
  [
    "a reversed sign and a move that is confirmed",
    [first, timed(3, 2), timed(4, -2), timed(6, 0), timed(7, 0)],
    [made(2, -1), made(5, 2)],
    0,
    [],
  ],
])("what is left after %s", (_name, scans, moves, leftMm, codes) => {
  const latest = followUp(scans, scans.length - 1, moves);
  expect(-scans.at(-1).secondaryOffsetMm.z - (latest.movedMm?.z ?? 0)).toBeCloseTo(leftMm);
  expect(codesOf(latest)).toEqual(codes);
});

test("the moves between two scans add up, and change sign backward in time", () => {
  const scans = [first, timed(4, 0.5), timed(6, 0.5), timed(8, 0)];
  const moves = [made(0, 9), made(2, -0.2), made(3, -0.3), made(7, -0.5)];
  const between = (from, to) => movesBetween(scans, from, to, moves).recordedMm?.z;
  expect([between(0, 1), between(0, 3), between(3, 0), between(1, 2)]).toEqual([-0.5, -1, 1, undefined]);
});
