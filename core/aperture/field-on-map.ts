import { type Beam, fieldOfViewM } from "../beam/beam.ts";
import type { PixelSet } from "../imaging/map-grid.ts";
import { addScaled, scaled } from "../numerics/arrays.ts";
import { rotateEach, takeComplex } from "../numerics/complex.ts";
import { blockTransform, powerOfTwoAtLeast } from "../numerics/fourier.ts";
import { resampleField } from "../numerics/resample.ts";
import { RAD_PER_ARCMIN, toWavenumberPerM } from "../numerics/units.ts";

/** A `size` by `size` field from the beam's transform, interpolated to some of a map's pixels. */
export function fieldOnMap(beam: Beam, size: number, field: Float64Array, disc: PixelSet): Float64Array {
  const { grid } = beam;
  const fineSize = Math.max(size, powerOfTwoAtLeast(1.95 * Math.max(grid.columns, grid.rows)));
  const whole = { columns: size, rows: size, originColumn: size / 2, originRow: size / 2 };
  const fine =
    fineSize === size ? field : blockTransform(whole, fineSize).toField(blockTransform(whole, size).toSamples(field));
  const { x, y } = fieldOfViewM(beam);
  const places = (widthM: number): Float64Array =>
    scaled(Float64Array.from(disc.axisM), fineSize / widthM, fineSize / 2);
  const values = takeComplex(resampleField(fine, fineSize, places(x), places(y)), disc.pixels);

  // The transform took the origin sample for the boresight. On an even grid it is half a step away.
  if (Math.abs(grid.originLArcmin) + Math.abs(grid.originMArcmin) < 1e-9) return values;
  const radPerMArcmin = -toWavenumberPerM(beam.frequencyGHz) * RAD_PER_ARCMIN;
  const rampRad = scaled(disc.xM, radPerMArcmin * grid.originLArcmin);
  addScaled(rampRad, disc.yM, radPerMArcmin * grid.originMArcmin);
  return rotateEach(values, rampRad);
}
