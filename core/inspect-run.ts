import type { AntennaId } from "./antenna-id.ts";
import { messagesOf } from "./findings/finding.ts";
import type { DataSetSurvey } from "./formats/datasets/data-set.ts";
import { fileRole, isClutter } from "./formats/file-role.ts";
import { type NeededSettings, NeedsSettingsError } from "./formats/needed-settings.ts";
import { surveyedDataSets } from "./formats/plan-data-sets.ts";
import { type AntennaPlan, planRun, type RunPlan, readSettings, type WindowPlan } from "./formats/plan-run.ts";
import { whyUnused } from "./formats/plan-windows.ts";
import { describeFile, isData, READERS, surveyFile } from "./formats/survey.ts";
import type { RunFile } from "./formats/types.ts";
import { InputError, orInputError } from "./input-error.ts";
import { type LocalFile, listFiles, openWindows } from "./local-files.ts";
import { reduceObservation } from "./reduce-window.ts";
import type { ScanPath } from "./results/reduction.ts";
import type { Reading, ScanSummary } from "./results/scan-summary.ts";
import type { SettingsOverrides } from "./settings.ts";
import { resolveDish } from "./telescope/built-in.ts";

export interface InspectedFile {
  name: string;
  /** Null for a file that is no part of the run. */
  format: string | null;
  columns: Reading["columns"];
  frequenciesGHz: number[];
  polarisations: string[];
  error: string | null;
}

export interface InspectedWindow extends Pick<WindowPlan, "window" | "frequencyGHz" | "polarisation" | "file"> {
  /** How many were read, the flagged ones included. Null if the file was not read. */
  samples: number | null;
  error: string | null;
  scan: ScanSummary | null;
  scanPath: ScanPath | null;
}

export interface InspectedAntenna {
  antenna: AntennaId;
  /** Set for a data set's map, whose samples are not read. */
  map?: number;
  dish: string | null;
  error: string | null;
  needs: NeededSettings | null;
  warnings: string[];
  windows: InspectedWindow[];
}

export interface RunInspection extends Pick<RunPlan, "label" | "observedAt" | "observedTime"> {
  warnings: string[];
  /** A fault of the whole run. `files` still tells what could be made out. */
  error: string | null;
  needs: NeededSettings | null;
  files: InspectedFile[];
  /** What each holds, found without its visibilities. */
  dataSets: DataSetSurvey[];
  antennas: InspectedAntenna[];
}

const OTHER_TITLES = { metadata: "list of windows", settings: "settings" };

function inspectFile(file: RunFile, columns: string[] | undefined, windows: WindowPlan[]): InspectedFile {
  const { format, streams = [], holds, error = null } = surveyFile(file, columns);
  const planned = windows.filter((window) => window.file === file.name || window.otherFiles?.includes(file.name));
  const frequencies = (planned.length > 0 ? planned : streams).flatMap(({ frequencyGHz }) => frequencyGHz ?? []);
  const described = isData(format) ? describeFile(file, columns) : [];
  return {
    name: file.name,
    format: isData(format) ? READERS[format].title : format && OTHER_TITLES[format],
    columns: described.filter(({ heading }) => !holds || heading === holds),
    frequenciesGHz: [...new Set(frequencies)],
    polarisations: [...new Set(streams.flatMap(({ polarisation }) => polarisation ?? []))],
    error,
  };
}

function inspectAntenna(plan: AntennaPlan, files: LocalFile[]): InspectedAntenna {
  const { antenna, map, options } = plan;
  const dish = orInputError(() => resolveDish(antenna, options.dish));
  const known = {
    antenna,
    ...(map && { map }),
    dish: dish instanceof InputError || (map && !options.dish) ? null : dish.name,
  };
  if ("error" in plan) return { ...known, error: plan.error, needs: plan.needs ?? null, warnings: [], windows: [] };

  const warnings = new Set(messagesOf(plan.findings));
  const open = openWindows(plan, files);
  const windows = plan.windows.map((planned): InspectedWindow => {
    const { window, frequencyGHz, polarisation, file } = planned;
    const unread = { window, frequencyGHz, polarisation, file, samples: null, scan: null, scanPath: null };
    const unused = whyUnused(planned);
    if (unused || map) return { ...unread, error: unused?.reason ?? null };
    const observation = orInputError(open(planned));
    if (observation instanceof InputError) return { ...unread, error: observation.message };
    for (const message of messagesOf(observation.findings)) warnings.add(message);
    const read = { ...unread, samples: observation.l.length };
    const reduced = orInputError(() => reduceObservation({ observation, window, options }));
    if (reduced instanceof InputError) return { ...read, error: reduced.message };
    const { scan, scanPath } = reduced;
    return { ...read, error: null, scan, scanPath };
  });
  return { ...known, error: null, needs: null, warnings: [...warnings], windows };
}

/** Tells how a run's files are understood, as far as they can be. Bad input gives an `error`, and throws nothing. */
export function inspectRun(files: LocalFile[], overrides: SettingsOverrides = {}): RunInspection {
  const listed = listFiles(files, overrides);
  const dataSets = surveyedDataSets(listed).map(({ survey }) => survey);
  const plan = orInputError(() => planRun(listed, overrides));
  const given = orInputError(() => readSettings(listed, overrides).settings);
  const plans = plan instanceof InputError ? [] : plan.antennas;
  const inspected = listed
    .flatMap(({ name, bytes }) => (bytes && !isClutter(name) ? { name, bytes } : []))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .map((file) => {
      const own =
        fileRole(file.name)?.kind === "settings" ? undefined : plans.find((one) => one.files.includes(file.name));
      const columns = own ? own.options.columns : given instanceof InputError ? undefined : given.columns;
      return inspectFile(file, columns, own && "windows" in own ? own.windows : []);
    });
  if (plan instanceof InputError) {
    const needs = plan instanceof NeedsSettingsError ? plan.needs : null;
    const unknown = { label: null, observedAt: null, observedTime: null, warnings: [], antennas: [] };
    return { ...unknown, error: plan.message, needs, files: inspected, dataSets };
  }
  const { label, observedAt, observedTime } = plan;
  const warnings = messagesOf(plan.findings);
  const antennas = plans.map((one) => inspectAntenna(one, files));
  const needs = antennas.find((one) => one.needs)?.needs ?? null;
  return { label, observedAt, observedTime, warnings, error: null, needs, files: inspected, dataSets, antennas };
}
