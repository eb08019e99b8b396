import { doubt, type Finding, graded, warning } from "../findings/finding.ts";
import type { WeightedWindow } from "../fitting/average-windows.ts";
import { median, sum } from "../numerics/statistics.ts";
import { toWavelengthM } from "../numerics/units.ts";
import { AXES, type Xyz } from "../results/vectors.ts";

/** A doubt about windows that carry less of the average than this is only a warning about the result. */
const DECISIVE_WEIGHT = 0.25;
/** A scatter in focus that matters, in wavelengths. The dish is about four times less sensitive to x and y. */
const MIN_SCATTER = { x: 0.08, y: 0.08, z: 0.02 };
const MAX_LISTED = 16;

/** Findings are of one kind if they have the same code and name the same things. Their numbers may differ. */
function kindOf({ code, numbers }: Finding): string {
  const names = Object.entries(numbers).filter(([key, value]) => typeof value === "string" || key === "references");
  return JSON.stringify([code, names]);
}

/** A finding of several windows is told once, with the numbers of the heaviest window in which it is gravest. */
export function gatherWindowFindings(windows: WeightedWindow[]): Finding[] {
  const isDoubt = ({ severity }: Finding): boolean => severity === "doubt";
  const isDecisive =
    sum(windows.map(({ source, weight }) => (source.findings.some(isDoubt) ? weight : 0))) >= DECISIVE_WEIGHT;
  const all = windows.flatMap(({ source, weight }) =>
    source.findings.map((finding) => ({ finding, kind: kindOf(finding), window: source.window, weight })),
  );
  return [...new Set(all.map(({ kind }) => kind))].map((kind) => {
    const found = all.filter((each) => each.kind === kind);
    const rank = ({ finding, weight }: (typeof all)[number]): number => +isDoubt(finding) + weight;
    const { finding } = found.reduce((a, b) => (rank(b) > rank(a) ? b : a));
    const told = { ...finding, severity: isDecisive ? finding.severity : "warning" } as const;
    const numbers = [...new Set(found.map(({ window }) => window))];
    if (numbers.length === windows.length) return told;
    return {
      ...told,
      windows: numbers,
      message: `Window${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}: ${finding.message}`,
    };
  });
}

export function checkWindowNoise(windows: WeightedWindow[]): Finding[] {
  const usualUm = median(windows.map(({ source }) => source.pathNoiseUm));
  const noisy = windows.filter(({ source }) => source.pathNoiseUm > Math.max(2.5 * usualUm, 2));
  const unlike = windows.filter(({ differenceRatio }) => differenceRatio > 3);
  return [
    ...noisy.map(({ source }) =>
      warning("window-noisy", "window", { window: source.window, noiseRatio: source.pathNoiseUm / usualUm }),
    ),
    ...graded(sum(unlike.map(({ weight }) => weight)), [0, DECISIVE_WEIGHT], "windows-differ", "window", {
      windows: unlike.map(({ source }) => source.window),
      noiseRatio: Math.max(0, ...unlike.map(({ differenceRatio }) => differenceRatio)),
    }),
  ];
}

/** Every window sees the same mirror. `offsetsMm` are the windows' own fits. */
export function checkFocusAgreement(
  windows: WeightedWindow[],
  offsetsMm: Xyz[],
  repeatabilityMm: Xyz,
  frequencyGHz: number,
): Finding[] {
  const levels = AXES.map((axis) => {
    const meanMm = sum(windows.map(({ weight }, w) => weight * offsetsMm[w][axis]));
    const scatterMm = Math.sqrt(sum(windows.map(({ weight }, w) => weight * (offsetsMm[w][axis] - meanMm) ** 2)));
    // By chance, the scatter is the average's own error times a χ of one degree fewer than there are windows.
    const chanceMm = repeatabilityMm[axis] * (Math.sqrt(windows.length - 1) + 3);
    return scatterMm / Math.max(chanceMm, MIN_SCATTER[axis] * 1000 * toWavelengthM(frequencyGHz));
  });
  if (!levels.some((level) => level > 1)) return [];
  const axis = AXES[levels.indexOf(Math.max(...levels))];
  return [
    doubt("windows-disagree-on-focus", "window", {
      axis,
      windows: windows.slice(0, MAX_LISTED).map(({ source }) => source.window),
      offsetsMm: offsetsMm.slice(0, MAX_LISTED).map((own) => own[axis]),
    }),
  ];
}
