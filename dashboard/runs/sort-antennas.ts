import { sort } from "d3-array";
import type { Run, RunAntenna } from "../../functions/api/schemas/run.ts";
import { standing } from "../advice/standing.ts";
import { queryValue } from "../service/address.ts";
import type { State } from "../ui/badge.tsx";

export const ORDERS: [value: string, text: string][] = [
  ["", "Antenna"],
  ["action", "Action"],
  ["gain", "Largest gain"],
  ["rms", "Roughest surface"],
];

const MOST_PRESSING_FIRST: State[] = ["adjust", "optional", "untrusted", "leave", "superseded"];

/** In the order that the address names. Those with no result come last, and ties keep the run's own order. */
export function sortedAntennas({ antennas }: Run): RunAntenna[] {
  const order = queryValue("sort");
  if (!order) return antennas;
  return sort(antennas, ({ summary, tracking }) => {
    if (!summary) return Number.POSITIVE_INFINITY;
    const { focus, state } = standing(summary.focus, tracking);
    if (order === "rms") return -summary.surfaceRmsUm.final;
    if (order === "gain") return focus.trusted ? -focus.totalGainPercent : 1;
    return MOST_PRESSING_FIRST.indexOf(state);
  });
}
