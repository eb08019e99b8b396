import bessel from "bessel";
import { expect } from "vitest";

const LIGHT_M_PER_NS = 0.299792458;

/** A tapered, blocked dish that is out of focus and mispointed, so that every wrong sign shows. u and v are in beams. */
export function trueBeam(u, v) {
  const beams = Math.hypot(u - 0.1, v + 0.2);
  let [re, im] = [0, 0];
  for (let k = 6; k < 40; k++) {
    const radius = (k + 0.5) / 40;
    const amplitude = radius * (1 - 0.7 * radius ** 2) * bessel.besselj(Math.PI * radius * beams, 0);
    re += amplitude * Math.cos(0.8 * radius ** 2);
    im += amplitude * Math.sin(0.8 * radius ** 2);
  }
  return [re, im];
}

/** The RMS and the largest difference from the true beam, as fractions of its value on the source. */
export function beamError({ l, m, visibility, weight, frequencyGHz }, diameterM) {
  const scale = (diameterM * frequencyGHz) / LIGHT_M_PER_NS;
  const [re0, im0] = trueBeam(0, 0);
  const power = re0 ** 2 + im0 ** 2;
  const errors = [...l.keys()].flatMap((k) => {
    const [re, im] = trueBeam(l[k] * scale, m[k] * scale);
    const difference = [
      visibility[2 * k] - (re * re0 + im * im0) / power,
      visibility[2 * k + 1] - (im * re0 - re * im0) / power,
    ];
    return weight[k] > 0 ? Math.hypot(...difference) : [];
  });
  return {
    rms: Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length),
    max: Math.max(...errors),
  };
}

export function expectTrueBeams({ windows }, diameterM, tolerance = 0.005) {
  expect(windows.length).toBeGreaterThan(0);
  for (const { observation } of windows) expect(beamError(observation, diameterM).max).toBeLessThan(tolerance);
}
