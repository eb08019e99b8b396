import type { WeightedWindow } from "../fitting/average-windows.ts";
import { median, sum } from "../numerics/statistics.ts";
import { type Findings, graded, mergeFindings } from "./findings.ts";

/** A doubt about windows that carry less of the average than this is only a warning about the result. */
const DECISIVE_WEIGHT = 0.25;

function windowNames(windows: WeightedWindow[]): string {
  return `${windows.length > 1 ? "Windows" : "Window"} ${windows.map(({ source }) => source.window).join(", ")}`;
}

/** The same finding in several windows is told once. */
export function gatherWindowFindings(windows: WeightedWindow[]): Findings {
  const decisive = sum(windows.map(({ source, weight }) => (source.doubts.length ? weight : 0))) >= DECISIVE_WEIGHT;
  const texts = new Set(windows.flatMap(({ source }) => [...source.doubts, ...source.warnings]));
  return mergeFindings(
    ...[...texts].map((text) => {
      const found = windows.filter(({ source }) => source.warnings.includes(text) || source.doubts.includes(text));
      const told = [found.length === windows.length ? text : `${windowNames(found)}: ${text}`];
      return decisive && found.some(({ source }) => source.doubts.includes(text))
        ? { doubts: told }
        : { warnings: told };
    }),
  );
}

export function checkWindowNoise(windows: WeightedWindow[]): Findings {
  const usualUm = median(windows.map(({ source }) => source.pathNoiseUm));
  const noisy = windows.filter(({ source }) => source.pathNoiseUm > Math.max(2.5 * usualUm, 2));
  const astray = windows.filter(({ discord }) => discord > 3);
  return mergeFindings(
    {
      warnings: noisy.map(
        (one) =>
          `${windowNames([one])} is noisy: ${(one.source.pathNoiseUm / usualUm).toFixed(1)} times the usual noise. It is given less weight.`,
      ),
    },
    graded(
      sum(astray.map(({ weight }) => weight)),
      [0, DECISIVE_WEIGHT],
      `${windowNames(astray)}: The map differs from the other windows' by far more than noise. Check the frequencies, and that the files belong together.`,
    ),
  );
}
