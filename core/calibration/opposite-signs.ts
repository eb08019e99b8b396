import {
  ABOVE_ZERO,
  addScaled,
  clamped,
  maskWithin,
  product,
  reciprocal,
  scaled,
  weightedSum,
} from "../numerics/arrays.ts";
import { magnitudes, parts } from "../numerics/complex.ts";
import { dot, median } from "../numerics/statistics.ts";
import type { ReferenceSamples } from "./integrations.ts";

/** Integrations count alike from this many times the median amplitude up, so that the bright ones do not decide. */
const FAINT_MEDIANS = 3;
/** The mean product of the two groups' phases, in rad². The atmosphere gives far less, and a rough dish far more. */
const MIN_OPPOSITION = 0.01;
const MIN_SIGMAS = 3;

/**
 * The smaller of two groups of references whose phases mirror each other's, as when some baselines were not conjugated
 * (§4.2). Empty if there are no such groups. Their average would hide z, and the even part of the surface.
 */
export function findOppositeSigns<Reference extends ReferenceSamples>(
  references: Reference[],
  average: Float64Array,
): Reference[] {
  if (references.length < 2) return [];
  const sizes = magnitudes(average);
  const levels = reciprocal(scaled(sizes, 1, FAINT_MEDIANS * median(sizes) + Number.MIN_VALUE));
  const imaginary = references.map((reference) => levelled(reference, 1, levels));

  // Each is compared with the others' pattern. One at a time, or two equal groups would swap for ever.
  const signs = references.map(() => 1);
  const pattern = weightedSum(imaginary, signs);
  const ownPowers = imaginary.map((own) => dot(own, own));
  for (let turn = 0, unchanged = 0; unchanged < signs.length && turn < 3 * signs.length; turn++, unchanged++) {
    const r = turn % signs.length;
    if (signs[r] * dot(imaginary[r], pattern) >= ownPowers[r]) continue;
    signs[r] = -signs[r];
    addScaled(pattern, imaginary[r], 2 * signs[r]);
    unchanged = 0;
  }
  if (new Set(signs).size === 1) return [];

  const groups = [1, -1].map((side) => signs.map((sign) => Number(sign === side)));
  const real = references.map((reference) => levelled(reference, 0, levels));
  const byGroup = (parts: Float64Array[]): Float64Array[] => groups.map((members) => weightedSum(parts, members));
  const [[imaginaryA, imaginaryB], [realA, realB]] = [byGroup(imaginary), byGroup(real)];
  const products = product(imaginaryA, imaginaryB);
  const opposition = -dot(imaginaryA, imaginaryB);
  // Choosing the groups finds some opposition in noise too, the more so the more references there are.
  const chance = (MIN_SIGMAS + Math.sqrt(references.length)) * Math.sqrt(dot(products, products));
  if (opposition <= Math.max(chance, MIN_OPPOSITION * dot(realA, realB))) return [];
  const [first, second] = groups.map((members) => references.filter((_, r) => members[r]));
  return first.length < second.length ? first : second;
}

/** The real (0) or imaginary (1) parts times the levels, cut off so that no wild sample decides. */
function levelled({ values, weights }: ReferenceSamples, part: 0 | 1, levels: Float64Array): Float64Array {
  return product(clamped(product(parts(values, part), levels), -1.5, 1.5), maskWithin(weights, ABOVE_ZERO));
}
