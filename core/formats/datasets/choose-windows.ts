import { toWavelengthM } from "../../numerics/units.ts";
import { FREQUENCY_GHZ } from "../../settings.ts";
import type { Correlations, SpectralWindow } from "./correlations.ts";
import type { DataSetSurvey, Selection } from "./data-set.ts";

/** How far, in beams, the edge of the map may move across the channels that are averaged. */
export const MAX_EDGE_SHIFT = 0.15;
const HANDS = ["RR", "LL", "XX", "YY", "I"];

/** Channels that are averaged together. `first` counts from the first channel that is read. */
export interface Band {
  first: number;
  count: number;
  frequencyGHz: number;
}

export const centreOf = (frequenciesGHz: Float64Array): number =>
  Number(((frequenciesGHz[0] + frequenciesGHz[frequenciesGHz.length - 1]) / 2).toPrecision(10));

export const widthOf = ({ frequenciesGHz, channelWidthGHz }: SpectralWindow): number =>
  Math.abs(frequenciesGHz[0] - frequenciesGHz[frequenciesGHz.length - 1]) + channelWidthGHz;

/** The indices of the products that hold the beam. */
export const handsOf = ({ products }: SpectralWindow): number[] =>
  [...products.keys()].filter((k) => HANDS.includes(products[k]));

/** The first channel to read, from 0, and how many. */
export function channelsOf(
  { windows, countsFrom }: Correlations,
  window: number,
  { channels }: Selection,
): [number, number] {
  const { length } = windows[window].frequenciesGHz;
  const [first, last] = channels?.map((channel) => channel - countsFrom) ?? [0, length];
  return [Math.max(0, first), Math.max(0, Math.min(last + 1, length) - Math.max(0, first))];
}

/** The indices of the windows to use. Those that are left out, other than by the selection, are added to `leftOut`. */
export function chooseWindows(
  data: Correlations,
  selection: Selection,
  leftOut: DataSetSurvey["leftOut"],
): Set<number> {
  const correlated = new Set(data.integrations.flatMap(({ windows }) => [...windows]));
  const whyNot = (window: SpectralWindow, index: number): string | undefined => {
    const { frequenciesGHz, id } = window;
    if (!correlated.has(index)) return "no two antennas were correlated there";
    if (
      !frequenciesGHz.every((each) => each >= FREQUENCY_GHZ.min && each <= FREQUENCY_GHZ.max) ||
      !(widthOf(window) >= 0)
    ) {
      return `the frequency is not within ${FREQUENCY_GHZ.min} to ${FREQUENCY_GHZ.max} GHz`;
    }
    if (handsOf(window).length === 0) return "there is no parallel hand";
    if (channelsOf(data, index, selection)[1] === 0) return "none of the chosen channels is there";
    const isAverageOf = (other: SpectralWindow, k: number): boolean =>
      correlated.has(k) &&
      other.frequenciesGHz.length > 1 &&
      (selection.spectralWindows?.includes(other.id) ?? true) &&
      Math.abs(centreOf(other.frequenciesGHz) - frequenciesGHz[0]) < widthOf(other) / 4;
    return frequenciesGHz.length === 1 && !selection.spectralWindows?.includes(id) && data.windows.some(isAverageOf)
      ? "one channel repeats the average of another window"
      : undefined;
  };
  const chosen = new Set<number>();
  const passedOver = new Map<string, number[]>();
  for (const [index, window] of data.windows.entries()) {
    const why = selection.spectralWindows?.includes(window.id) === false ? "not chosen" : whyNot(window, index);
    if (why) passedOver.set(why, [...(passedOver.get(why) ?? []), window.id]);
    else chosen.add(index);
  }
  for (const [why, ids] of passedOver)
    leftOut.push({ what: `spectral window${ids.length > 1 ? "s" : ""} ${ids.join(", ")}`, why });
  const others = new Set(
    [...chosen].flatMap((index) => data.windows[index].products.filter((each) => !HANDS.includes(each))),
  );
  if (others.size > 0) leftOut.push({ what: `products ${[...others].join(", ")}`, why: "they are not parallel hands" });
  return chosen;
}

/** How far the map's edge moves over one channel, in beams: (δν / ν) · θ D / λ. */
export const shiftPerChannel = ({ channelWidthGHz }: SpectralWindow, radiusRad: number, diameterM: number): number =>
  (radiusRad * diameterM) / toWavelengthM(channelWidthGHz);

/** Splits the channels that are read into as few equal bands as the beam allows. */
export function splitChannels(window: SpectralWindow, [start, count]: [number, number], shift: number): Band[] {
  const bands = Math.ceil(count / Math.min(count, Math.max(1, Math.floor(MAX_EDGE_SHIFT / shift))));
  return Array.from({ length: bands }, (_, k) => {
    const [first, end] = [k, k + 1].map((edge) => Math.round((edge * count) / bands));
    return {
      first,
      count: end - first,
      frequencyGHz: centreOf(window.frequenciesGHz.subarray(start + first, start + end)),
    };
  });
}
