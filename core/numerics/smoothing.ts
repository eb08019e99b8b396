import { tabulate } from "./arrays.ts";
import { blockTransform, powerOfTwoAtLeast } from "./fourier.ts";
import { transposed } from "./matrix.ts";
import { atLeast, fillBy } from "./run-kernel.ts";
import { floats } from "./scratch.ts";

/** A square map as a scan with that resolution would show it. Masked pixels count as zero, and stay masked. */
export function limitResolution(map: Float32Array, axisM: number[], resolutionM: number): Float32Array {
  const side = axisM.length;
  const size = powerOfTwoAtLeast(side + 8);
  const reach = Math.min(size / 2 - 1, Math.round((size * (axisM[1] - axisM[0])) / resolutionM / 2 - 0.5));
  const transform = blockTransform(
    { columns: 2 * reach + 1, rows: 2 * reach + 1, originColumn: reach, originRow: reach },
    size,
  );
  const placeOf = (pixel: number): number => 2 * (Math.floor(pixel / side) * size + (pixel % side));
  const field = floats(2 * size * size);
  for (let pixel = 0; pixel < map.length; pixel++) field[placeOf(pixel)] = map[pixel] || 0;
  transform.toField(transform.toSamples(field), field);
  return map.map((value, pixel) => (Number.isNaN(value) ? value : field[placeOf(pixel)]));
}

/** A square map convolved with a Gaussian of unit area, whose deviation is in pixels. */
export function blur(map: Float64Array, side: number, deviation: number): Float64Array {
  const reach = Math.ceil(2.5 * deviation);
  const kernel = tabulate(
    2 * reach + 1,
    (i) => Math.exp(-0.5 * ((i - reach) / deviation) ** 2) / (Math.sqrt(2 * Math.PI) * deviation),
  );
  const convolvedAndTransposed = (from: Float64Array): Float64Array => {
    const values = fillBy("addConvolved", floats(side * side), atLeast(side * side, from), side, kernel, reach);
    return transposed({ values, rows: side, columns: side }).values;
  };
  return convolvedAndTransposed(convolvedAndTransposed(map));
}
