import FFT from "fft.js";
import type { Random } from "../numerics/random.ts";

/** An AR(1) series: Gaussian, with a correlation of exp(-lag / correlationSamples). */
export function exponentialSeries(
  length: number,
  sigma: number,
  correlationSamples: number,
  random: Random,
): Float64Array {
  const series = new Float64Array(length);
  if (sigma === 0) return series;
  const kept = Math.exp(-1 / correlationSamples);
  const fresh = sigma * Math.sqrt(1 - kept * kept);
  series[0] = sigma * random.normal();
  for (let i = 1; i < length; i++) series[i] = kept * series[i - 1] + fresh * random.normal();
  return series;
}

/** A Gaussian series with the power spectrum (f² + 1 / outerScale²)^(-4/3), which falls as f^(-8/3). */
export function kolmogorovSeries(
  length: number,
  sigma: number,
  outerScaleSamples: number,
  random: Random,
): Float64Array {
  const series = new Float64Array(length);
  if (sigma === 0) return series;
  // The transform is periodic, so a margin keeps the two ends independent.
  const size = 2 ** Math.ceil(Math.log2(length + Math.min(outerScaleSamples, 8 * length)));
  const spectrum = new Float64Array(2 * size);
  let variance = 0;
  for (let i = 0; i < size; i++) {
    const amplitude = ((Math.min(i, size - i) / size) ** 2 + outerScaleSamples ** -2) ** (-2 / 3);
    spectrum[2 * i] = amplitude * random.normal();
    spectrum[2 * i + 1] = amplitude * random.normal();
    variance += amplitude * amplitude;
  }
  const transformed = new Float64Array(2 * size);
  new FFT(size).transform(transformed, spectrum);
  for (let i = 0; i < length; i++) series[i] = (transformed[2 * i] * sigma) / Math.sqrt(variance);
  return series;
}
