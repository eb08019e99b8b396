import { expect, test } from "vitest";
import { chiSquareTail } from "../../core/numerics/chi-square.ts";

test.each([
  [0, 3, 1],
  [9, 1, 0.0026998],
  [30, 2, Math.exp(-15)],
  [15.086, 5, 0.01],
  [1074.68, 1000, 0.05],
])("χ² exceeds %f with %i degrees of freedom as often as tables say", (chiSquare, degrees, chance) => {
  expect(chiSquareTail(chiSquare, degrees) / chance).toBeCloseTo(1, 3);
});
