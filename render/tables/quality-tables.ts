import type { AntennaResult, NoiseSplit } from "../../core/results/antenna-result.ts";
import { fixed } from "../format.ts";
import { numeric, type Table } from "./table.ts";

const STATUS_WORDS = { used: "Used", lost: "Lost", excluded: "Left out" };

export function statusCell({ status, reason }: { status: keyof typeof STATUS_WORDS; reason: string | null }): string {
  return reason ? `${STATUS_WORDS[status]}: ${reason}` : STATUS_WORDS[status];
}

/** The memo's Table 3. */
export function windowsTable({ windows }: AntennaResult): Table {
  return {
    caption: "Windows",
    columns: [
      { title: "Window" },
      ...["GHz", "RMS (µm)", "Noise (µm)", "Weight (%)", "Gaps"].map((title) => numeric(title)),
      { title: "Status" },
    ],
    rows: windows.map((window) => [
      String(window.window),
      fixed(window.frequencyGHz, 2),
      fixed(window.surfaceRmsUm, 1),
      fixed(window.noiseUm, 1),
      fixed(100 * window.weight, 1),
      fixed(window.status === "used" ? window.missingPoints : null, 0),
      statusCell(window),
    ]),
  };
}

/** The memo's Table 2. */
export function referencesTable({ references }: AntennaResult): Table {
  return {
    caption: "References",
    columns: [{ title: "Reference" }, numeric("RMS (µm)"), numeric("Weight (%)"), { title: "Status" }],
    rows: references.map((reference) => {
      const { status, excludedFromWindows: windows, reason } = reference;
      const partly = status === "used" && windows.length > 0;
      return [
        String(reference.reference),
        fixed(reference.surfaceRmsUm, 1),
        fixed(100 * reference.weight, 1),
        partly ? `Not in window ${windows.join(", ")}${reason ? `: ${reason}` : ""}` : statusCell(reference),
      ];
    }),
  };
}

/** The last rows of the memo's Tables 2 and 3. */
export function noiseSplitTable({ quality: { byReference, byWindow } }: AntennaResult): Table {
  const row = (title: string, term: keyof NonNullable<NoiseSplit>, decimals = 1): string[] => [
    title,
    ...[byReference, byWindow].map((split) => fixed(split?.[term] ?? null, decimals)),
  ];
  return {
    caption: "True error and noise",
    columns: [{ title: "Term" }, numeric("By reference"), numeric("By window")],
    rows:
      !byReference && !byWindow
        ? []
        : [
            row("Number of maps", "count", 0),
            row("One map, ε₁ (µm)", "singleUm"),
            row("Their average, εₙ (µm)", "averageUm"),
            row("True error, ε₀ (µm)", "trueUm"),
            row("Noise in one map, σ (µm)", "noiseUm"),
          ],
    note: "The memo’s Eq. 18 to 21, which need two maps or more. Atmosphere that the maps share counts here as true error.",
  };
}
