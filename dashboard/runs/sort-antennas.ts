import { median, sort } from "d3-array";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { standing } from "../advice/standing.ts";
import { queryValue } from "../service/address.ts";
import type { State } from "../ui/badge.tsx";

export const ORDERS: [value: string, text: string][] = [
  ["", "Faults first"],
  ["antenna", "Antenna"],
  ["action", "Action"],
  ["gain", "Largest gain"],
  ["rms", "Roughest surface"],
];

const MOST_PRESSING_FIRST: State[] = ["adjust", "optional", "sign-reversed", "untrusted", "leave", "superseded"];

/** Twice the RMS of the others is four times their loss, at any frequency. */
const ROUGH_RATIO = 2;

/** Whether a surface is far worse than those of the run's other dishes of its kind. */
export function isRough({ antennas }: Run, { summary, verdict }: RunAntenna): boolean {
  const others = antennas.flatMap(({ summary: other, verdict: its }) =>
    other && other !== summary && other.dish === summary?.dish && its?.surfaceTrusted ? other.surfaceRmsUm.final : [],
  );
  const usualUm = median(others) ?? Number.POSITIVE_INFINITY;
  return !!summary && !!verdict?.surfaceTrusted && summary.surfaceRmsUm.final > ROUGH_RATIO * usualUm;
}

/** In the order that the address names, with the failed first. Ties keep the run's own order. */
export function sortedAntennas(run: Run): RunAntenna[] {
  const order = queryValue("sort");
  // Tiles would jump about as results came in.
  if (order === "antenna" || run.status === "processing") return run.antennas;
  return sort(run.antennas, (entry) => {
    const { summary } = entry;
    if (!summary) return Number.NEGATIVE_INFINITY;
    const { focus, state } = standing(summary.focus, entry);
    if (order === "rms") return -summary.surfaceRmsUm.final;
    if (order === "gain") return focus.trusted ? -focus.totalGainPercent : 1;
    if (isRough(run, entry)) return -2;
    return order === "action" ? MOST_PRESSING_FIRST.indexOf(state) : -Number(!focus.trusted);
  });
}
