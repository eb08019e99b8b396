import type { Image } from "../imaging/image-beam.ts";
import { difference } from "../numerics/arrays.ts";
import { powers, takeComplex } from "../numerics/complex.ts";
import { integersFrom } from "../numerics/scratch.ts";
import { median } from "../numerics/statistics.ts";
import { EXPLAINED_RATIO } from "./flags.ts";
import type { Residuals } from "./residuals.ts";

/**
 * The first integrations of every pointing, if the dish was still on its way there. They are tested as a group: all
 * the first ones, then all the second ones, against how well the last two of a pointing agree.
 */
export function findUnsettled({ residual, solver }: Image, { point, weights }: Residuals): number[] {
  if (!solver.places || point.length < 3 * weights.length) return [];
  const stays = Array.from(weights, (): number[] => []);
  for (let i = 0; i < point.length; i++) if (point[i] > 0) stays[point[i]].push(i);
  const long = stays.filter((stay) => stay.length >= 3);
  const at = (rank: number): Float64Array =>
    takeComplex(residual, integersFrom(long.map((stay) => stay.at(rank) ?? -1)));
  const changeSince = (rank: number): number => median(powers(difference(at(rank), at(-1))));
  const settled = changeSince(-2);
  let count = 0;
  while (count < median(long.map(({ length }) => length)) - 2 && changeSince(count) > EXPLAINED_RATIO * settled)
    count++;
  return long.flatMap((stay) => stay.slice(0, Math.min(count, stay.length - 1)));
}
