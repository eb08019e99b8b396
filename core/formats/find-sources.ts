import type { AntennaId } from "../antenna-id.ts";
import { antennaKey, optionsOf, type ReductionOptions, type RunSettings } from "../settings.ts";
import { antennaOfMetadata, baseName, fileRole, folderName, isNearMiss, NEAR_MISS_REASON } from "./file-role.ts";
import { type SurveyedFile, surveyWith } from "./listed-file.ts";
import type { NeededKey, PassedOver } from "./needed-settings.ts";
import { type FileSurvey, type Format, isData, READERS } from "./survey.ts";

/** A file of samples. */
export interface Source extends SurveyedFile {
  /** Where its name gives one. */
  window?: number;
  /** Those that its reader needs with it. */
  otherFiles?: string[];
}

export interface AntennaFiles {
  antenna: AntennaId;
  metadata: SurveyedFile[];
  sources: Source[];
}

export interface SortedFiles {
  antennas: AntennaFiles[];
  /** Files of samples that do not say whose they are. */
  unclaimed: Source[];
  /** Files that look as if they were meant to be used, with why they were not. */
  passedOver: PassedOver[];
}

const titleOf = ({ format }: FileSurvey): string => READERS[format as Format].title;

/** An error's words after its file's name. */
export function causeOf(name: string, error: string): string {
  return error.startsWith(name) ? error.slice(name.length).replace(/^[,:] /, "") : error;
}

/** The settings without which a file cannot be read. */
export function missingFor(survey: FileSurvey, options: ReductionOptions, hasFrequency: boolean): NeededKey[] {
  const { needs = [], placed, streams = [{}] } = survey;
  const keys = new Set(needs);
  if (!hasFrequency && streams.some(({ frequencyGHz }) => frequencyGHz === undefined)) keys.add("frequencyGHz");
  if (!placed && (options.offsets ?? "sky") !== "sky") keys.add("elevationDeg");
  if (options.source) keys.delete("elevationDeg");
  return [...keys].filter((key) => key === "antenna" || options[key] === undefined);
}

/** Whether settings can help. They cannot mend a damaged file, but `columns` can replace a faulty header. */
export function mayBeMended({ survey }: Source): boolean {
  return !survey.error || survey.firstRow !== undefined;
}

export function whyNotUsable({ name, otherFiles, survey }: Source, missing: NeededKey[]): PassedOver {
  const what = survey.needs?.includes("columns") ? "table with no header" : titleOf(survey);
  const reason = survey.error
    ? causeOf(name, survey.error)
    : `this ${what}${otherFiles ? `, with ${otherFiles.map(baseName).join(", ")},` : ""} needs ${missing.join(", ")}`;
  return { file: name, reason };
}

/** Joins each of HOLIS's files of amplitudes to its phases: by their names, or as the only two in their folder. */
function pairUp(files: Source[], passedOver: PassedOver[]): Source[] {
  const holding = (content: string): Source[] => files.filter(({ survey }) => survey.holds === content);
  const stem = (name: string): string => folderName(name) + baseName(name).replace(/amp(?:litude)?|pha(?:se)?/gi, "");
  const phases = holding("phase");
  const pairs = holding("amplitude").flatMap((file) => {
    const beside = ({ name }: Source): boolean => folderName(name) === folderName(file.name);
    const isLonePair = holding("amplitude").filter(beside).length === 1 && phases.filter(beside).length === 1;
    const phaseFile = phases.find((other) => (isLonePair ? beside(other) : stem(other.name) === stem(file.name)));
    return phaseFile ? [{ ...file, digest: `${file.digest} ${phaseFile.digest}`, otherFiles: [phaseFile.name] }] : [];
  });
  const others = files.filter(({ name, survey: { format, holds } }) => {
    const pair = pairs.find((each) => folderName(each.name) === folderName(name));
    if (holds && !pairs.some((each) => each.name === name || each.otherFiles.includes(name))) {
      const other = holds === "phase" ? "amplitudes (ampout.dat or NAME.amp)" : "phases (phaseout.dat or NAME.pha)";
      passedOver.push({ file: name, reason: `it looks like HOLIS's ${holds}s, but no file of ${other} goes with it` });
    } else if (pair && (format === "rgin" || format === "glt")) {
      passedOver.push({ file: name, reason: `${baseName(pair.name)} is a later stage of HOLIS's work, and was used` });
      return false;
    }
    return !holds;
  });
  return [...pairs, ...others];
}

/** Sorts a run's files by antenna, in the order of the files. */
export function sortFiles(files: SurveyedFile[], settings: RunSettings): SortedFiles {
  const groups = new Map<string, AntennaFiles>();
  const groupOf = (antenna: AntennaId): AntennaFiles => {
    const group = groups.get(antennaKey(antenna)) ?? { antenna, metadata: [], sources: [] };
    groups.set(antennaKey(antenna), group);
    return group;
  };
  const described = (file: Source, antenna?: AntennaId): Source => {
    return { ...file, survey: surveyWith(file, optionsOf(settings, antenna).columns) };
  };
  const passedOver: PassedOver[] = [];
  const unnamed: SurveyedFile[] = [];
  for (const file of files) {
    const role = fileRole(file.name);
    if (role?.kind === "window")
      groupOf(role.antenna).sources.push(described({ ...file, window: role.window }, role.antenna));
    else if (role?.kind === "metadata") groupOf(role.antenna).metadata.push(file);
    else if (!role) unnamed.push(file);
  }

  // Beside files that are named for their windows, a table that names no antenna is most likely a copy or a summary.
  const hasWindows = [...groups.values()].some(({ sources }) => sources.length > 0);
  const lone: Source[] = [];
  for (const file of unnamed) {
    const { name, survey } = file;
    const listed = survey.format === "metadata" ? groups.get(antennaKey(antennaOfMetadata(name) ?? "")) : undefined;
    if (listed) listed.metadata.push(file);
    else if (isNearMiss(name) && (hasWindows || !isData(survey.format)))
      passedOver.push({ file: name, reason: NEAR_MISS_REASON });
    else if (survey.format === "metadata")
      passedOver.push({ file: name, reason: "it lists windows that have no files" });
    else if (isData(survey.format)) lone.push(file);
  }

  const unclaimed: Source[] = [];
  const digests = new Set<string>();
  for (const file of pairUp(lone, passedOver)) {
    if (digests.has(file.digest)) continue;
    digests.add(file.digest);
    const antenna = file.survey.antenna ?? settings.antenna;
    (antenna === undefined ? unclaimed : groupOf(antenna).sources).push(described(file, antenna));
  }
  return { antennas: [...groups.values()], unclaimed, passedOver };
}
