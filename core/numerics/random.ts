import { randomLcg, randomNormal } from "d3-random";

export interface Random {
  uniform(): number;
  normal(): number;
}

export function seededRandom(seed: number): Random {
  // Neighbouring seeds would start a linear congruential generator on neighbouring values.
  const uniform = randomLcg((Math.abs(Math.sin(seed + 1)) * 1e4) % 1);
  return { uniform, normal: randomNormal.source(uniform)(0, 1) };
}
