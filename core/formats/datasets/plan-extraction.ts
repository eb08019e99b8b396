import { group, mean } from "d3-array";
import { compareAntennaIds } from "../../antenna-id.ts";
import { warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import { RAD_PER_DEG } from "../../numerics/units.ts";
import { damaged } from "../../reads.ts";
import { LIMITS } from "../limits.ts";
import { chooseRoles, findUnmatched, isListed } from "./choose-roles.ts";
import {
  type Band,
  centreOf,
  channelsOf,
  chooseWindows,
  handsOf,
  MAX_EDGE_SHIFT,
  shiftPerChannel,
  splitChannels,
  widthOf,
} from "./choose-windows.ts";
import type { Correlations, Integration } from "./correlations.ts";
import type { DataSet, DataSetSurvey, MapSurvey, Selection } from "./data-set.ts";
import { type FoundMap, findMaps } from "./find-maps.ts";
import { identifyDish } from "./known-dishes.ts";
import { counted, describePointing, findSessions } from "./sessions.ts";

/** A dish of unknown size is taken to have this, to judge who was on the source. */
const ASSUMED_DIAMETER_M = 12;
/** From 1970 to 2200. */
const MAX_TIME_S = 7.3e9;

/** One of a map's Observations. */
export interface Output extends Band {
  window: number;
  /** The products that are added to make it. */
  hands: number[];
}

export interface PlannedMap extends FoundMap {
  /** In the order of `survey.windows`. */
  outputs: Output[];
  survey: MapSurvey;
}

type Notes = Pick<DataSetSurvey, "leftOut" | "findings">;

function chooseOutputs(
  data: Correlations,
  map: FoundMap,
  windows: Set<number>,
  selection: Selection,
  diameterM: number,
  { findings }: Notes,
): Output[] {
  const antenna = data.antennas[map.antenna].id;
  const observed = [...windows].filter((window) =>
    map.integrations.some((i) => data.integrations[i].windows.has(window)),
  );
  const outputs = observed.flatMap((window) => {
    const own = data.windows[window];
    const shift = shiftPerChannel(own, map.radiusRad, diameterM);
    if (shift > 2 * MAX_EDGE_SHIFT)
      findings.push(
        warning("channels-wide", "run", { antenna, spectralWindow: own.id, shiftBeams: Number(shift.toFixed(2)) }),
      );
    const bands = splitChannels(own, channelsOf(data, window, selection), shift);
    return bands.map(({ first, count, frequencyGHz }) => ({ first, count, frequencyGHz, window, hands: handsOf(own) }));
  });
  const limit = LIMITS.windowsPerAntenna;
  if (outputs.length <= limit) return outputs;
  findings.push(warning("windows-thinned", "run", { antenna, windows: outputs.length, limit }));
  return Array.from({ length: limit }, (_, k) => outputs[Math.floor((k * outputs.length) / limit)]);
}

function describeMap(
  data: Correlations,
  map: FoundMap,
  outputs: Output[],
  selection: Selection,
): Omit<MapSurvey, "map"> {
  const [first, last] = [map.integrations[0], map.integrations[map.integrations.length - 1]].map(
    (i) => data.integrations[i],
  );
  const elevationRad = mean(map.integrations, (i) => data.tracks[map.antenna].elevationRad[i]);
  return {
    antenna: data.antennas[map.antenna].id,
    ...identifyDish(data.telescope, data.antennas[map.antenna]),
    source: first.source,
    startedAt: new Date(Math.round(1000 * first.timeS)).toISOString(),
    durationS: Math.round(last.timeS - first.timeS + last.durationS),
    elevationDeg: elevationRad === undefined ? null : Number((elevationRad / RAD_PER_DEG).toFixed(3)),
    scans: [first.scan, last.scan],
    integrations: map.integrations.length,
    references: [...map.references.keys()].map((reference) => data.antennas[reference].id),
    windows: outputs.map(({ window, hands, first, count, frequencyGHz }, k) => {
      const channel = data.countsFrom + channelsOf(data, window, selection)[0] + first;
      const { id, products } = data.windows[window];
      return {
        window: k + 1,
        spectralWindow: id,
        channels: [channel, channel + count - 1],
        frequencyGHz,
        polarisation: hands.length > 1 ? "I" : products[hands[0]],
      };
    }),
  };
}

/** Decides from the pointing and the selection what is to be read. Throws InputError if that is nothing. */
export function planExtraction(
  { format, name }: DataSet,
  data: Correlations,
  selection: Selection,
): { survey: DataSetSurvey; maps: PlannedMap[] } {
  const { antennas, integrations } = data;
  const [file, telescope] = [name || format, data.telescope.trim().slice(0, 100)];
  const undated = integrations.find(({ timeS }) => !(timeS > 0 && timeS < MAX_TIME_S));
  if (undated) throw damaged(file, `row ${undated.row} has no valid time`);
  const notes: Notes = { leftOut: [], findings: [] };
  const present = [...antennas.keys()].filter((antenna) => integrations.some((each) => each.antennas[antenna]));
  const diametersM = antennas.map((antenna) => identifyDish(telescope, antenna).diameterM ?? ASSUMED_DIAMETER_M);
  const windows = chooseWindows(data, selection, notes.leftOut);
  const whyNot = ({ scan, unusable }: Integration): string | undefined =>
    selection.scans?.includes(scan) === false ? "their scans were not chosen" : unusable;
  const leaveOut = (count: number, why: string, whose = ""): void => {
    if (count > 0) notes.leftOut.push({ what: counted(count, "integration") + whose, why });
  };
  for (const [why, { length }] of group(integrations, whyNot)) if (why) leaveOut(length, why);
  const sessions = findSessions(data, windows, (each) => !whyNot(each));
  const named = present.filter((antenna) => isListed(antennas[antenna].id, selection.references));
  const found = sessions.flatMap((session) => findMaps(data, session, diametersM, named));
  notes.findings.push(...findUnmatched(data, found, selection));
  const chosen = chooseRoles(data, found.length > 0 ? present : [], found, selection, notes.leftOut);
  if (chosen.length === 0) {
    const isChoice =
      found.length > 0 || selection.scans || (windows.size === 0 && (selection.spectralWindows || selection.channels));
    // A choice that matches nothing is the cause, and all that it left out would only hide it.
    const details =
      notes.findings.length > 0
        ? [...notes.findings.map(({ message }) => message), "`holofocus inspect` lists what there is to choose."]
        : notes.leftOut.map(({ what, why }) => `Left out: ${what} (${why}).`);
    const cause = isChoice
      ? [`what was chosen holds no map${found.length > 0 ? " that has a reference" : ""}.`, ...details].join(" ")
      : `this data set from ${telescope || "an unnamed telescope"} holds no holography: ${describePointing(data, sessions)}.`;
    throw new InputError(cause, { file });
  }

  const turning = chosen.map(({ antenna }) => antennas[antenna]).find(({ turningMount }) => turningMount);
  if (turning) {
    const cause = `the mount of antenna ${turning.id} is ${turning.turningMount}, and only alt-azimuth mounts are read. Send a sample table with l and m in the dish's own frame.`;
    throw new InputError(cause, { file });
  }

  const maps = chosen
    .sort(
      (a, b) =>
        compareAntennaIds(antennas[a.antenna].id, antennas[b.antenna].id) || a.integrations[0] - b.integrations[0],
    )
    .map((map, k): PlannedMap => {
      const outputs = chooseOutputs(data, map, windows, selection, diametersM[map.antenna], notes);
      const number = 1 + k - chosen.findIndex(({ antenna }) => antenna === map.antenna);
      const survey = { ...describeMap(data, map, outputs, selection), map: number };
      leaveOut(map.smeared, "the dish stepped or slewed", ` of antenna ${survey.antenna}`);
      leaveOut(map.unplaced, "its pointing is missing, or far from the source", ` of antenna ${survey.antenna}`);
      return { ...map, outputs, survey };
    });
  const sources = group(
    integrations.filter((each) => !whyNot(each)),
    ({ source }) => source,
  );
  for (const [source, { length }] of sources) {
    const isMapped = found.some((map) => integrations[map.integrations[0]].source === source);
    if (!isMapped) leaveOut(length, "no map was made of that source", ` of ${source}`);
  }
  const survey: DataSetSurvey = {
    format,
    name,
    telescope,
    dataColumn: data.dataColumn,
    antennas: present.map((antenna) => antennas[antenna].id),
    sources: [...sources.keys()],
    integrations: integrations.length,
    spectralWindows: data.windows.map((window) => ({
      id: window.id,
      channels: window.frequenciesGHz.length,
      frequencyGHz: centreOf(window.frequenciesGHz),
      bandwidthMHz: Number((1000 * widthOf(window)).toPrecision(6)),
      products: window.products,
    })),
    maps: maps.map((map) => map.survey),
    ...notes,
  };
  return { survey, maps };
}
