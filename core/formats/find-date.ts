import { type Finding, warning } from "../findings/finding.ts";
import type { Source } from "./find-sources.ts";
import { datesInPath } from "./settings/dates.ts";

/** The ways to read the date that all the paths have, if they agree. */
function agreedDates(paths: string[]): string[] {
  const [first = [], ...others] = paths.map(datesInPath);
  return others.every((dates) => dates.join() === first.join()) ? first : [];
}

/**
 * When a run was observed. The settings win over the samples, and those over the names. The samples may add the time
 * to a date that is set. A date whose day and month could be swapped is never guessed.
 */
export function findDate(
  stated: string | undefined,
  sources: Source[],
  folders: string[],
  ofMaps: string[] = [],
): { date: string | null; findings: Finding[] } {
  const [sampled] = [...ofMaps, ...sources.flatMap(({ survey }) => survey.observedAt ?? [])].sort();
  const unclear = sources.find(({ survey }) => survey.ambiguousDates);
  const inSamples = sampled ? [sampled] : (unclear?.survey.ambiguousDates ?? []);
  const loneNames = sources.flatMap(({ name, window }) => (window === undefined ? [name] : []));
  const [inNames, inFolders] = [agreedDates(loneNames), agreedDates(folders)];
  const day = stated ?? [inSamples, inNames, inFolders].find((dates) => dates.length === 1)?.[0];
  if (day) return { date: inSamples.find((date) => date.startsWith(day)) ?? day, findings: [] };
  const places = [
    { file: unclear?.name ?? "", dates: inSamples },
    { file: loneNames[0], dates: inNames },
    { file: folders[0], dates: inFolders },
  ];
  const ambiguous = places.find(({ dates }) => dates.length > 1);
  return { date: null, findings: ambiguous ? [warning("date-ambiguous", "run", ambiguous)] : [] };
}
