import { InputError } from "../input-error.ts";
import { LinearModel } from "../numerics/least-squares.ts";
import { polygonFinder } from "../numerics/polygon.ts";
import { seededRandom } from "../numerics/random.ts";
import { RAD_PER_DEG } from "../numerics/units.ts";
import { type PanelOutline, panelOutlines } from "../telescope/panels.ts";
import type { Dish } from "../telescope/schema.ts";
import { bentPlateUm } from "./plate.ts";
import { onPrimary, tracePathErrorM } from "./ray-trace.ts";
import type { FullTruth } from "./truth.ts";

/** Places on the dish, as seen from the front. */
export interface Points {
  xM: Float64Array;
  yM: Float64Array;
}

const WAVE_COUNT = 40;
const MAX_WAVES_ACROSS = 10;

/**
 * The simulated surface error at `points`. Whatever in the roughness, bumps and sag looks like pointing or focus
 * over `litPoints` is taken out, so that the truth's offsets are the dish's best focus.
 */
export function simulateSurfaceUm(dish: Dish, truth: FullTruth, litPoints: Points, points = litPoints): Float64Array {
  const surfaceUm = panelsUm(dish, truth, points);
  if (!truth.bumps.length && !truth.roughnessUm && !truth.gravity) return surfaceUm;

  const litModel = new LinearModel(tracedFocusTerms(dish, litPoints));
  const terms = points === litPoints ? litModel.terms : tracedFocusTerms(dish, points);
  const addWithoutFocus = (shape: (at: Points) => Float64Array, rmsUm?: number): void => {
    const lit = shape(litPoints);
    const values = points === litPoints ? lit.slice() : shape(points);
    const coefficients = litModel.solve(lit);
    for (const [j, coefficient] of coefficients.entries()) addTo(lit, litModel.terms[j], -coefficient);
    const scale = rmsUm ? rmsUm / Math.sqrt(lit.reduce((sum, value) => sum + value * value, 0) / lit.length) : 1;
    addTo(surfaceUm, values, scale);
    for (const [j, coefficient] of coefficients.entries()) addTo(surfaceUm, terms[j], -scale * coefficient);
  };
  if (truth.bumps.length) addWithoutFocus((at) => bumpsUm(truth, at));
  if (truth.gravity) addWithoutFocus((at) => gravityUm(dish, truth, at));
  if (truth.roughnessUm) addWithoutFocus((at) => waves(dish, truth.surfaceSeed ?? truth.seed, at), truth.roughnessUm);
  return surfaceUm;
}

/** A constant, two slopes, and the path errors of small moves in x, y and z. */
function tracedFocusTerms(dish: Dish, { xM, yM }: Points): Float64Array[] {
  const moves = [
    { x: 1e-3, y: 0, z: 0 },
    { x: 0, y: 1e-3, z: 0 },
    { x: 0, y: 0, z: 1e-3 },
  ].map((moveMm) => tracePathErrorM(dish, moveMm));
  return [xM.map(() => 1), xM, yM, ...moves.map((trace) => xM.map((x, i) => 1e6 * trace(x, yM[i])))];
}

function addTo(target: Float64Array, values: Float64Array, scale: number): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * values[i];
}

function bumpsUm({ bumps }: FullTruth, { xM, yM }: Points): Float64Array {
  const values = new Float64Array(xM.length);
  for (const bump of bumps) {
    const perM2 = (-4 * Math.LN2) / bump.sizeM ** 2;
    for (let i = 0; i < values.length; i++) {
      values[i] += bump.heightUm * Math.exp(perM2 * ((xM[i] - bump.xM) ** 2 + (yM[i] - bump.yM) ** 2));
    }
  }
  return values;
}

function waves(dish: Dish, seed: number, { xM, yM }: Points): Float64Array {
  const random = seededRandom(seed + 0.5);
  const values = new Float64Array(xM.length);
  for (let wave = 0; wave < WAVE_COUNT; wave++) {
    const perM = (2 * Math.PI * MAX_WAVES_ACROSS * random.uniform()) / dish.diameterM;
    const [headingRad, phaseRad] = [2 * Math.PI * random.uniform(), 2 * Math.PI * random.uniform()];
    const [alongX, alongY] = [perM * Math.cos(headingRad), perM * Math.sin(headingRad)];
    for (let i = 0; i < values.length; i++) values[i] += Math.cos(alongX * xM[i] + alongY * yM[i] + phaseRad);
  }
  return values;
}

