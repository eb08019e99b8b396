import type { InspectedAntenna, InspectedFile, RunInspection } from "../../core/inspect-run.ts";
import { fixed, plain, signed } from "../../render/format.ts";
import { dataSetText } from "./data-set-text.ts";
import { entry, paragraphs, runTitle, table } from "./layout.ts";

const MAX_FILES_NAMED = 3;

/** Files that were read alike are told of together. */
function filesText(files: InspectedFile[]): string[][] {
  const groups = new Map<string, InspectedFile[]>();
  for (const file of files) {
    const key = JSON.stringify([file.format, file.columns, file.error]);
    groups.set(key, [...(groups.get(key) ?? []), file]);
  }
  return [...groups.values()].map((group) => {
    const [{ format, columns, error }] = group;
    const names = group.slice(0, MAX_FILES_NAMED).map(({ name }) => name);
    const more = group.length > names.length ? ` and ${group.length - names.length} more` : "";
    const listed = (values: string[], unit = ""): string[] =>
      values.length > 0 ? [`${[...new Set(values)].join(", ")}${unit}`] : [];
    const meanings = columns.map(({ heading, meaning, unit }) =>
      meaning ? `"${heading}" is read as ${meaning}${unit ? `, unit ${unit}` : ""}` : `"${heading}" is ignored`,
    );
    return [
      `${names.join(", ")}${more}`,
      ...entry("Format", format ?? "not data, so it is passed over"),
      ...entry("Columns", ...meanings),
      ...entry("Frequencies", ...listed(group.flatMap((file) => file.frequenciesGHz).map(plain), " GHz")),
      ...entry("Polarisations", ...listed(group.flatMap((file) => file.polarisations))),
      ...entry("Not usable", ...(error ? [error] : [])),
    ];
  });
}

function antennaText({ antenna, map, dish, error, warnings, windows }: InspectedAntenna): string[] {
  if (map && !error && warnings.length === 0) return [];
  const heading = ["Window", "GHz", "Pol", "Pattern", "Used", "Dropped", "Visits", "Lag", "Resolution (m)"];
  const rows = (map ? [] : windows).map(({ window, frequencyGHz, polarisation, scan }) => [
    `${window}`,
    fixed(frequencyGHz, 3),
    polarisation ?? fixed(null, 0),
    scan?.pattern ?? "not used",
    ...[scan?.samplesUsed, scan?.samplesDropped, scan?.visits].map((count) => fixed(count ?? null, 0)),
    signed(scan?.lag?.samples ?? null, 2),
    fixed(scan?.resolutionM ?? null, 2),
  ]);
  const key = "  Used, dropped and lag count samples. Visits to the source calibrate the gain.";
  return [
    `Antenna ${antenna}${dish ? ` (${dish})` : ""}`,
    ...(rows.length > 0 ? [...table("rrllrrrrr", [heading, ...rows]), key] : []),
    ...entry("Not usable", ...(error ? [error] : [])),
    ...windows.flatMap(({ window, error }) => entry(`Window ${window}`, ...(error ? [error] : []))),
    ...warnings.flatMap((warning) => entry("Warning", warning)),
  ];
}

export function inspectionText(inspection: RunInspection): string[] {
  const title = runTitle(inspection);
  return paragraphs([
    title ? [title] : [],
    ...filesText(inspection.files),
    ...inspection.dataSets.flatMap(dataSetText),
    ...inspection.antennas.map(antennaText),
    inspection.warnings.map((warning) => `Warning: ${warning}`),
  ]);
}
