import { type AntennaId, compareAntennaIds } from "../../antenna-id.ts";
import { type Finding, warning } from "../../findings/finding.ts";
import { antennaKey } from "../../settings.ts";
import { LIMITS } from "../limits.ts";
import type { Correlations } from "./correlations.ts";
import type { DataSetSurvey, Selection } from "./data-set.ts";
import type { FoundMap } from "./find-maps.ts";

/** Undefined where there is no list. */
export const isListed = (id: AntennaId, list?: AntennaId[]): boolean | undefined =>
  list?.some((each) => antennaKey(each) === antennaKey(id));

/** Keeps the maps and references that were chosen, and says what became of every other antenna. */
export function chooseRoles(
  data: Correlations,
  present: number[],
  found: FoundMap[],
  selection: Selection,
  leftOut: DataSetSurvey["leftOut"],
): FoundMap[] {
  const idOf = (antenna: number): AntennaId => data.antennas[antenna].id;
  const isChosen = (antenna: number, only?: AntennaId[]): boolean => isListed(idOf(antenna), only) ?? true;
  const maps = found.flatMap((map) => {
    const references = [...map.references]
      .filter(([antenna]) => isChosen(antenna, selection.references))
      .sort(([a], [b]) => compareAntennaIds(idOf(a), idOf(b)))
      .slice(0, LIMITS.referencesPerWindow);
    const isWanted = isChosen(map.antenna, selection.antennas);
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
      ? "it has no pointing. If it stayed on the source, name it in onlyReferences"
      : found.some(({ references }) => references.has(antenna))
        ? "not chosen"
        : "it neither made a map nor stayed on the source during one";
    leftOut.push({ what: `antenna ${idOf(antenna)}`, why });
  }
  return maps;
}

export function findUnmatched(data: Correlations, found: FoundMap[], selection: Selection): Finding[] {
  const idOf = (antenna: number): AntennaId => data.antennas[antenna].id;
  const choices: [key: string, what: string, chosen: AntennaId[] | undefined, present: AntennaId[]][] = [
    ["onlyAntennas", "scanning antenna", selection.antennas, found.map(({ antenna }) => idOf(antenna))],
    ["onlyReferences", "reference", selection.references, found.flatMap((map) => [...map.references.keys()].map(idOf))],
    ["spectralWindows", "spectral window", selection.spectralWindows, data.windows.map(({ id }) => id)],
    ["scans", "scan", selection.scans, [...new Set(data.integrations.map(({ scan }) => scan))]],
  ];
  return choices.flatMap(([key, what, chosen = [], present]) => {
    const values = chosen.filter((value) => !isListed(value, present));
    return values.length > 0 ? warning("setting-unmatched", "run", { key, values, what }) : [];
  });
}
