/** Over this fraction of a map's duration, the phase between the hands is taken to be steady. */
const STEADY_FRACTION = 0.05;

/**
 * Adds the second hand's weighted sums to the first's, which gives Stokes I. Each holds, for each sample of one
 * baseline, the real and imaginary sums, the weight, and 1 if a row was read. The hands' gains may drift apart, so the
 * second is first turned by the phase of Σ first · second*, smoothed in time. A smooth turn is one more drift of the
 * gain, which the visits calibrate.
 */
export function addHands(first: Float32Array, second: Float32Array, timesS: number[]): void {
  const count = timesS.length;
  const steadyS = STEADY_FRACTION * (timesS[count - 1] - timesS[0]) || 1;
  const cross = new Float64Array(2 * count);
  for (const direction of [1, -1]) {
    for (let k = direction > 0 ? 0 : count - 1, re = 0, im = 0; k >= 0 && k < count; k += direction) {
      const decay = Math.exp(-Math.abs(timesS[k] - (timesS[k - direction] ?? timesS[k])) / steadyS);
      const i = 4 * k;
      re = decay * re + (first[i] * second[i] + first[i + 1] * second[i + 1] || 0);
      im = decay * im + (first[i + 1] * second[i] - first[i] * second[i + 1] || 0);
      cross[2 * k] += re;
      cross[2 * k + 1] += im;
    }
  }
  for (let k = 0, i = 0; k < count; k++, i += 4) {
    const size = Math.sqrt(cross[2 * k] ** 2 + cross[2 * k + 1] ** 2);
    const cos = size > 0 ? cross[2 * k] / size : 1;
    const sin = size > 0 ? cross[2 * k + 1] / size : 0;
    first[i] += cos * second[i] - sin * second[i + 1];
    first[i + 1] += cos * second[i + 1] + sin * second[i];
    first[i + 2] += second[i + 2];
    first[i + 3] ||= second[i + 3];
  }
}
