import { type Beam, beamAxesArcmin, resolutionM } from "../beam/beam.ts";
import { addScaled, mesh, scaled } from "../numerics/arrays.ts";
import { complexSum, rotateEach } from "../numerics/complex.ts";
import { median } from "../numerics/statistics.ts";
import { pathUmPerRad, RAD_PER_ARCMIN, RAD_PER_DEG, toWavenumberPerM } from "../numerics/units.ts";
import type { WindowReduction } from "../results/window-reduction.ts";
import type { Dish } from "../telescope/schema.ts";
import type { Findings } from "./findings.ts";

/** Clear of the usual struts, and of the sides of the field of view, where the opposite rim folds in. */
const DIRECTIONS_DEG = [28, 62, 118, 152, 208, 242, 298, 332];
const MOST_NOISE_RAD = 0.12;

/** A frequency or step that is a few per cent wrong scales the map, so that the field does not end at the rim. */
export function checkRim(dish: Dish, { beam, pathNoiseUm }: WindowReduction): Partial<Findings> {
  if (pathNoiseUm > MOST_NOISE_RAD * pathUmPerRad(beam.frequencyGHz)) return {};
  const [radiusM, elementM] = [dish.diameterM / 2, resolutionM(beam)];
  const marginM = Math.max(elementM / 2, 0.02 * radiusM);
  const [outside, inside, further] = [marginM, -marginM, -marginM - 1.5 * elementM].map((beyondM) =>
    amplitudeAtRadius(beam, radiusM + beyondM),
  );
  const looks = (outside > 0.55 * further && "larger") || (inside < 0.35 * further && "smaller");
  const text = `The aperture looks ${looks} than ${dish.diameterM} m, which distorts the map at the rim. Check the frequencies, the offsets' scale and the dish.`;
  return looks ? { warnings: [text] } : {};
}

function amplitudeAtRadius(beam: Beam, radiusM: number): number {
  const axes = beamAxesArcmin(beam.grid);
  const { x: l, y: m } = mesh(axes.l, axes.m);
  const radPerArcmin = -toWavenumberPerM(beam.frequencyGHz) * RAD_PER_ARCMIN * radiusM;
  return median(
    DIRECTIONS_DEG.map((angleDeg) => {
      const turnsRad = scaled(l, radPerArcmin * Math.cos(angleDeg * RAD_PER_DEG));
      addScaled(turnsRad, m, radPerArcmin * Math.sin(angleDeg * RAD_PER_DEG));
      return Math.hypot(...complexSum(rotateEach(beam.values.slice(), turnsRad)));
    }),
  );
}
