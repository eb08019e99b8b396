import { mean, rollup } from "d3-array";
import { type AntennaId, compareAntennaIds } from "../../antenna-id.ts";
import { type Finding, warning } from "../../findings/finding.ts";
import { InputError } from "../../input-error.ts";
import { RAD_PER_ARCMIN, RAD_PER_DEG } from "../../numerics/units.ts";
import { damaged } from "../../reads.ts";
import { antennaKey } from "../../settings.ts";
import { LIMITS } from "../limits.ts";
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
import type { Correlations } from "./correlations.ts";
import type { DataSet, DataSetSurvey, MapSurvey, Selection } from "./data-set.ts";
import { type FoundMap, findMaps, type Session } from "./find-maps.ts";
import { identifyDish } from "./known-dishes.ts";

/** A dish of unknown size is taken to have this, to judge who was on the source. */
const ASSUMED_DIAMETER_M = 12;
/** From 1970 to 2200. */
const MAX_TIME_S = 7.3e9;

/** One of a map's Observations. */
export interface Output extends Band {
  window: number;
  product: number;
}

export interface PlannedMap extends FoundMap {
  /** In the order of `survey.windows`. */
  outputs: Output[];
  survey: MapSurvey;
}

type Notes = Pick<DataSetSurvey, "leftOut" | "findings">;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const isListed = (id: AntennaId, list?: AntennaId[]): boolean | undefined =>
  list?.some((each) => antennaKey(each) === antennaKey(id));

/** Groups the usable integrations by their source, and by the highest frequency of their scan. */
function findSessions(data: Correlations, windows: Set<number>, { scans }: Selection, { leftOut }: Notes): Session[] {
  const whyNot = data.integrations.map(({ scan, unusable }) =>
    scans?.includes(scan) === false ? "their scans were not chosen" : unusable,
  );
  for (const [why, count] of rollup(
    whyNot,
    (all) => all.length,
    (why) => why,
  )) {
    if (why) leftOut.push({ what: counted(count, "integration"), why });
  }
  const centresGHz = data.windows.map(({ frequenciesGHz }, window) =>
    windows.has(window) ? centreOf(frequenciesGHz) : 0,
  );
  const topsGHz = data.integrations.map((each) =>
    Math.max(0, ...[...each.windows].map((window) => centresGHz[window])),
  );
  const scanTopsGHz = new Map<number, number>();
  for (const [i, { scan }] of data.integrations.entries())
    scanTopsGHz.set(scan, Math.max(topsGHz[i], scanTopsGHz.get(scan) ?? 0));
  const sessions = new Map<string, Session>();
  for (const [i, { scan, source }] of data.integrations.entries()) {
    if (whyNot[i] || topsGHz[i] === 0) continue;
    const frequencyGHz = scanTopsGHz.get(scan) as number;
    const session = sessions.get(`${frequencyGHz} ${source}`) ?? { frequencyGHz, integrations: [] };
    sessions.set(`${frequencyGHz} ${source}`, session);
    session.integrations.push(i);
  }
  return [...sessions.values()];
}

/** For a data set in which no map was found. */
function describePointing({ noPointing, tracks, antennas, integrations }: Correlations, sessions: Session[]): string {
  if (integrations.length === 0) return "it has no cross-correlations";
  if (noPointing) return `${noPointing}, so nothing shows that a dish left the source`;
  const usable = sessions.flatMap((session) => session.integrations);
  if (usable.length === 0) return "none of its integrations can be used";
  const farthest = tracks
    .flatMap(({ l, m }, antenna) => {
      const offsets = usable.map((i) => Math.hypot(l[i], m[i])).filter((offset) => offset >= 0);
      return offsets.length > 0 ? { id: antennas[antenna].id, rad: offsets.reduce((a, b) => Math.max(a, b)) } : [];
    })
    .sort((a, b) => b.rad - a.rad);
  if (farthest.length === 0) return "its pointing does not cover the times of its data";
  const arcmin = Number((Math.asin(Math.min(1, farthest[0].rad)) / RAD_PER_ARCMIN).toFixed(2));
  const whose = `the pointing of ${counted(farthest.length, "antenna")} over ${counted(usable.length, "integration")}`;
  if (arcmin === 0) return `${whose} shows that none left the source`;
  return `${whose} shows offsets of up to ${arcmin} arcmin (antenna ${farthest[0].id}), but no map around the source while another antenna stayed on it`;
}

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
    return splitChannels(own, channelsOf(data, window, selection), shift).flatMap((band) =>
      handsOf(own).map((product) => ({ ...band, window, product })),
    );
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
    windows: outputs.map(({ window, product, first, count, frequencyGHz }, k) => {
      const channel = data.countsFrom + channelsOf(data, window, selection)[0] + first;
      const { id, products } = data.windows[window];
      return {
        window: k + 1,
        spectralWindow: id,
        channels: [channel, channel + count - 1],
        frequencyGHz,
        polarisation: products[product],
      };
    }),
  };
}

