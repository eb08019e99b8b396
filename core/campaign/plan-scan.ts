import bessel from "bessel";
import { max, min } from "d3-array";
import { polygonArea } from "d3-polygon";
import { type Finding, messagesOf, warning } from "../findings/finding.ts";
import { InputError } from "../input-error.ts";
import { mesh } from "../numerics/arrays.ts";
import type { Polygon } from "../numerics/polygon.ts";
import { withScratch } from "../numerics/scratch.ts";
import { pathUmPerRad, RAD_PER_ARCMIN, toWavelengthM } from "../numerics/units.ts";
import { MAX_GRID_SIZE, PLAN_DEFAULTS } from "../results/plan-defaults.ts";
import type { PlanRequest, ScanPlan } from "../results/scan-plan.ts";
import { centralRayM, paraxialRefocusMm } from "../telescope/near-field.ts";
import { type Optics, opticsOf } from "../telescope/optics.ts";
import { panelOutlines } from "../telescope/panels.ts";
import { pointsOf } from "../telescope/rays.ts";
import type { Dish } from "../telescope/schema.ts";

const MAX_EXTENT_DEG = 60;
const NOISE_PIXELS = 96;
/** A source counts as resolved once it loses this much of its flux on a baseline. */
const MIN_VISIBILITY = 0.9;
const FIRST_ZERO_OF_J1 = 3.8317;

/** The memo's §4.1: a square grid, row by row, with visits to the source between. */
export function planScan(dish: Dish, request: PlanRequest): ScanPlan {
  const { frequencyGHz, integrationS = PLAN_DEFAULTS.integrationS, overheadS = PLAN_DEFAULTS.overheadS } = request;
  const { rowsPerVisit = PLAN_DEFAULTS.rowsPerVisit } = request;
  const optics = opticsOf(dish);
  const wavelengthM = toWavelengthM(frequencyGHz);
  const panelResolutionM = dish.panels
    ? (min(panelOutlines(dish.panels), ({ outlineM }) => narrowSideM(outlineM) / 2) ?? null)
    : null;
  // From an angle θ to one side, a tilted dish looks wider by its rise times θ. Each point of the grid adds λ/2D to θ.
  const wideningM = (riseM(optics) * wavelengthM) / (2 * optics.widthM);
  const gridSize = chooseGridSize(optics, request, panelResolutionM, wideningM);
  // Just under λ/D, which leaves half a pixel of border around the dish, or room for that widening.
  const stepRad = wavelengthM / (optics.widthM + Math.max(optics.widthM / gridSize, gridSize * wideningM));
  const stepArcmin = stepRad / RAD_PER_ARCMIN;
  const extentArcmin = (gridSize - 1) * stepArcmin;
  if (extentArcmin > 60 * MAX_EXTENT_DEG) {
    throw new InputError(
      `The scan would be ${(extentArcmin / 60).toFixed(0)}° wide, and the most is ${MAX_EXTENT_DEG}°. Take a smaller grid or a higher frequency.`,
    );
  }
  const resolutionM = wavelengthM / (gridSize * stepRad);
  const visits = Math.ceil(gridSize / rowsPerVisit) + 1;
  const pointings = gridSize ** 2 + visits;
  const source = seeSource(dish, request);
  const snr = snrOf(request, integrationS, source.visibility);
  const findings = [
    ...checkRange(optics, request, gridSize * stepRad),
    ...source.findings,
    ...(panelResolutionM && resolutionM > panelResolutionM
      ? [warning("plan-too-coarse", "panel", { resolutionM, neededM: panelResolutionM })]
      : []),
    ...(snr === undefined ? [warning("plan-snr-assumed", "antenna", { snr: PLAN_DEFAULTS.snr })] : []),
  ];
  const phaseNoiseRad = withScratch(() => phaseNoiseAtUnitSnrRad(optics, gridSize, resolutionM));
  return {
    dish: dish.name,
    frequencyGHz,
    gridSize,
    stepArcmin,
    extentArcmin,
    resolutionM,
    panelResolutionM,
    rowsPerVisit,
    visits,
    pointings,
    integrationS,
    durationS: pointings * (integrationS + overheadS),
    snr: snr ?? PLAN_DEFAULTS.snr,
    noiseUm: (phaseNoiseRad * pathUmPerRad(frequencyGHz)) / 2 / (snr ?? PLAN_DEFAULTS.snr),
    warnings: messagesOf(findings),
    findings,
  };
}

/** How much higher the rim is on one side than on the other. */
function riseM(optics: Optics): number {
  return withScratch(() => optics.depthM - Math.min(...optics.heightM(pointsOf(optics.rim))));
}

/** A panel's area over its longest chord. Two resolution elements across that show its tilts and twist. */
function narrowSideM(outline: Polygon): number {
  const chordM = max(outline, ([x, y]) => max(outline, ([u, v]) => Math.hypot(x - u, y - v))) ?? 1;
  return Math.abs(polygonArea(outline)) / chordM;
}

function chooseGridSize(
  { dish, widthM }: Optics,
  request: PlanRequest,
  panelResolutionM: number | null,
  wideningM: number,
): number {
  if (request.gridSize && request.resolutionM) throw new InputError("Give a grid size or a resolution, and not both.");
  if (request.gridSize) return request.gridSize;
  const wantedM = request.resolutionM ?? panelResolutionM;
  if (!wantedM) throw new InputError(`The ${dish.name} dish has no panel layout, so give a grid size or a resolution.`);
  // The resolution is D (N + 1) / N², or D / N plus the widening. An odd N puts a pointing on the source.
  const across = widthM / wantedM;
  const least = Math.max(7, (across + Math.sqrt(across * across + 4 * across)) / 2, widthM / (wantedM - wideningM));
  const size = Math.ceil(least) | 1;
  if (size <= MAX_GRID_SIZE) return size;
  throw new InputError(
    `A resolution of ${wantedM.toPrecision(2)} m needs a grid of ${size}, and the largest is ${MAX_GRID_SIZE}.`,
  );
}

