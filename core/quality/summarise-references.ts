import { type Beam, isSameGrid } from "../beam/beam.ts";
import type { WeightedWindow } from "../fitting/average-windows.ts";
import { alignmentReader } from "../fitting/fit-focus.ts";
import { addScaled, scaled } from "../numerics/arrays.ts";
import { dot, sum } from "../numerics/statistics.ts";
import type { ReferenceSummary } from "../results/antenna-result.ts";
import type { Dish } from "../telescope/schema.ts";
import type { ErrorProbe } from "./error-probe.ts";
import type { OwnFocus } from "./focus-agreement.ts";

/** Table 2: each reference's part in the average, and the RMS and focus of its own map with all windows averaged. */
export function summariseReferences(
  dish: Dish,
  windows: WeightedWindow[],
  typical: Beam,
  probe: ErrorProbe,
  finalRmsUm: number,
): { summary: ReferenceSummary; focus: OwnFocus | null }[] {
  const toAlignment = alignmentReader(dish);
  const entries = windows.flatMap(({ source, weight }) =>
    source.references.map((entry) => ({ entry, source, weight })),
  );
  const references = [...new Set(entries.map(({ entry }) => entry.reference))].sort((a, b) => a - b);
  return references.map((reference) => {
    const own = entries.filter(({ entry }) => entry.reference === reference);
    const used = own.flatMap(({ entry, ...rest }) => ("weight" in entry ? [{ entry, ...rest }] : []));
    const left = own.flatMap(({ entry, source }) => ("reason" in entry ? [{ ...entry, window: source.window }] : []));

    // A reference's map is the average plus a small difference. That is mostly noise, so the windows' differences
    // can be averaged as beams, without first scaling each to its frequency.
    const alike = used.filter(({ source }) => isSameGrid(source.beam.grid, typical.grid));
    const deviation = new Float64Array(typical.values.length);
    const total = sum(alike.map(({ weight }) => weight));
    for (const { entry, source, weight } of alike) {
      addScaled(deviation, entry.deviation, (weight / total) * (typical.frequencyGHz / source.beam.frequencyGHz));
    }
    const { pathUm } = probe.respond(deviation);
    const shiftMm = toAlignment(probe.model.remove(pathUm)).secondaryOffsetMm;
    const changeUm = scaled(pathUm, 0.5);
    const addedUm2 = (dot(changeUm, changeUm) + 2 * dot(changeUm, probe.surfaceUm)) / (changeUm.length || 1);
    const summary: ReferenceSummary = {
      reference,
      status: used.length ? "used" : "excluded",
      reason: left[0]?.reason ?? null,
      excludedFromWindows: left.map(({ window }) => window),
      weight: sum(used.map(({ entry, weight }) => weight * entry.weight)),
      surfaceRmsUm: alike.length ? Math.sqrt(Math.max(0, finalRmsUm ** 2 + addedUm2)) : null,
    };
    return { summary, focus: alike.length ? { number: reference, weight: summary.weight, shiftMm } : null };
  });
}
