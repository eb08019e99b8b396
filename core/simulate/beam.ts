import type { ApertureGrid } from "./aperture.ts";
import type { Field } from "./diffraction.ts";
import { type Directions, directionGrid } from "./direction-grid.ts";

/** The largest term that the series leaves out, at the worst point of the dish and the edge of the scan. */
const TOLERANCE_RAD = 5e-4;
/** Past this, the exponential's series loses its digits to rounding. */
const MAX_SERIES_RAD = 30;

/**
 * Σ field · exp(ik · path) over the dish, by the exact distance from each point to the source. The dish turns about an
 * axis behind it. The path is how much shorter the way is than that of a plane wave along the dish's own axis.
 */
export function exactBeam(grid: ApertureGrid, field: Field, k: number, { l, m }: Directions): Field {
  const { xM, yM, zM, rangeM, axisToApertureM } = grid;
  const fromAxisM = rangeM + axisToApertureM;
  const beam = { re: new Float64Array(l.length), im: new Float64Array(l.length) };
  for (let i = 0; i < l.length; i++) {
    const n = Math.sqrt(1 - l[i] * l[i] - m[i] * m[i]);
    for (let p = 0; p < xM.length; p++) {
      const wM = zM[p] + axisToApertureM;
      const pathM = Number.isFinite(rangeM)
        ? rangeM - zM[p] - Math.hypot(fromAxisM * l[i] - xM[p], fromAxisM * m[i] - yM[p], fromAxisM * n - wM)
        : l[i] * xM[p] + m[i] * yM[p] - (1 - n) * wM;
      beam.re[i] += field.re[p] * Math.cos(k * pathM) - field.im[p] * Math.sin(k * pathM);
      beam.im[i] += field.re[p] * Math.sin(k * pathM) + field.im[p] * Math.cos(k * pathM);
    }
  }
  return beam;
}

/** A part of the path that is a product: ofPoint(point) · ofDirection(l, m), in metres. */
interface Coupling {
  ofPoint: Float64Array;
  ofDirection(l: number, m: number): number;
}

const versine = (l: number, m: number): number => 1 - Math.sqrt(Math.max(0, 1 - l * l - m * m));

/**
 * The same sum, fast. Let d be a point's distance from the source when the dish points at it, (X, Y, W) its place from
 * the turning axis scaled by (range + axis offset) / d, and u = lX + mY - (1 - n)W. Turning the dish shortens d by
 * d - √(d² - 2du) = u + u²/2d + ... The part lX + mY is separable, and the rest goes into a short power series.
 */
export function simulateBeam(grid: ApertureGrid, field: Field, k: number, directions: Directions): Field {
  const { xM, yM, zM, axisM, rangeM, axisToApertureM } = grid;
  const near = Number.isFinite(rangeM);
  const distanceM = xM.map((x, p) => Math.sqrt(x * x + yM[p] * yM[p] + (rangeM - zM[p]) ** 2));
  const scale = distanceM.map((d) => (near ? (rangeM + axisToApertureM) / d : 1));
  const wM = zM.map((z, p) => (z + axisToApertureM) * scale[p]);
  const meanWM = axisToApertureM * (near ? 1 + axisToApertureM / rangeM : 1);
  const couplings: Coupling[] = [{ ofPoint: wM.map((w) => meanWM - w), ofDirection: versine }];
  if (near) {
    const over2d = (a: Float64Array, b: Float64Array): Float64Array =>
      distanceM.map((d, p) => (a[p] * b[p] * scale[p] ** 2) / (2 * d));
    couplings.push(
      { ofPoint: over2d(xM, xM), ofDirection: (l) => l * l },
      { ofPoint: over2d(yM, yM), ofDirection: (_, m) => m * m },
      { ofPoint: over2d(xM, yM), ofDirection: (l, m) => 2 * l * m },
    );
  }

  const edge = Math.max(maxAbs(directions.l), maxAbs(directions.m));
  const boundsRad = couplings.map((each) => k * maxAbs(each.ofPoint) * each.ofDirection(edge, edge));
  const rimM = axisM[axisM.length - 1];
  const [acrossM, alongM] = [Math.SQRT2 * edge * rimM, versine(edge, edge) * maxAbs(wM)];
  const leftOutRad = k * ((alongM * (acrossM + alongM)) / rangeM + acrossM ** 3 / (2 * rangeM ** 2));
  if (leftOutRad > 20 * TOLERANCE_RAD || Math.max(...boundsRad) > MAX_SERIES_RAD) {
    return exactBeam(grid, field, k, directions);
  }

  // The couplings widen the beam's spectrum a little beyond the rim.
  const bandwidthRad = k * rimM + (2 * boundsRad.reduce((sum, bound) => sum + bound)) / edge;
  const nodes = directionGrid(directions, edge, bandwidthRad);
  const transform = separableSum(grid, k, nodes.axis);
  const size = nodes.axis.length;
  const ofNodes = couplings.map(({ ofDirection }) =>
    new Float64Array(size * size).map(
      (_, i) => k * ofDirection(nodes.axis[i % size], nodes.axis[Math.floor(i / size)]),
    ),
  );
  const total = { re: new Float64Array(size * size), im: new Float64Array(size * size) };

  // exp(i Σ aⱼbⱼ) = Π Σ (i aⱼbⱼ)ⁿ / n!, depth first, for as long as a term can matter.
  const addTerms = (j: number, onDish: Field, onSky: Field, bound: number): void => {
    if (j === couplings.length) {
      addProduct(total, transform(onDish), onSky);
      return;
    }
    for (let n = 1; ; n++) {
      addTerms(j + 1, onDish, onSky, bound);
      bound *= boundsRad[j] / n;
      if (bound < TOLERANCE_RAD) return;
      onDish = { re: times(onDish.re, couplings[j].ofPoint, 1), im: times(onDish.im, couplings[j].ofPoint, 1) };
      onSky = { re: times(onSky.im, ofNodes[j], -1 / n), im: times(onSky.re, ofNodes[j], 1 / n) };
    }
  };
  const onAxis = near ? turned(field, (p) => k * (rangeM - zM[p] - distanceM[p])) : field;
  addTerms(0, onAxis, { re: new Float64Array(size * size).fill(1), im: new Float64Array(size * size) }, 1);
  return turned(nodes.atDirections(total), (i) => -k * meanWM * versine(directions.l[i], directions.m[i]));
}

