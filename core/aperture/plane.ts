import { type Beam, fieldOfViewM } from "../beam/beam.ts";
import { lengths, mesh, tabulate } from "../numerics/arrays.ts";
import { type BlockTransform, blockTransform, powerOfTwoAtLeast } from "../numerics/fourier.ts";
import type { Points } from "../telescope/aberrations.ts";

/** The aperture plane as a beam's transform samples it, with the place of each pixel. */
export interface AperturePlane extends BlockTransform, Points {
  radiusM: Float64Array;
  /** The longer side of a pixel. */
  pixelM: number;
}

/** The beam is padded to at least `padding` times its width, which makes the pixels that much finer. */
export function aperturePlane(beam: Beam, padding: number): AperturePlane {
  const size = powerOfTwoAtLeast(Math.max(32, padding * Math.max(beam.grid.columns, beam.grid.rows)));
  const viewM = fieldOfViewM(beam);
  const axisM = (widthM: number): Float64Array => tabulate(size, (i) => (i / size - 0.5) * widthM);
  const { x, y } = mesh(axisM(viewM.x), axisM(viewM.y));
  const pixelM = Math.max(viewM.x, viewM.y) / size;
  return { ...blockTransform(beam.grid, size), xM: x, yM: y, radiusM: lengths(x, y), pixelM };
}
