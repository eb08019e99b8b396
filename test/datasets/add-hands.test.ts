import { expect, test } from "vitest";
import { addHands } from "../../core/formats/datasets/add-hands.ts";

const timesS = Array.from({ length: 400 }, (_, k) => 5 * k);
/** Sums of unit weight, for a beam of this amplitude and phase. */
const hand = (phaseRad: (k: number) => number, weight = 1) =>
  Float32Array.from(
    timesS.flatMap((_, k) => [weight * Math.cos(phaseRad(k)), weight * Math.sin(phaseRad(k)), weight, 1]),
  );

test("hands whose phases drift a whole turn apart do not cancel, and the sum keeps the first one's phase", () => {
  const sum = hand(() => 0.7);
  addHands(
    sum,
    hand((k) => 2 + (2 * Math.PI * k) / 400),
    timesS,
  );
  for (let i = 0; i < sum.length; i += 4) {
    expect(Math.hypot(sum[i], sum[i + 1]) / sum[i + 2]).toBeGreaterThan(0.98);
    // At the ends the smoothing is one-sided, and lags by 5 % of a turn, of which the sum shows half.
    expect(Math.abs(Math.atan2(sum[i + 1], sum[i]) - 0.7)).toBeLessThan(0.16);
  }
});

test("a hand that is flagged throughout leaves the other as it is", () => {
  const sum = hand(() => 0, 0);
  addHands(
    sum,
    hand((k) => k),
    timesS,
  );
  expect(sum).toEqual(hand((k) => k).map((value) => value + 0));
});