/** The field times exp(i · phase). */
export function turned({ re, im }: Field, phaseRad: (index: number) => number): Field {
  const result = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
  for (let i = 0; i < re.length; i++) {
    const angleRad = phaseRad(i);
    const cos = Math.cos(angleRad);
    const sin = Math.sin(angleRad);
    result.re[i] = re[i] * cos - im[i] * sin;
    result.im[i] = re[i] * sin + im[i] * cos;
  }
  return result;
}

/** Σ field · exp(ik(lX + mY)) for every l and m of an axis that is symmetric about 0, at m's index · size + l's. */
function separableSum({ axisM, pixels }: ApertureGrid, k: number, axis: Float64Array): (field: Field) => Field {
  const [from, to] = [axisM.length, axis.length];
  const half = from / 2;
  const angles = new Float64Array(Math.ceil(to / 2) * half).map(
    (_, i) => k * axis[Math.floor(i / half)] * axisM[i % half],
  );
  const [cos, sin] = [angles.map(Math.cos), angles.map(Math.sin)];
  const [evenRe, evenIm, oddRe, oddIm] = Array.from({ length: 4 }, () => new Float64Array(half));

  // Sums along each row, and transposes. Even and odd parts give +l and -l at once, in a quarter of the work.
  const sumRows = ({ re, im }: Field, rows: number): Field => {
    const sums = { re: new Float64Array(to * rows), im: new Float64Array(to * rows) };
    for (let row = 0; row < rows; row++) {
      for (let i = 0, left = row * from, right = left + from - 1; i < half; i++, left++, right--) {
        evenRe[i] = re[left] + re[right];
        evenIm[i] = im[left] + im[right];
        oddRe[i] = re[left] - re[right];
        oddIm[i] = im[left] - im[right];
      }
      for (let j = 0; 2 * j < to; j++) {
        let a = 0;
        let b = 0;
        let c = 0;
        let d = 0;
        for (let i = 0, at = j * half; i < half; i++, at++) {
          a += evenRe[i] * cos[at];
          b += evenIm[i] * cos[at];
          c += oddRe[i] * sin[at];
          d += oddIm[i] * sin[at];
        }
        sums.re[j * rows + row] = a - d;
        sums.im[j * rows + row] = b + c;
        sums.re[(to - 1 - j) * rows + row] = a + d;
        sums.im[(to - 1 - j) * rows + row] = b - c;
      }
    }
    return sums;
  };

  const square = { re: new Float64Array(from * from), im: new Float64Array(from * from) };
  return ({ re, im }) => {
    for (let p = 0; p < pixels.length; p++) {
      square.re[pixels[p]] = re[p];
      square.im[pixels[p]] = im[p];
    }
    return sumRows(sumRows(square, from), to);
  };
}

export function addProduct(total: Field, a: Field, b: Field): void {
  for (let i = 0; i < total.re.length; i++) {
    total.re[i] += a.re[i] * b.re[i] - a.im[i] * b.im[i];
    total.im[i] += a.re[i] * b.im[i] + a.im[i] * b.re[i];
  }
}

function times(a: Float64Array, b: Float64Array, scale: number): Float64Array {
  const product = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) product[i] = a[i] * b[i] * scale;
  return product;
}

function maxAbs(values: Float64Array): number {
  let max = 0;
  for (let i = 0; i < values.length; i++) max = Math.max(max, Math.abs(values[i]));
  return max;
}
