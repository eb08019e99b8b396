import { expect } from "vitest";
import type { RunFile } from "../../core/formats/types.ts";
import { raster, writeMiriad } from "../datasets/miriad.ts";

/** A simulated Miriad data set in which antennas 3 and 4 scan, and two hours later antenna 3 again. */
export const twoMaps = (): RunFile[] =>
  writeMiriad([...raster([3, 4]), { pauseS: 7200 }, ...raster([3])], { channels: 2, noise: 0.002 });

/** A data set's files, without its own folder. */
export const inside = (files: RunFile[]) =>
  files.map(({ name, bytes }) => ({ name: name.replace(/^.*?\//, ""), bytes }));

const DISHES = {
  vla: { radiusM: 12.5, focalM: 9, wavelengthMm: 8.8 },
  ovro: { radiusM: 5.2, focalM: 4.123, wavelengthMm: 3.06 },
};

/** The simulated data sets have 0.8 rad of defocus at the rim, where a move z changes the path by z (1 − cos θ). */
export function expectDefocus({ z }: { z: number }, dish: keyof typeof DISHES, sign = 1) {
  const { radiusM, focalM, wavelengthMm } = DISHES[dish];
  const oneLessCos = (2 * radiusM ** 2) / (4 * focalM ** 2 + radiusM ** 2);
  const expectedMm = (sign * 0.8 * wavelengthMm) / (2 * Math.PI) / oneLessCos;
  expect(Math.abs(z / expectedMm - 1)).toBeLessThan(0.2);
}