/**
 * The sag since the rigging angle. The weight along the axis, which goes as sin E, gives astigmatism, and the weight
 * across it, as cos E, gives trefoil. Each size is that at the rim.
 */
function gravityUm(dish: Dish, { gravity, elevationDeg }: FullTruth, { xM, yM }: Points): Float64Array {
  if (!gravity || elevationDeg === undefined) throw new InputError('To simulate "gravity", give "elevationDeg".');
  const [nowRad, riggingRad] = [elevationDeg * RAD_PER_DEG, gravity.riggingDeg * RAD_PER_DEG];
  const alongUm = gravity.sinUm * (Math.sin(nowRad) - Math.sin(riggingRad));
  const acrossUm = gravity.cosUm * (Math.cos(nowRad) - Math.cos(riggingRad));
  return xM.map((_, i) => {
    const [x, y] = [(2 * xM[i]) / dish.diameterM, (2 * yM[i]) / dish.diameterM];
    return alongUm * (x * x - y * y) + acrossUm * y * (3 * x * x - y * y);
  });
}

function panelsUm(dish: Dish, truth: FullTruth, { xM, yM }: Points): Float64Array {
  const { panelScrewsUm, screwMovesUm, screwErrorUm, flexiblePanels } = truth;
  const names = Object.keys({ ...panelScrewsUm, ...screwMovesUm });
  if (!names.length && !screwErrorUm) return new Float64Array(xM.length);
  const outlines = dish.panels ? panelOutlines(dish.panels) : [];
  const unknown = names.find((name) => !outlines.some((outline) => outline.name === name));
  if (unknown) throw new InputError(`The ${dish.name} dish has no panel "${unknown}".`);
  if (!outlines.length)
    throw new InputError(`The ${dish.name} dish has no panels, so it has no screws to be in error.`);

  const random = seededRandom((truth.surfaceSeed ?? truth.seed) + 0.75);
  const stated = [panelScrewsUm, screwMovesUm].map((byName) => new Map(Object.entries(byName)));
  const shapes = outlines.map((outline) => {
    const errorsUm = screwErrorUm ? outline.screws.map(() => screwErrorUm * random.normal()) : undefined;
    return [errorsUm, ...stated.map((byName) => byName.get(outline.name))].flatMap((screwsUm) =>
      screwsUm ? panelShapeUm(outline, screwsUm, flexiblePanels) : [],
    );
  });
  const panelAt = polygonFinder(outlines.map(({ outlineM }) => outlineM));
  return xM.map((x, i) => {
    const alongNormalUm = shapes[panelAt(x, yM[i])]?.reduce((sum, shape) => sum + shape(x, yM[i]), 0) ?? 0;
    // The normal leans from the axis by the paraboloid's slope, r / 2f, whose square is z / f.
    return alongNormalUm / Math.sqrt(1 + onPrimary(dish, x, yM[i]).z / dish.focalLengthM);
  });
}

/** The plane that best fits the screws or, if the panel flexes, the thin plate through them. */
function panelShapeUm(panel: PanelOutline, screwsUm: number[], flexible: boolean): (xM: number, yM: number) => number {
  // A centre screw that is not given follows the corners.
  if (screwsUm.length > panel.screws.length || screwsUm.length < Math.min(4, panel.screws.length)) {
    throw new InputError(`Panel ${panel.name} has ${panel.screws.length} screws, and ${screwsUm.length} were given.`);
  }
  if (flexible) return bentPlateUm(panel, screwsUm);
  const screws = panel.screws.slice(0, screwsUm.length);
  const [xM, yM] = (["xM", "yM"] as const).map((axis) => Float64Array.from(screws, (screw) => screw[axis]));
  const [level, slopeX, slopeY] = new LinearModel([xM.map(() => 1), xM, yM]).solve(Float64Array.from(screwsUm));
  return (x, y) => level + slopeX * x + slopeY * y;
}
