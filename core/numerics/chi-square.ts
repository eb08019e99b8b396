/** The chance that χ² with a whole number of degrees of freedom exceeds a value. It is good to about 1e-12. */
export function chiSquareTail(chiSquare: number, degrees: number): number {
  const [a, x] = [degrees / 2, Math.max(0, chiSquare) / 2];
  if (x > a + 40 + 10 * Math.sqrt(a)) return 0;
  // 1 - P(a, x), where P = Σ exp(-x) x^(a + k) / Γ(a + k + 1).
  let logGamma = degrees % 2 ? Math.log(Math.PI) / 2 : 0;
  for (let factor = a; factor > 0; factor--) logGamma += Math.log(factor);
  let total = 0;
  for (let k = 1, logTerm = a * Math.log(x) - x - logGamma; a + k < x + 2 || logTerm > -40; k++) {
    total += Math.exp(logTerm);
    logTerm += Math.log(x / (a + k));
  }
  return Math.max(0, 1 - total);
}
