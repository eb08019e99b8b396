import { type Finding, warning } from "../findings/finding.ts";
import { mergeSettings, optionsOf, type RunSettings, type SettingsOverrides } from "../settings.ts";
import type { Observation } from "./observation.ts";
import type { AntennaPlan } from "./plan-antenna.ts";
import type { RunFile } from "./types.ts";

const textFile = (name: string, lines: string[]): RunFile => ({
  name,
  bytes: new TextEncoder().encode(`${lines.join("\n")}\n`),
});

/** The keys that choose from a data set, which would choose again among its tables. */
const CHOICES = [
  ...["onlyAntennas", "excludeAntennas", "antenna", "map"],
  ...["onlyReferences", "spectralWindows", "channels", "scans", "dataColumn"],
];

export function forTables<Settings extends SettingsOverrides>(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !CHOICES.includes(key))) as Settings;
}

function tableOf(observation: Observation): string[] {
  const { references, reference, timeS, startedAt, l, m, visibility, weight, polarisation } = observation;
  const startS = Date.parse(startedAt ?? "") / 1000;
  const columns: [heading: string, cell: false | ((row: number) => string | number)][] = [
    [startedAt ? "time (unix)" : "time", timeS !== null && ((row) => ((startS || 0) + timeS[row]).toFixed(4))],
    ["ant", (row) => references[reference[row]]],
    ["pol", polarisation !== null && (() => polarisation)],
    ["l", (row) => l[row].toPrecision(10)],
    ["m", (row) => m[row].toPrecision(10)],
    ["re", (row) => visibility[2 * row].toPrecision(8)],
    ["im", (row) => visibility[2 * row + 1].toPrecision(8)],
    ["weight", weight !== null && ((row) => weight[row].toPrecision(7))],
  ];
  const cells = columns.flatMap(([, cell]) => cell || []);
  const rows = Array.from(l, (_, row) => cells.map((cell) => cell(row)).join());
  return [columns.flatMap(([heading, cell]) => (cell ? heading : [])).join(), ...rows];
}

/** What the data sets say of the antennas, where the settings in force say nothing. */
function statedBy(plans: AntennaPlan[], inForce: RunSettings): SettingsOverrides {
  const reducible = plans.filter((plan) => "windows" in plan);
  const dishes = reducible.map(({ antenna, options }) => (optionsOf(inForce, antenna).dish ? undefined : options.dish));
  // A dish that all share is set for all, so that a later setting for all replaces it.
  const shared = new Set(dishes).size === 1 ? dishes[0] : undefined;
  const antennas = reducible.map(({ antenna, windows }, index) => {
    const [{ elevationDeg = null } = {}] = windows.flatMap(({ extracted }) =>
      extracted && "observation" in extracted ? extracted.observation : [],
    );
    return [antenna, { dish: shared ? undefined : dishes[index], elevationDeg: elevationDeg ?? undefined }];
  });
  return { telescope: reducible[0]?.telescope, dish: shared, antennas: Object.fromEntries(antennas) };
}

/**
 * A run of sample tables, from plans of one map each whose windows have been extracted with no sign changed.
 * `own` are the settings for its run.json, and `inForce` those with a telescope's too. The findings are those that
 * tables cannot carry.
 */
export function writeTables(
  plans: AntennaPlan[],
  { own, inForce }: Record<"own" | "inForce", RunSettings>,
): { files: RunFile[]; findings: Finding[] } {
  const findings: Finding[] = [];
  const files = plans.flatMap((plan) => {
    const { antenna } = plan;
    if ("error" in plan) {
      findings.push(warning("antenna-failed", "antenna", { antenna, error: plan.error }));
      return [];
    }
    findings.push(...plan.findings);
    const windows = plan.windows.flatMap(({ window, extracted = { error: "it was not read" } }) => {
      if ("observation" in extracted) return { window, ...extracted };
      findings.push(warning("antenna-lost-window", "window", { antenna, window, reason: extracted.error }));
      return [];
    });
    findings.push(...windows.flatMap(({ observation }) => observation.findings));
    if (windows.length === 0) return [];
    return [
      textFile(
        `ant${antenna}.txt`,
        windows.map(({ window, observation }) => `Win ${window} freq: ${observation.frequencyGHz}`),
      ),
      ...windows.map(({ window, observation }) => textFile(`ant${antenna}.window${window}.csv`, tableOf(observation))),
    ];
  });
  const settings = mergeSettings(forTables(own), statedBy(plans, inForce));
  const unique = new Map(findings.map((finding) => [finding.message, finding]));
  return {
    files: [...files, textFile("run.json", [JSON.stringify(settings, null, 2)])],
    findings: [...unique.values()],
  };
}
