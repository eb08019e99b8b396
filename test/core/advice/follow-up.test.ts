import { expect, test } from "vitest";
import { checkMoves } from "../../../core/advice/check-moves.ts";
import { followUp } from "../../../core/advice/follow-up.ts";
import { buildTimeline, moveBetween, totalMove } from "../../../core/advice/timeline.ts";
import { scanAt, xyz } from "./scans.ts";

const at = (hour: number) => new Date(Date.UTC(2030, 0, 1, hour)).toISOString();
const uploaded = (hour: number, z: number) =>
  scanAt(xyz(0, 0, z), { runId: `${hour}`, data: `${hour}`, createdAt: at(hour), observed: null, firstObserved: null });
const timed = (hour: number, z: number) => ({ ...uploaded(hour, z), observed: at(hour), firstObserved: at(hour) });
const conjugated = (hour: number, z: number) => ({ ...timed(hour, z), options: { conjugate: true } });
const made = (hour: number, z: number) => ({ moveMm: xyz(0, 0, z), madeAt: at(hour), recordedAt: at(99), runId: null });
const after = (hour: number, z: number) => ({ ...made(hour, z), madeAt: null, runId: `${hour}` });

const first = timed(1, 1);

function follow(scans, moves) {
  const timeline = buildTimeline({ scans, moves });
  const checks = checkMoves(timeline);
  return timeline.scans.map((scan, index) => {
    const { movesSince, resultFindings, disagreements } = followUp(timeline, checks, index);
    const all = [...resultFindings, ...disagreements].map(({ code }) => code);
    expect(all.includes("mirror-moved-since")).toBe(movesSince.length > 0);
    const codes = all.filter((code) => code !== "mirror-moved-since");
    return { leftMm: -scan.secondaryOffsetMm.z - totalMove(movesSince).z, codes };
  });
}

test.each([
  ["a move after the last scan", [first], [made(2, -1)], 0, []],
  ["two part moves", [first], [made(2, -0.4), made(3, -0.3)], -0.3, []],
  ["a move before the scan", [timed(3, 0.2)], [made(2, -1)], -0.2, []],
  ["a scan after the move", [first, timed(3, 0.1)], [made(2, -1)], -0.1, []],
  ["a second scan before the move", [first, timed(2, 1)], [made(3, -1)], 0, []],
  ["an undated scan that shows the move", [first, uploaded(5, 0)], [after(1, -1)], 0, []],
  ["an undated scan that does not", [first, uploaded(5, 1)], [after(1, -1)], -1, ["move-differs"]],
  ["a move recorded after the scan that shows it", [first, timed(3, 0)], [after(3, -1)], 0, ["scan-shows-move"]],
  ["a move recorded after a scan that does not", [first, timed(3, 1)], [after(3, -1)], 0, []],
  ["a retry after the next scan", [first, timed(3, 0)], [after(1, -1), after(3, -1)], 1, ["move-repeated"]],
  ["a like step toward the focus", [first, timed(3, 0.5)], [after(1, -0.5), after(3, -0.5)], 0, []],
  ["a timed move and a lone undated scan", [uploaded(5, 1)], [made(2, -1)], -1, ["move-order-unknown"]],
  ["a timed move that names that scan", [uploaded(5, 1)], [{ ...made(2, -1), runId: "5" }], 0, []],
  ["a mirror that stuck", [first, timed(3, 1)], [made(2, -1)], -1, ["move-differs"]],
  ["a reversed sign", [first, timed(3, 2)], [made(2, -1)], -2, ["sign-reversed"]],
  ["a reversed sign in an undated scan", [first, uploaded(5, 2)], [after(1, -1)], -2, ["sign-reversed"]],
  ["a reversed sign and another scan", [first, timed(3, 2), timed(4, 2)], [made(2, -1)], -2, ["sign-reversed-earlier"]],
  ["a reversed sign and a scan that is conjugated", [first, timed(3, 2), conjugated(4, -2)], [made(2, -1)], 2, []],
  [
    "a reversed sign and a move that is confirmed",
    [first, timed(3, 2), timed(4, -2), timed(6, 0), timed(7, 0)],
    [made(2, -1), made(5, 2)],
    0,
    [],
  ],
])("what is left after %s", (_name, scans, moves, leftMm, codes) => {
  expect(follow(scans, moves).at(-1)).toEqual({ leftMm: expect.closeTo(leftMm), codes });
});

const doubted = (scans) => follow(scans, [made(2, -1)]).map(({ codes }) => /sign-reversed/.test(codes.join()));

test("a reversed sign holds for every scan under it, however long ago it was seen", () => {
  const later = Array.from({ length: 60 }, (_, i) => timed(4 + i, 2));
  expect(doubted([timed(0, 1), first, timed(3, 2), ...later])).not.toContain(false);
});

test("each scan is trusted again as its own sign is mended, and a later one without the setting is not", () => {
  expect(doubted([conjugated(1, -1), timed(3, 2)])).toEqual([false, true]);
  expect(doubted([first, conjugated(3, -2)])).toEqual([true, false]);
  expect(doubted([conjugated(1, -1), conjugated(3, -2), timed(4, 2)])).toEqual([false, false, true]);
});

test("scans whose files have different signs, and settings to match, are both trusted", () => {
  expect(doubted([timed(1, 2), conjugated(3, 1)])).toEqual([false, false]);
});

test("the moves between two scans add up, and change sign backward in time", () => {
  const { scans, moves } = buildTimeline({
    scans: [first, timed(4, 0.5), timed(6, 0.5), timed(8, 0)],
    moves: [made(0, 9), made(2, -0.2), made(3, -0.3), made(7, -0.5)],
  });
  const between = (from, to) => moveBetween(moves, scans[from], scans[to])?.z;
  expect([between(0, 1), between(0, 3), between(3, 0), between(1, 2)]).toEqual([-0.5, -1, 1, undefined]);
});
