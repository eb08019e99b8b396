import { InputError } from "../input-error.ts";
import { addScaled, tabulate } from "../numerics/arrays.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { seededRandom } from "../numerics/random.ts";
import { rms } from "../numerics/statistics.ts";
import { focusTerms, type Points, surfacePerNormal } from "../telescope/aberrations.ts";
import { panelIndexAt, panelOutlines } from "../telescope/panels.ts";
import type { Dish } from "../telescope/schema.ts";
import type { FullTruth } from "./truth.ts";

const WAVE_COUNT = 40;
const MOST_WAVES_ACROSS = 10;

/**
 * The simulated surface error at `points`. Whatever in the roughness and bumps looks like pointing or focus over
 * `litPoints` is taken out, so that the truth's offsets are the dish's best focus.
 */
export function simulateSurfaceUm(dish: Dish, truth: FullTruth, litPoints: Points, points = litPoints): Float64Array {
  const litModel = new LinearModel(focusTerms(dish, litPoints));
  const terms = points === litPoints ? litModel.terms : focusTerms(dish, points);
  const withoutFocus = (shape: (at: Points) => Float64Array): { values: Float64Array; litRms: number } => {
    const lit = shape(litPoints);
    const values = points === litPoints ? lit.slice() : shape(points);
    for (const [j, coefficient] of litModel.remove(lit).entries()) addScaled(values, terms[j], -coefficient);
    return { values, litRms: rms(lit) };
  };

  const surfaceUm = withoutFocus((at) => bumpsUm(truth, at)).values;
  if (truth.roughnessUm > 0) {
    const { values, litRms } = withoutFocus((at) => waves(dish, truth.seed, at));
    addScaled(surfaceUm, values, truth.roughnessUm / litRms);
  }
  if (Object.keys(truth.panelScrewsUm).length) addScaled(surfaceUm, panelsUm(dish, truth, points), 1);
  return surfaceUm;
}

function bumpsUm({ bumps }: FullTruth, { xM, yM }: Points): Float64Array {
  const height = (i: number, bump: FullTruth["bumps"][number]): number =>
    bump.heightUm * 2 ** ((-4 * ((xM[i] - bump.xM) ** 2 + (yM[i] - bump.yM) ** 2)) / bump.sizeM ** 2);
  return tabulate(xM.length, (i) => bumps.reduce((total, bump) => total + height(i, bump), 0));
}

function waves(dish: Dish, seed: number, { xM, yM }: Points): Float64Array {
  const random = seededRandom(seed + 0.5);
  const values = new Float64Array(xM.length);
  for (let wave = 0; wave < WAVE_COUNT; wave++) {
    const perM = (2 * Math.PI * MOST_WAVES_ACROSS * random.uniform()) / dish.diameterM;
    const [headingRad, phaseRad] = [2 * Math.PI * random.uniform(), 2 * Math.PI * random.uniform()];
    const [alongX, alongY] = [perM * Math.cos(headingRad), perM * Math.sin(headingRad)];
    for (let i = 0; i < values.length; i++) values[i] += Math.cos(alongX * xM[i] + alongY * yM[i] + phaseRad);
  }
  return values;
}

/** Each panel is rigid, and lies in the plane that best fits its screws. */
function panelsUm(dish: Dish, { panelScrewsUm }: FullTruth, { xM, yM }: Points): Float64Array {
  const layout = dish.panels;
  const outlines = layout ? panelOutlines(layout) : [];
  const unknown = Object.keys(panelScrewsUm).find((name) => !outlines.some((outline) => outline.name === name));
  if (!layout || unknown) throw new InputError(`The ${dish.name} dish has no panel "${unknown}".`);
  const planes = outlines.map(({ name, screws }) =>
    new LinearModel([tabulate(4, () => 1), tabulate(4, (i) => screws[i].xM), tabulate(4, (i) => screws[i].yM)]).solve(
      Float64Array.from(panelScrewsUm[name] ?? [0, 0, 0, 0]),
    ),
  );
  return tabulate(xM.length, (i) => {
    const [level, slopeX, slopeY] = planes[panelIndexAt(layout, xM[i], yM[i])] ?? [0, 0, 0];
    return (level + slopeX * xM[i] + slopeY * yM[i]) * surfacePerNormal(dish, Math.hypot(xM[i], yM[i]));
  });
}
