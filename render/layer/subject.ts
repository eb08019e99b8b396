import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { WindowView } from "../../core/results/reduction.ts";
import { counted, fixed, plain } from "../format.ts";

/** What a picture or file shows. The labels are the user's own text. */
export interface Subject {
  result: AntennaResult;
  window?: Pick<WindowView, "window" | "frequencyGHz">;
  label?: string | null;
  baselineLabel?: string | null;
}

export function describeObservation({ result, window }: Subject): string {
  const used = result.windows.filter(({ status }) => status === "used").length;
  return [
    // A picture gets pasted far from its warnings.
    ...(result.quality.trusted ? [] : ["NOT TRUSTED"]),
    window ? `Window ${window.window}` : counted(used, "window"),
    `${fixed((window ?? result).frequencyGHz, 2)} GHz`,
    // Last, because a long name is cut short.
    `${plain(result.dish.diameterM)} m ${result.dish.name} dish`,
  ].join(" · ");
}
