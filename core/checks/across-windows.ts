import { doubt, type Finding, warning } from "../findings/finding.ts";
import type { WeightedWindow } from "../fitting/average-windows.ts";
import { median, sum } from "../numerics/statistics.ts";

/** A doubt about windows that carry less of the average than this is only a warning about the result. */
const DECISIVE_WEIGHT = 0.25;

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

export function checkWindows(windows: WeightedWindow[]): Finding[] {
  const usualUm = median(windows.map(({ source }) => source.pathNoiseUm));
  const noisy = windows.filter(({ source }) => source.pathNoiseUm > Math.max(2.5 * usualUm, 2));
  const findings = noisy.map(({ source }) =>
    warning("window-noisy", "window", { window: source.window, noiseRatio: source.pathNoiseUm / usualUm }),
  );
  const numbersOf = (some: WeightedWindow[]): number[] => some.map(({ source }) => source.window);
  const opposite = windows.filter(({ isOpposite }) => isOpposite);
  if (opposite.length) return [...findings, doubt("windows-opposite-sign", "window", { windows: numbersOf(opposite) })];
  const unlike = windows.filter(({ residualRatio }) => residualRatio);
  const noiseRatio = Math.max(...unlike.map(({ residualRatio }) => residualRatio ?? 0));
  return unlike.length
    ? [...findings, warning("windows-differ", "window", { windows: numbersOf(unlike), noiseRatio })]
    : findings;
}
