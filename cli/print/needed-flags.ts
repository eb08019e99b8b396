import type { NeededKey, NeededSettings } from "../../core/formats/needed-settings.ts";
import { note } from "./terminal.ts";

const FLAGS: Record<NeededKey, string> = {
  antenna: "--antenna ID",
  frequencyGHz: "--frequency GHZ",
  stepArcmin: "--step-arcmin STEP",
  columns: "--columns NAME,NAME,...",
  source: "--source AZIMUTH,ELEVATION",
  elevationDeg: "--elevation-deg DEG",
  dish: "--dish NAME",
};

/** A refusal speaks of run.json. This adds the flags that say the same. */
export function noteFlagsFor(...needs: (NeededSettings | undefined)[]): void {
  const flags = new Set(needs.flatMap((each) => each?.missing.map(({ key }) => FLAGS[key]) ?? []));
  if (flags.size > 0) note(`Or add to this command: ${[...flags].join(" ")}`);
}
