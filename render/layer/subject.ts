import type { AntennaResult } from "../../core/results/antenna-result.ts";
import type { WindowView } from "../../core/results/reduction.ts";
import { counted, fixed, plain } from "../format.ts";

export const NOT_TRUSTED = "NOT TRUSTED";
const MAX_LABEL_BESIDE_DATE = 44;

export interface RunName {
  /** The user's own text. */
  label?: string | null;
  /** An ISO date, or date and time in UTC. */
  observedAt?: string | null;
}

/** What every request for a figure may say. */
export interface FigureOptions extends RunName {
  /** False leaves the heading off, for a paper. */
  title?: boolean;
}

/** What a picture or file shows. */
export interface Subject extends FigureOptions {
  result: AntennaResult;
  window?: Pick<WindowView, "window" | "frequencyGHz">;
  baseline?: RunName;
}

export function describeDate(observedAt: string): string {
  return observedAt.replace(/T(\d\d:\d\d).*Z$/, " $1 UTC");
}

/** Empty if neither is known. A long label is cut, so that the date stays on the line. */
export function describeRun({ label, observedAt }: RunName): string {
  if (!observedAt) return label ?? "";
  const name = label && label.length > MAX_LABEL_BESIDE_DATE ? `${label.slice(0, MAX_LABEL_BESIDE_DATE)}…` : label;
  const date = describeDate(observedAt);
  return name?.includes(date) ? name : [name, date].filter(Boolean).join(" · ");
}

export function describeObservation({ result, window }: Subject): string {
  const { name, diameterM } = result.dish;
  const used = result.windows.filter(({ status }) => status === "used").length;
  return [
    // A picture gets pasted far from its warnings.
    ...(result.quality.surfaceTrusted ? [] : [result.quality.trusted ? `MAP ${NOT_TRUSTED}` : NOT_TRUSTED]),
    window ? `Window ${window.window}` : counted(used, "window"),
    `${fixed((window ?? result).frequencyGHz, 2)} GHz`,
    // Last, because a long name is cut short.
    /\d ?m\b/.test(name) ? `${name} dish` : `${plain(diameterM)} m ${name} dish`,
  ].join(" · ");
}