/** As given, or else S √(2 B τ n) / SEFD for n references. */
function snrOf(request: PlanRequest, integrationS: number, visibility: number): number | undefined {
  const { fluxJy, sefdJy, bandwidthMHz, references = PLAN_DEFAULTS.references } = request;
  if (!fluxJy && !sefdJy && !bandwidthMHz) return request.snr;
  if (request.snr)
    throw new InputError("Give the signal-to-noise ratio, or the flux, SEFD and bandwidth, and not both.");
  if (!fluxJy || !sefdJy || !bandwidthMHz) {
    throw new InputError("The noise needs all three of the source's flux, the SEFD and the bandwidth.");
  }
  return (visibility * fluxJy * Math.sqrt(2e6 * bandwidthMHz * integrationS * references)) / sefdJy;
}

/**
 * The N² samples put a noise of 1/N into each resolution element Δ², whose own part of the beam's peak is A Δ² / ∫A.
 * This is their ratio's RMS over the dish, clear of its edges.
 */
function phaseNoiseAtUnitSnrRad(optics: Optics, gridSize: number, resolutionM: number): number {
  const pixelM = optics.widthM / NOISE_PIXELS;
  const axisM = Array.from({ length: NOISE_PIXELS }, (_, i) => (i + 0.5) * pixelM - optics.widthM / 2);
  const { x: xM, y: yM } = mesh(axisM, axisM);
  const [field, clearanceM] = [optics.illumination({ xM, yM }), optics.clearanceM({ xM, yM })];
  const marginM = Math.min(resolutionM, optics.widthM / 10);
  let [integralM2, inverseSquares, count] = [0, 0, 0];
  for (const [i, amplitude] of field.entries()) {
    if (clearanceM[i] > 0) integralM2 += amplitude * pixelM ** 2;
    if (clearanceM[i] < marginM || amplitude <= 0) continue;
    inverseSquares += amplitude ** -2;
    count++;
  }
  return (integralM2 * Math.sqrt(inverseSquares / count)) / (gridSize * resolutionM ** 2);
}

/** A uniform disc's visibility is 2 J1(z) / z, with z = π θ b / λ. The dish's far side is half a diameter further. */
function seeSource(dish: Dish, request: PlanRequest): { visibility: number; findings: Finding[] } {
  const { frequencyGHz, sourceArcsec, baselineM = dish.diameterM } = request;
  if (!sourceArcsec) return { visibility: 1, findings: [] };
  const perM = (Math.PI * (sourceArcsec / 60) * RAD_PER_ARCMIN) / toWavelengthM(frequencyGHz);
  const visibility = Math.abs((2 * bessel.besselj(perM * baselineM, 1)) / (perM * baselineM));
  const maxBaselineM = FIRST_ZERO_OF_J1 / perM - dish.diameterM / 2;
  const numbers = { sourceArcsec, baselineM, visibility, maxBaselineM };
  const isResolved = visibility < MIN_VISIBILITY || baselineM > maxBaselineM;
  return { visibility, findings: isResolved ? [warning("plan-source-resolved", "antenna", numbers)] : [] };
}

/**
 * A transmitter adds -r²/2R to the path, and a refocus δ adds δ (1 - cos θ). With t = D/4f, they cancel at the rim for
 * δ = f² (1 + t²) / R, and leave a slope of (D/2R) t² / (1 + t²) there. The rim's light goes that far off the axis, and
 * keeps half of its resolution only if that is within half of the way to the scan's edge. An offset dish is
 * refocused along the ray from its centre, whose length ρ to the prime focus takes the place of f.
 */
function checkRange(optics: Optics, request: PlanRequest, widthRad: number): Finding[] {
  const { widthM } = optics;
  const { frequencyGHz, rangeM } = request;
  const farFieldM = (2 * widthM ** 2) / toWavelengthM(frequencyGHz);
  if (!rangeM || rangeM >= farFieldM) return [];
  const t2 = (widthM / (4 * centralRayM(optics))) ** 2;
  const { y: refocusYMm, z: refocusMm } = paraxialRefocusMm(optics, rangeM / (1 + t2));
  const minRangeM = (2 * widthM * t2) / (1 + t2) / widthRad;
  return [
    ...(rangeM < minRangeM ? [warning("plan-range-too-near", "antenna", { rangeM, minRangeM })] : []),
    warning("plan-near-field", "antenna", { rangeM, farFieldM, refocusMm, refocusYMm }),
  ];
}

export interface Pointing {
  /** From the start of the scan to the start of this pointing. */
  timeS: number;
  /** On the sky. */
  dazArcmin: number;
  delArcmin: number;
  visit: boolean;
}

/** In order, from the lowest row up. */
export function planPointings({ gridSize, stepArcmin, rowsPerVisit, durationS, pointings }: ScanPlan): Pointing[] {
  const offsets = Array.from({ length: gridSize }, (_, i) => (i - (gridSize - 1) / 2) * stepArcmin);
  const visit = { dazArcmin: 0, delArcmin: 0, visit: true };
  const rows = offsets.flatMap((delArcmin, row) => [
    ...(row % rowsPerVisit === 0 ? [visit] : []),
    ...offsets.map((dazArcmin) => ({ dazArcmin, delArcmin, visit: false })),
  ]);
  return [...rows, visit].map((place, i) => ({ timeS: (i * durationS) / pointings, ...place }));
}