/** Keeps the maps and references that were chosen, and says what became of every other antenna. */
function chooseRoles(
  data: Correlations,
  present: number[],
  found: FoundMap[],
  selection: Selection,
  { leftOut }: Notes,
): FoundMap[] {
  const idOf = (antenna: number): AntennaId => data.antennas[antenna].id;
  const isChosen = (antenna: number, only?: AntennaId[], not?: AntennaId[]): boolean =>
    (isListed(idOf(antenna), only) ?? true) && !isListed(idOf(antenna), not);
  const maps = found.flatMap((map) => {
    const references = [...map.references]
      .filter(([antenna]) => isChosen(antenna, selection.references, selection.excludeReferences))
      .sort(([a], [b]) => compareAntennaIds(idOf(a), idOf(b)))
      .slice(0, LIMITS.referencesPerWindow);
    const isWanted = isChosen(map.antenna, selection.antennas, selection.excludeAntennas);
    if (isWanted && references.length > 0) return { ...map, references: new Map(references) };
    const why = !isWanted
      ? "not chosen"
      : `no ${map.references.size > 0 ? "chosen reference" : "antenna"} stayed on the source meanwhile`;
    leftOut.push({ what: `a map by antenna ${idOf(map.antenna)}`, why });
    return [];
  });
  for (const antenna of present) {
    if (found.some((map) => map.antenna === antenna) || maps.some(({ references }) => references.has(antenna)))
      continue;
    const why = !data.tracks[antenna].l.some(Number.isFinite)
      ? "it has no pointing. If it stayed on the source, name it in references"
      : found.some(({ references }) => references.has(antenna))
        ? "not chosen"
        : "it neither made a map nor stayed on the source during one";
    leftOut.push({ what: `antenna ${idOf(antenna)}`, why });
  }
  return maps;
}

function findUnmatched(data: Correlations, found: FoundMap[], selection: Selection): Finding[] {
  const idOf = (antenna: number): AntennaId => data.antennas[antenna].id;
  const known: [key: "antennas" | "references" | "spectralWindows" | "scans", what: string, values: AntennaId[]][] = [
    ["antennas", "scanning antenna", found.map(({ antenna }) => idOf(antenna))],
    ["references", "reference", found.flatMap(({ references }) => [...references.keys()].map(idOf))],
    ["spectralWindows", "spectral window", data.windows.map(({ id }) => id)],
    ["scans", "scan", [...new Set(data.integrations.map(({ scan }) => scan))]],
  ];
  return known.flatMap(([key, what, present]) => {
    const values = (selection[key] ?? []).filter((value) => !isListed(value, present));
    return values.length > 0 ? warning("setting-unmatched", "run", { key, values, what }) : [];
  });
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
  const sessions = findSessions(data, windows, selection, notes);
  const named = present.filter((antenna) => isListed(antennas[antenna].id, selection.references));
  const found = sessions.flatMap((session) => findMaps(data, session, diametersM, named));
  notes.findings.push(...findUnmatched(data, found, selection));
  const chosen = chooseRoles(data, found.length > 0 ? present : [], found, selection, notes);
  if (chosen.length === 0) {
    const isChoice =
      found.length > 0 || selection.scans || (windows.size === 0 && (selection.spectralWindows || selection.channels));
    const details = [
      ...notes.findings.map(({ message }) => message),
      ...notes.leftOut.map(({ what, why }) => `Left out: ${what} (${why}).`),
    ];
    const cause = isChoice
      ? ["what was chosen holds no map that has a reference.", ...details].join(" ")
      : `this data set from ${telescope || "an unnamed telescope"} holds no holography: ${describePointing(data, sessions)}.`;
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
      if (map.smeared > 0)
        notes.leftOut.push({
          what: `${counted(map.smeared, "integration")} of antenna ${survey.antenna}`,
          why: "the dish stepped or slewed",
        });
      return { ...map, outputs, survey };
    });
  const sources = rollup(
    integrations.filter(({ unusable }) => !unusable),
    (all) => all.length,
    ({ source }) => source,
  );
  for (const [source, count] of sources) {
    if (!maps.some(({ survey }) => survey.source === source))
      notes.leftOut.push({
        what: `${counted(count, "integration")} of ${source}`,
        why: "no map was made of that source",
      });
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
