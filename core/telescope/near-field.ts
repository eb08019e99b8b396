import { tabulate } from "../numerics/arrays.ts";
import { lookUp } from "../numerics/spline.ts";
import { heightAboveMidPlaneM } from "./aberrations.ts";
import type { Dish } from "./schema.ts";
import { raySide, secondaryOf } from "./secondary.ts";

const TABLE_STEPS = 1000;
const NEWTON_STEPS = 5;

export interface Transmitter {
  /** From the dish's mid-plane. */
  rangeM: number;
  refocusMm?: number;
}

/** The dish turns about an axis behind it, so it sees a nearby transmitter move by this much more than it turns. */
export function parallax({ axisToApertureM }: Dish, transmitter: Transmitter | undefined): number {
  return transmitter ? 1 + axisToApertureM / transmitter.rangeM : 1;
}

/**
 * What a transmitter at a finite range, and the refocusing for it, add to the path error: minus the exact distance from
 * the transmitter to the dish, and from there to the feed. -r²/2R with Table 9's term would misplace z by up to 1 mm.
 */
export function nearFieldPathsM(
  dish: Dish,
  { rangeM, refocusMm = 0 }: Transmitter,
  radiiM: Float64Array,
): Float64Array {
  const toTransmitterM = (radiusM: number): number => Math.hypot(radiusM, rangeM - heightAboveMidPlaneM(dish, radiusM));
  const toFeedM = pathToFeed(dish, refocusMm / 1000);
  const stepM = (0.525 * dish.diameterM) / TABLE_STEPS;
  const totalsM = tabulate(TABLE_STEPS + 1, (i) => {
    // A point that is nearer the transmitter than the mid-plane is shows further out in the map, in proportion.
    const radiusM = (i * stepM * toTransmitterM(i * stepM)) / rangeM;
    return toTransmitterM(radiusM) + toFeedM(radiusM);
  });
  return lookUp(
    totalsM.map((totalM) => totalsM[0] - totalM),
    stepM,
    radiiM,
  );
}

/** The length of the ray from the primary at a radius to the feed, with the secondary or the feed moved out. */
function pathToFeed(dish: Dish, refocusM: number): (radiusM: number) => number {
  const { focalLengthM } = dish;
  const belowFocusM = (radiusM: number): number => focalLengthM - radiusM ** 2 / (4 * focalLengthM);
  if (dish.optics === "prime-focus") return (radiusM) => Math.hypot(radiusM, belowFocusM(radiusM) + refocusM);

  const { magnification, focalDistanceM, edgeRad, distanceM } = secondaryOf(dish);
  return (radiusM) => {
    const lengthM = (feedRad: number): number => {
      const acrossM = distanceM(feedRad) * Math.sin(feedRad);
      const aboveFeedM = distanceM(feedRad) * Math.cos(feedRad) + refocusM;
      const aboveDishM = aboveFeedM - focalDistanceM + belowFocusM(radiusM);
      return Math.hypot(acrossM, aboveFeedM) + Math.hypot(radiusM - acrossM, aboveDishM);
    };
    // Fermat: the ray meets the secondary where its length is stationary.
    const stepRad = 1e-3 * edgeRad;
    let feedRad = raySide(dish) * 2 * Math.atan(radiusM / (2 * magnification * focalLengthM));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [before, at, after] = [lengthM(feedRad - stepRad), lengthM(feedRad), lengthM(feedRad + stepRad)];
      feedRad -= (stepRad * (after - before)) / (2 * (after - 2 * at + before));
    }
    return lengthM(feedRad);
  };
}

/** Moving the mirror out lengthens the focal length that a further offset acts through: by 2 % for 90 mm on 4.8 m. */
export function asRefocused(dish: Dish, transmitter: Transmitter | undefined): Dish {
  return { ...dish, focalLengthM: dish.focalLengthM + (transmitter?.refocusMm ?? 0) / 1000 };
}
