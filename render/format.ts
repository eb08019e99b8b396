// Numbers as people read them, in figures, the report and the dashboard. Data files use plain ASCII instead.

import { MAX_GAIN_PERCENT } from "../core/advice/focus-constants.ts";

const NO_VALUE = "–";

/** With a true minus sign, and never "−0.0". */
export function fixed(value: number | null, decimals: number): string {
  if (value === null || Number.isNaN(value)) return NO_VALUE;
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

export function signed(value: number | null, decimals: number): string {
  const text = fixed(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

/** An uncertainty that rounds to zero is shown as one in the last place: no measurement is exact. */
export function plusMinus(value: number, uncertainty: number, decimals: number, format = signed): string {
  return `${format(value, decimals)} ± ${fixed(Math.max(uncertainty, 10 ** -decimals), decimals)}`;
}

/** To as many decimals as the recommendation's own sentence has. */
export function millimetres(valueMm: number, uncertaintyMm: number): string {
  return plusMinus(valueMm, uncertaintyMm, uncertaintyMm < 0.005 ? 3 : 2);
}

export function gain(percent: number): string {
  return percent < MAX_GAIN_PERCENT ? `${fixed(percent, 1)} %` : `over ${MAX_GAIN_PERCENT} %`;
}

/** With as few decimals as it needs. */
export function plain(value: number): string {
  return String(Number(value.toPrecision(6))).replace("-", "−");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
