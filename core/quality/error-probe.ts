import { type AperturePlane, aperturePlane } from "../aperture/plane.ts";
import { type Beam, CELL, countCells, fieldOfViewM } from "../beam/beam.ts";
import type { WindowAverage } from "../fitting/average-windows.ts";
import { focusModel } from "../fitting/fit-focus.ts";
import { interpolate } from "../imaging/map-grid.ts";
import { ABOVE_ZERO, indicesWithin, reciprocal, scaled, take, takeIntegers } from "../numerics/arrays.ts";
import { magnitudes, scaleEach, takeComplex } from "../numerics/complex.ts";
import type { LinearModel } from "../numerics/least-squares.ts";
import { mean } from "../numerics/statistics.ts";
import { pathUmPerRad } from "../numerics/units.ts";
import type { Points } from "../telescope/aberrations.ts";
import type { Dish } from "../telescope/schema.ts";

const LEAST_PIXELS_ACROSS = 40;
const MOST_PIXELS_ACROSS = 80;

/** Shows what a small error in the beam does to the maps, at a coarse sample of the fit region's points. */
export interface ErrorProbe extends Points {
  plane: AperturePlane;
  model: LinearModel;
  /** The measured maps at the points. */
  surfaceUm: Float64Array;
  amplitude: Float64Array;
  /** The path noise, where the amplitude is 1, that thermal noise of 1 in every cell would make. */
  pathUmPerNoise: number;
  respond(errors: Float64Array): { pathUm: Float64Array; amplitude: Float64Array };
}

export function errorProbe(dish: Dish, beam: Beam, average: WindowAverage, surfaceMapUm: Float32Array): ErrorProbe {
  const { x, y } = fieldOfViewM(beam);
  const longestSide = Math.max(beam.grid.columns, beam.grid.rows);
  const wanted = Math.min(512, (LEAST_PIXELS_ACROSS * Math.max(x, y)) / dish.diameterM);
  const plane = aperturePlane(beam, Math.max(1, wanted / longestSide));
  const stride = Math.ceil(Math.min(plane.size, dish.diameterM / plane.pixelM) / MOST_PIXELS_ACROSS);
  const within = indicesWithin(plane.radiusM, 0, dish.diameterM / 2);
  const coarse =
    stride === 1
      ? within
      : within.filter((p) => (p % plane.size) % stride === 0 && Math.floor(p / plane.size) % stride === 0);
  // The fit weighs the region's edge heavily, so membership goes by the nearest pixel and not by all four.
  const nearestUm = nearestValues(
    surfaceMapUm,
    average.axisM.length,
    dish.diameterM,
    take(plane.xM, coarse),
    take(plane.yM, coarse),
  );
  const places = indicesWithin(nearestUm, Number.NEGATIVE_INFINITY);
  const interpolated = interpolate(average.amplitude, average.axisM, {
    xM: take(plane.xM, coarse),
    yM: take(plane.yM, coarse),
  });
  const lit = takeIntegers(places, indicesWithin(take(interpolated, places), ABOVE_ZERO));
  const pixels = takeIntegers(coarse, lit);
  const points = { xM: take(plane.xM, pixels), yM: take(plane.yM, pixels) };
  const amplitude = take(interpolated, lit);

  // This window gives the field's phase. Its size comes from the average, which is less noisy.
  const field = plane.toField(beam.values);
  const atPoints = takeComplex(field, pixels);
  const sizes = magnitudes(atPoints);
  const level = mean(sizes) / mean(amplitude);
  const direction = scaleEach(atPoints, reciprocal(scaled(sizes, level, Number.MIN_VALUE)));
  const umPerRad = pathUmPerRad(beam.frequencyGHz);
  const umPerField = scaled(reciprocal(amplitude), umPerRad);
  return {
    ...points,
    plane,
    model: focusModel(dish, points),
    surfaceUm: take(nearestUm, lit),
    amplitude,
    pathUmPerNoise: (umPerRad * Math.sqrt(countCells(beam, CELL.measured))) / level,
    respond: (errors) => resolve(plane.toField(errors, field), pixels, direction, umPerField),
  };
}

function nearestValues(
  map: Float32Array,
  side: number,
  widthM: number,
  xM: Float64Array,
  yM: Float64Array,
): Float64Array {
  const values = new Float64Array(xM.length);
  for (let i = 0; i < values.length; i++) {
    values[i] =
      map[Math.round((yM[i] / widthM + 0.5) * (side - 1)) * side + Math.round((xM[i] / widthM + 0.5) * (side - 1))];
  }
  return values;
}

/** An error along the field changes its amplitude, and one across it changes its phase. */
function resolve(
  errors: Float64Array,
  pixels: Int32Array,
  direction: Float64Array,
  umPerField: Float64Array,
): ReturnType<ErrorProbe["respond"]> {
  const pathUm = new Float64Array(umPerField.length);
  const amplitude = new Float64Array(umPerField.length);
  for (let i = 0; i < pathUm.length; i++) {
    const real = errors[2 * pixels[i]];
    const imaginary = errors[2 * pixels[i] + 1];
    amplitude[i] = real * direction[2 * i] + imaginary * direction[2 * i + 1];
    pathUm[i] = umPerField[i] * (imaginary * direction[2 * i] - real * direction[2 * i + 1]);
  }
  return { pathUm, amplitude };
}
